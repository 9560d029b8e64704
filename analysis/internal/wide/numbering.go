package wide

import (
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// numbering gives the values of several slots numbers that are the same in all
// of them, so that their domains can meet in one set, a word at a time.
type numbering struct {
	values []int64              // By number.
	pieces []bitset.Renumbering // By slot.
}

// newNumbering numbers the values of some slots, or is false if a limit is in the way.
func newNumbering(scope Scope, slots []int, limits Limits) (n numbering, bytes int64, ok bool) {
	firstWith := map[*int64]int{} // One slot for each list of values.
	for _, slot := range slots {
		values := scope[slot]
		if first, seen := firstWith[&values[0]]; seen && sameList(scope[first], values) {
			continue
		}
		// Each value is kept, and may have an owner in a matching.
		if bytes += 8 * int64(len(values)); bytes > limits.Bytes || limits.stopped() {
			return n, 0, false
		}
		firstWith[&values[0]], n.values = slot, union(n.values, values)
	}
	n.pieces = make([]bitset.Renumbering, len(scope))
	for _, slot := range slots {
		first := firstWith[&scope[slot][0]]
		if !sameList(scope[first], scope[slot]) {
			first = slot
		}
		if n.pieces[first] == nil {
			n.pieces[first] = n.cut(scope[first])
			bytes += bitset.PieceBytes * int64(len(n.pieces[first]))
		}
		n.pieces[slot] = n.pieces[first]
	}
	return n, bytes, bytes <= limits.Bytes && !limits.stopped()
}

// cut divides a list of values into pieces.
func (n *numbering) cut(values []int64) (pieces bitset.Renumbering) {
	number := -1
	for i, v := range values {
		if number++; n.values[number] != v {
			number, _ = slices.BinarySearch(n.values, v)
		}
		pieces = pieces.Append(i, number)
	}
	return pieces
}

// union merges two ascending lists.
func union(a, b []int64) []int64 {
	merged := make([]int64, 0, max(len(a), len(b)))
	for len(a) > 0 && len(b) > 0 {
		least := min(a[0], b[0])
		merged = append(merged, least)
		if a[0] == least {
			a = a[1:]
		}
		if b[0] == least {
			b = b[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// subtract removes the values with some numbers from a slot's domain, and counts what is left.
func (n *numbering) subtract(domain bitset.Set, slot int, numbers bitset.Set) (size int) {
	for _, p := range n.pieces[slot] {
		word := domain[p.Word] &^ p.Positions(numbers)
		domain[p.Word] = word
		size += bits.OnesCount64(word & p.Mask)
	}
	return size
}

// first is the number of the least value in a slot's domain.
func (n *numbering) first(domain bitset.Set, slot int) int {
	for _, p := range n.pieces[slot] {
		if word := p.Numbers(domain); word != 0 {
			return int(p.At)<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}
