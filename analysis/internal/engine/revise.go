package engine

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// unsupported returns the values of y that an arc allows with no value of x, or
// nil if there are none. The result is valid until the next call.
func (p *propagator) unsupported(id Arc, x, y int32) bitset.Set {
	s, source, target := p.state, p.Domain(int(x)), p.Domain(int(y))
	table, rows, back := s.Network.Edges[id.Edge()].Table, s.rows[id], s.rows[id^1]
	lost, some := p.lost[:len(target)], false
	switch {
	case rows == nil:
		first, last := table.gaps[id&1][source.First()], table.gaps[id&1][source.Last()]
		clear(lost)
		lost.AddRange(int(max(first.start, last.start)), int(min(first.end, last.end)))
		lost.And(target)
		some = !lost.Empty()
	case p.fromFixpoint && int64(s.sizes[x]-p.sizes[x])*table.Pairs < int64(p.sizes[x])*int64(s.Network.Sizes[x]):
		some = partnersOfLost(lost, s.Domain(int(x)), source, target, rows) && dropSupported(lost, source, back)
	case table.byBounds[id&1] && !s.copied[id.Edge()]:
		copy(lost, target)
		some = subtract(lost, rows[source.First()*len(lost):]) > 0 && subtract(lost, rows[source.Last()*len(lost):]) > 0
	default:
		copy(lost, target)
		some = subtractSupported(lost, source, int(p.sizes[x]), rows, back)
	}
	if !some {
		return nil
	}
	return lost
}

// partnersOfLost sets suspects to the values of target that went with those that
// a source has lost, and reports whether there are any. In a tight relation they are few.
func partnersOfLost(suspects, before, source, target bitset.Set, rows []uint64) bool {
	some := uint64(0)
	for w, word := range target {
		partners := uint64(0)
		for i, left := range source {
			for lost := before[i] &^ left; lost != 0; lost &= lost - 1 {
				partners |= rows[(i<<6+bits.TrailingZeros64(lost))*len(target)+w]
			}
		}
		suspects[w] = word & partners
		some |= word & partners
	}
	return some != 0
}

// unsupportedWord is the revision between two domains of at most 64 values. It
// walks the smaller of the two.
func unsupportedWord(arcRows [][]uint64, id Arc, source, target uint64, fromSource bool) uint64 {
	if fromSource {
		for rows := arcRows[id]; source != 0 && target != 0; source &= source - 1 {
			target &^= rows[bits.TrailingZeros64(source)]
		}
		return target
	}
	for back, rest := arcRows[id^1], target; rest != 0; rest &= rest - 1 {
		if back[bits.TrailingZeros64(rest)]&source != 0 {
			target &^= rest & -rest
		}
	}
	return target
}

// subtractSupported takes from left the values that source supports, and
// reports whether any remain. It subtracts the rows of source values, the
// bounds first, while that costs less than testing the values left one by one.
func subtractSupported(left, source bitset.Set, size int, rows, back []uint64) bool {
	words, last := len(left), source.Last()
	remaining := subtract(left, rows[last*words:])
	for i, word := range source {
		for ; word != 0; word &= word - 1 {
			if size--; remaining == 0 || size == 0 {
				return remaining != 0
			}
			if remaining*len(source) < size*words/4 {
				return dropSupported(left, source, back)
			}
			remaining = subtract(left, rows[(i<<6+bits.TrailingZeros64(word))*words:])
		}
	}
	return remaining != 0
}

// subtract removes row from left and counts what remains.
func subtract(left bitset.Set, row []uint64) int {
	row = row[:len(left)]
	remaining := 0
	for i, word := range left {
		word &^= row[i]
		left[i] = word
		remaining += bits.OnesCount64(word)
	}
	return remaining
}

// dropSupported tests each value of left against its own row.
func dropSupported(left, source bitset.Set, back []uint64) bool {
	some := uint64(0)
	for i, word := range left {
		for ; word != 0; word &= word - 1 {
			if source.Intersects(back[(i<<6+bits.TrailingZeros64(word))*len(source):]) {
				left[i] &^= word & -word
			}
		}
		some |= left[i]
	}
	return some != 0
}
