package xcsp

import (
	"context"
	"math"
)

// tupleSyntax is all that the reading of a relation's text depends on.
type tupleSyntax struct {
	width   int  // The arity, or 0 to measure tuples of any length.
	soft    bool // Costs are expected.
	barless bool // Each value is a tuple, with no "|" between them.
	decimal bool // FRODO's numbers are allowed. A cost is then the bits of a float64.
}

var tupleDelimiters = delimitedBy("|:")

// tupleScanner reads a list of tuples in any mix of the two notations.
type tupleScanner struct {
	tupleSyntax
	ctx       context.Context
	report    *report     // May be nil.
	visit     func() bool // Is called on each sound tuple, and may end the scan.
	withSpans bool
	keep      bool // Leave each tuple in values, one after another.

	values  []int64
	first   int // Where the current tuple starts in values.
	surplus int // Its values past the width, which are only counted.
	cost    int64
	written writtenTuple
	count   int // The number of sound tuples before the current one.
	// resume is the offset in the relation's data just after the latest "|" of the fast path.
	resume int

	hasCost   bool
	spoilt    bool // The current tuple has a fault.
	stopped   bool
	steps     int
	faults    int
	errors    int
	stopAfter int   // If not 0, the number of faults that ends the scan. Unreported warnings alone never do.
	fraction  *Span // The first value that is not an integer.
}

func (s *tupleScanner) fault(severity Severity, code string, span Span, format string, args ...any) *Diagnostic {
	s.countFault(severity)
	if s.report == nil {
		return nil
	}
	return s.report.add(severity, code, span, format, args...)
}

func (s *tupleScanner) countFault(severity Severity) {
	if severity == SeverityError {
		s.errors++
	}
	s.faults++
	s.stopped = s.stopped || s.stopAfter > 0 && s.faults >= s.stopAfter && (s.errors > 0 || s.report != nil)
}

func (s *tupleScanner) running() bool {
	if s.steps++; s.steps%4096 == 0 && s.ctx.Err() != nil {
		s.stopped = true
	}
	return !s.stopped
}

// length is the number of values read of the current tuple.
func (s *tupleScanner) length() int { return len(s.values) - s.first + s.surplus }

// started reports whether something of the current tuple has been read.
func (s *tupleScanner) started() bool {
	return s.length() > 0 || s.spoilt || s.written.cost != Span{}
}

// scanFrom reads the rest of a relation.
func (s *tupleScanner) scanFrom(relation Element, from landmark) {
	l := relation.lexer(tupleDelimiters)
	l.at, s.count, s.hasCost = from.at, from.tuple, from.tuple > 0
	s.scanList(&l)
}

// scanList reads the content of a relation or of a weight, from its start or from after a "|".
func (s *tupleScanner) scanList(l *lexer) {
	var previous token
	afterBar := func() token { return token{kind: tokenSymbol, text: "|", span: l.span(l.at-1, l.at)} }
	if l.at > 0 {
		previous = afterBar()
	}
	for s.running() {
		if !s.started() && s.scanPlainTuples(l) {
			previous = afterBar()
			continue
		}
		t := l.next()
		switch {
		case t.kind == tokenEnd || t.isSymbol("|"):
			s.scanSeparator(t, previous, l)
			if t.kind == tokenEnd {
				return
			}
		case t.isElement("tuple"):
			s.scanTaggedTuple(t.element)
		case t.isElement("weight") && !s.written.weight.Exists():
			s.scanWeight(t.element)
		case t.kind != tokenSymbol && l.acceptColon():
			s.scanCost(t)
		default:
			if s.scanValue(t); s.barless {
				s.endTuple()
			}
		}
		previous = t
	}
}

func (l *lexer) acceptColon() bool {
	text, at := l.data.Text, skipSpaces(l.data.Text, l.at)
	found := at < len(text) && text[at] == ':'
	if found {
		l.at = at + 1
	}
	return found
}

