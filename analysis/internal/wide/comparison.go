package wide

import (
	"math"

	"github.com/xcspls/xcspls/xcsp"
)

// opposite is the negation of a comparison, and the operator itself for any other.
func opposite(op xcsp.Op) xcsp.Op {
	switch op {
	case xcsp.OpEq, xcsp.OpIff:
		return xcsp.OpNe
	case xcsp.OpNe, xcsp.OpXor:
		return xcsp.OpEq
	case xcsp.OpLt:
		return xcsp.OpGe
	case xcsp.OpLe:
		return xcsp.OpGt
	case xcsp.OpGt:
		return xcsp.OpLe
	case xcsp.OpGe:
		return xcsp.OpLt
	}
	return op
}

// converse is a comparison with its sides exchanged.
func converse(op xcsp.Op) xcsp.Op {
	switch op {
	case xcsp.OpLt:
		return xcsp.OpGt
	case xcsp.OpLe:
		return xcsp.OpGe
	case xcsp.OpGt:
		return xcsp.OpLt
	case xcsp.OpGe:
		return xcsp.OpLe
	}
	return op
}

// related is the values x for which "x op y" holds for some y, where op is an order or equality.
func related(op xcsp.Op, y interval) interval {
	switch {
	case op == xcsp.OpLt && y.hi == math.MinInt64, op == xcsp.OpGt && y.lo == math.MaxInt64:
		return nothing
	case op == xcsp.OpLt:
		return atMost(y.hi - 1)
	case op == xcsp.OpLe:
		return atMost(y.hi)
	case op == xcsp.OpGt:
		return atLeast(y.lo + 1)
	case op == xcsp.OpGe:
		return atLeast(y.lo)
	}
	return y
}
