package analysis

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

// valueList is the ascending values that the bits of a domain stand for.
type valueList struct {
	values []int64
	id     int // The same for equal lists, so that they can share tables.
	// positions maps value - values[0] to a position or -1, unless the list is too sparse.
	positions []int32
}

// position finds a value in the list, or returns -1.
func (l *valueList) position(value int64) int {
	if l.positions != nil {
		if offset := uint64(value - l.values[0]); offset < uint64(len(l.positions)) {
			return int(l.positions[offset])
		}
		return -1
	}
	if i, found := slices.BinarySearch(l.values, value); found {
		return i
	}
	return -1
}

// pick returns the values at some positions.
func (l *valueList) pick(positions bitset.Set) []int64 {
	values := make([]int64, 0, positions.Count())
	for i := range positions.All() {
		values = append(values, l.values[i])
	}
	return values
}

// intervals is pick, as runs.
func (l *valueList) intervals(positions bitset.Set) []xcsp.Interval {
	var intervals []xcsp.Interval
	for i, word := range positions {
		for word != 0 {
			first := bits.TrailingZeros64(word)
			length := bits.TrailingZeros64(^(word >> first))
			word &^= (1<<length - 1) << first
			run := l.values[i<<6+first:][:length]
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

// interner makes one valueList for each set of values.
type interner struct {
	firstID int
	lists   map[string]*valueList
	bytes   int64
}

func (t *interner) list(intervals []xcsp.Interval) *valueList {
	var key []byte
	for _, interval := range intervals {
		key = binary.AppendVarint(binary.AppendVarint(key, interval.Min), interval.Max)
	}
	if list := t.lists[string(key)]; list != nil {
		return list
	}
	list := &valueList{id: t.firstID + len(t.lists), values: make([]int64, 0, countValues(intervals))}
	for _, interval := range intervals {
		for offset := range interval.Max - interval.Min + 1 {
			list.values = append(list.values, interval.Min+offset)
		}
	}
	if n := len(list.values); n > 0 && uint64(list.values[n-1]-list.values[0]) < uint64(n+1024) {
		list.positions = slices.Repeat([]int32{-1}, int(list.values[n-1]-list.values[0])+1)
		for i, value := range list.values {
			list.positions[value-list.values[0]] = int32(i)
		}
	}
	if t.lists == nil {
		t.lists = map[string]*valueList{}
	}
	t.lists[string(key)] = list
	t.bytes += int64(8*len(list.values) + 4*len(list.positions))
	return list
}

// intervalsOf joins ascending values into runs.
func intervalsOf(values []int64) []xcsp.Interval {
	var intervals []xcsp.Interval
	for _, value := range values {
		intervals = appendInterval(intervals, xcsp.Interval{Min: value, Max: value})
	}
	return intervals
}

// normalise sorts and joins intervals that do not overlap.
func normalise(intervals []xcsp.Interval) []xcsp.Interval {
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

func countValues(intervals []xcsp.Interval) int64 { return (&xcsp.Domain{Intervals: intervals}).Size() }

// without returns the members of s that are not in t, as a new set.
func without(s, t bitset.Set) bitset.Set {
	rest := slices.Clone(s)
	rest.AndNot(t)
	return rest
}

// translate returns, as a new set, the positions that some values of one list have in another.
func translate(positions bitset.Set, from, to *valueList) bitset.Set {
	if from == to {
		return slices.Clone(positions)
	}
	set := bitset.New(len(to.values))
	for i := range positions.All() {
		if at := to.position(from.values[i]); at >= 0 {
			set.Add(at)
		}
	}
	return set
}
