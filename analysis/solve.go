package analysis

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/engine"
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

// Solve looks for one solution by MAC with dom/wdeg, starting from what filtering left.
func (r *Result) Solve(ctx context.Context) Search { return r.search(ctx, nil) }

// Count is like Solve, but counts all solutions.
func (r *Result) Count(ctx context.Context) Search { return r.search(ctx, new(big.Int)) }

// search adds every solution to count or, if that is nil, stops at the first.
func (r *Result) search(ctx context.Context, count *big.Int) Search {
	s := Search{Verdict: VerdictUnknown}
	if r.run == nil {
		s.Notes = append(s.Notes, "there is no search, because the instance is "+r.Summary())
		return s
	}
	if r.Instance.Weighted {
		s.Notes = append(s.Notes, "costs are not optimised: any assignment whose total cost is below maximalCost is a solution")
	} else if slices.ContainsFunc(r.Instance.Relations, func(r xcsp.Relation) bool { return r.Semantics == xcsp.Soft }) {
		s.Notes = append(s.Notes, "costs are not optimised: any assignment with no forbidding cost is a solution")
	}
	exhausted := true
	if r.Status != Unsatisfiable {
		started := time.Now()
		exhausted = r.explore(ctx, &s, count)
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
func (r *Result) explore(ctx context.Context, s *Search, count *big.Int) bool {
	j, release := r.settings.start(ctx)
	defer release()
	in, last := r.Instance, r.run.last()
	costs := newCosts(in)
	// A function that is left out could lower the total, so then the total bounds nothing.
	var budget []engine.Wide
	if !r.leftOutConstraints || !slices.ContainsFunc(in.Predicates, func(p xcsp.Predicate) bool { return p.IsFunction }) {
		if budget = costs.budgetConstraint(last.lists, r.admission.constraints); budget == nil && in.InitialCost >= in.MaximalCost {
			return true
		}
	}
	search := engine.NewSearch(last.state, budget, &j.stop)
	defer func() { s.Nodes = search.Nodes }()
	return search.Run(func(leaf *engine.State) bool {
		if r.leftOutConstraints {
			s.Notes = append(s.Notes, "a constraint was left out, so no solution is claimed; the other constraints have one")
			return false
		}
		if s.Solution == nil {
			solution := firstValues(in, last.lists, leaf)
			if costs.total(solution) >= in.MaximalCost {
				s.Notes = append(s.Notes, "the assignment found failed its check against the constraints; please report this fault")
				return false
			}
			s.Solution = solution
		}
		if count != nil {
			count.Add(count, combinations(in, last.lists, leaf))
		}
		return count != nil
	})
}

// firstValues takes the least value of each domain. A variable that is left out has no constraint.
func firstValues(in *xcsp.Instance, lists []*valueList, leaf *engine.State) []int64 {
	values := make([]int64, len(lists))
	for x, list := range lists {
		if list != nil {
			values[x] = list.values[leaf.Domain(x).First()]
		} else {
			values[x] = in.Domains[in.Variables[x].Domain].Intervals[0].Min
		}
	}
	return values
}

func combinations(in *xcsp.Instance, lists []*valueList, leaf *engine.State) *big.Int {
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
