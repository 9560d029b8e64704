package engine

import (
	"math/bits"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// Table holds the allowed pairs of an edge, as bit rows in both directions.
// Edges may share one: a state copies it before it removes a pair.
type Table struct {
	// Rows[0] has, for each value of X, the values of Y that go with it. Rows[1] is its transpose.
	Rows   [2]bitset.Matrix
	Pairs  int64
	shapes [2]shape
	// byBounds is true of a direction in which the least and the greatest value of
	// any source domain support all that it does, as in an order or a disjunction of two.
	byBounds [2]bool
}

// shape sums up an arc, so that most revisions of it can be skipped unseen.
type shape struct {
	// free has those of the first 64 source values that support every target value.
	free uint64
	// conflicts is the most source values that one target value conflicts with.
	// While the source has more, every target value has a support.
	conflicts int32
}

// TableBytes is the memory that a table takes.
func TableBytes(sizeX, sizeY int) int64 {
	return 8 * int64(sizeX*bitset.Words(sizeY)+sizeY*bitset.Words(sizeX))
}

// NewTable makes a table whose rows from X to Y are set by fill. If stop is set
// meanwhile, the table is not to be used.
func NewTable(sizeX, sizeY int, stop *atomic.Bool, fill func(rows bitset.Matrix)) *Table {
	words := make([]uint64, TableBytes(sizeX, sizeY)/8)
	split := sizeX * bitset.Words(sizeY)
	t := &Table{Rows: [2]bitset.Matrix{
		{Bits: words[:split:split], Words: bitset.Words(sizeY)},
		{Bits: words[split:], Words: bitset.Words(sizeX)},
	}}
	if sizeX == 0 || sizeY == 0 {
		return t
	}
	fill(t.Rows[0])
	for word := 0; word < t.Rows[1].Words && !stop.Load(); word++ {
		t.Rows[1].TransposeBand(t.Rows[0], word)
	}
	if !stop.Load() {
		t.Pairs = int64(bitset.Set(t.Rows[0].Bits).Count())
		x, y := bitset.Full(sizeX), bitset.Full(sizeY)
		t.shapes = [2]shape{measure(t.Rows[1].Bits, x, y), measure(t.Rows[0].Bits, y, x)}
		t.byBounds = [2]bool{conflictsAreRuns(t.Rows[1], x), conflictsAreRuns(t.Rows[0], y)}
	}
	return t
}

// conflictsAreRuns reports whether the values that each row lacks are consecutive.
func conflictsAreRuns(rows bitset.Matrix, all bitset.Set) bool {
	for i := range rows.Rows() {
		runs, carry := 0, uint64(0)
		for w, word := range rows.Row(i) {
			word ^= all[w]
			runs, carry = runs+bits.OnesCount64(word&^(word<<1|carry)), word>>63
		}
		if runs > 1 {
			return false
		}
	}
	return true
}

// measure finds the shape of an arc from the rows of its target's values.
func measure(back []uint64, source, target bitset.Set) shape {
	size, words := source.Count(), len(source)
	free, fewest := source[0], size
	for i, word := range target {
		for ; word != 0; word &= word - 1 {
			at := (i<<6 + bits.TrailingZeros64(word)) * words
			free &= back[at]
			if words == 1 {
				fewest = min(fewest, bits.OnesCount64(back[at]&source[0]))
			} else {
				fewest = min(fewest, source.CountCommon(back[at:at+words]))
			}
		}
	}
	return shape{free: free, conflicts: int32(size - fewest)}
}
