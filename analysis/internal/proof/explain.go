// Package proof says why: it derives a removal step by step from a recorded run, and
// shrinks the set of constraints to blame. It never changes an outcome.
package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// ErrReasonTooLong is returned when a derivation, or the journal behind it, would not fit.
var ErrReasonTooLong = errors.New("the reason rests on too many other removals to fit within the memory limit")

// Prover explains the outcome of a filtering. It is safe for concurrent use.
type Prover struct {
	*filter.Outcome
	// recorded is the last run that was repeated with a journal.
	recorded atomic.Pointer[filter.Run]
}

// Explain says why one value, or a pair of two, is removed or stays.
func (r *Prover) Explain(ctx context.Context, subject ...network.Assignment) (*Explanation, error) {
	if len(subject) != 1 && len(subject) != 2 {
		return nil, errors.New("give one value, or a pair of two")
	}
	if err := r.checkSubject(subject, true); err != nil {
		return nil, err
	}
	if len(subject) == 2 {
		if forbidden := r.forbiddenAsWritten(subject[0], subject[1]); forbidden != nil {
			return forbidden, nil
		}
	}
	if !removes(r.Run, subject) && !r.Refuted() {
		return &Explanation{Summary: words.Say(r.whyItStays(subject))}, nil
	}
	return r.prove(ctx, claim{subject: subject})
}

// prove explains a claim that the outcome shows.
func (r *Prover) prove(ctx context.Context, c claim) (*Explanation, error) {
	runner, release := r.Start(ctx)
	defer release()
	return r.conclude(ctx, c, r.derive(runner, c))
}

// conclude words a derivation, or says why there is none.
func (r *Prover) conclude(ctx context.Context, c claim, d *derivation) (*Explanation, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if d == nil || d.abandoned() {
		return nil, ErrReasonTooLong
	}
	e := d.explanation()
	e.Minimal = len(e.Constraints) <= 1
	e.Summary = r.summary(c, e)
	return e, nil
}

// derive repeats the filtering with a journal, only as far as the claim needs.
// It returns nil if that was stopped, or the journal filled up.
func (r *Prover) derive(runner *filter.Runner, c claim) *derivation {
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
	if d := deriveDirectly(runner, recorded, c); d != nil {
		return d
	}
	if !c.removedBy(recorded) && !recorded.Refuted() {
		recorded = replay(c.removedBy)
	}
	if runner.Stop.Load() {
		return nil
	}
	return deriveInFull(runner, recorded, c)
}

// checkSubject refuses values that are not in the instance or, if they must be, not filtered.
func (r *Prover) checkSubject(subject []network.Assignment, filtered bool) error {
	seen := map[int]bool{}
	for _, a := range subject {
		if err := r.checkVariable(a.Variable, filtered); err != nil {
			return err
		}
		variable := &r.In.Variables[a.Variable]
		if seen[a.Variable] {
			return fmt.Errorf("%s is given twice: two values need two different variables", variable.Name)
		}
		seen[a.Variable] = true
		domain := r.In.Domains[variable.Domain].Intervals
		if !slices.ContainsFunc(domain, func(i xcsp.Interval) bool { return i.Min <= a.Value && a.Value <= i.Max }) {
			return fmt.Errorf("%d is not in the domain of %s, which is %s", a.Value, variable.Name, words.Intervals(domain))
		}
	}
	return nil
}

func (r *Prover) checkVariable(x int, filtered bool) error {
	if x < 0 || x >= len(r.In.Variables) {
		return fmt.Errorf("there is no variable number %d", x)
	}
	if filtered && r.Admission.Lists[x] == nil {
		return fmt.Errorf("%s is left out of filtering", r.In.Variables[x].Name)
	}
	return nil
}

func (r *Prover) phraseSubject(subject []network.Assignment) string {
	var values []string
	for _, a := range subject {
		values = append(values, phraseAssignment(r.In, a))
	}
	if len(values) == 1 {
		return values[0]
	}
	return values[0] + " with " + words.List(values[1:])
}

func (r *Prover) whyItStays(subject []network.Assignment) string {
	text := r.phraseSubject(subject) + " stays"
	switch {
	case len(subject) == 1 || r.testsPair(subject):
		return text + r.whyNoMore()
	case r.Level == filter.AC || r.Level == filter.SAC:
		return fmt.Sprintf("%s at level %s, which removes only values.", text, r.Level)
	default:
		return fmt.Sprintf("%s at level %s, which tests only the pairs of binary constraints. Level spc tests all pairs.", text, r.Level)
	}
}

// testsPair reports whether the level could have removed a pair.
func (r *Prover) testsPair(subject []network.Assignment) bool {
	_, linked := r.Run.Last().State.ArcBetween(subject[0].Variable, subject[1].Variable)
	return r.Level == filter.SPC || linked && r.Level != filter.AC && r.Level != filter.SAC
}

// whyNoMore ends a sentence about something that filtering keeps.
func (r *Prover) whyNoMore() string {
	text := " at level " + string(r.Level)
	if !r.Complete {
		text += ", as far as the incomplete analysis went"
	}
	return text + ". That does not prove it to be in a solution."
}

// forbiddenAsWritten explains a pair that one of the file's constraints forbids by itself.
func (r *Prover) forbiddenAsWritten(a, b network.Assignment) *Explanation {
	arc, linked := r.Run.Last().State.ArcBetween(a.Variable, b.Variable)
	if !linked {
		return nil
	}
	values := make([]int64, len(r.In.Variables))
	values[a.Variable], values[b.Variable] = a.Value, b.Value
	for _, c := range r.Run.Last().ConstraintsOn(arc.Edge()) {
		if r.breaks(values, c) {
			step := r.brokenStep(c, []network.Assignment{a, b})
			return &Explanation{Removed: true, Summary: slices.Clone(step.Text), Steps: []Step{step}, Constraints: []int{c}, Minimal: true}
		}
	}
	return nil
}
