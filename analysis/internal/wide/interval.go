package wide

import (
	"math"
	"math/bits"
)

// interval is the integers from lo to hi, both included. Arithmetic on intervals
// saturates, which is sound because every true result fits 64 bits.
type interval struct{ lo, hi int64 }

var (
	nothing   = interval{math.MaxInt64, math.MinInt64}
	anything  = interval{math.MinInt64, math.MaxInt64}
	positives = atLeast(1)
	negatives = atMost(-1)
)

func point(v int64) interval   { return interval{v, v} }
func atLeast(v int64) interval { return interval{v, math.MaxInt64} }
func atMost(v int64) interval  { return interval{math.MinInt64, v} }

func (a interval) empty() bool      { return a.lo > a.hi }
func (a interval) fixed() bool      { return a.lo == a.hi }
func (a interval) has(v int64) bool { return a.lo <= v && v <= a.hi }

func (a interval) within(b interval) bool { return b.lo <= a.lo && a.hi <= b.hi }

func (a interval) meet(b interval) interval { return interval{max(a.lo, b.lo), min(a.hi, b.hi)} }

// hull is the least interval that holds both.
func (a interval) hull(b interval) interval {
	switch {
	case a.empty():
		return b
	case b.empty():
		return a
	}
	return interval{min(a.lo, b.lo), max(a.hi, b.hi)}
}

func (a interval) plus(b interval) interval  { return interval{add(a.lo, b.lo), add(a.hi, b.hi)} }
func (a interval) minus(b interval) interval { return interval{sub(a.lo, b.hi), sub(a.hi, b.lo)} }
func (a interval) negated() interval         { return point(0).minus(a) }

func (a interval) abs() interval {
	n := a.negated()
	return interval{max(a.lo, n.lo, 0), max(a.hi, n.hi)}
}

// corners is the range of an operation that is monotone in each operand.
func corners(a, b interval, operation func(x, y int64) int64) interval {
	if a.empty() || b.empty() {
		return nothing
	}
	p, q, r, s := operation(a.lo, b.lo), operation(a.lo, b.hi), operation(a.hi, b.lo), operation(a.hi, b.hi)
	return interval{min(p, q, r, s), max(p, q, r, s)}
}

func (a interval) times(b interval) interval { return corners(a, b, mul) }

// quotient holds the truncated quotients by the divisors other than zero.
func (a interval) quotient(b interval) interval {
	return corners(a, b.meet(negatives), div).hull(corners(a, b.meet(positives), div))
}

// remainder holds the remainders, which have the sign of a, by the divisors other than zero.
func (a interval) remainder(b interval) interval {
	switch {
	case b == point(0):
		return nothing
	case b.fixed() && div(a.lo, b.lo) == div(a.hi, b.lo):
		return interval{a.lo % b.lo, a.hi % b.lo}
	}
	largest := max(sub(b.hi, 1), -1-b.lo)
	return a.hull(point(0)).meet(interval{-largest, largest})
}

// power holds the powers to the exponents that are not negative.
func (a interval) power(b interval) interval {
	b = b.meet(atLeast(0))
	if b.empty() {
		return nothing
	}
	// The extremes lie at the ends, at the bases around zero, and at exponents of either parity.
	result := nothing
	for _, base := range [...]int64{a.lo, a.hi, -1, 0, 1} {
		for _, exponent := range [...]int64{b.lo, add(b.lo, 1), b.hi - 1, b.hi} {
			if a.has(base) && b.has(exponent) {
				result = result.hull(point(pow(base, exponent)))
			}
		}
	}
	return result
}

// factors holds every x for which x*y is in a for some y of b.
func (a interval) factors(b interval) interval {
	if a.has(0) && b.has(0) {
		return anything
	}
	result := nothing
	for _, part := range [...]interval{b.meet(negatives), b.meet(positives)} {
		result = result.hull(interval{corners(a, part, divUp).lo, corners(a, part, divDown).hi})
	}
	return result
}

// extreme is the greatest integer or, for a negative sign, the least.
func extreme(sign int64) int64 { return math.MaxInt64 ^ sign>>63 }

func add(x, y int64) int64 {
	if sum := x + y; (sum^x)&(sum^y) >= 0 {
		return sum
	}
	return extreme(x)
}

func sub(x, y int64) int64 {
	if difference := x - y; (x^y)&(x^difference) >= 0 {
		return difference
	}
	return extreme(x)
}

func mul(x, y int64) int64 {
	high, low := bits.Mul64(uint64(x), uint64(y))
	if int64(high)-(x>>63&y)-(y>>63&x) == int64(low)>>63 {
		return int64(low)
	}
	return extreme(x ^ y)
}

func div(x, y int64) int64 {
	if y == -1 {
		return sub(0, x)
	}
	return x / y
}

func divDown(x, y int64) int64 {
	if x%y != 0 && x^y < 0 {
		return x/y - 1
	}
	return div(x, y)
}

func divUp(x, y int64) int64 {
	if x%y != 0 && x^y >= 0 {
		return x/y + 1
	}
	return div(x, y)
}

func pow(base, exponent int64) int64 {
	result := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result = mul(result, base)
		}
		base = mul(base, base)
	}
	return result
}
