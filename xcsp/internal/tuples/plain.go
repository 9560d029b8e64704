package tuples

import (
	"math"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// scanPlainTuples is the fast path, which takes nearly all tuples. It reads
// those made of short integers and followed by "|", and reports whether there was one.
func (s *scanner) scanPlainTuples(l *syntax.Lexer) bool {
	start, inWeight := l.At, s.written.Weight.Exists()
	for s.Width > 0 && s.running() {
		at := l.At
		var cost int64
		var costStart, costEnd int
		if s.Soft {
			if cost, costStart, costEnd = plainCost(l.Data.Text, at); costEnd > 0 {
				at = costEnd + len(":")
			}
			if costEnd > 0 && inWeight || costEnd == 0 && !s.hasCost {
				break
			}
		}
		if !s.scanPlainValues(l, at) {
			break
		}
		if costEnd > 0 {
			if s.cost, s.hasCost = cost, true; s.Decimal {
				s.cost = int64(math.Float64bits(float64(cost)))
			}
			s.written.Cost, s.written.CostText = l.Span(costStart, costEnd), l.Data.Text[costStart:costEnd]
		}
		if !inWeight {
			s.resume = l.At
		}
		s.endTuple()
	}
	return l.At > start
}

// plainCost reads a natural number that a colon follows at once. end is 0 if there is none.
func plainCost(text string, at int) (cost int64, start, end int) {
	start = syntax.SkipSpaces(text, at)
	if cost, end = number.PlainInteger(text, start); end == start || end == len(text) || text[end] != ':' || text[start] == '-' {
		return 0, 0, 0
	}
	return cost, start, end
}

// scanPlainValues reads the values of one tuple and its "|", or else nothing.
func (s *scanner) scanPlainValues(l *syntax.Lexer, at int) bool {
	text, values, spans := l.Data.Text, s.values, s.written.Values
	at = syntax.SkipSpaces(text, at)
	for range s.Width {
		value, end := number.PlainInteger(text, at)
		if end == at || end == len(text) || text[end] == '-' {
			return false
		}
		if values = append(values, value); s.withSpans {
			spans = append(spans, l.Span(at, end))
		}
		at = syntax.SkipSpaces(text, end)
	}
	if at == len(text) || text[at] != '|' {
		return false
	}
	if s.values, l.At = values, at+1; s.withSpans {
		s.written.Values, s.written.Span = spans, markup.Span{Start: spans[0].Start, End: spans[len(spans)-1].End}
	}
	return true
}

// scanPlainSiblings reads on through the plain tagged tuples that follow one, which spares the lexer.
func (s *scanner) scanPlainSiblings(l *syntax.Lexer, e markup.Element) {
	for text := l.Data.Text; s.running(); {
		at := syntax.SkipSpaces(text, l.At)
		if at == len(text) || text[at] != markup.ChildByte {
			return
		}
		if e = markup.ElementOf(markup.DocumentOf(e), markup.NodeOf(e).Next); !s.scanPlainTagged(e) {
			return
		}
		l.At = at + 1
	}
}

// scanPlainTagged is the fast path of the tagged notation. It reads a whole tuple, or else nothing.
func (s *scanner) scanPlainTagged(e markup.Element) bool {
	if s.withSpans {
		return false
	}
	values, plain := AppendPlainTagged(s.values, e)
	if !plain || len(values)-len(s.values) != s.Width {
		return false
	}
	s.values, s.written.Span = values, e.Span()
	s.endTuple()
	return true
}

// AppendPlainTagged appends the values of a <tuple> that holds nothing but short
// integers, each bare or in <i>. It is false for any other element.
func AppendPlainTagged(values []int64, e markup.Element) ([]int64, bool) {
	text, isTuple := strings.CutPrefix(markup.Source(e, e.Span()), "<tuple>")
	for isTuple {
		if text = text[syntax.SkipSpaces(text, 0):]; text == "</tuple>" {
			return values, true
		}
		rest, tagged := strings.CutPrefix(text, "<i>")
		value, end := number.PlainInteger(rest, 0)
		var closed bool
		if text, closed = strings.CutPrefix(rest[end:], "</i>"); end == 0 || closed != tagged || !tagged && strings.HasPrefix(text, "-") {
			break
		}
		values = append(values, value)
	}
	return nil, false
}
