package bitset

import "math/bits"

// Renumbering takes ascending positions to ascending numbers, a word at a time.
type Renumbering []Piece

// Piece is those positions of one word that one rotation turns into their
// numbers, which lie in one word too.
type Piece struct {
	Mask             uint64
	Word, At, Rotate int32
}

// PieceBytes is the memory that a piece takes.
const PieceBytes = 24

// Numbers returns the positions that lie in p, as word p.At of a set of numbers.
func (p *Piece) Numbers(positions Set) uint64 {
	return bits.RotateLeft64(positions[p.Word]&p.Mask, int(p.Rotate))
}

// Positions is the converse of Numbers, and returns word p.Word of a set of positions.
func (p *Piece) Positions(numbers Set) uint64 {
	return bits.RotateLeft64(numbers[p.At], -int(p.Rotate)) & p.Mask
}

// Number is that of the position that a bit of word p.Word stands for.
func (p *Piece) Number(bit int) int { return int(p.At)<<6 + (bit+int(p.Rotate))&63 }

// Append gives a number to a position. Both must be greater than the last.
func (r Renumbering) Append(position, number int) Renumbering {
	p := Piece{1 << (position & 63), int32(position >> 6), int32(number >> 6), int32((number - position) & 63)}
	if last := len(r) - 1; last >= 0 && r[last].Word == p.Word && r[last].At == p.At && r[last].Rotate == p.Rotate {
		r[last].Mask |= p.Mask
		return r
	}
	return append(r, p)
}

// Ranks numbers the members of a set from zero.
func Ranks(s Set) (r Renumbering) {
	rank := 0
	for i := range s.All() {
		r, rank = r.Append(i, rank), rank+1
	}
	return r
}

// Forward sets numbers to those of some positions.
func (r Renumbering) Forward(numbers, positions Set) {
	clear(numbers)
	for i := range r {
		numbers[r[i].At] |= r[i].Numbers(positions)
	}
}

// Backward makes each position that has a number a member if its number is. It leaves the others.
func (r Renumbering) Backward(positions, numbers Set) {
	for i := range r {
		p := &r[i]
		positions[p.Word] = positions[p.Word]&^p.Mask | p.Positions(numbers)
	}
}
