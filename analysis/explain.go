package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

// StepKind says what a step does.
type StepKind string

// The kinds of step.
const (
	StepSuppose       StepKind = "suppose"       // Fixes Variable to its one value in Values, for the Supposed steps that follow.
	StepNarrow        StepKind = "narrow"        // Constraints give Values of Variable no support.
	StepValue         StepKind = "remove-value"  // Concludes that Variable cannot have its one value in Values.
	StepPairs         StepKind = "remove-pairs"  // Concludes that With goes with none of Values for Variable.
	StepUnsatisfiable StepKind = "unsatisfiable" // Concludes that Variable has no value left.
)

// Step is one step of a derivation.
type Step struct {
	Kind        StepKind
	Text        Sentence
	Supposed    bool // It holds only under the latest supposition.
	Variable    int
	Values      []xcsp.Interval // Ascending.
	With        *Assignment
	Constraints []int
	Needs       []int // The earlier steps that it rests on, by position.
}

// Explanation says why a value or a pair is removed, or why there is no solution.
type Explanation struct {
	Removed bool
	Summary Sentence // The conclusion; or, for a value that stays, that it does.
	// Steps is the whole derivation. Steps[Main:] is the argument for the
	// conclusion; the steps before it derive the earlier removals that it needs.
	Steps []Step
	Main  int
	// Constraints, in ascending order, prove the conclusion on their own.
	Constraints []int
	// Minimal is true when it was shown that none of them can be spared.
	Minimal bool
}

var errReasonTooLong = errors.New("the reason rests on too many other removals to fit within the memory limit")

// Explain says why one value, or a pair of two, is removed or stays. It fails
// on a value outside its domain, on an instance that was not filtered, and when ctx ends.
func (r *Result) Explain(ctx context.Context, subject ...Assignment) (*Explanation, error) {
	if err := r.checkSubject(subject); err != nil {
		return nil, err
	}
	j, release := r.settings.start(ctx)
	defer release()
	summary := r.phraseSubject(subject) + " is in no solution."
	if len(subject) == 2 {
		if forbidden := j.forbiddenAsWritten(r, subject[0], subject[1]); forbidden != nil {
			return forbidden, nil
		}
	}
	if !r.run.removes(subject) && r.Status != Unsatisfiable {
		return &Explanation{Summary: say(r.whyItStays(subject))}, nil
	}
	d := r.derive(j, subject)
	if j.stop.Load() {
		return nil, ctx.Err()
	}
	if d == nil || d.abandoned() {
		return nil, errReasonTooLong
	}
	if d.refutes {
		summary = r.phraseSubject(subject) + " is in no solution, because the instance has none."
	}
	e := d.explanation()
	e.Summary, e.Minimal = say(summary), len(e.Constraints) <= 1
	return e, nil
}

// derive repeats the filtering with a journal, only as far as the subject needs.
// It returns nil if that was stopped, or the journal filled up.
func (r *Result) derive(j *job, subject []Assignment) *derivation {
	replay := func(until func(*run) bool) *run {
		recorded := j.replay(r.run, until)
		if !j.stop.Load() {
			r.recorded.Store(recorded)
		}
		return recorded
	}
	recorded := r.recorded.Load()
	if recorded == nil {
		recorded = replay(func(*run) bool { return true })
	}
	if j.stop.Load() {
		return nil
	}
	d := j.newDerivation(recorded)
	if d.deriveDirectly(subject) {
		return d
	}
	if !recorded.removes(subject) && !recorded.refuted() {
		recorded = replay(func(partial *run) bool { return partial.removes(subject) })
	}
	d.run, d.stage = recorded, recorded.last()
	switch {
	case j.stop.Load():
	case recorded.removes(subject):
		d.derive(subject)
	case recorded.refuted():
		d.refute()
	default:
		return nil
	}
	return d
}