// scanSeparator is for a "|" or for the end of a list.
func (s *tupleScanner) scanSeparator(t, previous token, l *lexer) {
	stray := t
	switch {
	case s.started():
		s.endTuple()
		return
	case t.kind == tokenEnd && previous.isSymbol("|"):
		stray = previous
	case t.kind == tokenEnd || previous.kind != tokenEnd && previous.kind != tokenSymbol:
		return
	case l.peek().kind == tokenEnd:
		return // It is reported as the last one.
	}
	if d := s.fault(SeverityWarning, codeTupleSeparator, stray.span, "this | separates no tuples"); d != nil {
		d.withEdits("Remove the |", Edit{Span: stray.span})
	}
}

func (s *tupleScanner) scanValue(t token) {
	if s.length() == 0 {
		s.written.span = t.whole()
	}
	s.written.span.End = t.whole().End
	value, ok := t.integer()
	switch {
	case ok:
	case s.decimal && isDecimal(t):
		if s.fraction == nil {
			s.fraction = new(t.span)
		}
	default:
		s.spoilt = true
		if s.countFault(SeverityError); s.report != nil {
			s.report.reportNotInteger(t)
		}
	}
	if s.length() >= s.width {
		s.surplus++
		return
	}
	s.values = append(s.values, value)
	if s.withSpans {
		s.written.values = append(s.written.values, t.span)
	}
}

func (s *tupleScanner) scanCost(t token) {
	if s.started() || s.written.weight.Exists() {
		s.spoilt = true
		s.fault(SeverityError, codeInvalidCost, t.span, "a cost goes once before its tuple, after the |, and not inside <weight>")
		return
	}
	s.written.cost = t.whole()
	s.setCost(t)
}

func (s *tupleScanner) setCost(t token) {
	s.hasCost, s.written.costText = true, t.text
	var ok bool
	if s.decimal {
		var cost float64
		cost, ok = parseDecimal(t.text)
		s.cost = int64(math.Float64bits(cost))
	} else {
		s.cost, ok = parseCost(t.text)
	}
	switch {
	case !s.soft:
		s.fault(SeverityError, codeInvalidCost, t.span, `only a relation with semantics="soft" has costs`)
	case s.decimal && (!ok || t.kind == tokenName):
		s.fault(SeverityError, codeInvalidCost, t.span, "expected a cost, which is a number, infinity or -infinity, found %s", t)
	case !ok || t.kind == tokenName:
		s.fault(SeverityError, codeInvalidCost, t.span, "expected a cost, which is a natural number or infinity, found %s", t)
	}
}

func (s *tupleScanner) scanWeight(e Element) {
	if s.started() {
		s.endTuple()
	}
	s.setCost(e.attributeToken(tokenWord, "value"))
	s.written.weight = e
	l := e.lexer(tupleDelimiters)
	s.scanList(&l)
	s.written.weight, s.hasCost = Element{}, false
}

func (s *tupleScanner) scanTaggedTuple(e Element) {
	if s.length() > 0 {
		s.endTuple()
	}
	l := e.lexer(tupleDelimiters)
	for t := l.next(); t.kind != tokenEnd && s.running(); t = l.next() {
		s.scanValue(t)
	}
	s.written.span = e.Span()
	s.endTuple()
}

// endTuple hands the current tuple over if it is sound, and starts the next.
func (s *tupleScanner) endTuple() {
	length := s.length()
	switch {
	case s.spoilt || s.stopped:
	case length == 0 || length != s.width && s.width > 0:
		s.reportLength(length)
	default:
		if s.soft && !s.hasCost {
			s.hasCost = true
			s.fault(SeverityError, codeInvalidCost, s.written.span, "this tuple needs a cost before it, as in 5:")
		}
		s.stopped = s.visit != nil && !s.visit() || s.stopped
		if s.count++; s.keep {
			s.first = len(s.values)
		}
	}
	s.values, s.surplus, s.spoilt = s.values[:s.first], 0, false
	s.written.values, s.written.span, s.written.cost = s.written.values[:0], Span{}, Span{}
}

func (s *tupleScanner) reportLength(length int) {
	if s.report == nil {
		s.countFault(SeverityError)
		return
	}
	span := s.written.span
	if span == (Span{}) {
		span = s.written.cost
	}
	s.fault(SeverityError, codeTupleLength, span, "this tuple has %s, but the arity is %d", quantity(length, "value"), s.width)
}
