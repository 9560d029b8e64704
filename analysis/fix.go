package analysis

import (
	"strconv"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/xcsp"
)

// FixAll returns the edits that remove all that was found, and correct counts.
// There are none for an invalid or unsatisfiable instance. After a finding of
// [CodeFixTooLarge] they leave the pairs.
func (r *Result) FixAll() []xcsp.Edit {
	if r.Status == Invalid || r.Status == Unsatisfiable {
		return nil
	}
	removal := xcsp.Removal{CorrectCounts: true}
	for x := range r.left {
		if removed := r.removed(x); !removed.Empty() {
			removal.Values = append(removal.Values, xcsp.RemovedValues{Variable: x, Values: r.admission.lists[x].pick(removed)})
		}
	}
	if r.canWrite(r.removable...) {
		for _, edge := range r.removable {
			removal.Pairs = append(removal.Pairs, r.removedPairs(edge.edge, edge.pairs))
		}
	}
	return r.Instance.Remove(removal)
}

// canWrite estimates whether the text stays within its limit once it lists the
// removable pairs of some edges. A predicate of one line can have billions.
func (r *Result) canWrite(edges ...removableEdge) bool {
	size := int64(len(r.Instance.Text))
	width := func(x int) int {
		values := r.run.last().lists[x].values
		return max(len(strconv.FormatInt(values[0], 10)), len(strconv.FormatInt(values[len(values)-1], 10))) + 1
	}
	for _, e := range edges {
		if c := r.carrier(e.edge); c >= 0 {
			if relation := r.Instance.Constraints[c].Relation; relation >= 0 && r.Instance.Relations[relation].Semantics == xcsp.Supports {
				continue // It loses them.
			}
		}
		edge := r.run.last().Edges[e.edge]
		size += e.pairs * int64(width(edge.X)+width(edge.Y))
	}
	return size <= xcsp.MaxTextSize
}

// carrier picks the constraint of an edge that carries its removable pairs: a
// hard table if there is one, since it can be edited in place. It is -1 for an
// edge that sPC added.
func (r *Result) carrier(edge int) int {
	best, bestRank := -1, 0
	for _, i := range r.run.last().constraintsOn(edge) {
		rank := 1
		if relation := r.Instance.Constraints[i].Relation; relation >= 0 {
			rank = 3
			if r.Instance.Relations[relation].Semantics == xcsp.Soft {
				rank = 2
			}
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// removedPairs lists the first removable pairs of an edge, in the order of its carrier's scope.
func (r *Result) removedPairs(edge int, most int64) xcsp.RemovedPairs {
	s, arc := r.run.last(), engine.Arc(2*edge)
	removed := xcsp.RemovedPairs{Constraint: r.carrier(edge), Pairs: make([][2]int64, 0, most)}
	if removed.Constraint >= 0 && r.Instance.Constraints[removed.Constraint].Scope[0] != s.Edges[edge].X {
		arc = arc.Reverse()
	}
	removed.X, removed.Y = s.Ends(arc)
	xs, ys := s.lists[removed.X].values, s.lists[removed.Y].values
	written, left := s.Edges[edge].Table.Rows[arc&1], s.state.Domain(removed.Y)
	partners := make(bitset.Set, len(left))
	for a := range s.state.Domain(removed.X).All() {
		copy(partners, written.Row(a))
		partners.And(left)
		partners.AndNot(s.state.Row(arc, a))
		for b := range partners.All() {
			if removed.Pairs = append(removed.Pairs, [2]int64{xs[a], ys[b]}); int64(len(removed.Pairs)) == most {
				return removed
			}
		}
	}
	return removed
}
