// Package bitset holds sets of small integers, one bit each, and matrices of them.
// It never grows a set, nor knows what its members stand for.
package bitset

import (
	"iter"
	"math/bits"
)

// Set is a set of positions. Two sets that meet in an operation have the same length.
type Set []uint64

// Words is the length of a set that can hold the positions below n.
func Words(n int) int { return (n + 63) >> 6 }

// New returns an empty set for the positions below n.
func New(n int) Set { return make(Set, Words(n)) }

// Full returns the set of the positions below n.
func Full(n int) Set {
	s := New(n)
	s.AddRange(0, n)
	return s
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i from s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// AddRange puts the positions from start up to, but not including, end in s.
func (s Set) AddRange(start, end int) {
	for w := start >> 6; start < end; w++ {
		s[w] |= rangeMask(start, end)
		start = (w + 1) << 6
	}
}

// RemoveRange takes the positions from start up to, but not including, end from s.
func (s Set) RemoveRange(start, end int) {
	for w := start >> 6; start < end; w++ {
		s[w] &^= rangeMask(start, end)
		start = (w + 1) << 6
	}
}

// rangeMask is the part of a range that lies in the word of its start.
func rangeMask(start, end int) uint64 {
	mask := ^uint64(0) << (start & 63)
	if end>>6 == start>>6 {
		mask &= 1<<(end&63) - 1
	}
	return mask
}

// Count is the number of members.
func (s Set) Count() int {
	n := 0
	for _, w := range s {
		n += bits.OnesCount64(w)
	}
	return n
}

// CountCommon is the number of members that t has too.
func (s Set) CountCommon(t Set) int {
	n := 0
	for i, w := range s {
		n += bits.OnesCount64(w & t[i])
	}
	return n
}

// Empty reports whether s has no member.
func (s Set) Empty() bool { return s.First() < 0 }

// First is the least member, or -1.
func (s Set) First() int {
	for i, w := range s {
		if w != 0 {
			return i<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// Last is the greatest member, or -1.
func (s Set) Last() int {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] != 0 {
			return i<<6 + bits.Len64(s[i]) - 1
		}
	}
	return -1
}

// All yields the members in ascending order. The one yielded may be removed meanwhile.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, w := range s {
			for ; w != 0; w &= w - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}

// Intersects reports whether s and t have a member in common.
func (s Set) Intersects(t Set) bool {
	for i, w := range s {
		if w&t[i] != 0 {
			return true
		}
	}
	return false
}

// SubsetOf reports whether every member of s is in t.
func (s Set) SubsetOf(t Set) bool {
	for i, w := range s {
		if w&^t[i] != 0 {
			return false
		}
	}
	return true
}

// And keeps the members that t has too.
func (s Set) And(t Set) {
	for i := range s {
		s[i] &= t[i]
	}
}

// AndNot removes the members of t.
func (s Set) AndNot(t Set) {
	for i := range s {
		s[i] &^= t[i]
	}
}

// Or adds the members of t.
func (s Set) Or(t Set) {
	for i := range s {
		s[i] |= t[i]
	}
}

// Xor flips the members of t.
func (s Set) Xor(t Set) {
	for i := range s {
		s[i] ^= t[i]
	}
}

// Of returns the set of one of the positions below n.
func Of(n, member int) Set {
	s := New(n)
	s.Add(member)
	return s
}
