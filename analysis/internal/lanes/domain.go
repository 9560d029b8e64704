package lanes

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// planes is the number of bits to which values are counted. The top one sticks,
// so a larger count is underestimated, which is safe.
const planes = 10

// MaxExactCount is the largest count that is never mistaken for another.
const MaxExactCount = 1<<(planes-1) - 1

// Counts has a number for each lane, as the lanes in which each of its bits is set.
type Counts struct {
	planes [planes]Set
	top    int // The planes from here on are empty.
}

// Count counts the values of a padded domain.
func (c *Counts) Count(domain []Set) {
	count(&c.planes, domain)
	c.top = min(bits.Len(uint(len(domain))), planes)
}

// Smallest returns those of some lanes whose count is not zero, and a lower bound on their counts.
func (c *Counts) Smallest(among *Set) (occupied Set, least int) {
	for k := range c.top {
		occupied.Or(&c.planes[k])
	}
	occupied.And(among)
	w0, w1, w2, w3 := occupied[0], occupied[1], occupied[2], occupied[3]
	for k := c.top - 1; k >= 0; k-- {
		plane := &c.planes[k]
		if w0&^plane[0]|w1&^plane[1]|w2&^plane[2]|w3&^plane[3] == 0 {
			least |= 1 << k
		} else {
			w0, w1, w2, w3 = w0&^plane[0], w1&^plane[1], w2&^plane[2], w3&^plane[3]
		}
	}
	return occupied, least
}

// AtMost returns those of some lanes whose count may be n or less. It is exact up to [MaxExactCount].
func (c *Counts) AtMost(n int, among *Set) Set {
	if n>>c.top != 0 {
		return *among
	}
	var w0, w1, w2, w3 uint64 // The lanes whose lower bits make more than those of n.
	for k := range c.top {
		if plane := &c.planes[k]; n>>k&1 == 0 {
			w0, w1, w2, w3 = w0|plane[0], w1|plane[1], w2|plane[2], w3|plane[3]
		} else {
			w0, w1, w2, w3 = w0&plane[0], w1&plane[1], w2&plane[2], w3&plane[3]
		}
	}
	return Set{among[0] &^ w0, among[1] &^ w1, among[2] &^ w2, among[3] &^ w3}
}

// Domain is a variable as a wide constraint sees it.
type Domain struct {
	Values []Set
	Live   bitset.Set // No other value is alive in any lane.
	Sizes  Counts     // Of Values, before the constraint's own removals.
	Lost   Set        // The lanes in which it has removed some.
}

// Remove takes a value from some lanes.
func (d *Domain) Remove(value int, from *Set) {
	v := &d.Values[value]
	w0, w1, w2, w3 := v[0]&from[0], v[1]&from[1], v[2]&from[2], v[3]&from[3]
	if w0|w1|w2|w3 != 0 {
		v[0], v[1], v[2], v[3] = v[0]^w0, v[1]^w1, v[2]^w2, v[3]^w3
		d.Lost[0], d.Lost[1], d.Lost[2], d.Lost[3] = d.Lost[0]|w0, d.Lost[1]|w1, d.Lost[2]|w2, d.Lost[3]|w3
	}
}

// Subtract takes each value of a run, which starts at first, from those of some lanes that its set has.
func (d *Domain) Subtract(first int, sets []Set, among *Set) {
	subtract(d.Values[first:first+len(sets)], sets, among, &d.Lost)
}

// Claim is like Subtract, but then adds to each set those of the lanes in which its value is left.
func (d *Domain) Claim(first int, sets []Set, among *Set) {
	claim(d.Values[first:first+len(sets)], sets, among, &d.Lost)
}

// AddTo adds the lanes of each value of a run, which starts at first, to its set.
func (d *Domain) AddTo(first int, sets []Set) { union(sets, sets, d.Values[first:first+len(sets)]) }

// Keep takes each of some values from those of some lanes that its set lacks.
func (d *Domain) Keep(values []int32, sets []Set, among *Set) {
	keep(d.Values, values, sets[:len(values)], among, &d.Lost)
}

// Support goes through tuples of indices into alive. It adds the lanes in which
// all the values of a tuple are alive to the supported ones of each.
func Support(tuples []int32, arity int, alive, supported []Set) {
	support(tuples, arity, alive, supported)
}

// minTransposed is the number of lanes from which a transposition beats moving each bit.
const minTransposed = 8

// Extract writes the bitset that each of some lanes in one word of a [Set] has.
// That of the word's k-th lane starts at out[k*stride].
func (d *Domain) Extract(w int, among uint64, out []uint64, stride int) {
	var block [64]uint64
	for i, live := range d.Live {
		values := d.Values[i<<6 : min(i<<6+64, len(d.Values))]
		if bits.OnesCount64(among)*bits.OnesCount64(live) >= 64*minTransposed {
			for k := range values {
				block[k&63] = values[k][w&(Words-1)]
			}
			clear(block[len(values):])
			bitset.Transpose(&block, 64)
			for rest := among; rest != 0; rest &= rest - 1 {
				lane := bits.TrailingZeros64(rest) & 63
				out[lane*stride+i] = block[lane]
			}
			continue
		}
		for rest := among; rest != 0; rest &= rest - 1 {
			lane, word := bits.TrailingZeros64(rest)&63, uint64(0)
			for rest := live; rest != 0; rest &= rest - 1 {
				k := bits.TrailingZeros64(rest) & 63
				word |= values[k][w&(Words-1)] >> lane & 1 << k
			}
			out[lane*stride+i] = word
		}
	}
}

// Scratch is memory that one worker lends to whatever it runs.
type Scratch struct{ sets []Set }

// Sets returns n empty sets, which are valid until the next call.
func (s *Scratch) Sets(n int) []Set {
	if n > len(s.sets) {
		s.sets = make([]Set, 2*n)
	}
	clear(s.sets[:n])
	return s.sets[:n]
}
