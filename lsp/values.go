package lsp

import (
	"fmt"
	"sort"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// values is a set of integers, as ascending intervals.
type values []xcsp.Interval

func (set values) size() int64 { return (&xcsp.Domain{Intervals: set}).Size() }

// from drops the intervals that end before value.
func (set values) from(value int64) values {
	return set[sort.Search(len(set), func(i int) bool { return set[i].Max >= value }):]
}

func (set values) has(value int64) bool {
	rest := set.from(value)
	return len(rest) > 0 && rest[0].Min <= value
}

// firstMissing finds the least value of an interval that the set lacks.
func (set values) firstMissing(interval xcsp.Interval) (int64, bool) {
	value := interval.Min
	for _, piece := range set.from(value) {
		if piece.Min > value {
			break
		}
		if piece.Max >= interval.Max {
			return 0, false
		}
		value = piece.Max + 1
	}
	return value, true
}

// String writes the set as a domain does, cut when long.
func (set values) String() string {
	if len(set) == 0 {
		return "∅"
	}
	return joinFirst(len(set), 16, " ", func(i int) string {
		if set[i].Min == set[i].Max {
			return fmt.Sprint(set[i].Min)
		}
		return fmt.Sprintf("%d..%d", set[i].Min, set[i].Max)
	})
}

// filtered reports whether there is a result that tells values apart. An unsatisfiable one does not.
func (v *view) filtered() bool {
	return v.result != nil && (v.result.Status == analysis.Consistent || v.result.Status == analysis.Reducible)
}

// remaining returns the values that filtering left to a variable, if it is known.
func (v *view) remaining(variable int) (values, bool) {
	if !v.filtered() {
		return nil, false
	}
	return v.result.Remaining(variable)
}

// firstRemoved finds a value of these, all in the variable's domain, that filtering removed.
func (v *view) firstRemoved(variable int, among ...xcsp.Interval) (analysis.Assignment, bool) {
	if left, ok := v.remaining(variable); ok {
		for _, interval := range among {
			if value, missing := left.firstMissing(interval); missing {
				return analysis.Assignment{Variable: variable, Value: value}, true
			}
		}
	}
	return analysis.Assignment{}, false
}

// grid returns the filtered relation of a binary constraint, if it is known and not empty.
func (v *view) grid(constraint int) (analysis.Grid, bool) {
	if v.result == nil || len(v.in.Constraints[constraint].Scope) != 2 {
		return analysis.Grid{}, false
	}
	grid, ok := v.result.Grid(constraint)
	return grid, ok && len(grid.Rows) > 0 && len(grid.Columns) > 0
}
