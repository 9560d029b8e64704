package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// matching is the filtering of allDifferent of Régin (1994). In its graph a slot
// points to the slots that are matched with one of its values. A matched value can
// go to another slot only along a cycle, or if its owner can reach a free value.
type matching struct {
	*different
	domains []bitset.Set
	stop    *atomic.Bool

	vertices []vertex // By slot.
	owners   []int32  // By value number: one more than the slot matched with it, or 0.
	stack    []int
	clock    int
}

type vertex struct {
	match     int // The position of its value. Between calls it is a first guess.
	visit     int // When it was last reached.
	low       int
	component int  // The visit of its component's root, or 0 while that is open.
	escapes   bool // It can reach a free value.
}

func newMatching(d *different) *matching {
	return &matching{different: d, vertices: make([]vertex, len(d.scope)), owners: make([]int32, d.values)}
}

// owner is where the owner of a slot's i-th value is noted.
func (m *matching) owner(slot, i int) *int32 { return &m.owners[m.numbers[slot][i]] }

func (m *matching) assign(slot, i int) {
	m.vertices[slot].match, *m.owner(slot, i) = i, int32(slot+1)
}

// release leaves every value without an owner again.
func (m *matching) release(slots []int) {
	for _, slot := range slots {
		*m.owner(slot, m.vertices[slot].match) = 0
	}
}

// distinct reports whether these fixed slots all have different values.
func (m *matching) distinct(domains []bitset.Set, slots []int) bool {
	defer m.release(slots)
	for _, slot := range slots {
		i := domains[slot].First()
		if *m.owner(slot, i) != 0 {
			return false
		}
		m.assign(slot, i)
	}
	return true
}

// filter finds the Hall sets among the small slots, and takes their values from the other open ones.
func (m *matching) filter(domains []bitset.Set, small, open []int, stop *atomic.Bool) bool {
	m.domains, m.stop = domains, stop
	defer m.release(small)
	if !m.matchAll(small) {
		return stop.Load()
	}
	for _, slot := range open {
		m.vertices[slot].visit, m.vertices[slot].component = 0, 0
	}
	for _, slot := range small {
		if m.vertices[slot].visit == 0 {
			m.connect(slot)
		}
	}
	for _, slot := range small {
		v := &m.vertices[slot]
		if v.escapes || stop.Load() {
			continue
		}
		for _, other := range open {
			if m.vertices[other].component != v.component {
				m.remove(domains, other, m.scope[slot][v.match])
			}
		}
	}
	return true
}

func (m *matching) matchAll(slots []int) bool {
	unmatched := m.stack[:0]
	for _, slot := range slots {
		if i := m.vertices[slot].match; m.domains[slot].Has(i) && *m.owner(slot, i) == 0 {
			m.assign(slot, i)
		} else {
			unmatched = append(unmatched, slot)
		}
	}
	m.stack = unmatched[:0]
	for _, slot := range unmatched {
		if m.clock++; !m.augment(slot) {
			return false
		}
	}
	return true
}

// augment gives a slot a value, moving others along one path.
func (m *matching) augment(slot int) bool {
	m.vertices[slot].visit = m.clock
	for i := range m.domains[slot].All() {
		if *m.owner(slot, i) == 0 {
			m.assign(slot, i)
			return true
		}
	}
	if m.stop.Load() {
		return false
	}
	for i := range m.domains[slot].All() {
		if owner := int(*m.owner(slot, i)) - 1; m.vertices[owner].visit != m.clock && m.augment(owner) {
			m.assign(slot, i)
			return true
		}
	}
	return false
}

// connect is Tarjan's search for strongly connected components.
func (m *matching) connect(slot int) {
	m.clock++
	v, bottom := &m.vertices[slot], len(m.stack)
	*v = vertex{match: v.match, visit: m.clock, low: m.clock}
	if m.stop.Load() {
		return
	}
	m.stack = append(m.stack, slot)
	numbers := m.numbers[slot]
	for i := range m.domains[slot].All() {
		owner := int(m.owners[numbers[i]]) - 1
		if owner < 0 {
			v.escapes = true
			continue
		}
		next := &m.vertices[owner]
		if next.visit == 0 {
			m.connect(owner)
		}
		if next.component == 0 {
			v.low = min(v.low, next.low)
		}
		v.escapes = v.escapes || next.escapes
	}
	if v.low == v.visit {
		for _, member := range m.stack[bottom:] {
			m.vertices[member].component, m.vertices[member].escapes = v.visit, v.escapes
		}
		m.stack = m.stack[:bottom]
	}
}
