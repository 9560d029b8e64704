// Package tuples reads the tuples of one relation, and knows their order and where
// each is written. It never sees a domain or a constraint.
package tuples

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// List is the tuples of one relation.
type List struct {
	Element markup.Element
	Syntax
	values []int64 // One tuple after another, as written.
	Costs  []int64 // One for each tuple of a soft relation.
	Facts  Facts
}

// Len is the number of tuples written, repeats included.
func (r *List) Len() int { return len(r.values) / max(r.Width, 1) }

// Tuple returns the tuple written at position i.
func (r *List) Tuple(i int) []int64 { return r.values[i*r.Width : (i+1)*r.Width] }

// Facts is what reading learns of a relation's tuples. It depends on nothing
// but their text and syntax, and refers to no text, so the next version can reuse it.
type Facts struct {
	Faults, Errors int
	Fractional     bool // Some value is not an integer.
	landmarks      []landmark
	soundUpTo      landmark            // No fault lies before it.
	Columns        [][]number.Interval // The values in each column.
	Order          OrderFaults
	ascending      func() []int // Made on demand.
}

// SettleArity takes the arity attribute, unless the tuples and the scope of the
// first user, if there is one, agree on another. It stays 0 if nothing tells.
func (r *List) SettleArity(ctx context.Context, scopeLength int) {
	declared := 0
	if n, ok := number.ParseInteger(markup.Value(r.Element, "arity")); ok && 0 < n && n <= math.MaxInt32 {
		declared = int(n)
	}
	first, several, uniform := 0, false, true
	s := scanner{Syntax: r.Syntax, ctx: ctx}
	s.visit = func() bool {
		if s.count == 0 {
			first = s.length()
			return first != declared
		}
		several, uniform = true, s.length() == first
		return uniform && scopeLength == 0
	}
	s.stopAfter = diagnostic.MaxPerCode
	s.scanFrom(r.Element, landmark{})
	listed, _ := number.ParseInteger(markup.Value(r.Element, "nbTuples"))
	unary := declared == 1 && scopeLength != first || declared == 0 && (scopeLength == 1 || scopeLength == 0 && listed == int64(first))
	switch {
	case first > 1 && !several && unary && !markup.Child(r.Element, "tuple").Exists():
		r.Width, r.Barless = 1, true
	case first > 0 && (first == scopeLength || scopeLength == 0 && uniform):
		r.Width = first
	case first == 0 && s.errors == 0:
		r.Width = cmp.Or(scopeLength, declared)
	default:
		r.Width = cmp.Or(declared, scopeLength, first)
	}
}

// Reuse takes the tuples of another list, if that is written in the same way.
func (r *List) Reuse(old *List) bool {
	if old.Syntax != r.Syntax || old.content() != r.content() {
		return false
	}
	r.values, r.Costs, r.Facts = old.values, old.Costs, old.Facts
	return true
}

func (r *List) content() string { return markup.Source(r.Element, r.Element.Content()) }

// Read reports nothing, so that it can run on any core. It counts the
// faults, and reportFaults scans again for them.
func (r *List) Read(ctx context.Context, forbidding string) {
	l := syntax.Lex(r.Element, delimiters)
	tuples := strings.Count(l.Data.Text, "|") + markup.CountChildren(r.Element, "tuple") + 1
	s := scanner{Syntax: r.Syntax, ctx: ctx, keep: true}
	s.values = make([]int64, 0, min(tuples*r.Width, len(r.content())/2+1))
	if r.Soft {
		r.Costs = make([]int64, 0, min(tuples, cap(s.values)))
	}
	resume := 0
	s.visit = func() bool {
		if r.Soft {
			r.Costs = append(r.Costs, s.cost)
		}
		if (s.count+1)%landmarkInterval == 0 && s.resume > resume {
			offset := l.Span(s.resume-1, s.resume).End - r.Element.Content().Start
			r.Facts.landmarks = append(r.Facts.landmarks, landmark{s.count + 1, s.resume, offset})
			if s.faults == 0 {
				r.Facts.soundUpTo = r.Facts.landmarks[len(r.Facts.landmarks)-1]
			}
		}
		resume = s.resume
		return true
	}
	s.scanList(&l)
	r.values = s.values
	r.Facts.Faults, r.Facts.Errors, r.Facts.Fractional = s.faults, s.errors, s.fraction != nil
	if !r.Facts.Fractional && r.Len() > 0 {
		bounds := r.bounds(ctx)
		r.Facts.Order, r.Facts.Columns = r.findOrderFaults(ctx, bounds), r.columnValues(ctx, bounds)
		r.Facts.ascending = sortLater(r.Width, r.values)
	}
	if r.Decimal {
		for i, bits := range r.Costs {
			r.Costs[i] = number.HardPart(math.Float64frombits(uint64(bits)), forbidding)
		}
	}
}

// ReportFaults scans again for the faults that reading only counted.
func (r *List) ReportFaults(ctx context.Context, to *diagnostic.Report, name string, nameSpan markup.Span) {
	s := scanner{Syntax: r.Syntax, ctx: ctx, report: to}
	// One more than can be shown makes the report say that some are left out. A
	// scan cut short must not hide that the relation has errors.
	s.stopAfter = min(r.Facts.Faults, diagnostic.MaxPerCode+1)
	if to.Omitted > 0 {
		s.stopAfter = 1
	}
	s.scanFrom(r.Element, r.Facts.soundUpTo)
	if s.errors == 0 && r.Facts.Errors > 0 {
		to.Errorf(diagnostic.CodeInvalidValue, nameSpan, "some tuples of %s cannot be read", diagnostic.Excerpt(name))
	}
}