func (r *Result) checkSubject(subject []Assignment) error {
	switch {
	case r.run == nil:
		return fmt.Errorf("there is nothing to explain: the instance is %s", r.Summary())
	case len(subject) != 1 && len(subject) != 2:
		return errors.New("give one value, or a pair of two")
	case len(subject) == 2 && subject[0].Variable == subject[1].Variable:
		return errors.New("a pair needs two different variables")
	}
	for _, a := range subject {
		if a.Variable < 0 || a.Variable >= len(r.Instance.Variables) {
			return fmt.Errorf("there is no variable number %d", a.Variable)
		}
		name, list := r.Instance.Variables[a.Variable].Name, r.admission.lists[a.Variable]
		if list == nil {
			return fmt.Errorf("%s is left out of filtering", name)
		}
		if list.position(a.Value) < 0 {
			return fmt.Errorf("%d is not in the domain of %s, which is %s", a.Value, name, formatIntervals(r.Instance.Domains[r.Instance.Variables[a.Variable].Domain].Intervals))
		}
	}
	return nil
}

func (r *Result) phraseSubject(subject []Assignment) string {
	if len(subject) == 1 {
		return phraseAssignment(r.Instance, subject[0])
	}
	return phraseAssignment(r.Instance, subject[0]) + " with " + phraseAssignment(r.Instance, subject[1])
}

func (r *Result) whyItStays(subject []Assignment) string {
	text := fmt.Sprintf("%s stays at level %s", r.phraseSubject(subject), r.Level)
	if len(subject) == 2 {
		if r.Level == AC || r.Level == SAC {
			return text + ", which removes only values."
		}
		if _, linked := r.run.last().state.ArcBetween(subject[0].Variable, subject[1].Variable); !linked && r.Level != SPC {
			return text + ", which tests only the pairs of binary constraints. Level spc tests all pairs."
		}
	}
	if !r.Complete {
		text += ", as far as the incomplete analysis went"
	}
	return text + ". That does not prove it to be in a solution."
}

// forbiddenAsWritten explains a pair that one of the file's constraints forbids by itself.
func (j *job) forbiddenAsWritten(r *Result, a, b Assignment) *Explanation {
	arc, linked := r.run.last().state.ArcBetween(a.Variable, b.Variable)
	if !linked {
		return nil
	}
	for _, c := range r.run.last().constraintsOn(arc.Edge()) {
		if j.declaredRow(c, r.admission.lists, b.Variable, a.Value).Has(r.admission.lists[b.Variable].position(b.Value)) {
			continue
		}
		text := constraintNames(j.in, []int{c}).add(" forbids " + r.phraseSubject([]Assignment{a, b}) + ".")
		step := Step{Kind: StepPairs, Text: text, Variable: b.Variable, Values: []xcsp.Interval{{Min: b.Value, Max: b.Value}}, With: &a, Constraints: []int{c}}
		return &Explanation{Removed: true, Summary: slices.Clone(text), Steps: []Step{step}, Constraints: []int{c}, Minimal: true}
	}
	return nil
}

// removes reports whether a run has removed a subject: one of its values, or else its pair.
func (r *run) removes(subject []Assignment) bool {
	_, removed := r.removedValue(subject)
	if !removed && len(subject) == 2 {
		_, removed = r.removedPair(subject)
	}
	return removed
}

// removedValue finds a value of the subject that is removed, in the stage that removed it.
func (r *run) removedValue(subject []Assignment) (removedValues, bool) {
	for _, a := range subject {
		x, stage := a.Variable, len(r.stages)-1
		if at := r.last().lists[x].position(a.Value); at < 0 {
			stage = 0
		} else if r.last().state.Domain(x).Has(at) {
			continue
		}
		list := r.stages[stage].lists[x]
		return removedValues{place{stage, x}, bitset.Of(len(list.values), list.position(a.Value))}, true
	}
	return removedValues{}, false
}

// removedPair takes a subject whose two values are left.
func (r *run) removedPair(subject []Assignment) (pair, bool) {
	last, x, y := r.last(), subject[0].Variable, subject[1].Variable
	a, b := last.lists[x].position(subject[0].Value), last.lists[y].position(subject[1].Value)
	arc, linked := last.state.ArcBetween(x, y)
	return pairOn(arc, a, b), linked && !last.state.Row(arc, a).Has(b)
}
