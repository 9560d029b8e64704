package xcsp

import "math"

// scanPlainTuples is the fast path, which takes nearly all tuples. It reads
// those made of short integers and followed by "|", and reports whether there was one.
func (s *tupleScanner) scanPlainTuples(l *lexer) bool {
	start, inWeight := l.at, s.written.weight.Exists()
	for s.width > 0 && s.running() {
		at := l.at
		var cost int64
		var costStart, costEnd int
		if s.soft {
			if cost, costStart, costEnd = plainCost(l.data.Text, at); costEnd > 0 {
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
			if s.cost, s.hasCost = cost, true; s.decimal {
				s.cost = int64(math.Float64bits(float64(cost)))
			}
			s.written.cost, s.written.costText = l.span(costStart, costEnd), l.data.Text[costStart:costEnd]
		}
		if !inWeight {
			s.resume = l.at
		}
		s.endTuple()
	}
	return l.at > start
}

// plainCost reads a natural number that a colon follows at once. end is 0 if there is none.
func plainCost(text string, at int) (cost int64, start, end int) {
	start = skipSpaces(text, at)
	if cost, end = plainInteger(text, start); end == start || end == len(text) || text[end] != ':' || text[start] == '-' {
		return 0, 0, 0
	}
	return cost, start, end
}

// scanPlainValues reads the values of one tuple and its "|", or else nothing.
func (s *tupleScanner) scanPlainValues(l *lexer, at int) bool {
	text, values, spans := l.data.Text, s.values, s.written.values
	at = skipSpaces(text, at)
	for range s.width {
		value, end := plainInteger(text, at)
		if end == at || end == len(text) || text[end] == '-' {
			return false
		}
		if values = append(values, value); s.withSpans {
			spans = append(spans, l.span(at, end))
		}
		at = skipSpaces(text, end)
	}
	if at == len(text) || text[at] != '|' {
		return false
	}
	if s.values, l.at = values, at+1; s.withSpans {
		s.written.values, s.written.span = spans, Span{spans[0].Start, spans[len(spans)-1].End}
	}
	return true
}
