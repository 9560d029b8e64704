package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// element says that the entry at index, counting from 1, equals value. Each value
// of the index is one case. A variable keeps what some case leaves it, which is
// everything unless every case involves it. That is exact even when one variable
// plays several parts.
type element struct {
	scope        Scope
	index, value Term
	entries      []Term

	kept     []bitset.Set
	involved []int // For each slot, the number of possible cases that narrow it.
}

func (e *element) Fork() Propagator {
	return &element{scope: e.scope, index: e.index, value: e.value, entries: e.entries}
}

func (e *element) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	if e.kept == nil {
		e.kept, e.involved = e.scope.newSets(), make([]int, len(e.scope))
	}
	for _, kept := range e.kept {
		clear(kept)
	}
	clear(e.involved)
	cases := 0
	if e.index.Slot < 0 {
		if e.try(domains, e.index.Value) {
			cases++
		}
	} else {
		for i := range domains[e.index.Slot].All() {
			if stop.Load() {
				return true
			}
			if e.try(domains, e.scope[e.index.Slot][i]) {
				cases++
			} else {
				domains[e.index.Slot].Remove(i)
			}
		}
	}
	for slot, n := range e.involved {
		if n > 0 && n == cases {
			domains[slot].And(e.kept[slot])
		}
	}
	return cases > 0
}

// try reports whether the index can have a value, and notes what that leaves to the others.
func (e *element) try(domains []bitset.Set, index int64) bool {
	if index < 1 || index > int64(len(e.entries)) {
		return false
	}
	x, y := e.entries[index-1], e.value
	if x == e.index {
		x = constant(index)
	}
	if y == e.index {
		y = constant(index)
	}
	if x.Slot < 0 {
		x, y = y, x
	}
	switch {
	case x == y:
		return true
	case x.Slot < 0:
		return false
	case y.Slot < 0:
		if !e.keep(domains, x.Slot, y.Value) {
			return false
		}
	case e.keepCommon(domains, x.Slot, y.Slot):
		e.involved[y.Slot]++
	default:
		return false
	}
	e.involved[x.Slot]++
	return true
}

// keep keeps a value of a slot, and reports whether it has that value.
func (e *element) keep(domains []bitset.Set, slot int, value int64) bool {
	i, ok := position(e.scope[slot], value)
	if ok = ok && domains[slot].Has(i); ok {
		e.kept[slot].Add(i)
	}
	return ok
}

// keepCommon keeps the values that two slots both have, and reports whether there is one.
func (e *element) keepCommon(domains []bitset.Set, x, y int) bool {
	found := false
	if sameList(e.scope[x], e.scope[y]) {
		for w, word := range domains[x] {
			word &= domains[y][w]
			e.kept[x][w] |= word
			e.kept[y][w] |= word
			found = found || word != 0
		}
		return found
	}
	if domains[y].Count() < domains[x].Count() {
		x, y = y, x
	}
	for i := range domains[x].All() {
		if e.keep(domains, y, e.scope[x][i]) {
			e.kept[x].Add(i)
			found = true
		}
	}
	return found
}
