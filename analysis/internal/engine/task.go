package engine

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// task is the singleton checks of up to 64 values of one variable.
type task struct {
	x      int32
	word   int32  // Which word of the domain holds the values.
	values uint64 // The values within that word.
	// The lanes of the values are in one word of a set of lanes, rotated left by shift.
	laneWord, shift int32
	mask            uint64
	// packed is true when the values are so scattered that the gaps between them get no lanes.
	packed bool

	dead     uint64  // The values whose check emptied a domain.
	narrowed []int32 // The variables that the other checks narrowed, perhaps without the neighbours.
	blocks   []block // The pairs that they ruled out.
	lost     []uint64

	// The first task of a job has its work: the calls of wide propagators if it ran
	// one check at a time, or else about how many steps the lanes saved.
	calls, gain int
}

// block is removed pairs between the values of a task and one word of a
// neighbour's domain. The task's lost has them twice, so that a worker does the
// transposing: a word for each of the columns, then a word for each of the rows.
type block struct {
	arc           Arc
	word          int32
	rows, columns uint64
}

func (t *task) reset() {
	t.dead, t.narrowed, t.blocks, t.lost = 0, t.narrowed[:0], t.blocks[:0], t.lost[:0]
	t.calls, t.gain = 0, 0
}

// toLanes returns the lanes of some of a task's values.
func (t *task) toLanes(values uint64) uint64 {
	if t.packed && values != 0 {
		return t.pack(values)
	}
	return bits.RotateLeft64(values, int(t.shift))
}

func (t *task) pack(values uint64) (word uint64) {
	for ; values != 0; values &= values - 1 {
		word |= 1 << bits.OnesCount64(t.values&(values&-values-1))
	}
	return word << t.shift
}

// toValues returns the values of a task that have their lanes in a word.
func (t *task) toValues(word uint64) uint64 {
	word = bits.RotateLeft64(word, -int(t.shift))
	if t.packed {
		return t.unpack(word)
	}
	return word & t.values
}

func (t *task) unpack(word uint64) (values uint64) {
	for rest := t.values; rest != 0; rest, word = rest&(rest-1), word>>1 {
		values |= rest & -rest & -(word & 1)
	}
	return values
}

// addRow records the removed pairs of one value.
func (t *task) addRow(arc Arc, word int32, bit int, columns uint64) {
	t.blocks = append(t.blocks, block{arc, word, 1 << bit, columns})
	for range bits.OnesCount64(columns) {
		t.lost = append(t.lost, 1<<bit)
	}
	t.lost = append(t.lost, columns)
}

// addBlock records removed pairs, given for each of some target values as a set of source values.
func (t *task) addBlock(arc Arc, word int32, rows, columns uint64, byColumn *[64]uint64) {
	t.blocks = append(t.blocks, block{arc, word, rows, columns})
	pairs := 0
	for rest := columns; rest != 0; rest &= rest - 1 {
		lost := byColumn[bits.TrailingZeros64(rest)&63]
		t.lost = append(t.lost, lost)
		pairs += bits.OnesCount64(lost)
	}
	byRow := byColumn
	if pairs > sparseBlock {
		bitset.Transpose(byRow, bits.Len64(rows|columns))
	} else {
		byRow = new([64]uint64)
		for rest := columns; rest != 0; rest &= rest - 1 {
			for lost := byColumn[bits.TrailingZeros64(rest)&63]; lost != 0; lost &= lost - 1 {
				byRow[bits.TrailingZeros64(lost)&63] |= rest & -rest
			}
		}
	}
	for rest := rows; rest != 0; rest &= rest - 1 {
		t.lost = append(t.lost, byRow[bits.TrailingZeros64(rest)&63])
	}
}

// sparseBlock is the number of pairs up to which moving each bit beats a transposition.
const sparseBlock = 160
