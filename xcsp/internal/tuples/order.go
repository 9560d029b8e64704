package tuples

import (
	"context"
	"math/bits"
	"slices"
	"sort"
	"sync"

	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// pollInterval is the number of tuples between two looks at the context.
const pollInterval = 1 << 14

// OrderFaults holds the position of the first tuple with each fault of order. The
// first tuple of a relation can have none, so 0 means that no tuple has it.
type OrderFaults struct {
	Unsorted int
	Repeated int
	// Contradicting repeats the tuple at original with another cost.
	Contradicting int
	Original      int // For contradicting if there is one, or else for repeated.
}

func (r *List) findOrderFaults(ctx context.Context, bounds number.Interval) OrderFaults {
	var d OrderFaults
	for i, n := 1, r.Len(); i < n; i++ {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return d
		}
		switch slices.Compare(r.Tuple(i-1), r.Tuple(i)) {
		case 0:
			r.noteRepeat(&d, i, i-1)
		case 1:
			d = OrderFaults{Unsorted: i}
			if r.mayRepeat(ctx, bounds) {
				r.findRepeats(ctx, &d)
			}
			return d
		}
	}
	return d
}

func (r *List) noteRepeat(d *OrderFaults, tuple, original int) {
	if d.Repeated == 0 {
		d.Repeated, d.Original = tuple, original
	}
	if d.Contradicting == 0 && r.Soft && r.Costs[tuple] != r.Costs[original] {
		d.Contradicting, d.Original = tuple, original
	}
}

// mayRepeat clears a dense relation with one bit for each possible tuple, which
// is several times faster than findRepeats (BenchmarkTuples).
func (r *List) mayRepeat(ctx context.Context, bounds number.Interval) bool {
	base, n := bounds.Max-bounds.Min+1, r.Len()
	possible, ok := number.ExactPower(base, int64(r.Width))
	if base <= 0 || !ok || possible > 64*int64(n) {
		return true
	}
	seen := make([]uint64, possible/64+1)
	for i := range n {
		if i%pollInterval == 0 && ctx.Err() != nil {
			break
		}
		var rank int64
		for _, value := range r.Tuple(i) {
			rank = rank*base + value - bounds.Min
		}
		if seen[rank>>6]&(1<<(rank&63)) != 0 {
			return true
		}
		seen[rank>>6] |= 1 << (rank & 63)
	}
	return false
}

// findRepeats hashes the tuples, since a sort of millions would not keep up with typing.
func (r *List) findRepeats(ctx context.Context, d *OrderFaults) {
	const multiplier = 0x9E3779B97F4A7C15 // Fibonacci hashing.
	n := r.Len()
	width := bits.Len(uint(n + n/2))
	table := make([]int32, 1<<width) // One more than a position, or 0.
	for i := range n {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return
		}
		var hash uint64
		for _, value := range r.Tuple(i) {
			hash = (bits.RotateLeft64(hash, 29) ^ uint64(value)) * multiplier
		}
		slot := int(hash >> (64 - width))
		for table[slot] != 0 && !slices.Equal(r.Tuple(int(table[slot])-1), r.Tuple(i)) {
			slot = (slot + 1) & (len(table) - 1)
		}
		if table[slot] == 0 {
			table[slot] = int32(i + 1)
		} else if r.noteRepeat(d, i, int(table[slot])-1); !r.Soft {
			return
		}
	}
}

// Ascending returns the positions of the tuples, in ascending order of tuples. It must not be modified.
func (r *List) Ascending() []int {
	if r.Facts.ascending == nil {
		return sortLater(r.Width, r.values)()
	}
	return r.Facts.ascending()
}

// sortLater is given no list, since a list keeps its text alive.
func sortLater(width int, values []int64) func() []int {
	return sync.OnceValue(func() []int {
		l := List{Syntax: Syntax{Width: width}, values: values}
		order := make([]int, l.Len())
		for i := range order {
			order[i] = i
		}
		slices.SortFunc(order, func(i, j int) int { return slices.Compare(l.Tuple(i), l.Tuple(j)) })
		return order
	})
}

// Find returns the position of a tuple, or -1.
func (r *List) Find(tuple []int64) int {
	position := func(rank int) int { return rank }
	if r.Facts.Order.Unsorted > 0 {
		order := r.Ascending()
		position = func(rank int) int { return order[rank] }
	}
	if rank, found := sort.Find(r.Len(), func(rank int) int { return slices.Compare(tuple, r.Tuple(position(rank))) }); found {
		return position(rank)
	}
	return -1
}
