package model

import (
	"iter"
	"math"
	"sort"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Pieces yields the integers and intervals of a domain as they are written. The
// span of a tagged piece is its whole element.
func (d *Domain) Pieces() iter.Seq2[number.Interval, markup.Span] {
	return func(yield func(number.Interval, markup.Span) bool) {
		l := syntax.Lex(d.Element, syntax.BlanksOnly)
		for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
			if piece, ok := syntax.ReadPiece(t, nil); ok && !yield(piece, t.Whole()) {
				return
			}
		}
	}
}

// Covers reports whether a domain holds all the values of an interval.
func Covers(d *Domain, values number.Interval) bool {
	i := sort.Search(len(d.Intervals), func(i int) bool { return d.Intervals[i].Max >= values.Max })
	return i < len(d.Intervals) && d.Intervals[i].Min <= values.Min
}

// Domain is a set of integers.
type Domain struct {
	Item
	// Intervals are ascending and neither overlap nor touch, however the text spells them.
	Intervals []number.Interval
}

// Size is the number of values, or math.MaxInt64 when there are more.
func (d *Domain) Size() int64 {
	var size int64
	for _, interval := range d.Intervals {
		width := uint64(interval.Max) - uint64(interval.Min)
		if width >= uint64(math.MaxInt64-size) {
			return math.MaxInt64
		}
		size += int64(width) + 1
	}
	return size
}
