// Package formula evaluates the expressions of predicates in bulk: over
// intervals, to learn what can go wrong, and over whole rows of a table.
package formula

import (
	"math"
	"math/bits"

	"github.com/xcspls/xcspls/xcsp"
)

// Risks are what an expression may meet while its formals keep within their
// ranges. A risk that is not reported cannot occur.
type Risks struct {
	Overflow, NegativeExponent, DivisionByZero bool
	// Magnitude bounds the absolute value of every subexpression.
	Magnitude int64
	// Range holds every value of the expression itself.
	Range xcsp.Interval
}

// Assess finds the risks of e, given a range for each formal.
func Assess(e *xcsp.Expr, formals []xcsp.Interval) Risks {
	var risks Risks
	risks.Range = risks.bounds(e, formals)
	return risks
}

func (r *Risks) bounds(e *xcsp.Expr, formals []xcsp.Interval) xcsp.Interval {
	// The last two operands are all that an integer operator's bounds depend on.
	var a, b xcsp.Interval
	for _, operand := range e.Operands {
		a, b = b, r.bounds(operand, formals)
	}
	result := xcsp.Interval{Min: 0, Max: 1}
	switch e.Op {
	case xcsp.OpInteger:
		result = xcsp.Interval{Min: e.Value, Max: e.Value}
	case xcsp.OpFormal:
		result = formals[e.Value]
	case xcsp.OpNeg:
		result = xcsp.Interval{Min: -b.Max, Max: -b.Min}
	case xcsp.OpAbs:
		result = xcsp.Interval{Min: max(0, b.Min, -b.Max), Max: magnitude(b)}
	case xcsp.OpAdd:
		result = xcsp.Interval{Min: r.add(a.Min, b.Min), Max: r.add(a.Max, b.Max)}
	case xcsp.OpSub:
		result = xcsp.Interval{Min: r.add(a.Min, -b.Max), Max: r.add(a.Max, -b.Min)}
	case xcsp.OpMul:
		result = hull(r.mul(a.Min, b.Min), r.mul(a.Min, b.Max), r.mul(a.Max, b.Min), r.mul(a.Max, b.Max))
	case xcsp.OpDiv, xcsp.OpMod:
		result = r.divide(e.Op, a, b)
	case xcsp.OpPow:
		result = r.power(a, b)
	case xcsp.OpMin:
		result = xcsp.Interval{Min: min(a.Min, b.Min), Max: min(a.Max, b.Max)}
	case xcsp.OpMax:
		result = xcsp.Interval{Min: max(a.Min, b.Min), Max: max(a.Max, b.Max)}
	case xcsp.OpIf:
		result = hull(a.Min, a.Max, b.Min, b.Max)
	}
	r.Magnitude = max(r.Magnitude, magnitude(result))
	return result
}

func (r *Risks) divide(op xcsp.Op, a, b xcsp.Interval) xcsp.Interval {
	hasZero := b.Min <= 0 && b.Max >= 0
	r.DivisionByZero = r.DivisionByZero || hasZero
	switch {
	case op == xcsp.OpMod:
		limit := max(0, magnitude(b)-1)
		return xcsp.Interval{Min: max(min(a.Min, 0), -limit), Max: min(max(a.Max, 0), limit)}
	case !hasZero:
		return hull(a.Min/b.Min, a.Min/b.Max, a.Max/b.Min, a.Max/b.Max)
	case b.Min == 0:
		return hull(a.Min, a.Max, 0, 0)
	default:
		return hull(a.Min, a.Max, -a.Min, -a.Max)
	}
}

func (r *Risks) power(base, exponent xcsp.Interval) xcsp.Interval {
	r.NegativeExponent = r.NegativeExponent || exponent.Min < 0
	largest := int64(1)
	for i := int64(0); i < min(exponent.Max, 64) && magnitude(base) > 1; i++ {
		largest = r.mul(largest, magnitude(base))
	}
	if base.Min < 0 {
		return xcsp.Interval{Min: -largest, Max: largest}
	}
	return xcsp.Interval{Min: min(base.Min, 1), Max: largest}
}

// add and mul saturate, so that bounds stay in order after an overflow. They count
// math.MinInt64 as one, so that negation is always safe.
func (r *Risks) add(a, b int64) int64 {
	if b > 0 && a > math.MaxInt64-b || b < 0 && a < -math.MaxInt64-b {
		r.Overflow = true
		return sign(b) * math.MaxInt64
	}
	return a + b
}

func (r *Risks) mul(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b))); high != 0 || low > math.MaxInt64 {
		r.Overflow = true
		return sign(a) * sign(b) * math.MaxInt64
	}
	return a * b
}

func sign(a int64) int64 { return min(max(a, -1), 1) }

func magnitude(i xcsp.Interval) int64 { return max(-i.Min, i.Max) }

func hull(a, b, c, d int64) xcsp.Interval {
	return xcsp.Interval{Min: min(a, b, c, d), Max: max(a, b, c, d)}
}
