package xcsp

import (
	"context"
	"math/bits"
	"slices"
)

// pollInterval is the number of tuples between two looks at the context.
const pollInterval = 1 << 14

// disorder holds the position of the first tuple with each fault of order. The
// first tuple of a relation can have none, so 0 means that no tuple has it.
type disorder struct {
	unsorted int
	repeated int
	// contradicting repeats the tuple at original with another cost.
	contradicting int
	original      int // For contradicting if there is one, or else for repeated.
}

func (r *Relation) findDisorder(ctx context.Context, bounds Interval) disorder {
	var d disorder
	for i, n := 1, r.Len(); i < n; i++ {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return d
		}
		switch slices.Compare(r.Tuple(i-1), r.Tuple(i)) {
		case 0:
			r.noteRepeat(&d, i, i-1)
		case 1:
			d = disorder{unsorted: i}
			if r.mayRepeat(ctx, bounds) {
				r.findRepeats(ctx, &d)
			}
			return d
		}
	}
	return d
}

func (r *Relation) noteRepeat(d *disorder, tuple, original int) {
	if d.repeated == 0 {
		d.repeated, d.original = tuple, original
	}
	if d.contradicting == 0 && r.soft && r.costs[tuple] != r.costs[original] {
		d.contradicting, d.original = tuple, original
	}
}

// mayRepeat clears a dense relation with one bit for each possible tuple, which
// is several times faster than findRepeats (BenchmarkTuples).
func (r *Relation) mayRepeat(ctx context.Context, bounds Interval) bool {
	base, n := bounds.Max-bounds.Min+1, r.Len()
	possible, ok := exactPower(base, int64(r.Arity))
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
func (r *Relation) findRepeats(ctx context.Context, d *disorder) {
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
		} else if r.noteRepeat(d, i, int(table[slot])-1); !r.soft {
			return
		}
	}
}

func (r *reader) reportDisorder(relation *Relation) {
	const title = "Sort the tuples and remove repeats"
	in, d := r.Instance, relation.facts.disorder
	edits := func() []Edit { return in.sortTuples(relation) }
	span := func(tuple int) Span { return relation.spanOf(r.ctx, tuple, wholeTuple) }
	if d.contradicting > 0 {
		r.error(codeDuplicateTuple, span(d.contradicting), "%s lists this tuple again, with another cost", excerpt(relation.Name)).
			withRelated(span(d.original), "the earlier one")
		return
	}
	if d.repeated > 0 {
		r.warning(codeDuplicateTuple, span(d.repeated), "%s lists this tuple more than once", excerpt(relation.Name)).
			withRelated(span(d.original), "the earlier one").withFix(title, edits)
	}
	if d.unsorted > 0 && !r.frodo {
		r.warning(codeUnsortedTuples, span(d.unsorted), "the tuples of %s should ascend; this is the first that does not", excerpt(relation.Name)).
			withFix(title, edits)
	}
}
