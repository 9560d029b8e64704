package findings

import (
	"fmt"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// wordPairs gives a draft about an edge its message and its fix.
func (r *Reporter) wordPairs(d *draft) {
	in, total := r.In, d.edge.Pairs
	shown := r.removedPairs(d.edge.Edge, min(total, words.MaxListed))
	x, y := in.Variables[shown.X].Name, in.Variables[shown.Y].Name
	listed := make([]string, len(shown.Pairs))
	for i, pair := range shown.Pairs {
		listed[i] = fmt.Sprintf("(%d, %d)", pair[0], pair[1])
	}
	list := strings.Join(listed, ", ")
	if more := total - int64(len(listed)); more > 0 {
		list += " and " + words.Grouped(more) + " more"
	}
	subject, title := "no constraint forbids", fmt.Sprintf("Forbid %s of %s and %s", words.Counted(total, "pair"), x, y)
	if shown.Constraint >= 0 {
		name := in.Constraints[shown.Constraint].Name
		subject, title = name+" allows", fmt.Sprintf("Remove %s from %s", words.Counted(total, "tuple"), name)
	}
	d.Message = fmt.Sprintf("%s %s of (%s, %s) that can be in no solution: %s", subject, words.Counted(total, "pair"), x, y, list)
	d.Example = []network.Assignment{{Variable: shown.X, Value: shown.Pairs[0][0]}, {Variable: shown.Y, Value: shown.Pairs[0][1]}}
	edge := *d.edge
	if !r.canWrite(edge) {
		return
	}
	d.Fixes = []xcsp.Fix{{Title: title, Edits: func() []xcsp.Edit {
		return in.Remove(xcsp.Removal{Pairs: []xcsp.RemovedPairs{r.removedPairs(edge.Edge, edge.Pairs)}})
	}}}
}

// carrier picks the constraint of an edge that carries its removable pairs: a
// hard table if there is one, since it can be edited in place. It is -1 for an
// edge that sPC added.
func (r *Reporter) carrier(edge int) int {
	best, bestRank := -1, 0
	for _, i := range r.Run.Last().ConstraintsOn(edge) {
		rank := 1
		if relation := r.In.Constraints[i].Relation; relation >= 0 {
			rank = 3
			if r.In.Relations[relation].Semantics == xcsp.Soft {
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
func (r *Reporter) removedPairs(edge int, most int64) xcsp.RemovedPairs {
	s, arc := r.Run.Last(), engine.Arc(2*edge)
	removed := xcsp.RemovedPairs{Constraint: r.carrier(edge), Pairs: make([][2]int64, 0, most)}
	if removed.Constraint >= 0 && r.In.Constraints[removed.Constraint].Scope[0] != s.Edges[edge].X {
		arc = arc.Reverse()
	}
	removed.X, removed.Y = s.Ends(arc)
	xs, ys := s.Lists[removed.X].Values, s.Lists[removed.Y].Values
	written, left := s.Edges[edge].Table, s.State.Domain(removed.Y)
	partners := make(bitset.Set, len(left))
	for a := range s.State.Domain(removed.X).All() {
		written.Row(partners, int(arc&1), a)
		partners.And(left)
		partners.AndNot(s.State.Row(arc, a))
		for b := range partners.All() {
			if removed.Pairs = append(removed.Pairs, [2]int64{xs[a], ys[b]}); int64(len(removed.Pairs)) == most {
				return removed
			}
		}
	}
	return removed
}
