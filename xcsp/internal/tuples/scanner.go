package tuples

import (
	"context"
	"math"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Syntax is all that the reading of a relation's text depends on.
type Syntax struct {
	Width   int  // The arity, or 0 to measure tuples of any length.
	Soft    bool // Costs are expected.
	Barless bool // Each value is a tuple, with no "|" between them.
	Decimal bool // FRODO's numbers are allowed. A cost is then the bits of a float64.
}

var delimiters = syntax.DelimitedBy("|:")

// scanner reads a list of tuples in any mix of the two notations.
type scanner struct {
	Syntax
	ctx       context.Context
	report    *diagnostic.Report // May be nil.
	visit     func() bool        // Is called on each sound tuple, and may end the scan.
	withSpans bool
	keep      bool // Leave each tuple in values, one after another.

	values  []int64
	first   int // Where the current tuple starts in values.
	surplus int // Its values past the width, which are only counted.
	cost    int64
	written Written
	count   int // The number of sound tuples before the current one.
	// resume is the offset in the relation's data just after the latest "|" of the fast path.
	resume int

	hasCost   bool
	spoilt    bool // The current tuple has a fault.
	stopped   bool
	steps     int
	faults    int
	errors    int
	stopAfter int          // If not 0, the number of faults that ends the scan. Unreported warnings alone never do.
	fraction  *markup.Span // The first value that is not an integer.
}

func (s *scanner) fault(severity diagnostic.Severity, code string, span markup.Span, format string, args ...any) *diagnostic.Draft {
	s.countFault(severity)
	if s.report == nil {
		return nil
	}
	return s.report.Addf(severity, code, span, format, args...)
}

func (s *scanner) countFault(severity diagnostic.Severity) {
	if severity == diagnostic.SeverityError {
		s.errors++
	}
	s.faults++
	s.stopped = s.stopped || s.stopAfter > 0 && s.faults >= s.stopAfter && (s.errors > 0 || s.report != nil)
}

func (s *scanner) running() bool {
	if s.steps++; s.steps%4096 == 0 && s.ctx.Err() != nil {
		s.stopped = true
	}
	return !s.stopped
}

// length is the number of values read of the current tuple.
func (s *scanner) length() int { return len(s.values) - s.first + s.surplus }

// started reports whether something of the current tuple has been read.
func (s *scanner) started() bool {
	return s.length() > 0 || s.spoilt || s.written.Cost != markup.Span{}
}

// scanFrom reads the rest of a relation.
func (s *scanner) scanFrom(relation markup.Element, from landmark) {
	l := syntax.Lex(relation, delimiters)
	l.At, s.count, s.hasCost = from.at, from.tuple, from.tuple > 0
	s.scanList(&l)
}

// scanList reads the content of a relation or of a weight, from its start or from after a "|".
func (s *scanner) scanList(l *syntax.Lexer) {
	var previous syntax.Token
	afterBar := func() syntax.Token {
		return syntax.Token{Kind: syntax.TokenSymbol, Text: "|", Span: l.Span(l.At-1, l.At)}
	}
	if l.At > 0 {
		previous = afterBar()
	}
	for s.running() {
		if !s.started() && s.scanPlainTuples(l) {
			previous = afterBar()
			continue
		}
		t := l.Next()
		switch {
		case t.Kind == syntax.TokenEnd || t.IsSymbol("|"):
			s.scanSeparator(t, previous, l)
			if t.Kind == syntax.TokenEnd {
				return
			}
		case t.IsElement("tuple"):
			s.scanTaggedTuple(t.Element)
			s.scanPlainSiblings(l, t.Element)
		case t.IsElement("weight") && !s.written.Weight.Exists():
			s.scanWeight(t.Element)
		case t.Kind != syntax.TokenSymbol && l.AcceptColon():
			s.scanCost(t)
		default:
			if s.scanValue(t); s.Barless {
				s.endTuple()
			}
		}
		previous = t
	}
}

// scanSeparator is for a "|" or for the end of a list.
func (s *scanner) scanSeparator(t, previous syntax.Token, l *syntax.Lexer) {
	stray := t
	switch {
	case s.started():
		s.endTuple()
		return
	case t.Kind == syntax.TokenEnd && previous.IsSymbol("|"):
		stray = previous
	case t.Kind == syntax.TokenEnd || previous.Kind != syntax.TokenEnd && previous.Kind != syntax.TokenSymbol:
		return
	case l.Peek().Kind == syntax.TokenEnd:
		return // It is reported as the last one.
	}
	if d := s.fault(diagnostic.SeverityWarning, diagnostic.CodeTupleSeparator, stray.Span, "this | separates no tuples"); d != nil {
		d.WithEdits("Remove the |", markup.Edit{Span: stray.Span})
	}
}

func (s *scanner) scanValue(t syntax.Token) {
	if s.length() == 0 {
		s.written.Span = t.Whole()
	}
	s.written.Span.End = t.Whole().End
	value, ok := t.Integer()
	switch {
	case ok:
	case s.Decimal && syntax.IsDecimal(t):
		if s.fraction == nil {
			s.fraction = new(t.Span)
		}
	default:
		s.spoilt = true
		if s.countFault(diagnostic.SeverityError); s.report != nil {
			syntax.ReportNotInteger(s.report, t)
		}
	}
	if s.length() >= s.Width {
		s.surplus++
		return
	}
	s.values = append(s.values, value)
	if s.withSpans {
		s.written.Values = append(s.written.Values, t.Span)
	}
}

func (s *scanner) scanCost(t syntax.Token) {
	if s.started() || s.written.Weight.Exists() {
		s.spoilt = true
		s.fault(diagnostic.SeverityError, diagnostic.CodeInvalidCost, t.Span, "a cost goes once before its tuple, after the |, and not inside <weight>")
		return
	}
	s.written.Cost = t.Whole()
	s.setCost(t)
}

func (s *scanner) setCost(t syntax.Token) {
	s.hasCost, s.written.CostText = true, t.Text
	var ok bool
	if s.Decimal {
		var cost float64
		cost, ok = number.ParseDecimal(t.Text)
		s.cost = int64(math.Float64bits(cost))
	} else {
		s.cost, ok = number.ParseCost(t.Text)
	}
	switch {
	case !s.Soft:
		s.fault(diagnostic.SeverityError, diagnostic.CodeInvalidCost, t.Span, `only a relation with semantics="soft" has costs`)
	case s.Decimal && (!ok || t.Kind == syntax.TokenName):
		s.fault(diagnostic.SeverityError, diagnostic.CodeInvalidCost, t.Span, "expected a cost, which is a number, infinity or -infinity, found %s", t)
	case !ok || t.Kind == syntax.TokenName:
		s.fault(diagnostic.SeverityError, diagnostic.CodeInvalidCost, t.Span, "expected a cost, which is a natural number or infinity, found %s", t)
	}
}

func (s *scanner) scanWeight(e markup.Element) {
	if s.started() {
		s.endTuple()
	}
	s.setCost(syntax.AttributeToken(e, syntax.TokenWord, "value"))
	s.written.Weight = e
	l := syntax.Lex(e, delimiters)
	s.scanList(&l)
	s.written.Weight, s.hasCost = markup.Element{}, false
}

func (s *scanner) scanTaggedTuple(e markup.Element) {
	if s.length() > 0 {
		s.endTuple()
	}
	if s.scanPlainTagged(e) {
		return
	}
	l := syntax.Lex(e, delimiters)
	for t := l.Next(); t.Kind != syntax.TokenEnd && s.running(); t = l.Next() {
		s.scanValue(t)
	}
	s.written.Span = e.Span()
	s.endTuple()
}

// endTuple hands the current tuple over if it is sound, and starts the next.
func (s *scanner) endTuple() {
	length := s.length()
	switch {
	case s.spoilt || s.stopped:
	case length == 0 || length != s.Width && s.Width > 0:
		s.reportLength(length)
	default:
		if s.Soft && !s.hasCost {
			s.hasCost = true
			s.fault(diagnostic.SeverityError, diagnostic.CodeInvalidCost, s.written.Span, "this tuple needs a cost before it, as in 5:")
		}
		s.stopped = s.visit != nil && !s.visit() || s.stopped
		if s.count++; s.keep {
			s.first = len(s.values)
		}
	}
	s.values, s.surplus, s.spoilt = s.values[:s.first], 0, false
	s.written.Values, s.written.Span, s.written.Cost = s.written.Values[:0], markup.Span{}, markup.Span{}
}

func (s *scanner) reportLength(length int) {
	if s.report == nil {
		s.countFault(diagnostic.SeverityError)
		return
	}
	span := s.written.Span
	if span == (markup.Span{}) {
		span = s.written.Cost
	}
	s.fault(diagnostic.SeverityError, diagnostic.CodeTupleLength, span, "this tuple has %s, but the arity is %d", diagnostic.Quantity(length, "value"), s.Width)
}
