package document

import (
	"fmt"
	"sort"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// Values is a set of integers, as ascending intervals.
type Values []xcsp.Interval

// Size counts the values.
func (set Values) Size() int64 { return (&xcsp.Domain{Intervals: set}).Size() }

// from drops the intervals that end before value.
func (set Values) from(value int64) Values {
	return set[sort.Search(len(set), func(i int) bool { return set[i].Max >= value }):]
}

// Has reports whether the set holds a value.
func (set Values) Has(value int64) bool {
	rest := set.from(value)
	return len(rest) > 0 && rest[0].Min <= value
}

// firstMissing finds the least value of an interval that the set lacks.
func (set Values) firstMissing(interval xcsp.Interval) (int64, bool) {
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
func (set Values) String() string {
	if len(set) == 0 {
		return "∅"
	}
	return wording.JoinFirst(len(set), 16, " ", func(i int) string {
		if set[i].Min == set[i].Max {
			return fmt.Sprint(set[i].Min)
		}
		return fmt.Sprintf("%d..%d", set[i].Min, set[i].Max)
	})
}

// Filtered reports whether there is a result that tells values apart. An unsatisfiable one does not.
func (v *View) Filtered() bool {
	return v.Result != nil && !v.Unsatisfiable() && (v.Result.Status == analysis.Consistent || v.Result.Status == analysis.Reducible)
}

// Remaining returns the values that filtering left to a variable, if it is known.
func (v *View) Remaining(variable int) (Values, bool) {
	if !v.Filtered() {
		return nil, false
	}
	return v.Result.Remaining(variable)
}

// FirstRemoved finds a value of these, all in the variable's domain, that filtering removed.
func (v *View) FirstRemoved(variable int, among ...xcsp.Interval) (analysis.Assignment, bool) {
	if left, ok := v.Remaining(variable); ok {
		for _, interval := range among {
			if value, missing := left.firstMissing(interval); missing {
				return analysis.Assignment{Variable: variable, Value: value}, true
			}
		}
	}
	return analysis.Assignment{}, false
}

// Grid returns the filtered relation of a binary constraint, if it is known and not empty.
func (v *View) Grid(constraint int) (analysis.Grid, bool) {
	if v.Result == nil || len(v.Instance.Constraints[constraint].Scope) != 2 {
		return analysis.Grid{}, false
	}
	grid, ok := v.Result.Grid(constraint)
	return grid, ok && len(grid.Rows) > 0 && len(grid.Columns) > 0
}

// LeftOf counts the set as what is left of another.
func (set Values) LeftOf(declared Values) string {
	return wording.Grouped(set.Size()) + " of " + wording.Grouped(declared.Size()) + " left"
}

// FilteringName names the analysis that gave the result.
func (v *View) FilteringName() string {
	if v.Result.Interrupted {
		return fmt.Sprintf("filtering (%s, cut short)", v.Result.Level)
	}
	return fmt.Sprintf("filtering (%s)", v.Result.Level)
}
