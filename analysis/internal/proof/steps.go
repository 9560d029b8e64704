package proof

import (
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// explanation puts the steps of a derivation in order, and into words.
func (d *derivation) explanation() *Explanation {
	e := &Explanation{Removed: true, Constraints: d.constraints()}
	w := &writer{derivation: d, steps: make([]Step, 0, d.length()), left: map[int]bitset.Set{}, gone: map[int]bitset.Set{}, stated: map[int]bool{}, asides: map[int]string{}}
	for _, block := range slices.Backward(d.blocks) {
		e.Main = len(w.steps)
		w.begin(block)
		for _, n := range block {
			n.position = len(w.steps)
			w.steps = append(w.steps, w.step(n))
			if !n.supposed && (n.kind == StepNarrow || n.kind == StepValue) {
				w.goneOf(n.variable).Or(w.steps[n.position].ruledOut)
			}
		}
	}
	e.Steps = w.steps
	return e
}

// writer words one argument after another. A step counts only on what its own
// argument has told the reader, so that an argument can be read by itself.
type writer struct {
	*derivation
	steps  []Step
	left   map[int]bitset.Set // The declared positions that the argument has not ruled out so far.
	gone   map[int]bitset.Set // Those that the earlier arguments have.
	stated map[int]bool       // The constraints whose formula it has shown.
	asides map[int]string
}

// begin starts an argument from the earlier removals that it uses.
func (w *writer) begin(block []*node) {
	clear(w.left)
	clear(w.stated)
	for _, n := range block {
		for _, premise := range n.premises {
			if !premise.supposed && premise.kind != StepSuppose && premise.kind != StepPairs {
				w.leftOf(premise.variable).AndNot(w.steps[premise.position].ruledOut)
			}
		}
	}
}

func (w *writer) leftOf(x int) bitset.Set {
	if w.left[x] == nil {
		w.left[x] = bitset.Full(w.run.Stages[0].Sizes[x])
	}
	return w.left[x]
}

func (w *writer) goneOf(x int) bitset.Set {
	if w.gone[x] == nil {
		w.gone[x] = bitset.New(w.run.Stages[0].Sizes[x])
	}
	return w.gone[x]
}

func (w *writer) step(n *node) Step {
	s, x := w.run.Stages[n.stage], n.variable
	step := Step{Kind: n.kind, Supposed: n.supposed, Variable: x, Constraints: slices.Clone(n.constraints)}
	if n.values != nil {
		step.Values, step.ruledOut = s.Lists[x].Intervals(n.values), w.run.Declared(s, x, n.values)
	}
	step.Needs = slices.Grow(step.Needs, len(n.premises))
	for _, premise := range n.premises {
		step.Needs = append(step.Needs, premise.position)
	}
	slices.Sort(step.Needs)

	name, declared := w.In.Variables[x].Name, w.run.Stages[0].Lists[x]
	var text string
	switch n.kind {
	case StepNarrow:
		step.Text = words.Extend(w.phraseNarrowing(n, &step), ".")
		return step
	case StepGiven:
		given := w.Given[n.cause.Index].Values
		step.Values, step.ruledOut = valueset.Intervals(given), valueset.Without(w.leftOf(x), declared.Positions(given))
		text = "Given " + words.Among(name, step.Values)
	case StepSuppose:
		w.left[x], step.ruledOut = step.ruledOut, nil
		text = "Suppose " + words.Among(name, step.Values)
	case StepValue:
		text = fmt.Sprintf("So %s cannot be %d: that would leave %s no value", name, step.Values[0].Min, w.In.Variables[n.emptied].Name)
	case StepValues:
		text = "So " + phraseLoss(name, declared, step.ruledOut)
	case StepPairs:
		step.With = &network.Assignment{Variable: n.with.Variable, Value: s.Lists[n.with.Variable].Values[n.with.Index]}
		text = "So " + phraseAssignment(w.In, *step.With) + " rules out " + words.Among(name, step.Values)
	case StepUnsatisfiable:
		if text = "So " + name + " has no value left, and there is no solution"; len(w.Given) > 0 {
			text += " with the given values"
		}
	}
	step.Text = words.Say(text + ".")
	return step
}

// phraseNarrowing says what a step leaves, where that is shorter, and else what it takes.
func (w *writer) phraseNarrowing(n *node, step *Step) words.Sentence {
	name, declared := w.In.Variables[n.variable].Name, w.run.Stages[0].Lists[n.variable]
	text := make(words.Sentence, 0, 5)
	if n.supposed {
		text = words.Extend(text, "Then ")
	}
	before := w.leftOf(n.variable)
	left := valueset.Without(before, step.ruledOut)
	if len(n.constraints) == 0 { // An edge that sPC added holds only removed pairs.
		w.left[n.variable] = left
		return words.Extend(text, name+" cannot be "+words.Intervals(step.Values))
	}
	// The step takes only the values that later ones need gone; its constraints may take more.
	supported := slices.Clone(left)
	w.keepSupported(supported, n)
	verb, shown := " forbid", step.Values
	switch kept := declared.Intervals(supported); {
	case len(kept) == 0 && !before.Empty() && n.supposed:
		text, shown, left = words.Extend(text[:0], "But "), declared.Intervals(before), supported
	case supported.Count() <= 2 && supported.Intersects(w.goneOf(n.variable)): // To force what is gone would puzzle.
	case supported.Count() < before.Count() && words.LeftIsShorter(step.Values, kept):
		verb, shown, left = " force", kept, supported
	}
	step.ruledOut.Or(valueset.Without(before, left))
	w.left[n.variable] = left
	return words.Extend(w.state(text, n.constraints), verb+words.Agree(len(n.constraints), "s ", " ")+words.Among(name, shown))
}

// state appends the names of constraints, each with its formula the first time in an argument.
func (w *writer) state(text words.Sentence, constraints []int) words.Sentence {
	for _, phrase := range words.ConstraintNames(w.In, constraints) {
		text = append(text, phrase)
		if c := phrase.Constraint; c >= 0 && !w.stated[c] {
			if w.stated[c] = true; w.asides[c] == "" {
				w.asides[c] = words.Aside(w.In, c)
			}
			text = words.Extend(text, w.asides[c])
		}
	}
	return text
}

// maxRows is how many values of another variable are looked up for the wording of a step.
const maxRows = 64

// keepSupported narrows values of a step's variable by its constraints, where that is cheap.
func (w *writer) keepSupported(values bitset.Set, n *node) {
	s, scope := w.run.Stages[n.stage], w.In.Constraints[n.constraints[0]].Scope
	if values.Empty() || slices.ContainsFunc(scope, func(x int) bool { return s.Lists[x] != w.run.Stages[0].Lists[x] || w.leftOf(x).Empty() }) {
		return
	}
	switch n.cause.Kind {
	case engine.ByUnary:
		values.And(s.Unary[n.cause.Index].Allowed)
	case engine.ByArc:
		arc := engine.Arc(n.cause.Index)
		if source, _ := s.Ends(arc); w.leftOf(source).Count() <= maxRows {
			supported, scratch := make(bitset.Set, len(values)), make(bitset.Set, len(values))
			for a := range w.leftOf(source).All() {
				supported.Or(s.Supports(scratch, w.In, n.constraints, arc.Reverse(), a))
			}
			values.And(supported)
		}
	case engine.ByWide:
		domains := make([]bitset.Set, len(scope))
		for i, x := range scope {
			domains[i] = slices.Clone(w.leftOf(x))
		}
		if !w.forks[n.constraints[0]].Propagate(domains, new(atomic.Bool)) {
			clear(values)
		}
		values.And(domains[slices.Index(scope, n.variable)])
	}
}

func phraseAssignment(in *xcsp.Instance, a network.Assignment) string {
	return in.Variables[a.Variable].Name + " = " + strconv.FormatInt(a.Value, 10)
}

func phraseLoss(name string, declared *valueset.List, lost bitset.Set) string {
	left := valueset.Without(bitset.Full(len(declared.Values)), lost)
	return words.Loss(name, declared.Intervals(lost), declared.Intervals(left))
}
