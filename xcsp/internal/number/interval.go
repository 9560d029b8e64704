package number

import (
	"cmp"
	"slices"
)

// JoinIntervals sorts intervals in place, and joins those that overlap or, if
// reach is 1, touch.
func JoinIntervals(intervals []Interval, reach int64) []Interval {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Min, b.Min) })
	joined := intervals[:0]
	for _, interval := range intervals {
		if n := len(joined); n > 0 && interval.Min-reach <= joined[n-1].Max {
			joined[n-1].Max = max(joined[n-1].Max, interval.Max)
		} else {
			joined = append(joined, interval)
		}
	}
	return slices.Clip(joined)
}

// Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// Subtract returns what is left of an interval without some ascending values.
func Subtract(interval Interval, removed []int64) (left []Interval) {
	first, _ := slices.BinarySearch(removed, interval.Min)
	for _, value := range removed[first:] {
		if value > interval.Max {
			break
		}
		if value > interval.Min {
			left = append(left, Interval{interval.Min, value - 1})
		}
		if value == interval.Max {
			return left
		}
		interval.Min = value + 1
	}
	return append(left, interval)
}
