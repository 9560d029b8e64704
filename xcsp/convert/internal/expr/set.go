package expr

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"strconv"

	"github.com/xcspls/xcspls/xcsp"
)

// Set is a set of integers, as ascending intervals that neither overlap nor touch.
type Set []xcsp.Interval

// NewSet returns the union of intervals, which it reorders.
func NewSet(intervals ...xcsp.Interval) Set {
	slices.SortFunc(intervals, func(a, b xcsp.Interval) int { return cmp.Compare(a.Min, b.Min) })
	var s Set
	for _, i := range intervals {
		if last := len(s) - 1; last >= 0 && i.Min-1 <= s[last].Max {
			s[last].Max = max(s[last].Max, i.Max)
		} else if i.Min <= i.Max {
			s = append(s, i)
		}
	}
	return s
}

// SetOf returns the set of some integer constants.
func SetOf(constants []*Expr) Set {
	intervals := make([]xcsp.Interval, len(constants))
	for i, e := range constants {
		intervals[i] = xcsp.Interval{Min: e.Value, Max: e.Value}
	}
	return NewSet(intervals...)
}

// Has reports whether a value is in s.
func (s Set) Has(value int64) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Max >= value })
	return i < len(s) && s[i].Min <= value
}

// Size is the number of values, which may pass any integer.
func (s Set) Size() (size float64) {
	for _, i := range s {
		size += float64(uint64(i.Max-i.Min)) + 1
	}
	return size
}

// Values yields the values in ascending order.
func (s Set) Values() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, i := range s {
			for value := i.Min; ; value++ {
				if !yield(value) {
					return
				}
				if value == i.Max {
					break
				}
			}
		}
	}
}

// String spells s as both formats spell a domain.
func (s Set) String() string {
	var text []byte
	for n, i := range s {
		if n > 0 {
			text = append(text, ' ')
		}
		if text = strconv.AppendInt(text, i.Min, 10); i.Max > i.Min {
			text = strconv.AppendInt(append(text, ".."...), i.Max, 10)
		}
	}
	return string(text)
}

// In holds where the integer e is in s. It tests only what the bounds of e leave open.
func In(e *Expr, s Set) *Expr {
	return Or(Map(s, func(i xcsp.Interval) *Expr {
		low, high := Int(i.Min), Int(i.Max)
		above, below := e.Min >= low.Max && !e.Partial, e.Max <= high.Min && !e.Partial
		switch {
		case above && below:
			return True
		case i.Min == i.Max:
			return Eq(e, low)
		case above:
			return Le(e, high)
		case below:
			return New(xcsp.OpGe, e, low)
		}
		return And(New(xcsp.OpGe, e, low), Le(e, high))
	})...)
}

// Within holds where e is one of the count integers from first.
func Within(e *Expr, first int64, count int) *Expr {
	return In(e, NewSet(xcsp.Interval{Min: first, Max: first + int64(count) - 1}))
}
