package wide

import (
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// sum says that a weighted sum of distinct variables lies in target or, when
// differs is set, that it is not the target's one value.
type sum struct {
	addends []addend
	target  interval.Interval
	differs bool
}

type addend struct {
	coefficient int64
	variable    Term
}

// weightedSum reads [coef var ...] [atom] [bound]. It is nil if the sum may overflow.
func weightedSum(scope Scope, arguments [][]Term) *sum {
	form := newLinearForm(scope)
	for pair := range slices.Chunk(arguments[0], 2) {
		form.add(pair[0].Value, pair[1])
	}
	form.add(-1, arguments[2][0])
	return form.compareWithZero(xcsp.Op(arguments[1][0].Value))
}

// linearForm collects the multiples of terms.
type linearForm struct {
	scope        Scope
	coefficients []int64 // By slot.
	offset       int64
	magnitude    int64 // No partial sum is larger.
}

func newLinearForm(scope Scope) *linearForm {
	return &linearForm{scope: scope, coefficients: make([]int64, len(scope))}
}

func (f *linearForm) add(coefficient int64, t Term) {
	bounds := interval.Point(t.Value)
	if t.Slot < 0 {
		f.offset += coefficient * t.Value
	} else {
		values := f.scope[t.Slot]
		bounds = interval.Of(values[0], values[len(values)-1])
		f.coefficients[t.Slot] += coefficient
	}
	f.magnitude = interval.Add(f.magnitude, bounds.Hull(interval.Point(1)).Times(interval.Point(coefficient)).Abs().Max)
}

// compareWithZero returns the constraint "f op 0", or nil if it may overflow.
func (f *linearForm) compareWithZero(op xcsp.Op) *sum {
	if f.magnitude == math.MaxInt64 {
		return nil
	}
	s := &sum{target: interval.Point(-f.offset), differs: op == xcsp.OpNe}
	if !s.differs {
		s.target = related(op, s.target)
	}
	for slot, coefficient := range f.coefficients {
		if coefficient != 0 {
			s.addends = append(s.addends, addend{coefficient, Term{Slot: slot}})
		}
	}
	return s
}

// propagator needs more than bounds only for an equation.
func (s *sum) propagator(scope Scope, newTest func() test, limits Limits) (Propagator, int64) {
	if s.target.Fixed() && !s.differs {
		if ways := s.shifts(scope); len(ways) > 0 {
			return &shifter{scope: scope, ways: ways}, 0
		}
		mayLeaveGaps := func(a addend) bool { return !a.unit() || len(scope[a.variable.Slot]) > 2 }
		if slices.ContainsFunc(s.addends, mayLeaveGaps) {
			if p, bytes := tabulate(scope, newTest(), limits); p != nil {
				return p, bytes
			}
		}
	}
	return newSearcher(scope, func() rule { return s }), 0
}

func (a addend) unit() bool { return a.coefficient == 1 || a.coefficient == -1 }

func (a addend) bounds(b *box) interval.Interval {
	bounds := b.bounds(a.variable)
	p, q := a.coefficient*bounds.Min, a.coefficient*bounds.Max
	return interval.Of(min(p, q), max(p, q))
}

// solve is the values of the variable for which the addend lies within an interval.
func (a addend) solve(within interval.Interval) interval.Interval {
	switch c := a.coefficient; {
	case c == 1:
		return within
	case c == -1:
		return within.Negated()
	case c > 0:
		return interval.Of(interval.DivUp(within.Min, c), interval.DivDown(within.Max, c))
	default:
		return interval.Of(interval.DivUp(within.Max, c), interval.DivDown(within.Min, c))
	}
}

func (s *sum) narrow(b *box) verdict {
	var total interval.Interval
	open, lastOpen := 0, 0
	for i, a := range s.addends {
		own := a.bounds(b)
		total = interval.Of(total.Min+own.Min, total.Max+own.Max)
		if !own.Fixed() {
			open, lastOpen = open+1, i
		}
	}
	inside, outside := total.Within(s.target), total.Meet(s.target).Empty()
	switch {
	case inside || outside:
		b.require(outside == s.differs)
		return entailed
	case !s.differs:
		return s.narrowToTarget(b, total)
	case open > 1:
		return supported
	}
	last := s.addends[lastOpen]
	forbidden := last.solve(s.target.Minus(interval.Point(total.Min - last.bounds(b).Min)))
	if forbidden.Empty() || !b.meets(last.variable, forbidden) {
		return supported
	}
	b.exclude(last.variable, forbidden)
	return undecided
}

func (s *sum) narrowToTarget(b *box, total interval.Interval) verdict {
	for _, a := range s.addends {
		own := a.bounds(b)
		if room := s.target.Minus(interval.Of(total.Min-own.Min, total.Max-own.Max)); !own.Within(room) {
			b.restrict(a.variable, a.solve(own.Meet(room)))
		}
	}
	if !s.target.Fixed() || b.changed {
		return supported
	}
	// An equation has its supports if its open addends reach every sum between their bounds.
	for _, a := range s.addends {
		if !b.bounds(a.variable).Fixed() && (!a.unit() || !b.solid(a.variable.Slot)) {
			return undecided
		}
	}
	return supported
}
