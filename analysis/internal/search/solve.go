// Package search finds and counts solutions, starting from what filtering left. It
// never gives a solution that it has not checked against the constraints as written.
package search

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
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
	s := Search{Verdict: VerdictUnknown}
	if o.In.Weighted {
		s.Notes = append(s.Notes, "costs are not optimised: any assignment whose total cost is below maximalCost is a solution")
	} else if slices.ContainsFunc(o.In.Relations, func(relation xcsp.Relation) bool { return relation.Semantics == xcsp.Soft }) {
		s.Notes = append(s.Notes, "costs are not optimised: any assignment with no forbidding cost is a solution")
	}
	exhausted := true
	if !o.Refuted() {
		started := time.Now()
		exhausted = explore(ctx, o, &s, count)
		s.Time = time.Since(started)
	}
	switch {
	case s.Solution != nil:
		s.Verdict = VerdictSatisfiable
	case exhausted:
		s.Verdict = VerdictUnsatisfiable
	}
	if exhausted && count != nil {
		s.Count = count.String()
	} else if ctx.Err() != nil && (s.Verdict == VerdictUnknown || count != nil) {
		s.Notes = append(s.Notes, "the search was stopped before its end")
	}
	return s
}

// explore runs the search, and is true if it saw every solution.
func explore(ctx context.Context, o *filter.Outcome, s *Search, count *big.Int) bool {
	runner, release := o.Settings.Start(ctx)
	defer release()
	in, last := o.In, o.Run.Last()
	costs := newCosts(in)
	// A function that is left out could lower the total, so then the total bounds nothing.
	var budget []engine.Wide
	if !o.LeftOutConstraints || !slices.ContainsFunc(in.Predicates, func(p xcsp.Predicate) bool { return p.IsFunction }) {
		if budget = costs.budgetConstraint(last.Lists, o.Admission.Constraints); budget == nil && in.InitialCost >= in.MaximalCost {
			return true
		}
	}
	search := engine.NewSearch(last.State, budget, &runner.Stop)
	defer func() { s.Nodes = search.Nodes }()
	return search.Run(func(leaf *engine.State) bool {
		if o.LeftOutConstraints {
			s.Notes = append(s.Notes, "a constraint was left out, so no solution is claimed; the other constraints have one")
			return false
		}
		if s.Solution == nil {
			solution := firstValues(in, last.Lists, leaf)
			if costs.total(solution) >= in.MaximalCost {
				s.Notes = append(s.Notes, "the assignment found failed its check against the constraints; please report this fault")
				return false
			}
			s.Solution = solution
		}
		if count != nil {
			count.Add(count, combinations(in, last.Lists, leaf))
		}
		return count != nil
	})
}

// firstValues takes the least value of each domain. A variable that is left out has no constraint.
func firstValues(in *xcsp.Instance, lists []*valueset.List, leaf *engine.State) []int64 {
	values := make([]int64, len(lists))
	for x, list := range lists {
		if list != nil {
			values[x] = list.Values[leaf.Domain(x).First()]
		} else {
			values[x] = in.Domains[in.Variables[x].Domain].Intervals[0].Min
		}
	}
	return values
}

func combinations(in *xcsp.Instance, lists []*valueset.List, leaf *engine.State) *big.Int {
	product, size := big.NewInt(1), new(big.Int)
	for x, list := range lists {
		switch {
		case list == nil:
			size.SetInt64(0)
			for _, interval := range in.Domains[in.Variables[x].Domain].Intervals {
				size.Add(size, new(big.Int).SetUint64(uint64(interval.Max-interval.Min)+1))
			}
			product.Mul(product, size)
		case leaf.Size(x) > 1:
			product.Mul(product, size.SetInt64(int64(leaf.Size(x))))
		}
	}
	return product
}
