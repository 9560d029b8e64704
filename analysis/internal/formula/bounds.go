// Package formula evaluates the expressions of predicates in bulk: over
// intervals, to learn what can go wrong, and over whole rows of a table. It never
// narrows a domain, and knows nothing of the network.
package formula

import (
	"math"

	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// Risks are what an expression may meet while its formals keep within their
// ranges. A risk that is not reported cannot occur.
type Risks struct {
	Overflow, NegativeExponent, DivisionByZero bool
	NegativeRemainder                          bool // mod may meet a negative dividend.
	// Magnitude bounds the absolute value of every subexpression.
	Magnitude int64
	// Range holds every value of the expression itself.
	Range interval.Interval
}

// Assess finds the risks of e, given a range for each formal.
func Assess(e *xcsp.Expr, formals []xcsp.Interval) Risks {
	var risks Risks
	risks.Range = risks.bounds(e, formals)
	return risks
}

func (r *Risks) bounds(e *xcsp.Expr, formals []xcsp.Interval) interval.Interval {
	// The last two operands are all that an integer operator's bounds depend on.
	var a, b interval.Interval
	for _, operand := range e.Operands {
		a, b = b, r.bounds(operand, formals)
	}
	result := interval.Of(0, 1)
	switch e.Op {
	case xcsp.OpInteger:
		result = interval.Point(e.Value)
	case xcsp.OpFormal:
		result = interval.Interval(formals[e.Value])
	case xcsp.OpNeg:
		result = b.Negated()
	case xcsp.OpAbs:
		result = b.Abs()
	case xcsp.OpAdd:
		result = interval.Corners(a, b, r.add)
	case xcsp.OpSub:
		result = interval.Corners(a, b.Negated(), r.add)
	case xcsp.OpMul:
		result = interval.Corners(a, b, r.mul)
	case xcsp.OpDiv, xcsp.OpMod:
		result = r.divide(e.Op, a, b)
	case xcsp.OpPow:
		result = r.power(a, b)
	case xcsp.OpMin:
		result = a.Lesser(b)
	case xcsp.OpMax:
		result = a.Greater(b)
	case xcsp.OpIf:
		result = a.Hull(b)
	}
	r.Magnitude = max(r.Magnitude, result.Abs().Max)
	return result
}

// divide and power are coarser than the intervals' own operations, so that the
// result is never empty, even where no value is defined.
func (r *Risks) divide(op xcsp.Op, a, b interval.Interval) interval.Interval {
	r.DivisionByZero = r.DivisionByZero || b.Has(0)
	switch fromZero := a.Hull(interval.Point(0)); {
	case op == xcsp.OpMod:
		r.NegativeRemainder = r.NegativeRemainder || a.Min < 0
		limit := max(0, b.Abs().Max-1)
		return fromZero.Meet(interval.Of(-limit, limit))
	case !b.Has(0):
		return a.Quotient(b)
	case b.Min == 0:
		return fromZero
	default:
		return a.Hull(a.Negated())
	}
}

func (r *Risks) power(base, exponent interval.Interval) interval.Interval {
	r.NegativeExponent = r.NegativeExponent || exponent.Min < 0
	largest, magnitude := int64(1), base.Abs().Max
	for i := int64(0); i < min(exponent.Max, 64) && magnitude > 1; i++ {
		largest = r.mul(largest, magnitude)
	}
	if base.Min < 0 {
		return interval.Of(-largest, largest)
	}
	return interval.Of(min(base.Min, 1), largest)
}

func (r *Risks) add(a, b int64) int64 { return r.note(interval.CheckedAdd(a, b)) }

func (r *Risks) mul(a, b int64) int64 { return r.note(interval.CheckedMul(a, b)) }

// note counts math.MinInt64 as an overflow too, so that negation is always safe.
func (r *Risks) note(result int64, fits bool) int64 {
	r.Overflow = r.Overflow || !fits || result == math.MinInt64
	return max(result, -math.MaxInt64)
}
