// Package lanes has the kernels that run 256 singleton checks at once. It never
// chooses what to check or to revise, and knows nothing of the network.
//
// Each check is a lane. A domain is stored the other way round from a bitset:
// for each value, the set of lanes in which it is still alive. One vector
// instruction then does a step of every check.
package lanes

import "math/bits"

// Words is the length of a Set.
const Words = 4

// Set is a set of lanes.
type Set [Words]uint64

// Empty reports whether s has no lane.
func (s *Set) Empty() bool { return s[0]|s[1]|s[2]|s[3] == 0 }

// Or adds the lanes of t.
func (s *Set) Or(t *Set) { s[0], s[1], s[2], s[3] = s[0]|t[0], s[1]|t[1], s[2]|t[2], s[3]|t[3] }

// And keeps the lanes that t has too.
func (s *Set) And(t *Set) { s[0], s[1], s[2], s[3] = s[0]&t[0], s[1]&t[1], s[2]&t[2], s[3]&t[3] }

// AndNot removes the lanes of t.
func (s *Set) AndNot(t *Set) { s[0], s[1], s[2], s[3] = s[0]&^t[0], s[1]&^t[1], s[2]&^t[2], s[3]&^t[3] }

// Count is the number of lanes.
func (s *Set) Count() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

// SubsetOf reports whether t has every lane of s.
func (s *Set) SubsetOf(t *Set) bool { return s[0]&^t[0]|s[1]&^t[1]|s[2]&^t[2]|s[3]&^t[3] == 0 }

// Padded is the length of a domain of n values. The padding is alive in no lane.
func Padded(n int) int {
	if HasBlocks(n) {
		return (n + Block - 1) &^ (Block - 1)
	}
	return (n + 3) &^ 3
}

// Ranges answers "in which lanes is some value of this range alive?" for one
// domain, with at most four look-ups. With n values, its entries are:
//
//	i             the value i
//	n + i         the values up to i
//	2n + i        the values from i on, but none for i = 0
//	(2+k)n + i    the 4^k values from i on, for k ≥ 1
type Ranges struct {
	entries []Set
	domain  []Set
	depth   int // How many of the rows above are filled in, the first three counting as one.
	failed  []guard
}

// Reset starts on a domain, which must not change while it is in use.
func (r *Ranges) Reset(domain []Set) { r.domain, r.depth = domain, 0 }

// deepen fills in the rows that a program needs.
func (r *Ranges) deepen(depth int) {
	n := len(r.domain)
	if size := (2 + depth) * n; size > len(r.entries) {
		r.entries = append(r.entries, make([]Set, size-len(r.entries))...)
	}
	if r.depth == 0 {
		spread(r.entries[:3*n], r.domain)
		r.entries[2*n], r.depth = Set{}, 1
	}
	for below := r.entries; r.depth < depth; r.depth++ {
		k := r.depth
		if k > 1 {
			below = r.entries[(1+k)*n:]
		}
		step := 1 << (2*k - 2)
		widen(r.entries[(2+k)*n:][:n-4*step+1], below, step)
	}
}

// Revise takes from target, in the given lanes, the values that have no support
// in the domain of r. It sets changed to the lanes in which any went.
func (r *Ranges) Revise(p *Program, target []Set, among, changed *Set) {
	table := r.domain
	if p.depth > 0 {
		if int(p.depth) > r.depth {
			r.deepen(int(p.depth))
		}
		table = r.entries
	}
	revise(p.code, table, target, among, changed)
}
