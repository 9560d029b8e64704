package analysis

import (
	"encoding/binary"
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
	list := &valueList{id: t.firstID + len(t.lists), values: make([]int64, 0, (&xcsp.Domain{Intervals: intervals}).Size())}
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
		if n := len(intervals); n > 0 && intervals[n-1].Max == value-1 {
			intervals[n-1].Max = value
		} else {
			intervals = append(intervals, xcsp.Interval{Min: value, Max: value})
		}
	}
	return intervals
}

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
