package wide

import (
	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// expression is interval reasoning on a predicate, in the manner of HC4 (Benhamou
// et al., 1999): ranges go up the tree, then what the root needs comes down.
// A Boolean is 0 or 1.
type expression struct {
	nodes  []node
	ranges []outcome
}

// node is an operator whose operands are earlier nodes, or a leaf.
type node struct {
	op       xcsp.Op // OpFormal for every leaf.
	term     Term
	operands []int
}

// outcome is what a node may give within a box.
type outcome struct {
	interval.Interval      // It holds the defined results.
	partial           bool // The node may be undefined.
}

var (
	no    = interval.Point(0)
	yes   = interval.Point(1)
	maybe = interval.Of(0, 1)
)

// compile appends the nodes of e, its root last.
func compile(nodes []node, e *xcsp.Expr, parameters []Term) []node {
	if t, ok := leafTerm(e, parameters); ok {
		return append(nodes, node{op: xcsp.OpFormal, term: t})
	}
	n := node{op: e.Op}
	for _, operand := range e.Operands {
		nodes = compile(nodes, operand, parameters)
		n.operands = append(n.operands, len(nodes)-1)
	}
	return append(nodes, n)
}

func (e *expression) narrow(b *box) verdict {
	if e.ranges == nil {
		e.ranges = make([]outcome, len(e.nodes))
	}
	for i := range e.nodes {
		if n := &e.nodes[i]; n.op == xcsp.OpFormal {
			e.ranges[i] = outcome{Interval: b.bounds(n.term)}
		} else {
			e.ranges[i] = e.evaluate(n)
		}
	}
	root := len(e.nodes) - 1
	if e.ranges[root] == (outcome{Interval: yes}) {
		return entailed
	}
	e.impose(b, root, yes)
	return undecided
}

func (e *expression) evaluate(n *node) outcome {
	if n.op == xcsp.OpAllDifferent {
		return e.evaluateAllDifferent(n.operands)
	}
	x, y := e.ranges[n.operands[0]], e.ranges[n.operands[len(n.operands)-1]]
	switch n.op {
	case xcsp.OpAnd:
		return connect(x, y, 0)
	case xcsp.OpOr:
		return connect(x, y, 1)
	case xcsp.OpIf:
		return choose(x, e.ranges[n.operands[1]], y)
	case xcsp.OpDiv, xcsp.OpMod:
		y.partial = y.partial || y.Has(0)
	case xcsp.OpPow:
		y.partial = y.partial || y.Min < 0
	}
	if x.Empty() || y.Empty() {
		return outcome{interval.Nothing, true}
	}
	return outcome{apply(n.op, x.Interval, y.Interval), x.partial || y.partial}
}

// apply is the range of an operator that needs all its operands. A unary one ignores y.
func apply(op xcsp.Op, x, y interval.Interval) interval.Interval {
	switch op {
	case xcsp.OpNeg:
		return x.Negated()
	case xcsp.OpAbs:
		return x.Abs()
	case xcsp.OpAdd:
		return x.Plus(y)
	case xcsp.OpSub:
		return x.Minus(y)
	case xcsp.OpMul:
		return x.Times(y)
	case xcsp.OpDiv:
		return x.Quotient(y)
	case xcsp.OpMod:
		return x.Remainder(y)
	case xcsp.OpPow:
		return x.Power(y)
	case xcsp.OpMin:
		return x.Lesser(y)
	case xcsp.OpMax:
		return x.Greater(y)
	case xcsp.OpNot:
		return yes.Minus(x)
	case xcsp.OpEq, xcsp.OpIff:
		return truth(!x.Meet(y).Empty(), !x.Fixed() || x != y)
	case xcsp.OpNe, xcsp.OpXor:
		return truth(!x.Fixed() || x != y, !x.Meet(y).Empty())
	case xcsp.OpLt:
		return truth(x.Min < y.Max, x.Max >= y.Min)
	case xcsp.OpLe:
		return truth(x.Min <= y.Max, x.Max > y.Min)
	case xcsp.OpGt:
		return truth(x.Max > y.Min, x.Min <= y.Max)
	case xcsp.OpGe:
		return truth(x.Max >= y.Min, x.Min < y.Max)
	}
	return interval.Anything
}

func truth(mayHold, mayFail bool) interval.Interval {
	result := interval.Of(1, 0)
	if mayHold {
		result.Max = 1
	}
	if mayFail {
		result.Min = 0
	}
	return result
}

// connect is and (settled by 0) or or (settled by 1). An operand that settles it hides an undefined one.
func connect(x, y outcome, settling int64) outcome {
	settled := outcome{Interval: interval.Point(settling)}
	if x == settled || y == settled {
		return settled
	}
	result := outcome{interval.Nothing, x.partial || y.partial}
	if x.Has(settling) || y.Has(settling) {
		result.Interval = settled.Interval
	}
	if other := 1 - settling; x.Has(other) && y.Has(other) {
		result.Interval = result.Hull(interval.Point(other))
	}
	return result
}

func choose(condition, then, otherwise outcome) outcome {
	result := outcome{interval.Nothing, condition.partial}
	if condition.Has(1) {
		result = outcome{then.Interval, result.partial || then.partial}
	}
	if condition.Has(0) {
		result = outcome{result.Hull(otherwise.Interval), result.partial || otherwise.partial}
	}
	return result
}

func (e *expression) evaluateAllDifferent(operands []int) outcome {
	result := outcome{Interval: yes}
	for i, operand := range operands {
		x := e.ranges[operand]
		if x.Empty() {
			return outcome{interval.Nothing, true}
		}
		result.partial = result.partial || x.partial
		for _, earlier := range operands[:i] {
			differ := apply(xcsp.OpNe, x.Interval, e.ranges[earlier].Interval)
			result.Interval = apply(xcsp.OpMin, result.Interval, differ)
		}
	}
	return result
}
