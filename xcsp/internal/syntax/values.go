package syntax

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// ReadPiece reads an integer or an interval of a domain. The report may be nil.
func ReadPiece(t Token, r *diagnostic.Report) (number.Interval, bool) {
	if value, ok := t.Integer(); ok {
		return number.Interval{Min: value, Max: value}, true
	}
	low, high := t, t
	var split bool
	if t.IsElement("interval") {
		low, high = AttributeToken(t.Element, TokenInteger, "min"), AttributeToken(t.Element, TokenInteger, "max")
	} else if low.Text, high.Text, split = strings.Cut(t.Text, ".."); !split && number.LooksLikeInteger(t.Text) {
		ReportNotInteger(r, t)
		return number.Interval{}, false
	} else if t.Kind != TokenWord || !number.LooksLikeInteger(low.Text) || !number.LooksLikeInteger(high.Text) {
		r.Errorf(diagnostic.CodeInvalidValue, t.Span, "expected an integer or an interval such as 1..9, found %s", t)
		return number.Interval{}, false
	}
	from, lowOK := low.Integer()
	to, highOK := high.Integer()
	switch {
	case !lowOK:
		ReportNotInteger(r, low)
	case !highOK:
		ReportNotInteger(r, high)
	case from > to:
		r.Errorf(diagnostic.CodeInvalidValue, t.Whole(), "the interval %d..%d runs backwards", from, to)
	}
	return number.Interval{Min: from, Max: to}, lowOK && highOK && from <= to
}

// IsDecimal reports whether t is a number of FRODO but no integer.
func IsDecimal(t Token) bool {
	if number.LooksLikeInteger(t.Text) {
		return false
	}
	_, ok := number.ParseDecimal(t.Text)
	return ok
}

// ReportNotInteger is for a token that ParseInteger refused.
func ReportNotInteger(r *diagnostic.Report, t Token) {
	if number.LooksLikeInteger(t.Text) {
		r.Errorf(diagnostic.CodeInvalidValue, t.Span, "%s does not fit in 64 bits", diagnostic.Excerpt(t.Text))
	} else {
		r.Errorf(diagnostic.CodeInvalidValue, t.Span, "expected an integer, found %s", t)
	}
}
