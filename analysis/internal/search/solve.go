// Package search finds, lists and counts solutions, starting from what filtering left. It
// never gives a solution that it has not checked against the constraints as written.
package search

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/xcsp"
)

// Verdict is the answer of a search, in the competition's words.
type Verdict string

// The verdicts.
const (
	VerdictSatisfiable   Verdict = "SATISFIABLE"
	VerdictUnsatisfiable Verdict = "UNSATISFIABLE"
	VerdictUnknown       Verdict = "UNKNOWN"
)

// Search is the outcome of a search.
type Search struct {
	Verdict  Verdict
	Solution []int64 // The first solution: a value for each variable, checked against the original constraints.
	// Count is the number of solutions in decimal, or empty unless it was asked for and is known.
	Count string
	Nodes int64 // The assignments tried.
	Time  time.Duration
	// Notes say why the verdict is unknown, or that a WCSP is not optimised.
	Notes []string
}

// Solve adds every solution to count or, if that is nil, stops at the first.
func Solve(ctx context.Context, o *filter.Outcome, count *big.Int) Search {
	return searchAll(ctx, o, count, func(l leaf) bool {
		if count != nil {
			count.Add(count, l.count())
		}
		return count != nil
	})
}

// Enumerate gives each solution to visit, until that is false.
func Enumerate(ctx context.Context, o *filter.Outcome, visit func(solution []int64) bool) Search {
	count, one := new(big.Int), big.NewInt(1)
	return searchAll(ctx, o, count, func(l leaf) bool {
		for solution := range l.solutions {
			if !Satisfies(o.In, o.Admission.Constraints, solution) {
				panic(failedCheck)
			}
			if count.Add(count, one); !visit(slices.Clone(solution)) || ctx.Err() != nil {
				return false
			}
		}
		return true
	})
}

const failedCheck = "the assignment found failed its check against the constraints; please report this fault"

// searchAll visits the leaves under an outcome. If it sees them all, it reports count, unless that is nil.
func searchAll(ctx context.Context, o *filter.Outcome, count *big.Int, visit func(leaf) bool) Search {
	s := Search{Verdict: VerdictUnknown, Notes: notesOnCosts(o.In)}
	builder, release := o.Settings.Start(ctx)
	defer release()
	started := time.Now()
	search, exhausted := explore(o, builder, o.Run.Last(), o.Admission.Constraints, 0, func(l leaf) bool {
		if o.LeftOutConstraints {
			s.Notes = append(s.Notes, "a constraint was left out, so no solution is claimed; the other constraints have one")
			return false
		}
		if s.Solution == nil {
			solution := l.first()
			if !Satisfies(o.In, o.Admission.Constraints, solution) {
				s.Notes = append(s.Notes, failedCheck)
				return false
			}
			s.Solution, s.Verdict = solution, VerdictSatisfiable
		}
		return visit(l)
	})
	if search != nil {
		s.Nodes, s.Time = search.Nodes, time.Since(started)
	}
	if exhausted && s.Solution == nil {
		s.Verdict = VerdictUnsatisfiable
	}
	if exhausted && count != nil {
		s.Count = count.String()
	} else if ctx.Err() != nil && (s.Verdict == VerdictUnknown || count != nil) {
		s.Notes = append(s.Notes, "the search was stopped before its end")
	}
	return s
}

func notesOnCosts(in *xcsp.Instance) []string {
	switch {
	case in.Weighted:
		return []string{"costs are not optimised: any assignment whose total cost is below maximalCost is a solution"}
	case slices.ContainsFunc(in.Relations, func(r xcsp.Relation) bool { return r.Semantics == xcsp.Soft }):
		return []string{"costs are not optimised: any assignment with no forbidding cost is a solution"}
	default:
		return nil
	}
}

// explore searches from a stage that holds some of an outcome's constraints, and
// is true if it saw every leaf. The search is nil if none was needed.
func explore(o *filter.Outcome, b *network.Builder, from *filter.Stage, constraints []int, maxNodes int64, visit func(leaf) bool) (*engine.Search, bool) {
	if from.State.Emptied >= 0 {
		return nil, true
	}
	// A function that is left out could lower the total, so then the total bounds nothing.
	var budget []engine.Wide
	if in := o.In; !o.LeftOutConstraints || !HasFunctions(in) {
		if budget = budgetConstraint(in, from.Lists, constraints); budget == nil && in.InitialCost >= in.MaximalCost {
			return nil, true
		}
	}
	search := engine.NewSearch(from.State, budget, &b.Stop)
	search.MaxNodes = maxNodes
	return search, search.Run(func(state *engine.State) bool { return visit(leaf{o.In, from.Lists, state}) })
}

// Decision says whether some constraints have a solution.
type Decision struct {
	Verdict  Verdict
	Solution []int64
	// Failures has, for each variable, how often the search failed at it.
	Failures []int64
}

// Decide searches some of an outcome's constraints by themselves, under what the
// builder takes as given. It gives up after maxNodes, if that is positive.
func Decide(o *filter.Outcome, b *network.Builder, constraints []int, maxNodes int64) Decision {
	d := Decision{Verdict: VerdictUnknown, Failures: make([]int64, len(o.In.Variables))}
	run := (&filter.Runner{Builder: b, Level: filter.AC}).Filter(o.Run.Stages[0].Compiled, constraints)
	if b.Stop.Load() {
		return d
	}
	search, exhausted := explore(o, b, run.Last(), constraints, maxNodes, func(l leaf) bool {
		// The check fails if a constraint was too large for the network.
		if solution := l.first(); Satisfies(o.In, constraints, solution) {
			d.Verdict, d.Solution = VerdictSatisfiable, solution
		}
		return false
	})
	if exhausted {
		d.Verdict = VerdictUnsatisfiable
	}
	for x := 0; search != nil && x < len(d.Failures); x++ {
		d.Failures[x] = search.Failures(x)
	}
	return d
}
