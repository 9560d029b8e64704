package network

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/xcsp"
)

// Assembled is an engine network with the way back to the instance's constraints.
type Assembled struct {
	engine.Network
	*Compiled
	unary, wide []int // The constraint behind each of the engine's, or -1 for what is given.
	// EdgeConstraints has the constraints behind each of the file's own edges. The edges
	// that complete the graph for sPC come after those, and have none.
	EdgeConstraints [][]int
}

// groupByEdge groups the binary constraints by their two variables, in the order of the text.
func groupByEdge(in *xcsp.Instance, constraints []int) [][]int {
	// Chain the constraints by their lesser variable, which is far cheaper than a map of pairs.
	head, next := slices.Repeat([]int32{-1}, len(in.Variables)), make([]int32, len(constraints))
	for k, i := range slices.Backward(constraints) {
		if scope := in.Constraints[i].Scope; len(scope) == 2 {
			x := min(scope[0], scope[1])
			head[x], next[k] = int32(k), head[x]
		}
	}
	groups := make([][]int, len(constraints))
	firstWith := make([]struct{ x, k int32 }, len(in.Variables)) // For each greater variable.
	for x, k := range head {
		for ; k >= 0; k = next[k] {
			scope := in.Constraints[constraints[k]].Scope
			if first := &firstWith[max(scope[0], scope[1])]; first.x == int32(x)+1 {
				groups[first.k] = append(groups[first.k], constraints[k])
			} else {
				first.x, first.k, groups[k] = int32(x)+1, k, constraints[k:k+1:k+1]
			}
		}
	}
	return slices.DeleteFunc(groups, func(group []int) bool { return group == nil })
}

// pairKey identifies two variables, in either order.
func pairKey(x, y int) uint64 { return uint64(min(x, y))<<32 | uint64(max(x, y)) }

// Assemble makes the network of some of the compiled constraints. If the builder is
// stopped meanwhile, it is not to be used.
func (b *Builder) Assemble(m *Compiled, constraints []int) *Assembled {
	in := b.In
	n := &Assembled{Compiled: m}
	n.Sizes = make([]int, len(m.Lists))
	for x, list := range m.Lists {
		n.Sizes[x] = 1 // A variable that is left out.
		if list != nil {
			n.Sizes[x] = len(list.Values)
		}
	}
	for _, given := range b.Given {
		n.unary = append(n.unary, -1)
		n.Unary = append(n.Unary, engine.Unary{Variable: given.Variable, Allowed: m.Lists[given.Variable].Positions(given.Values)})
	}
	tabulated := make([]int, 0, len(constraints))
	for _, i := range constraints {
		switch p, scope := m.Pieces[i], in.Constraints[i].Scope; {
		case p.allowed != nil:
			n.unary = append(n.unary, i)
			n.Unary = append(n.Unary, engine.Unary{Variable: scope[0], Allowed: p.allowed})
		case p.Propagator != nil:
			n.wide = append(n.wide, i)
			n.Wide = append(n.Wide, engine.Wide{Scope: scope, Propagator: p.Propagator})
		case p.Table != nil:
			tabulated = append(tabulated, i)
		}
	}
	n.EdgeConstraints = groupByEdge(in, tabulated)
	n.Edges = make([]engine.Edge, len(n.EdgeConstraints))
	intersections := map[intersection]*engine.Table{}
	for e, group := range n.EdgeConstraints {
		n.Edges[e] = b.intersect(n, group, intersections)
	}
	return n
}

// intersection is a table, and another that may have to be reversed to meet it.
type intersection struct {
	first, second *engine.Table
	direction     int
}

