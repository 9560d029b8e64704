package findings

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/formula"
	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// redundancy is a hard constraint that repeats an earlier one or, if repeats is -1, forbids nothing.
type redundancy struct{ constraint, repeats int }

// Tables are compared whole. A wider constraint is evaluated tuple by tuple only within
// these limits, and otherwise judged by its form and its bounds.
const (
	maxTuplesTried   = 1 << 12 // For one constraint,
	maxTuplesInAll   = 1 << 16 // and for the file.
	maxComparedAlike = 64      // The constraints on the same variables with which one is compared.
)

type redundancyFinder struct {
	*network.Assembled
	in     *xcsp.Instance
	found  []redundancy
	values []int64 // The tuple being tried, by variable.
	tried  int
}

// findRedundant lists redundant constraints in the order of the text.
func findRedundant(in *xcsp.Instance, n *network.Assembled) []redundancy {
	f := &redundancyFinder{Assembled: n, in: in, values: make([]int64, len(in.Variables))}
	allowed, unary := map[int]bitset.Set{}, map[int][]int{}
	for i, u := range n.Unary {
		c := n.ConstraintsOf(engine.Cause{Kind: engine.ByUnary, Index: int32(i)})[0]
		allowed[c] = u.Allowed
		unary[u.Variable] = f.judge(c, unary[u.Variable], u.Allowed.Count() == n.Sizes[u.Variable], func(c, d int) bool { return slices.Equal(allowed[c], allowed[d]) })
	}
	var earlier []int
	for e, group := range n.EdgeConstraints {
		earlier = earlier[:0]
		for _, c := range group {
			all := int64(n.Sizes[n.Edges[e].X]) * int64(n.Sizes[n.Edges[e].Y])
			earlier = f.judge(c, earlier, n.Pieces[c].Table.Pairs == all, f.sameTable)
		}
	}
	byScope := make(map[uint64][]int, len(n.Wide))
	for i, w := range n.Wide {
		c, key := n.ConstraintsOf(engine.Cause{Kind: engine.ByWide, Index: int32(i)})[0], hashScope(w.Scope)
		byScope[key] = f.judge(c, byScope[key], f.forbidsNothing(&in.Constraints[c]), f.sameTuples)
	}
	slices.SortFunc(f.found, func(a, b redundancy) int { return a.constraint - b.constraint })
	return f.found
}

// judge notes c if it is redundant. Otherwise it adds it to the earlier constraints on its variables.
func (f *redundancyFinder) judge(c int, earlier []int, forbidsNothing bool, same func(c, d int) bool) []int {
	constraint := &f.in.Constraints[c]
	// A cost counts even where it forbids nothing, and twice if it is repeated.
	if constraint.Relation >= 0 && f.in.Relations[constraint.Relation].Semantics == xcsp.Soft || constraint.Predicate >= 0 && f.in.Predicates[constraint.Predicate].IsFunction {
		return earlier
	}
	if forbidsNothing {
		f.found = append(f.found, redundancy{c, -1})
		return earlier
	}
	for _, d := range earlier[:min(len(earlier), maxComparedAlike)] {
		if same(c, d) {
			f.found = append(f.found, redundancy{c, d})
			return earlier
		}
	}
	return append(earlier, c)
}

func (f *redundancyFinder) sameTable(c, d int) bool {
	direction := slices.Index(f.in.Constraints[d].Scope, f.in.Constraints[c].Scope[0])
	return f.Pieces[c].Table.Equal(f.Pieces[d].Table, direction)
}

