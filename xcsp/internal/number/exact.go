package number

import (
	"math"
	"slices"
)

// Bit is 1 for true and 0 for false.
func Bit(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

// ExactSum is false on overflow.
func ExactSum(a, b int64) (int64, bool) { return a + b, a+b > a == (b > 0) }

// ExactProduct is false on overflow.
func ExactProduct(a, b int64) (int64, bool) {
	return a * b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64)
}

// ExactPower is false on overflow, and for a negative exponent.
func ExactPower(base, exponent int64) (int64, bool) {
	result, ok := int64(1), exponent >= 0
	for ok && exponent > 0 {
		if exponent%2 == 1 {
			result, ok = ExactProduct(result, base)
		}
		if exponent /= 2; ok && exponent > 0 {
			base, ok = ExactProduct(base, base)
		}
	}
	return result, ok
}

// CountDistinct counts the different values.
func CountDistinct(values []int64) int {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return len(slices.Compact(sorted))
}
