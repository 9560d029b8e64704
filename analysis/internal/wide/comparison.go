package wide

import (
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// comparisons gives each comparison its negation, and itself with its sides
// exchanged. Those of Booleans are taken as those of 0 and 1.
var comparisons = [...]struct{ opposite, converse xcsp.Op }{
	xcsp.OpEq:  {xcsp.OpNe, xcsp.OpEq},
	xcsp.OpNe:  {xcsp.OpEq, xcsp.OpNe},
	xcsp.OpLt:  {xcsp.OpGe, xcsp.OpGt},
	xcsp.OpLe:  {xcsp.OpGt, xcsp.OpGe},
	xcsp.OpGt:  {xcsp.OpLe, xcsp.OpLt},
	xcsp.OpGe:  {xcsp.OpLt, xcsp.OpLe},
	xcsp.OpIff: {xcsp.OpNe, xcsp.OpEq},
	xcsp.OpXor: {xcsp.OpEq, xcsp.OpNe},
}

func comparesIntegers(op xcsp.Op) bool {
	return slices.Contains([]xcsp.Op{xcsp.OpEq, xcsp.OpNe, xcsp.OpLt, xcsp.OpLe, xcsp.OpGt, xcsp.OpGe}, op)
}

// related is the values x for which "x op y" holds for some y, where op is an order or equality.
func related(op xcsp.Op, y interval.Interval) interval.Interval {
	switch {
	case op == xcsp.OpLt && y.Max == math.MinInt64, op == xcsp.OpGt && y.Min == math.MaxInt64:
		return interval.Nothing
	case op == xcsp.OpLt:
		return interval.AtMost(y.Max - 1)
	case op == xcsp.OpLe:
		return interval.AtMost(y.Max)
	case op == xcsp.OpGt:
		return interval.AtLeast(y.Min + 1)
	case op == xcsp.OpGe:
		return interval.AtLeast(y.Min)
	}
	return y
}