// hashScope is the same for the same variables in any order.
func hashScope(scope []int) (hash uint64) {
	for _, x := range scope {
		mixed := uint64(x+1) * 0x9e3779b97f4a7c15
		hash += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return hash
}

func (f *redundancyFinder) sameTuples(i, j int) bool {
	c, d := &f.in.Constraints[i], &f.in.Constraints[j]
	if !slices.Equal(slices.Sorted(slices.Values(c.Scope)), slices.Sorted(slices.Values(d.Scope))) {
		return false
	}
	return sameForm(c, d) || f.onEveryTuple(c.Scope, func() bool { return f.allows(c) == f.allows(d) })
}

// sameForm takes two constraints on the same variables.
func sameForm(c, d *xcsp.Constraint) bool {
	switch {
	case c.Relation >= 0:
		return c.Relation == d.Relation && slices.Equal(c.Scope, d.Scope)
	case c.Predicate >= 0:
		return c.Predicate == d.Predicate && slices.Equal(c.Parameters, d.Parameters)
	case d.Global == nil || c.Global.Name != d.Global.Name:
		return false
	case c.Global.Name == "allDifferent" && len(c.Arguments[0]) == len(c.Scope) && len(d.Arguments[0]) == len(d.Scope):
		return true // Each lists just the variables, in some order.
	default:
		return slices.EqualFunc(c.Arguments, d.Arguments, slices.Equal)
	}
}

func (f *redundancyFinder) allows(c *xcsp.Constraint) bool {
	return f.in.Cost(c, f.values) < f.in.MaximalCost
}

func (f *redundancyFinder) forbidsNothing(c *xcsp.Constraint) bool {
	if c.Relation >= 0 && f.in.Relations[c.Relation].Semantics == xcsp.Conflicts {
		return f.listsNoTupleOf(&f.in.Relations[c.Relation], c.Scope)
	}
	return holdsByBounds(f.in, c, f.Lists) || f.onEveryTuple(c.Scope, func() bool { return f.allows(c) })
}

func (f *redundancyFinder) listsNoTupleOf(r *xcsp.Relation, scope []int) bool {
	for i := range r.Len() {
		if slices.EqualFunc(scope, r.Tuple(i), func(x int, value int64) bool { return f.Lists[x].Position(value) >= 0 }) {
			return false
		}
	}
	return true
}

// onEveryTuple is true if there are few enough tuples to try, and all pass a test.
func (f *redundancyFinder) onEveryTuple(scope []int, test func() bool) bool {
	tuples := 1
	for _, x := range scope {
		if tuples *= f.Sizes[x]; tuples > maxTuplesTried {
			return false
		}
	}
	for k := range tuples {
		for _, x := range scope {
			f.values[x], k = f.Lists[x].Values[k%f.Sizes[x]], k/f.Sizes[x]
		}
		if f.tried++; f.tried > maxTuplesInAll || !test() {
			return false
		}
	}
	return true
}

// holdsByBounds is true if the least and greatest values alone show that a comparison or a sum always holds.
func holdsByBounds(in *xcsp.Instance, c *xcsp.Constraint, lists []*valueset.List) bool {
	switch {
	case c.Predicate >= 0:
		ranges := make([]xcsp.Interval, len(c.Parameters))
		for i, term := range c.Parameters {
			ranges[i] = network.RangeOf(term, lists)
		}
		return alwaysTrue(in.Predicates[c.Predicate].Body, ranges)
	case c.Global != nil && c.Global.Name == "weightedSum": // Admission has ruled out an overflow.
		var sum interval.Interval
		for pair := range slices.Chunk(c.Arguments[0], 2) {
			r := network.RangeOf(pair[1], lists)
			low, high := pair[0].Value*r.Min, pair[0].Value*r.Max
			if sum.Min, sum.Max = sum.Min+min(low, high), sum.Max+max(low, high); pair[0].Variable >= 0 {
				return false
			}
		}
		return alwaysCompares(xcsp.Op(c.Arguments[1][0].Value), sum, interval.Interval(network.RangeOf(c.Arguments[2][0], lists)))
	default:
		return false
	}
}

func alwaysTrue(e *xcsp.Expr, formals []xcsp.Interval) bool {
	switch e.Op {
	case xcsp.OpAnd:
		return alwaysTrue(e.Operands[0], formals) && alwaysTrue(e.Operands[1], formals)
	case xcsp.OpOr:
		return alwaysTrue(e.Operands[0], formals) || alwaysTrue(e.Operands[1], formals)
	case xcsp.OpLt, xcsp.OpLe, xcsp.OpGt, xcsp.OpGe, xcsp.OpNe:
		a, b := formula.Assess(e.Operands[0], formals), formula.Assess(e.Operands[1], formals)
		return !a.DivisionByZero && !b.DivisionByZero && alwaysCompares(e.Op, a.Range, b.Range)
	default:
		return false
	}
}

func alwaysCompares(op xcsp.Op, a, b interval.Interval) bool {
	return (op == xcsp.OpLt || op == xcsp.OpNe) && a.Max < b.Min || op == xcsp.OpLe && a.Max <= b.Min ||
		(op == xcsp.OpGt || op == xcsp.OpNe) && a.Min > b.Max || op == xcsp.OpGe && a.Min >= b.Max
}
