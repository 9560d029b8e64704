package proof

import (
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/search"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// judge lists the constraints that a value for every variable breaks.
func (r *Prover) judge(subject []network.Assignment) *Explanation {
	in := r.In
	values := make([]int64, len(in.Variables))
	for _, a := range subject {
		values[a.Variable] = a.Value
	}
	e := &Explanation{Removed: true}
	var checked, unchecked []int
	for c := range in.Constraints {
		if !r.canEvaluate(c) {
			unchecked = append(unchecked, c)
		} else if checked = append(checked, c); r.breaks(values, c) {
			var tuple []network.Assignment
			for _, x := range in.Constraints[c].Scope {
				tuple = append(tuple, network.Assignment{Variable: x, Value: values[x]})
			}
			e.Constraints, e.Steps = append(e.Constraints, c), append(e.Steps, r.brokenStep(c, tuple))
		}
	}
	e.Minimal = len(e.Constraints) == 1
	switch {
	case len(e.Constraints) > 0:
		e.Summary = slices.Concat(words.Say("This is not a solution: it breaks "), words.ConstraintNames(in, e.Constraints), words.Say("."))
	case len(unchecked) > 0:
		e.Removed = false
		e.Summary = slices.Concat(words.Say("This breaks no constraint that could be checked, but "), words.ConstraintNames(in, unchecked), words.Say(" could not be."))
	case search.Satisfies(in, checked, values):
		e.Removed, e.Solution, e.Summary = false, values, words.Say("This is a solution.")
	default:
		e.Constraints = slices.DeleteFunc(checked, func(c int) bool { return in.Cost(&in.Constraints[c], values) == 0 })
		e.Summary = words.Say(fmt.Sprintf("This is not a solution: its costs add up to maximalCost, %d, or more.", in.MaximalCost))
	}
	return e
}

// canEvaluate is false of an unknown global, and of arithmetic that admission did not trust.
func (r *Prover) canEvaluate(c int) bool {
	if _, admitted := slices.BinarySearch(r.Admission.Constraints, c); admitted {
		return true
	}
	constraint := &r.In.Constraints[c]
	known := constraint.Relation >= 0 || constraint.Predicate >= 0 || constraint.Global != nil
	return known && slices.ContainsFunc(constraint.Scope, func(x int) bool { return r.Admission.Lists[x] == nil })
}

func (r *Prover) breaks(values []int64, c int) bool {
	return r.In.Cost(&r.In.Constraints[c], values) >= r.In.MaximalCost
}

// brokenStep says that a constraint forbids a tuple.
func (r *Prover) brokenStep(c int, tuple []network.Assignment) Step {
	last := tuple[len(tuple)-1]
	step := Step{
		Kind: StepBroken, Text: words.Extend(words.Stated(r.In, c), " forbids "+r.phraseSubject(tuple)+"."),
		Variable: last.Variable, Values: []xcsp.Interval{{Min: last.Value, Max: last.Value}}, Constraints: []int{c},
	}
	switch len(tuple) {
	case 1:
		step.Kind = StepNarrow
	case 2:
		step.Kind, step.With = StepPairs, &tuple[0]
	}
	return step
}
