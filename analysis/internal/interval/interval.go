// Package interval is arithmetic on ranges of 64-bit integers. It saturates and
// never wraps, and it knows nothing of expressions or variables.
package interval

import (
	"math"
	"math/bits"
)

// Interval is the integers from Min to Max, both included. The result of an
// operation holds every true result that fits 64 bits.
type Interval struct{ Min, Max int64 }

// The empty interval and the widest.
var (
	Nothing  = Interval{math.MaxInt64, math.MinInt64}
	Anything = Interval{math.MinInt64, math.MaxInt64}
)

var positives, negatives = AtLeast(1), AtMost(-1)

// Of is the integers from lo to hi.
func Of(lo, hi int64) Interval { return Interval{lo, hi} }

// Point is the one integer v.
func Point(v int64) Interval { return Interval{v, v} }

// AtLeast is the integers from v on.
func AtLeast(v int64) Interval { return Interval{v, math.MaxInt64} }

// AtMost is the integers up to v.
func AtMost(v int64) Interval { return Interval{math.MinInt64, v} }

// Empty reports whether a holds no integer.
func (a Interval) Empty() bool { return a.Min > a.Max }

// Fixed reports whether a holds just one.
func (a Interval) Fixed() bool { return a.Min == a.Max }

// Has reports whether a holds v.
func (a Interval) Has(v int64) bool { return a.Min <= v && v <= a.Max }

// Within reports whether b holds the bounds of a.
func (a Interval) Within(b Interval) bool { return b.Min <= a.Min && a.Max <= b.Max }

// Meet is the intersection.
func (a Interval) Meet(b Interval) Interval { return Interval{max(a.Min, b.Min), min(a.Max, b.Max)} }

// Hull is the least interval that holds both.
func (a Interval) Hull(b Interval) Interval {
	switch {
	case a.Empty():
		return b
	case b.Empty():
		return a
	}
	return Interval{min(a.Min, b.Min), max(a.Max, b.Max)}
}

// Plus holds the sums.
func (a Interval) Plus(b Interval) Interval { return Interval{Add(a.Min, b.Min), Add(a.Max, b.Max)} }

// Minus holds the differences.
func (a Interval) Minus(b Interval) Interval { return Interval{Sub(a.Min, b.Max), Sub(a.Max, b.Min)} }

// Negated holds the opposites.
func (a Interval) Negated() Interval { return Point(0).Minus(a) }

// Abs holds the absolute values.
func (a Interval) Abs() Interval {
	n := a.Negated()
	return Interval{max(a.Min, n.Min, 0), max(a.Max, n.Max)}
}

// Lesser holds the lesser of each two integers.
func (a Interval) Lesser(b Interval) Interval { return Interval{min(a.Min, b.Min), min(a.Max, b.Max)} }

// Greater holds the greater of each two integers.
func (a Interval) Greater(b Interval) Interval { return Interval{max(a.Min, b.Min), max(a.Max, b.Max)} }

// Corners is the range of an operation that is monotone in each operand.
func Corners(a, b Interval, operation func(x, y int64) int64) Interval {
	if a.Empty() || b.Empty() {
		return Nothing
	}
	p, q, r, s := operation(a.Min, b.Min), operation(a.Min, b.Max), operation(a.Max, b.Min), operation(a.Max, b.Max)
	return Interval{min(p, q, r, s), max(p, q, r, s)}
}

// Times holds the products.
func (a Interval) Times(b Interval) Interval { return Corners(a, b, Mul) }

// Quotient holds the truncated quotients by the divisors other than zero.
func (a Interval) Quotient(b Interval) Interval {
	return Corners(a, b.Meet(negatives), Div).Hull(Corners(a, b.Meet(positives), Div))
}

// Remainder holds the remainders, which have the sign of a, by the divisors other than zero.
func (a Interval) Remainder(b Interval) Interval {
	switch {
	case b == Point(0):
		return Nothing
	case b.Fixed() && Div(a.Min, b.Min) == Div(a.Max, b.Min):
		return Interval{a.Min % b.Min, a.Max % b.Min}
	}
	largest := max(Sub(b.Max, 1), -1-b.Min)
	return a.Hull(Point(0)).Meet(Interval{-largest, largest})
}

// Power holds the powers to the exponents that are not negative.
func (a Interval) Power(b Interval) Interval {
	b = b.Meet(AtLeast(0))
	if b.Empty() {
		return Nothing
	}
	// The extremes lie at the ends, at the bases around zero, and at exponents of either parity.
	result := Nothing
	for _, base := range [...]int64{a.Min, a.Max, -1, 0, 1} {
		for _, exponent := range [...]int64{b.Min, Add(b.Min, 1), b.Max - 1, b.Max} {
			if a.Has(base) && b.Has(exponent) {
				result = result.Hull(Point(pow(base, exponent)))
			}
		}
	}
	return result
}

// Factors holds every x for which x*y is in a for some y of b.
func (a Interval) Factors(b Interval) Interval {
	if a.Has(0) && b.Has(0) {
		return Anything
	}
	result := Nothing
	for _, part := range [...]Interval{b.Meet(negatives), b.Meet(positives)} {
		result = result.Hull(Interval{Corners(a, part, DivUp).Min, Corners(a, part, DivDown).Max})
	}
	return result
}

// extreme is the greatest integer or, for a negative sign, the least.
func extreme(sign int64) int64 { return math.MaxInt64 ^ sign>>63 }

// Add is the saturated sum.
func Add(x, y int64) int64 {
	sum, _ := CheckedAdd(x, y)
	return sum
}

// CheckedAdd is like Add, and also reports whether the sum fits.
func CheckedAdd(x, y int64) (int64, bool) {
	if sum := x + y; (sum^x)&(sum^y) >= 0 {
		return sum, true
	}
	return extreme(x), false
}

// Sub is the saturated difference.
func Sub(x, y int64) int64 {
	if difference := x - y; (x^y)&(x^difference) >= 0 {
		return difference
	}
	return extreme(x)
}

// Mul is the saturated product.
func Mul(x, y int64) int64 {
	product, _ := CheckedMul(x, y)
	return product
}

// CheckedMul is like Mul, and also reports whether the product fits.
func CheckedMul(x, y int64) (int64, bool) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	if int64(high)-(x>>63&y)-(y>>63&x) == int64(low)>>63 {
		return int64(low), true
	}
	return extreme(x ^ y), false
}

// Div is the saturated quotient, rounded towards zero.
func Div(x, y int64) int64 {
	if y == -1 {
		return Sub(0, x)
	}
	return x / y
}

// DivDown is like Div, but rounds down.
func DivDown(x, y int64) int64 {
	if x%y != 0 && x^y < 0 {
		return x/y - 1
	}
	return Div(x, y)
}

// DivUp is like Div, but rounds up.
func DivUp(x, y int64) int64 {
	if x%y != 0 && x^y >= 0 {
		return x/y + 1
	}
	return Div(x, y)
}

func pow(base, exponent int64) int64 {
	result := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result = Mul(result, base)
		}
		base = Mul(base, base)
	}
	return result
}
