package expr

import (
	"math"

	"github.com/xcspls/xcspls/xcsp"
)

// bound derives the bounds of e from those of its operands.
func (e *Expr) bound() {
	// The last two operands are all that an integer operator's bounds depend on.
	a, b := e.Operands[max(0, len(e.Operands)-2)], e.Operands[len(e.Operands)-1]
	switch e.Op {
	case xcsp.OpNeg:
		e.enclose(-b.Max, -b.Min)
	case xcsp.OpAbs:
		e.enclose(max(0, b.Min, -b.Max), b.magnitude())
	case xcsp.OpAdd:
		e.enclose(a.Min+b.Min, a.Max+b.Max)
	case xcsp.OpSub:
		e.enclose(a.Min-b.Max, a.Max-b.Min)
	case xcsp.OpMul:
		e.enclose(a.Min*b.Min, a.Min*b.Max, a.Max*b.Min, a.Max*b.Max)
	case xcsp.OpDiv:
		if b.MayBe(0) {
			e.Partial = true
			e.enclose(0, a.Min, a.Max, a.Min*max(min(b.Min, 0), -1), a.Max*max(min(b.Min, 0), -1))
		} else {
			e.enclose(a.Min/b.Min, a.Min/b.Max, a.Max/b.Min, a.Max/b.Max)
			e.Min, e.Max = math.Floor(e.Min), math.Ceil(e.Max)
		}
	case xcsp.OpMod:
		e.Partial = e.Partial || b.MayBe(0)
		largest := max(b.magnitude()-1, 0)
		e.enclose(0, max(min(a.Min, 0), -largest), min(max(a.Max, 0), largest))
	case xcsp.OpPow:
		e.Partial = e.Partial || b.Min < 0
		largest := math.Pow(max(a.magnitude(), 1), max(b.Max, 0))
		if e.enclose(min(a.Min, 1), largest); a.Min < 0 {
			e.enclose(-largest, largest)
		}
	case xcsp.OpMin:
		e.enclose(min(a.Min, b.Min), min(a.Max, b.Max))
	case xcsp.OpMax:
		e.enclose(max(a.Min, b.Min), max(a.Max, b.Max))
	case xcsp.OpIf:
		e.enclose(a.Min, a.Max, b.Min, b.Max)
	default:
		e.enclose(0, 1)
	}
	e.Overflows = e.Overflows || e.magnitude() >= math.MaxInt64
}

// enclose sets the bounds. Where floats no longer hold every integer they are
// rounded outwards, and far past 64 bits they stop, so as to stay finite.
func (e *Expr) enclose(values ...float64) {
	const exact, far = 1 << 52, 1 << 70
	e.Min, e.Max = far, -far
	for _, value := range values {
		value = min(max(value, -far), far)
		slack := math.Floor(math.Abs(value)/exact) * 4
		e.Min, e.Max = min(e.Min, value-slack), max(e.Max, value+slack)
	}
}

func (e *Expr) magnitude() float64 { return max(-e.Min, e.Max) }

// MayBe reports whether a value lies within the bounds of e.
func (e *Expr) MayBe(value float64) bool { return e.Min <= value && value <= e.Max }

// IsNatural reports whether e is never negative.
func (e *Expr) IsNatural() bool { return e.Min >= 0 }

// IsPositive reports whether e is always above zero.
func (e *Expr) IsPositive() bool { return e.Min > 0 }
