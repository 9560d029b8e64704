package analysis

import "github.com/xcspls/xcspls/analysis/internal/engine"

// index finds the parts of a result by variable. It is made on first use.
type index struct {
	// causes lists what can narrow each variable in the first stage.
	causes [][]engine.Cause
	// edges finds an edge of the last stage by its pairKey.
	edges map[uint64]int
}

func (r *Result) newIndex() *index {
	first, last := r.run.stages[0], r.run.last()
	ix := &index{causes: make([][]engine.Cause, len(first.Sizes)), edges: make(map[uint64]int, len(last.Edges))}
	add := func(x int, kind engine.CauseKind, i int) {
		ix.causes[x] = append(ix.causes[x], engine.Cause{Kind: kind, Index: int32(i)})
	}
	for i, unary := range first.Unary {
		add(unary.Variable, engine.ByUnary, i)
	}
	for e, edge := range first.Edges[:len(first.edges)] {
		add(edge.Y, engine.ByArc, 2*e)
		add(edge.X, engine.ByArc, 2*e+1)
	}
	for i, constraint := range first.Wide {
		for _, x := range constraint.Scope {
			add(x, engine.ByWide, i)
		}
	}
	for e, edge := range last.Edges {
		ix.edges[pairKey(edge.X, edge.Y)] = e
	}
	return ix
}

// arcBetween finds the arc from x to y in the last stage.
func (r *Result) arcBetween(x, y int) (engine.Arc, bool) {
	e, found := r.index().edges[pairKey(x, y)]
	if found && r.run.last().Edges[e].X != x {
		return engine.Arc(2*e + 1), true
	}
	return engine.Arc(2 * e), found
}
