package findings

import (
	"strconv"

	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/xcsp"
)

// FixAll returns the edits that remove all that was found, and correct counts.
func (r *Reporter) FixAll() []xcsp.Edit {
	removal := xcsp.Removal{CorrectCounts: true}
	for x := range r.Left {
		if removed := r.Removed(x); !removed.Empty() {
			removal.Values = append(removal.Values, xcsp.RemovedValues{Variable: x, Values: r.Admission.Lists[x].Pick(removed)})
		}
	}
	if r.canWrite(r.Removable...) {
		for _, edge := range r.Removable {
			removal.Pairs = append(removal.Pairs, r.removedPairs(edge.Edge, edge.Pairs))
		}
	}
	return r.In.Remove(removal)
}

// canWrite estimates whether the text stays within its limit once it lists the
// removable pairs of some edges. A predicate of one line can have billions.
func (r *Reporter) canWrite(edges ...filter.RemovableEdge) bool {
	size := int64(len(r.In.Text))
	width := func(x int) int {
		values := r.Run.Last().Lists[x].Values
		return max(len(strconv.FormatInt(values[0], 10)), len(strconv.FormatInt(values[len(values)-1], 10))) + 1
	}
	for _, e := range edges {
		if c := r.carrier(e.Edge); c >= 0 {
			if relation := r.In.Constraints[c].Relation; relation >= 0 && r.In.Relations[relation].Semantics == xcsp.Supports {
				continue // It loses them.
			}
		}
		edge := r.Run.Last().Edges[e.Edge]
		size += e.Pairs * int64(width(edge.X)+width(edge.Y))
	}
	return size <= xcsp.MaxTextSize
}
