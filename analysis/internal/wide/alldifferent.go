package wide

import (
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// different is the read-only part of an allDifferent.
type different struct {
	scope      Scope
	slots      []int
	constants  []int64
	impossible bool // A term is repeated.

	// numbers gives each slot's values a number that is the same in all slots.
	numbers [][]int32
	values  int
}

// allDifferent first takes the values of the fixed variables from the others, and
// leaves to a matching only those that are small enough to form a Hall set.
type allDifferent struct {
	*different
	matching *matching

	sizes       []int // By slot.
	open, small []int // Slots.
	fixed       []int // Slots whose value is still to be taken from the open ones.
	ofSize      []int // The number of open slots with each size.
}

func newAllDifferent(scope Scope, terms []Term, limits Limits) (Propagator, int64) {
	d := &different{scope: scope, numbers: make([][]int32, len(scope))}
	seen := map[Term]bool{}
	for _, t := range terms {
		d.impossible = d.impossible || seen[t]
		seen[t] = true
		if t.Slot < 0 {
			d.constants = append(d.constants, t.Value)
		} else {
			d.slots = append(d.slots, t.Slot)
		}
	}
	bytes, ok := d.numberValues(limits)
	if !ok {
		return nil, 0
	}
	return &allDifferent{different: d}, bytes
}

func (d *different) numberValues(limits Limits) (bytes int64, ok bool) {
	var firsts []int // One slot for each list of values.
	var all []int64
	for _, slot := range d.slots {
		values := d.scope[slot]
		if i := slices.IndexFunc(firsts, func(first int) bool { return sameList(d.scope[first], values) }); i >= 0 {
			d.numbers[slot] = d.numbers[firsts[i]]
			continue
		}
		// A number for each value, and at most as many owners in a matching.
		if bytes += 8 * int64(len(values)); bytes > limits.Bytes || limits.stopped() {
			return 0, false
		}
		firsts, all, d.numbers[slot] = append(firsts, slot), union(all, values), make([]int32, len(values))
	}
	for _, slot := range firsts {
		for i, v := range d.scope[slot] {
			d.numbers[slot][i] = int32(ceiling(all, v))
		}
	}
	d.values = len(all)
	return bytes, true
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

func (a *allDifferent) Fork() Propagator { return &allDifferent{different: a.different} }

func (a *allDifferent) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	if a.impossible {
		return false
	}
	if a.matching == nil {
		a.matching, a.sizes, a.ofSize = newMatching(a.different), make([]int, len(a.scope)), make([]int, len(a.slots)+1)
	}
	if !a.removeFixedValues(domains, stop) {
		return false
	}
	if a.findSmall(); len(a.small) == 0 || stop.Load() {
		return true
	}
	return a.matching.filter(domains, a.small, a.open, stop)
}

func (a *allDifferent) removeFixedValues(domains []bitset.Set, stop *atomic.Bool) bool {
	a.open, a.fixed = a.open[:0], a.fixed[:0]
	for _, slot := range a.slots {
		if a.sizes[slot] = domains[slot].Count(); a.sizes[slot] == 1 {
			a.fixed = append(a.fixed, slot)
		} else {
			a.open = append(a.open, slot)
		}
	}
	for _, value := range a.constants {
		a.take(domains, value)
	}
	for i := 0; i < len(a.fixed) && !stop.Load(); i++ {
		slot := a.fixed[i]
		value := a.scope[slot][domains[slot].First()]
		if slices.Contains(a.constants, value) {
			return false
		}
		a.take(domains, value)
	}
	return a.matching.distinct(domains, a.fixed)
}

// take removes a value from the open slots. One that is left with one value becomes fixed.
func (a *allDifferent) take(domains []bitset.Set, value int64) {
	for k := len(a.open) - 1; k >= 0; k-- {
		slot := a.open[k]
		if !a.remove(domains, slot, value) {
			continue
		}
		if a.sizes[slot]--; a.sizes[slot] == 1 {
			a.fixed = append(a.fixed, slot)
			a.open[k] = a.open[len(a.open)-1]
			a.open = a.open[:len(a.open)-1]
		}
	}
}

// remove takes a value from a slot, and reports whether it was there.
func (d *different) remove(domains []bitset.Set, slot int, value int64) bool {
	i, ok := position(d.scope[slot], value)
	if ok = ok && domains[slot].Has(i); ok {
		domains[slot].Remove(i)
	}
	return ok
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
	a.small = a.small[:0]
	for _, slot := range a.open {
		if a.sizes[slot] <= largest {
			a.small = append(a.small, slot)
		}
	}
}
