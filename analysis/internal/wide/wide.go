// Package wide propagates the constraints of arity three and more, each on its own
// domains. It never sees the rest of the network, nor keeps state that must be undone.
package wide

import (
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// EnumerationLimit is the number of tuples up to which every constraint gets
// generalised arc consistency.
const EnumerationLimit = 1 << 16

// Propagator filters the domains of one constraint's scope.
type Propagator interface {
	// Propagate narrows domains in place and is false if no tuple is left. There
	// is one domain, not empty, for each variable of the scope; bit i stands for
	// the variable's i-th value.
	//
	// The outcome depends on these domains alone: calls may come in any order and
	// nothing is undone between them, so any state is only a cache. It is sound,
	// monotone, its own fixpoint, and exact once every variable is fixed. When
	// stop is set it may return early with less removed.
	Propagate(domains []bitset.Set, stop *atomic.Bool) bool

	// Fork returns a propagator for another goroutine. It shares what is read-only.
	Fork() Propagator
}

// Scope lists, for each variable of a constraint, the ascending values that the
// bits of its domain stand for. A position in a Scope is a slot.
type Scope [][]int64

// Term is the variable in a slot or, when Slot is negative, the constant Value.
type Term struct {
	Slot  int
	Value int64
}

func constant(value int64) Term { return Term{Slot: -1, Value: value} }

// valueIn is the value of t in a tuple, which has a value for each slot.
func (t Term) valueIn(tuple []int64) int64 {
	if t.Slot < 0 {
		return t.Value
	}
	return tuple[t.Slot]
}

// newSets returns an empty set for each slot.
func (s Scope) newSets() []bitset.Set {
	words := make(bitset.Set, s.words())
	sets := make([]bitset.Set, len(s))
	for slot, values := range s {
		n := bitset.Words(len(values))
		sets[slot], words = words[:n:n], words[n:]
	}
	return sets
}

// words is the length of all the domains together.
func (s Scope) words() int {
	n := 0
	for _, values := range s {
		n += bitset.Words(len(values))
	}
	return n
}

// tuples counts those that the scope spans, but no further than just past EnumerationLimit.
func (s Scope) tuples() int {
	n := int64(1)
	for _, values := range s {
		n = min(n*int64(len(values)), EnumerationLimit+1)
	}
	return int(n)
}

// ceiling is the position of the least of values that is at least v, or len(values).
func ceiling(values []int64, v int64) int {
	if v <= values[0] {
		return 0
	}
	// Most domains are one interval, in which the position is an offset.
	if offset := uint64(v) - uint64(values[0]); offset < uint64(len(values)) && values[offset] == v {
		return int(offset)
	}
	i, _ := slices.BinarySearch(values, v)
	return i
}

// floor is the position of the greatest of values that is at most v, or -1.
func floor(values []int64, v int64) int {
	if v >= values[len(values)-1] {
		return len(values) - 1
	}
	return ceiling(values, v+1) - 1
}

// position finds v among values.
func position(values []int64, v int64) (int, bool) {
	i := ceiling(values, v)
	return i, i < len(values) && values[i] == v
}

// Limits bound the building of one propagator. The constructors return the
// propagator and the bytes of its tables, or nil when a limit is in the way.
type Limits struct {
	Bytes int64
	Stop  *atomic.Bool // May be nil.
}

func (l Limits) stopped() bool { return l.Stop != nil && l.Stop.Load() }

// sameList reports whether two lists of values are one slice.
func sameList(a, b []int64) bool { return len(a) == len(b) && &a[0] == &b[0] }
