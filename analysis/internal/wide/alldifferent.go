package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// different is the read-only part of an allDifferent.
type different struct {
	numbering
	slots      []int
	constants  bitset.Set // By number.
	impossible bool       // A term is repeated.
}

// allDifferent first takes the values of the fixed variables from the others, and
// leaves to a matching only those that are small enough to form a Hall set.
type allDifferent struct {
	*different
	matching *matching

	taken       bitset.Set // The numbers of the constants and the fixed values.
	sizes       []int      // By slot.
	open, small []int      // Slots.
	ofSize      []int      // The number of open slots with each size.
}

func newAllDifferent(scope Scope, terms []Term, limits Limits) (Propagator, int64) {
	d := &different{}
	seen := make(map[Term]bool, len(terms))
	for _, t := range terms {
		d.impossible = d.impossible || seen[t]
		if seen[t] = true; t.Slot >= 0 {
			d.slots = append(d.slots, t.Slot)
		}
	}
	numbers, bytes, ok := newNumbering(scope, d.slots, limits)
	if !ok {
		return nil, 0
	}
	d.numbering, d.constants = numbers, bitset.New(len(numbers.values))
	for _, t := range terms {
		if t.Slot < 0 && len(d.values) > 0 {
			if number, found := position(d.values, t.Value); found {
				d.constants.Add(number)
			}
		}
	}
	return &allDifferent{different: d}, bytes
}

func (a *allDifferent) Fork() Propagator { return &allDifferent{different: a.different} }

// wakeSize is the largest domain of a Hall set that leaves a variable out.
func (a *allDifferent) wakeSize(int) int { return len(a.slots) - 1 }

func (a *allDifferent) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	if a.matching == nil {
		a.matching, a.taken = newMatching(&a.numbering), bitset.New(len(a.values))
		a.sizes, a.ofSize = make([]int, len(domains)), make([]int, len(a.slots)+1)
	}
	if a.impossible || !a.removeFixedValues(domains) {
		return false
	}
	if a.findSmall(); len(a.small) == 0 || stop.Load() {
		return true
	}
	return a.matching.filter(domains, a.small, a.open, stop)
}

// removeFixedValues makes one pass. A slot that it leaves one value is a Hall set for the matching.
func (a *allDifferent) removeFixedValues(domains []bitset.Set) bool {
	open, taken := a.open[:0], a.taken
	copy(taken, a.constants)
	for _, slot := range a.slots {
		if domains[slot].Count() > 1 {
			open = append(open, slot)
			continue
		}
		number := a.first(domains[slot], slot)
		if taken.Has(number) {
			return false
		}
		taken.Add(number)
	}
	a.open = open
	for _, slot := range open {
		if a.sizes[slot] = a.subtract(domains[slot], slot, taken); a.sizes[slot] == 0 {
			return false
		}
	}
	return true
}

// findSmall lists the open slots that may be in a Hall set: k variables with only
// k values, so none with more than k. The set of all the open ones prunes nothing.
func (a *allDifferent) findSmall() {
	clear(a.ofSize)
	for _, slot := range a.open {
		a.ofSize[min(a.sizes[slot], len(a.open))]++
	}
	largest, count := 0, 0
	for size, n := range a.ofSize[:len(a.open)] {
		if count += n; count >= size {
			largest = size
		}
	}
	small := a.small[:0]
	for _, slot := range a.open {
		if a.sizes[slot] <= largest {
			small = append(small, slot)
		}
	}
	a.small = small
}
