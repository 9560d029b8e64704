// Package valueset maps a domain's values to the positions of a bitset, and back to
// intervals. It never knows which variable has them.
package valueset

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

// List is the ascending values that the bits of a domain stand for.
type List struct {
	Values []int64
	ID     int // The same for equal lists, so that they can share tables.
	// positions maps value - values[0] to a position or -1, unless the list is too sparse.
	positions []int32
}

// Position finds a value in the list, or returns -1.
func (l *List) Position(value int64) int {
	if l.positions != nil {
		if offset := uint64(value - l.Values[0]); offset < uint64(len(l.positions)) {
			return int(l.positions[offset])
		}
		return -1
	}
	if i, found := slices.BinarySearch(l.Values, value); found {
		return i
	}
	return -1
}

// Positions finds those of some values that are in the list.
func (l *List) Positions(values []int64) bitset.Set {
	set := bitset.New(len(l.Values))
	for _, value := range values {
		if at := l.Position(value); at >= 0 {
			set.Add(at)
		}
	}
	return set
}

// Pick returns the values at some positions.
func (l *List) Pick(positions bitset.Set) []int64 {
	values := make([]int64, 0, positions.Count())
	for i := range positions.All() {
		values = append(values, l.Values[i])
	}
	return values
}

// Intervals is pick, as runs.
func (l *List) Intervals(positions bitset.Set) []xcsp.Interval {
	var intervals []xcsp.Interval
	for i, word := range positions {
		for word != 0 {
			first := bits.TrailingZeros64(word)
			length := bits.TrailingZeros64(^(word >> first))
			word &^= (1<<length - 1) << first
			run := l.Values[i<<6+first:][:length]
			if run[length-1]-run[0] == int64(length-1) {
				intervals = appendInterval(intervals, xcsp.Interval{Min: run[0], Max: run[length-1]})
				continue
			}
			for _, value := range run {
				intervals = appendInterval(intervals, xcsp.Interval{Min: value, Max: value})
			}
		}
	}
	return intervals
}

// Interner makes one valueList for each set of values.
type Interner struct {
	FirstID int
	lists   map[string]*List
	Bytes   int64
}

// List returns the list of the values in some intervals.
func (t *Interner) List(intervals []xcsp.Interval) *List {
	var key []byte
	for _, interval := range intervals {
		key = binary.AppendVarint(binary.AppendVarint(key, interval.Min), interval.Max)
	}
	if list := t.lists[string(key)]; list != nil {
		return list
	}
	list := &List{ID: t.FirstID + len(t.lists), Values: make([]int64, 0, Count(intervals))}
	for _, interval := range intervals {
		for offset := range interval.Max - interval.Min + 1 {
			list.Values = append(list.Values, interval.Min+offset)
		}
	}
	if n := len(list.Values); n > 0 && uint64(list.Values[n-1]-list.Values[0]) < uint64(n+1024) {
		list.positions = slices.Repeat([]int32{-1}, int(list.Values[n-1]-list.Values[0])+1)
		for i, value := range list.Values {
			list.positions[value-list.Values[0]] = int32(i)
		}
	}
	if t.lists == nil {
		t.lists = map[string]*List{}
	}
	t.lists[string(key)] = list
	t.Bytes += int64(8*len(list.Values) + 4*len(list.positions))
	return list
}

// Intervals joins ascending values into runs.
func Intervals(values []int64) []xcsp.Interval {
	var intervals []xcsp.Interval
	for _, value := range values {
		intervals = appendInterval(intervals, xcsp.Interval{Min: value, Max: value})
	}
	return intervals
}

// Normalise sorts and joins intervals that do not overlap.
func Normalise(intervals []xcsp.Interval) []xcsp.Interval {
	slices.SortFunc(intervals, func(a, b xcsp.Interval) int { return cmp.Compare(a.Min, b.Min) })
	joined := intervals[:0]
	for _, interval := range intervals {
		joined = appendInterval(joined, interval)
	}
	return joined
}

func appendInterval(intervals []xcsp.Interval, next xcsp.Interval) []xcsp.Interval {
	if n := len(intervals); n > 0 && intervals[n-1].Max == next.Min-1 {
		intervals[n-1].Max = next.Max
		return intervals
	}
	return append(intervals, next)
}

// Count is the number of values in some intervals.
func Count(intervals []xcsp.Interval) int64 { return (&xcsp.Domain{Intervals: intervals}).Size() }

// Without returns the members of s that are not in t, as a new set.
func Without(s, t bitset.Set) bitset.Set {
	rest := slices.Clone(s)
	rest.AndNot(t)
	return rest
}

// Translate returns, as a new set, the positions that some values of one list have in another.
func Translate(positions bitset.Set, from, to *List) bitset.Set {
	if from == to {
		return slices.Clone(positions)
	}
	set := bitset.New(len(to.Values))
	for i := range positions.All() {
		if at := to.Position(from.Values[i]); at >= 0 {
			set.Add(at)
		}
	}
	return set
}
