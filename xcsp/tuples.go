package xcsp

import (
	"context"
	"iter"
	"math"
)

// TupleSpans yields the position and the span of each tuple, without its cost.
// The span of a tagged tuple is its whole element.
func (r *Relation) TupleSpans() iter.Seq2[int, Span] {
	return func(yield func(int, Span) bool) {
		for i, tuple := range r.writtenTuples() {
			if !yield(i, tuple.span) {
				return
			}
		}
	}
}

// ValueAt finds the tuple and the column of the value written at offset, or just before it.
func (r *Relation) ValueAt(offset int) (tuple, column int, span Span, ok bool) {
	for i, written := range r.writtenTuplesFrom(r.landmarkAtOffset(offset)) {
		if written.span.Start > offset {
			break
		}
		for column, span := range written.values {
			if span.Start <= offset && offset <= span.End {
				return i, column, span, true
			}
		}
	}
	return 0, 0, Span{}, false
}

// writtenTuple says how a tuple is written.
type writtenTuple struct {
	span     Span
	values   []Span  // Without any <i> tags.
	cost     Span    // Its own cost, without the colon. It is empty when the cost is inherited.
	costText string  // The cost in force.
	weight   Element // The <weight> around it, if any.
}

// writtenTuples yields the tuples of the model, and skips those with errors. It reuses what it yields.
func (r *Relation) writtenTuples() iter.Seq2[int, *writtenTuple] {
	return r.writtenTuplesFrom(landmark{})
}

// writtenTuplesFrom knows no inherited cost until it has met one.
func (r *Relation) writtenTuplesFrom(from landmark) iter.Seq2[int, *writtenTuple] {
	return func(yield func(int, *writtenTuple) bool) {
		s := tupleScanner{tupleSyntax: r.tupleSyntax, ctx: context.Background(), withSpans: true, count: from.tuple}
		s.visit = func() bool { return yield(s.count, &s.written) }
		l := r.Element.lexer(tupleDelimiters)
		l.at = from.at
		s.scanList(&l)
	}
}

// spansOf returns the span of a tuple and those of its values.
func (r *Relation) spansOf(tuple int) (Span, []Span) {
	for i, written := range r.writtenTuplesFrom(r.landmarkAtTuple(tuple)) {
		if i == tuple {
			return written.span, written.values
		}
	}
	return r.NameSpan, nil
}

// tupleSyntax is all that the reading of a relation's text depends on.
type tupleSyntax struct {
	width   int  // The arity, or 0 to take tuples of any length.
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
	stopAfter int   // The number of faults that ends the scan, if not 0.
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
	s.stopped = s.stopped || s.faults == s.stopAfter
}

func (s *tupleScanner) running() bool {
	if s.steps++; s.steps%4096 == 0 && s.ctx.Err() != nil {
		s.stopped = true
	}
	return !s.stopped
}

// started reports whether something of the current tuple has been read.
func (s *tupleScanner) started() bool {
	return len(s.values) > s.first || s.spoilt || s.written.cost != Span{}
}

// scanList reads the content of a relation or of a weight.
func (s *tupleScanner) scanList(l *lexer) {
	var previous token
	for s.running() {
		if !s.started() && s.scanPlainTuples(l) {
			previous = token{kind: tokenSymbol, text: "|", span: l.span(l.at-1, l.at)}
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
	text, at := l.data.Text, l.at
	for at < len(text) && isSpace(text[at]) {
		at++
	}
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

// scanPlainTuples is the fast path, which takes nearly all tuples. It reads
// those made of short integers and followed by "|", and reports whether there was one.
func (s *tupleScanner) scanPlainTuples(l *lexer) bool {
	start := l.at
	for s.running() && s.scanPlainTuple(l) {
		s.endTuple()
	}
	return l.at > start
}

func (s *tupleScanner) scanPlainTuple(l *lexer) bool {
	text, values, spans := l.data.Text, s.values, s.written.values
	costStart, costEnd := 0, 0
	var cost int64
	for at := l.at; at < len(text) && len(values)-s.first <= s.width; {
		b := text[at]
		if b == '|' && len(values)-s.first == s.width && s.width > 0 {
			s.values, l.at = values, at+1
			if s.withSpans {
				s.written.values, s.written.span = spans, Span{spans[0].Start, spans[len(spans)-1].End}
			}
			if costEnd > 0 {
				s.cost, s.hasCost = cost, true
				s.written.cost, s.written.costText = l.span(costStart, costEnd), text[costStart:costEnd]
			}
			if !s.written.weight.Exists() {
				s.resume = l.at
			}
			return true
		}
		if isSpace(b) {
			at++
			continue
		}
		value, end := plainInteger(text, at)
		switch {
		case end == at || end == len(text):
			return false
		case text[end] == ':':
			if !s.soft || costEnd > 0 || len(values) > s.first || b == '-' || s.written.weight.Exists() {
				return false
			}
			if cost, costStart, costEnd, at = value, at, end, end+1; s.decimal {
				cost = int64(math.Float64bits(float64(value)))
			}
		case text[end] == '-' || s.soft && !s.hasCost && costEnd == 0:
			return false
		default:
			if s.withSpans {
				spans = append(spans, l.span(at, end))
			}
			values, at = append(values, value), end
		}
	}
	return false
}

// plainInteger reads an integer too short to overflow. It returns at itself when there is none.
func plainInteger(text string, at int) (value int64, end int) {
	digits := at
	if text[at] == '-' {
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

func (s *tupleScanner) scanValue(t token) {
	if len(s.values) == s.first {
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
	if len(s.values) > s.first {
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
	length := len(s.values) - s.first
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
	s.values, s.spoilt = s.values[:s.first], false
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