// intersect makes one edge of the constraints on two variables.
func (b *Builder) intersect(n *Assembled, group []int, made map[intersection]*engine.Table) engine.Edge {
	in := b.In
	scope := in.Constraints[group[0]].Scope
	edge := engine.Edge{X: scope[0], Y: scope[1], Table: n.Pieces[group[0]].Table}
	for _, i := range group[1:] {
		key := intersection{edge.Table, n.Pieces[i].Table, slices.Index(in.Constraints[i].Scope, edge.X)}
		if b.Stop.Load() {
			break
		}
		if made[key] == nil {
			made[key] = engine.NewTable(n.Sizes[edge.X], n.Sizes[edge.Y], &b.Stop, func(rows bitset.Matrix) {
				second := make(bitset.Set, rows.Words)
				for a := range rows.Rows() {
					key.first.Row(rows.Row(a), 0, a).And(key.second.Row(second, key.direction, a))
				}
			})
		}
		edge.Table = made[key]
	}
	return edge
}

// Complete adds an edge that forbids nothing between every two variables that
// have none, or is false if the tables would pass the budget.
func (b *Builder) Complete(n *Assembled) bool {
	const edgeOverhead = 256 // The bytes that a state and its watch lists keep for an edge.
	// A variable that has one value, or is tied to no other, can lose no pair.
	tied := make([]bool, len(n.Sizes))
	for _, edge := range n.Edges {
		tied[edge.X], tied[edge.Y] = true, true
	}
	for _, constraint := range n.Wide {
		for _, x := range constraint.Scope {
			tied[x] = true
		}
	}
	var free []int
	for x, size := range n.Sizes {
		if size > 1 && tied[x] {
			free = append(free, x)
		}
	}
	if len(n.Untabulated) > 0 {
		return false
	}
	var bytes int64
	for k, x := range free {
		for _, y := range free[:k] {
			bytes += engine.TableBytes(n.Sizes[x], n.Sizes[y]) + edgeOverhead
		}
		if bytes > n.BudgetLeft {
			return false
		}
	}
	linked := make(map[uint64]bool, len(n.Edges))
	for _, edge := range n.Edges {
		linked[pairKey(edge.X, edge.Y)] = true
	}
	universal := map[[2]int]*engine.Table{}
	for k, x := range free {
		if b.Stop.Load() {
			break
		}
		for _, y := range free[k+1:] {
			if linked[pairKey(x, y)] {
				continue
			}
			sizes := [2]int{n.Sizes[x], n.Sizes[y]}
			if universal[sizes] == nil {
				universal[sizes] = engine.NewTable(sizes[0], sizes[1], &b.Stop, func(rows bitset.Matrix) {
					for a := range sizes[0] {
						rows.Row(a).AddRange(0, sizes[1])
					}
				})
			}
			n.Edges = append(n.Edges, engine.Edge{X: x, Y: y, Table: universal[sizes]})
		}
	}
	return true
}

// ConstraintsOf returns the constraints behind a cause. An edge added for sPC has none, nor has what is given.
func (n *Assembled) ConstraintsOf(cause engine.Cause) []int {
	switch cause.Kind {
	case engine.ByUnary:
		if n.unary[cause.Index] < 0 {
			return nil
		}
		return n.unary[cause.Index : cause.Index+1 : cause.Index+1]
	case engine.ByWide:
		return n.wide[cause.Index : cause.Index+1 : cause.Index+1]
	default:
		return n.ConstraintsOn(engine.Arc(cause.Index).Edge())
	}
}

// ConstraintsOn returns the constraints behind an edge.
func (n *Assembled) ConstraintsOn(edge int) []int {
	if edge >= len(n.EdgeConstraints) {
		return nil
	}
	return n.EdgeConstraints[edge]
}

// Supports returns the source values that some constraints of an arc's edge allow
// with the target value b. The result is scratch.
func (n *Assembled) Supports(scratch bitset.Set, in *xcsp.Instance, constraints []int, arc engine.Arc, b int) bitset.Set {
	if len(constraints) == len(n.ConstraintsOn(arc.Edge())) {
		return n.Edges[arc.Edge()].Table.Row(scratch, int(arc.Reverse()&1), b)
	}
	source, target := n.Ends(arc)
	scratch.AddRange(0, n.Sizes[source])
	row := make(bitset.Set, len(scratch))
	for _, c := range constraints {
		scratch.And(n.Pieces[c].Table.Row(row, slices.Index(in.Constraints[c].Scope, target), b))
	}
	return scratch
}
