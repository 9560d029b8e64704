// Package number reads integers and costs, and does exact arithmetic on them and
// on intervals. It never knows where a number is written.
package number

import (
	"math"
	"strconv"
	"strings"
)

// ParseInteger reads a 64-bit integer other than Nil.
func ParseInteger(text string) (int64, bool) {
	if !LooksLikeInteger(text) { // ParseInt would allocate an error for each name.
		return 0, false
	}
	if value, end := PlainInteger(text, 0); end == len(text) {
		return value, true
	}
	value, err := strconv.ParseInt(text, 10, 64)
	return value, err == nil && value != Nil
}

// PlainInteger reads an integer too short to overflow. It returns at itself when there is none.
func PlainInteger(text string, at int) (value int64, end int) {
	digits := at
	if at < len(text) && text[at] == '-' {
		digits++
	}
	for end = digits; end < len(text) && text[end]-'0' <= 9; end++ {
		value = value*10 + int64(text[end]-'0')
	}
	switch {
	case end == digits || end-digits > 18:
		return 0, at
	case digits > at:
		return -value, end
	default:
		return value, end
	}
}

// LooksLikeInteger reports whether text is an integer of any size.
func LooksLikeInteger(text string) bool {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		text = text[1:]
	}
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// ParseCost reads a cost of a WCSP.
func ParseCost(text string) (int64, bool) {
	if text == "infinity" {
		return Infinite, true
	}
	cost, ok := ParseInteger(text)
	return cost, ok && cost >= 0
}

// ParseDecimal reads a number of FRODO, which may be negative, decimal or infinite.
func ParseDecimal(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	if math.IsInf(value, 0) {
		return value, strings.TrimLeft(text, "+-") == "infinity"
	}
	return value + 0, err == nil && !strings.ContainsAny(text, "nNxX_") // Adding 0 turns -0 into 0.
}

// Infinite is the cost that forbids whatever the maximal cost.
const Infinite = math.MaxInt64

// Nil is the constant that stands for a missing dictionary entry. No integer in
// a valid instance has this value.
const Nil = math.MinInt64

// HardPart turns a cost of FRODO into one of the model.
func HardPart(cost float64, forbidding string) int64 {
	if math.IsInf(cost, 0) && cost < 0 == (forbidding[0] == '-') {
		return Infinite
	}
	return 0
}
