package wide

import (
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/interval"
)

// valueSet is a set of integers, and its complement, as ascending intervals.
type valueSet struct{ inside, outside []interval.Interval }

// assign makes s the set of these ascending values.
func (s *valueSet) assign(values []int64) {
	s.inside, s.outside = s.inside[:0], s.outside[:0]
	for _, v := range values {
		if n := len(s.inside); n > 0 && v <= interval.Add(s.inside[n-1].Max, 1) {
			s.inside[n-1].Max = v
		} else {
			s.inside = append(s.inside, interval.Point(v))
		}
	}
	rest := interval.Anything
	for _, run := range s.inside {
		if run.Min > rest.Min {
			s.outside = append(s.outside, interval.Of(rest.Min, run.Min-1))
		}
		if run.Max == math.MaxInt64 {
			return
		}
		rest.Min = run.Max + 1
	}
	s.outside = append(s.outside, rest)
}

func newValueSet(constants ...Term) (s valueSet) {
	values := make([]int64, len(constants))
	bind(values, constants, nil)
	slices.Sort(values)
	s.assign(values)
	return s
}

func (b *box) meetsAny(t Term, intervals []interval.Interval) bool {
	for _, within := range intervals {
		if b.meets(t, within) {
			return true
		}
	}
	return false
}

func (b *box) excludeAll(t Term, intervals []interval.Interval) {
	for _, within := range intervals {
		b.exclude(t, within)
	}
}

// count narrows terms so that the number of them with a value in a set can lie in
// allowed. It returns the bounds of that number.
func (b *box) count(terms []Term, set *valueSet, allowed interval.Interval) interval.Interval {
	var count interval.Interval
	for _, t := range terms {
		if b.meetsAny(t, set.inside) {
			count.Max++
			if !b.meetsAny(t, set.outside) {
				count.Min++
			}
		}
	}
	b.require(!count.Meet(allowed).Empty())
	if b.failed || count.Fixed() || count.Min != allowed.Max && count.Max != allowed.Min {
		return count
	}
	lost, kept := set.inside, set.outside
	if count.Max == allowed.Min {
		lost, kept = kept, lost
	}
	for _, t := range terms {
		if b.meetsAny(t, kept) {
			b.excludeAll(t, lost)
		}
	}
	return count
}

// among says that total is the number of terms with a value in set.
type among struct {
	total  Term
	terms  []Term
	set    valueSet
	result verdict
}

// newAmong reads [total] [terms] [values].
func newAmong(arguments [][]Term) rule {
	return &among{arguments[0][0], arguments[1], newValueSet(arguments[2]...), supportedIfDistinct(arguments[0], arguments[1])}
}

func (a *among) narrow(b *box) verdict {
	b.restrict(a.total, b.count(a.terms, &a.set, b.bounds(a.total)))
	return a.result
}
