// Package proof says why: it derives a removal step by step from a recorded run, and
// shrinks the set of constraints to blame. It never changes an outcome.
package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

var ErrReasonTooLong = errors.New("the reason rests on too many other removals to fit within the memory limit")

// Prover explains the outcome of a filtering. It is safe for concurrent use.
type Prover struct {
	*filter.Outcome
	// recorded is the last run that was repeated with a journal.
	recorded atomic.Pointer[filter.Run]
}

// Explain says why one value, or a pair of two, is removed or stays.
func (r *Prover) Explain(ctx context.Context, subject ...network.Assignment) (*Explanation, error) {
	if err := r.checkSubject(subject); err != nil {
		return nil, err
	}
	runner, release := r.Start(ctx)
	defer release()
	summary := r.phraseSubject(subject) + " is in no solution."
	if len(subject) == 2 {
		if forbidden := r.forbiddenAsWritten(runner, subject[0], subject[1]); forbidden != nil {
			return forbidden, nil
		}
	}
	if !removes(r.Run, subject) && !r.Refuted() {
		return &Explanation{Summary: words.Say(r.whyItStays(subject))}, nil
	}
	d := r.derive(runner, subject)
	if runner.Stop.Load() {
		return nil, ctx.Err()
	}
	if d == nil || d.abandoned() {
		return nil, ErrReasonTooLong
	}
	if d.refutes {
		summary = r.phraseSubject(subject) + " is in no solution, because the instance has none."
	}
	e := d.explanation()
	e.Summary, e.Minimal = words.Say(summary), len(e.Constraints) <= 1
	return e, nil
}

// derive repeats the filtering with a journal, only as far as the subject needs.
// It returns nil if that was stopped, or the journal filled up.
func (r *Prover) derive(runner *filter.Runner, subject []network.Assignment) *derivation {
	replay := func(until func(*filter.Run) bool) *filter.Run {
		recorded := runner.Replay(r.Run, until)
		if !runner.Stop.Load() {
			r.recorded.Store(recorded)
		}
		return recorded
	}
	recorded := r.recorded.Load()
	if recorded == nil {
		recorded = replay(func(*filter.Run) bool { return true })
	}
	if runner.Stop.Load() {
		return nil
	}
	d := newDerivation(runner, recorded)
	if d.deriveDirectly(subject) {
		return d
	}
	if !removes(recorded, subject) && !recorded.Refuted() {
		recorded = replay(func(partial *filter.Run) bool { return removes(partial, subject) })
	}
	d.run, d.Stage = recorded, recorded.Last()
	switch {
	case runner.Stop.Load():
	case removes(recorded, subject):
		d.derive(subject)
	case recorded.Refuted():
		d.refute()
	default:
		return nil
	}
	return d
}

func (r *Prover) checkSubject(subject []network.Assignment) error {
	switch {
	case len(subject) != 1 && len(subject) != 2:
		return errors.New("give one value, or a pair of two")
	case len(subject) == 2 && subject[0].Variable == subject[1].Variable:
		return errors.New("a pair needs two different variables")
	}
	for _, a := range subject {
		if a.Variable < 0 || a.Variable >= len(r.In.Variables) {
			return fmt.Errorf("there is no variable number %d", a.Variable)
		}
		name, list := r.In.Variables[a.Variable].Name, r.Admission.Lists[a.Variable]
		if list == nil {
			return fmt.Errorf("%s is left out of filtering", name)
		}
		if list.Position(a.Value) < 0 {
			return fmt.Errorf("%d is not in the domain of %s, which is %s", a.Value, name, words.Intervals(r.In.Domains[r.In.Variables[a.Variable].Domain].Intervals))
		}
	}
	return nil
}

func (r *Prover) phraseSubject(subject []network.Assignment) string {
	if len(subject) == 1 {
		return phraseAssignment(r.In, subject[0])
	}
	return phraseAssignment(r.In, subject[0]) + " with " + phraseAssignment(r.In, subject[1])
}

func (r *Prover) whyItStays(subject []network.Assignment) string {
	text := fmt.Sprintf("%s stays at level %s", r.phraseSubject(subject), r.Level)
	if len(subject) == 2 {
		if r.Level == filter.AC || r.Level == filter.SAC {
			return text + ", which removes only values."
		}
		if _, linked := r.Run.Last().State.ArcBetween(subject[0].Variable, subject[1].Variable); !linked && r.Level != filter.SPC {
			return text + ", which tests only the pairs of binary constraints. Level spc tests all pairs."
		}
	}
	if !r.Complete {
		text += ", as far as the incomplete analysis went"
	}
	return text + ". That does not prove it to be in a solution."
}

// forbiddenAsWritten explains a pair that one of the file's constraints forbids by itself.
func (r *Prover) forbiddenAsWritten(runner *filter.Runner, a, b network.Assignment) *Explanation {
	arc, linked := r.Run.Last().State.ArcBetween(a.Variable, b.Variable)
	if !linked {
		return nil
	}
	for _, c := range r.Run.Last().ConstraintsOn(arc.Edge()) {
		if runner.DeclaredRow(c, r.Admission.Lists, b.Variable, a.Value).Has(r.Admission.Lists[b.Variable].Position(b.Value)) {
			continue
		}
		text := words.Extend(words.ConstraintNames(runner.In, []int{c}), " forbids "+r.phraseSubject([]network.Assignment{a, b})+".")
		step := Step{Kind: StepPairs, Text: text, Variable: b.Variable, Values: []xcsp.Interval{{Min: b.Value, Max: b.Value}}, With: &a, Constraints: []int{c}}
		return &Explanation{Removed: true, Summary: slices.Clone(text), Steps: []Step{step}, Constraints: []int{c}, Minimal: true}
	}
	return nil
}

// removes reports whether a run has removed a subject: one of its values, or else its pair.
func removes(r *filter.Run, subject []network.Assignment) bool {
	_, removed := removedValue(r, subject)
	if !removed && len(subject) == 2 {
		_, removed = removedPair(r, subject)
	}
	return removed
}

// removedValue finds a value of the subject that is removed, in the stage that removed it.
func removedValue(r *filter.Run, subject []network.Assignment) (removedValues, bool) {
	for _, a := range subject {
		x, stage := a.Variable, len(r.Stages)-1
		if at := r.Last().Lists[x].Position(a.Value); at < 0 {
			stage = 0
		} else if r.Last().State.Domain(x).Has(at) {
			continue
		}
		list := r.Stages[stage].Lists[x]
		return removedValues{place{stage, x}, bitset.Of(len(list.Values), list.Position(a.Value))}, true
	}
	return removedValues{}, false
}

// removedPair takes a subject whose two values are left.
func removedPair(r *filter.Run, subject []network.Assignment) (pair, bool) {
	last, x, y := r.Last(), subject[0].Variable, subject[1].Variable
	a, b := last.Lists[x].Position(subject[0].Value), last.Lists[y].Position(subject[1].Value)
	arc, linked := last.State.ArcBetween(x, y)
	return pairOn(arc, a, b), linked && !last.State.Row(arc, a).Has(b)
}
