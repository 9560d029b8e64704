package engine

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// Table holds the allowed pairs of an edge, as bit rows in both directions.
// Edges may share one: a state copies it before it removes a pair.
type Table struct {
	Pairs  int64
	sizes  [2]int
	rows   [2]bitset.Matrix
	shapes [2]shape
	// byBounds is true of a direction in which the least and the greatest value of
	// any source domain support all that it does, as in an order or a disjunction of two.
	byBounds [2]bool
	// A large table that is so in both directions is folded: it has only the gap
	// in each row, until all the rows are asked for.
	gaps     [2][]gap
	unfolded sync.Once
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

// MinLargeTable is the size in bytes from which a table's memory matters more than its count.
// Tests lower it, so that networks small enough for brute force are folded and compacted.
var MinLargeTable = 16 << 10

// spareWords holds the memory of tables that were folded.
var spareWords sync.Pool

// NewTable makes a table whose rows from X to Y are set by fill. If stop is set
// meanwhile, the table is not to be used.
func NewTable(sizeX, sizeY int, stop *atomic.Bool, fill func(rows bitset.Matrix)) *Table {
	t, n := &Table{sizes: [2]int{sizeX, sizeY}}, int(TableBytes(sizeX, sizeY)/8)
	var words []uint64
	if 8*n >= MinLargeTable {
		if spare, ok := spareWords.Get().(*[]uint64); ok && n <= cap(*spare) && cap(*spare) < n+n/4 {
			words = (*spare)[:n]
			clear(words)
		}
	}
	if words == nil {
		words = make([]uint64, n)
	}
	if t.layOut(words); sizeX == 0 || sizeY == 0 {
		return t
	}
	fill(t.rows[0])
	for word := 0; word < t.rows[1].Words && !stop.Load(); word++ {
		t.rows[1].TransposeBand(t.rows[0], word)
	}
	if stop.Load() {
		return t
	}
	t.measure()
	gaps := [2][]gap{findGaps(t.rows[0], sizeY), findGaps(t.rows[1], sizeX)}
	t.byBounds = [2]bool{gaps[1] != nil, gaps[0] != nil}
	if t.byBounds[0] && t.byBounds[1] && 8*n >= MinLargeTable {
		t.gaps, t.rows = gaps, [2]bitset.Matrix{}
		spareWords.Put(&words)
	}
	return t
}

func (t *Table) layOut(words []uint64) {
	split := t.sizes[0] * bitset.Words(t.sizes[1])
	t.rows = [2]bitset.Matrix{
		{Bits: words[:split:split], Words: bitset.Words(t.sizes[1])},
		{Bits: words[split:], Words: bitset.Words(t.sizes[0])},
	}
}

func (t *Table) measure() {
	t.Pairs = int64(bitset.Set(t.rows[0].Bits).Count())
	x, y := bitset.Full(t.sizes[0]), bitset.Full(t.sizes[1])
	t.shapes = [2]shape{measure(t.rows[1].Bits, x, y), measure(t.rows[0].Bits, y, x)}
}

func (t *Table) folded() bool { return t.gaps[0] != nil }

// Rows has, in direction 0, the values of Y that go with each value of X. Direction 1 is its transpose.
func (t *Table) Rows(direction int) bitset.Matrix {
	if t.folded() {
		t.unfolded.Do(func() {
			t.layOut(make([]uint64, TableBytes(t.sizes[0], t.sizes[1])/8))
			for d, gaps := range t.gaps {
				for a := range gaps {
					t.Row(t.rows[d].Row(a), d, a)
				}
			}
		})
	}
	return t.rows[direction]
}

// Row writes one of the rows to out and returns that. It unfolds nothing.
func (t *Table) Row(out bitset.Set, direction, value int) bitset.Set {
	if !t.folded() {
		copy(out, t.rows[direction].Row(value))
		return out
	}
	g := t.gaps[direction][value]
	clear(out)
	out.AddRange(0, int(g.start))
	out.AddRange(int(g.end), t.sizes[1-direction])
	return out
}

// Equal reports whether t allows the same pairs as a table on the same variables, taken in a direction.
func (t *Table) Equal(other *Table, direction int) bool {
	if t.folded() || other.folded() {
		return slices.Equal(t.gaps[0], other.gaps[direction])
	}
	return t.Pairs == other.Pairs && slices.Equal(t.rows[0].Bits, other.rows[direction].Bits)
}

// gap is the values that a row lacks, from start up to but not including end.
type gap struct{ start, end int32 }

// findGaps returns nil unless the values that each row lacks are consecutive.
func findGaps(rows bitset.Matrix, size int) []gap {
	var gaps []gap
	all := bitset.Full(size)
	for i := range rows.Rows() {
		var g gap
		count := 0
		for w, word := range rows.Row(i) {
			if word ^= all[w]; word != 0 {
				if count == 0 {
					g.start = int32(w<<6 + bits.TrailingZeros64(word))
				}
				g.end, count = int32(w<<6+bits.Len64(word)), count+bits.OnesCount64(word)
			}
		}
		if int(g.end-g.start) != count {
			return nil
		}
		if gaps == nil {
			gaps = make([]gap, rows.Rows())
		}
		gaps[i] = g
	}
	return gaps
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
