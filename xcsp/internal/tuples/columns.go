package tuples

import (
	"context"
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// bounds returns the least and the greatest value of a relation that has tuples.
func (r *List) bounds(ctx context.Context) number.Interval {
	low, high := r.values[0], r.values[0]
	for values := range slices.Chunk(r.values, pollInterval) {
		if ctx.Err() != nil {
			break
		}
		for _, value := range values {
			low, high = min(low, value), max(high, value)
		}
	}
	return number.Interval{Min: low, Max: high}
}

// columnValues returns the values in each column. With them, most users of a
// relation can be checked without a look at its tuples.
func (r *List) columnValues(ctx context.Context, bounds number.Interval) [][]number.Interval {
	low, high := bounds.Min, bounds.Max
	columns := make([][]number.Interval, r.Width)
	width := uint64(high) - uint64(low)
	if width >= uint64(8*r.Len()+256) { // Too sparse to mark each value: the bounds must do.
		for column := range columns {
			columns[column] = []number.Interval{bounds}
		}
		return columns
	}
	seen := make([]bool, width+1)
	for column := 0; column < r.Width && ctx.Err() == nil; column++ {
		for at := column; at < len(r.values); at += r.Width {
			seen[r.values[at]-low] = true
		}
		for offset, present := range seen {
			value, runs := low+int64(offset), columns[column]
			if n := len(runs); present && n > 0 && runs[n-1].Max == value-1 {
				runs[n-1].Max = value
			} else if present {
				columns[column] = append(runs, number.Interval{Min: value, Max: value})
			}
		}
		clear(seen)
	}
	return columns
}
