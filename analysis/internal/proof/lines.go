package proof

import (
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
)

// Line is one line of an argument, read from the top down.
type Line struct {
	Text     words.Sentence
	Supposed bool // It holds only under the supposition on an earlier line.
	// Because, for a fact that is only stated, has the positions of the steps that derive it.
	Because []int
}

// leastLines has room for what is given, a fact, a supposition, a gap and a conclusion.
const leastLines = 5

// Argument says in at most limit lines why some steps hold or, with none, the last.
func (r *Prover) Argument(e *Explanation, limit int, steps []int) []Line {
	if limit < 0 {
		limit = math.MaxInt
	}
	if len(steps) == 0 {
		steps = []int{len(e.Steps) - 1}
	}
	if slices.Min(steps) < 0 || slices.Max(steps) >= len(e.Steps) || slices.ContainsFunc(steps, func(i int) bool { return e.Steps[i].conditional() }) {
		return nil
	}
	lines := r.givenLine(e)
	room := max(limit, leastLines) - len(lines)
	if e.listsBroken() {
		return cutEnd(stepLines(e, indexes(len(e.Steps))), room, "constraint")
	}
	if len(steps) > 1 {
		return append(lines, cutEnd(r.facts(e, steps, false), room, "fact")...)
	}
	own, earlier := e.argumentFor(steps[0])
	kind := e.Steps[steps[0]].Kind
	if kind == StepValues && len(earlier) == 1 { // It would only repeat that one.
		return r.Argument(e, limit, earlier)
	}
	if kind == StepUnsatisfiable && len(earlier) == 1 { // Stating that one fact would show nothing, so it is argued.
		kind = e.Steps[earlier[0]].Kind
		own, earlier = e.argumentFor(earlier[0])
		own = append(own, steps[0])
	}
	facts := r.facts(e, earlier, kind != StepUnsatisfiable && kind != StepValues)
	// The steps come first in a tight place, but the facts keep a third of it.
	forFacts := min(len(facts), max(room-len(own), room/3))
	return slices.Concat(lines, cutEnd(facts, forFacts, "fact"), cutMiddle(stepLines(e, own), room-forFacts))
}

// conditional is true of a step that may be shown only with its supposition.
func (s *Step) conditional() bool { return s.Supposed || s.Kind == StepSuppose }

// listsBroken is true when the steps are no derivation, but one for each constraint that an assignment breaks.
func (e *Explanation) listsBroken() bool {
	return e.Main == 0 && len(e.Steps[len(e.Steps)-1].Needs) == 0
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// givenLine states the values that all the steps take as given. Those steps come first.
func (r *Prover) givenLine(e *Explanation) []Line {
	var given []string
	for i := 0; e.Steps[i].Kind == StepGiven; i++ {
		given = append(given, words.Among(r.In.Variables[e.Steps[i].Variable].Name, e.Steps[i].Values))
	}
	if given == nil {
		return nil
	}
	return []Line{{Text: words.Say("Given " + words.List(given) + ".")}}
}

// argumentFor finds, in order, the steps that lead from a supposition to a step, and the earlier ones that they need.
func (e *Explanation) argumentFor(last int) (own, earlier []int) {
	own = []int{last}
	seen := map[int]bool{}
	for k := 0; k < len(own); k++ {
		for _, need := range e.Steps[own[k]].Needs {
			switch step := &e.Steps[need]; {
			case seen[need] || step.Kind == StepGiven:
			case step.conditional():
				own = append(own, need)
			default:
				earlier = append(earlier, need)
			}
			seen[need] = true
		}
	}
	slices.Sort(own)
	slices.Sort(earlier)
	return own, earlier
}

func stepLines(e *Explanation, steps []int) []Line {
	lines := make([]Line, len(steps))
	for k, i := range steps {
		lines[k] = Line{Text: e.Steps[i].Text, Supposed: e.Steps[i].Supposed}
	}
	return lines
}

// facts states what some steps conclude. If merge is set, the removals from one
// variable, or from one value's partners in it, are said together.
func (r *Prover) facts(e *Explanation, steps []int, merge bool) []Line {
	type topic struct {
		variable int
		with     network.Assignment
	}
	var groups [][]int
	byTopic := map[topic]int{}
	for _, i := range steps {
		t := topic{e.Steps[i].Variable, network.Assignment{Variable: -1}}
		if with := e.Steps[i].With; with != nil {
			t.with = *with
		}
		if at, known := byTopic[t]; known && merge {
			groups[at] = append(groups[at], i)
		} else {
			byTopic[t], groups = len(groups), append(groups, []int{i})
		}
	}
	lines := make([]Line, len(groups))
	for k, group := range groups {
		lines[k] = r.fact(e, group)
	}
	return lines
}

// fact states what some steps on one topic conclude. A step that needs no other is its own reason.
func (r *Prover) fact(e *Explanation, group []int) Line {
	first := &e.Steps[group[0]]
	if len(group) == 1 && !slices.ContainsFunc(first.Needs, func(i int) bool { return e.Steps[i].Kind != StepGiven }) {
		return Line{Text: first.Text}
	}
	name, declared := r.In.Variables[first.Variable].Name, r.Admission.Lists[first.Variable]
	lost := bitset.New(len(declared.Values))
	for _, i := range group {
		lost.Or(e.Steps[i].ruledOut)
	}
	text := phraseLoss(name, declared, lost)
	if first.With != nil {
		text = phraseAssignment(r.In, *first.With) + " rules out " + words.Among(name, declared.Intervals(lost))
	}
	return Line{Text: words.Say(text + "."), Because: group}
}

func gap(count int, noun string) Line {
	return Line{Text: words.Say("… " + words.Counted(int64(count), "more "+noun))}
}

func cutEnd(lines []Line, room int, noun string) []Line {
	if len(lines) <= room {
		return lines
	}
	return append(lines[:room-1], gap(len(lines)-room+1, noun))
}

// cutMiddle keeps the supposition, which is first, and the conclusion.
func cutMiddle(lines []Line, room int) []Line {
	if len(lines) <= room {
		return lines
	}
	head, missing := room/2, gap(len(lines)-room+1, "step")
	missing.Supposed = true
	return slices.Concat(lines[:head], []Line{missing}, lines[len(lines)-(room-head-1):])
}
