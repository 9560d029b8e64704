package proof

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/search"
)

// shrinkBySearch drops constraints from a set that proves a claim, and is true if
// it showed that no more can go. Each search gives up after maxNodes, if that is positive.
func (r *Prover) shrinkBySearch(ctx context.Context, c claim, constraints []int, maxNodes int64) (core []int, minimal bool) {
	builder, release := r.Settings.Start(ctx)
	defer release()
	builder.Given = c.restrictions()
	decide := func(constraints []int) search.Decision {
		return search.Decide(r.Outcome, builder, slices.Sorted(slices.Values(constraints)), maxNodes)
	}
	core = r.calmestFirst(constraints, decide(constraints).Failures)
	for size := -1; size != len(core); {
		size = len(core)
		core, minimal = dropRuns(ctx, core, func(rest []int) search.Verdict { return decide(rest).Verdict })
		// A constraint that was needed once stays needed, unless another's cost was negative.
		if !search.HasFunctions(r.In) {
			break
		}
	}
	slices.Sort(core)
	return core, minimal
}

// calmestFirst orders constraints by how seldom a search failed at their variables, so that
// those far from the conflict are dropped together (Hemery, Lecoutre, Sais and Boussemart, 2006).
func (r *Prover) calmestFirst(constraints []int, failures []int64) []int {
	heat := func(c int) int64 {
		least := int64(math.MaxInt64)
		for _, x := range r.In.Constraints[c].Scope {
			least = min(least, failures[x])
		}
		return least
	}
	return slices.SortedStableFunc(slices.Values(constraints), func(a, b int) int { return cmp.Compare(heat(a), heat(b)) })
}

// dropRuns goes through constraints, dropping each run of them without which
// there is still no solution. A run doubles after a success, and halves after a failure.
func dropRuns(ctx context.Context, open []int, decide func([]int) search.Verdict) (needed []int, minimal bool) {
	minimal = true
	for run := len(open) / 2; len(open) > 0; {
		if ctx.Err() != nil {
			return append(needed, open...), false
		}
		run = min(max(run, 1), len(open))
		switch verdict := decide(slices.Concat(needed, open[run:])); {
		case verdict == search.VerdictUnsatisfiable:
			open, run = open[run:], 2*run
		case run > 1:
			run /= 2
		default:
			needed, open, minimal = append(needed, open[0]), open[1:], minimal && verdict == search.VerdictSatisfiable
		}
	}
	return needed, minimal
}
