package wide

import "github.com/xcspls/xcspls/xcsp"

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
	interval      // It holds the defined results.
	partial  bool // The node may be undefined.
}

var (
	no    = point(0)
	yes   = point(1)
	maybe = interval{0, 1}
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
			e.ranges[i] = outcome{interval: b.bounds(n.term)}
		} else {
			e.ranges[i] = e.evaluate(n)
		}
	}
	root := len(e.nodes) - 1
	if e.ranges[root] == (outcome{interval: yes}) {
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
		y.partial = y.partial || y.has(0)
	case xcsp.OpPow:
		y.partial = y.partial || y.lo < 0
	}
	if x.empty() || y.empty() {
		return outcome{nothing, true}
	}
	return outcome{apply(n.op, x.interval, y.interval), x.partial || y.partial}
}

// apply is the range of an operator that needs all its operands. A unary one ignores y.
func apply(op xcsp.Op, x, y interval) interval {
	switch op {
	case xcsp.OpNeg:
		return x.negated()
	case xcsp.OpAbs:
		return x.abs()
	case xcsp.OpAdd:
		return x.plus(y)
	case xcsp.OpSub:
		return x.minus(y)
	case xcsp.OpMul:
		return x.times(y)
	case xcsp.OpDiv:
		return x.quotient(y)
	case xcsp.OpMod:
		return x.remainder(y)
	case xcsp.OpPow:
		return x.power(y)
	case xcsp.OpMin:
		return interval{min(x.lo, y.lo), min(x.hi, y.hi)}
	case xcsp.OpMax:
		return interval{max(x.lo, y.lo), max(x.hi, y.hi)}
	case xcsp.OpNot:
		return yes.minus(x)
	case xcsp.OpEq, xcsp.OpIff:
		return truth(!x.meet(y).empty(), !x.fixed() || x != y)
	case xcsp.OpNe, xcsp.OpXor:
		return truth(!x.fixed() || x != y, !x.meet(y).empty())
	case xcsp.OpLt:
		return truth(x.lo < y.hi, x.hi >= y.lo)
	case xcsp.OpLe:
		return truth(x.lo <= y.hi, x.hi > y.lo)
	case xcsp.OpGt:
		return truth(x.hi > y.lo, x.lo <= y.hi)
	case xcsp.OpGe:
		return truth(x.hi >= y.lo, x.lo < y.hi)
	}
	return anything
}

func truth(mayHold, mayFail bool) interval {
	result := interval{1, 0}
	if mayHold {
		result.hi = 1
	}
	if mayFail {
		result.lo = 0
	}
	return result
}

// connect is and (settled by 0) or or (settled by 1). An operand that settles it hides an undefined one.
func connect(x, y outcome, settling int64) outcome {
	settled := outcome{interval: point(settling)}
	if x == settled || y == settled {
		return settled
	}
	result := outcome{nothing, x.partial || y.partial}
	if x.has(settling) || y.has(settling) {
		result.interval = settled.interval
	}
	if other := 1 - settling; x.has(other) && y.has(other) {
		result.interval = result.hull(point(other))
	}
	return result
}

func choose(condition, then, otherwise outcome) outcome {
	result := outcome{nothing, condition.partial}
	if condition.has(1) {
		result = outcome{then.interval, result.partial || then.partial}
	}
	if condition.has(0) {
		result = outcome{result.hull(otherwise.interval), result.partial || otherwise.partial}
	}
	return result
}

func (e *expression) evaluateAllDifferent(operands []int) outcome {
	result := outcome{interval: yes}
	for i, operand := range operands {
		x := e.ranges[operand]
		if x.empty() {
			return outcome{nothing, true}
		}
		result.partial = result.partial || x.partial
		for _, earlier := range operands[:i] {
			differ := apply(xcsp.OpNe, x.interval, e.ranges[earlier].interval)
			result.interval = apply(xcsp.OpMin, result.interval, differ)
		}
	}
	return result
}
