package xcsp

import (
	"math"
	"strconv"
	"strings"
)

// parseInteger reads a 64-bit integer other than Nil.
func parseInteger(text string) (int64, bool) {
	if !looksLikeInteger(text) { // ParseInt would allocate an error for each name.
		return 0, false
	}
	if value, end := plainInteger(text, 0); end == len(text) {
		return value, true
	}
	value, err := strconv.ParseInt(text, 10, 64)
	return value, err == nil && value != Nil
}

// plainInteger reads an integer too short to overflow. It returns at itself when there is none.
func plainInteger(text string, at int) (value int64, end int) {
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

// looksLikeInteger reports whether text is an integer of any size.
func looksLikeInteger(text string) bool {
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

// reportNotInteger is for a token that parseInteger refused.
func (r *report) reportNotInteger(t token) {
	if looksLikeInteger(t.text) {
		r.error(codeInvalidValue, t.span, "%s does not fit in 64 bits", excerpt(t.text))
	} else {
		r.error(codeInvalidValue, t.span, "expected an integer, found %s", t)
	}
}

// parseCost reads a cost of a WCSP.
func parseCost(text string) (int64, bool) {
	if text == "infinity" {
		return Infinite, true
	}
	cost, ok := parseInteger(text)
	return cost, ok && cost >= 0
}

// parseDecimal reads a number of FRODO, which may be negative, decimal or infinite.
func parseDecimal(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	if math.IsInf(value, 0) {
		return value, strings.TrimLeft(text, "+-") == "infinity"
	}
	return value + 0, err == nil && !strings.ContainsAny(text, "nNxX_") // Adding 0 turns -0 into 0.
}
