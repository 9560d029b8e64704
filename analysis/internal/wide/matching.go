package wide

import (
	"math/bits"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// matching is the filtering of allDifferent of Régin (1994), on sets of numbers.
// In its graph a slot points to the slots that are matched with one of its values.
// A matched value can go to another slot only along a cycle, or if its owner can
// reach a free value.
type matching struct {
	*numbering
	domains []bitset.Set
	stop    *atomic.Bool

	vertices []vertex   // By slot.
	owners   []int32    // By number, for the held values.
	held     bitset.Set // The matched values, less those whose owner was seen to reach a free one.
	unseen   bitset.Set // The held values that the current search has not reached.
	hall     bitset.Set // The values of the components found, which no other slot can have.
	stack    []int
}

// vertex has a slot's matched value, which is a first guess for the next call.
type vertex struct {
	position, number int
	depth            int // Its place on the stack.
}

func newMatching(n *numbering) *matching {
	values := len(n.values)
	m := &matching{
		numbering: n, vertices: make([]vertex, len(n.pieces)), owners: make([]int32, values),
		held: bitset.New(values), unseen: bitset.New(values), hall: bitset.New(values),
	}
	for slot, pieces := range n.pieces {
		if len(pieces) > 0 {
			m.vertices[slot].number = pieces[0].Number(0)
		}
	}
	return m
}

// filter finds the Hall sets among the small slots, and takes their values from the other open ones.
func (m *matching) filter(domains []bitset.Set, small, open []int, stop *atomic.Bool) bool {
	m.domains, m.stop = domains, stop
	if !m.matchAll(small) {
		return stop.Load()
	}
	copy(m.unseen, m.held)
	clear(m.hall)
	for _, slot := range small {
		if m.unseen.Has(m.vertices[slot].number) && m.connect(slot) == escapes {
			// Every slot on the stack reaches the one that escaped.
			for _, member := range m.stack {
				m.held.Remove(m.vertices[member].number)
			}
			m.stack = m.stack[:0]
		}
	}
	if m.hall.Empty() {
		return true
	}
	for _, slot := range open {
		if number := m.vertices[slot].number; !m.hall.Has(number) || int(m.owners[number]) != slot {
			m.subtract(domains[slot], slot, m.hall)
		}
	}
	return true
}

func (m *matching) matchAll(slots []int) bool {
	clear(m.held)
	unmatched := m.stack[:0]
	for _, slot := range slots {
		if v := &m.vertices[slot]; m.domains[slot].Has(v.position) && !m.held.Has(v.number) {
			m.held.Add(v.number)
			m.owners[v.number] = int32(slot)
		} else {
			unmatched = append(unmatched, slot)
		}
	}
	m.stack = unmatched[:0]
	for _, slot := range unmatched {
		if m.takeFree(slot) {
			continue
		}
		if copy(m.unseen, m.held); m.stop.Load() || !m.augment(slot) {
			return false
		}
	}
	return true
}

// assign matches a slot with the value that a bit of a piece's numbers stands for.
func (m *matching) assign(slot int, p bitset.Piece, bit int) {
	v := &m.vertices[slot]
	v.position, v.number = int(p.Word)<<6+(bit-int(p.Rotate))&63, int(p.At)<<6+bit
	m.held.Add(v.number)
	m.owners[v.number] = int32(slot)
}

// takeFree matches a slot with a value that no other holds, if it has one.
func (m *matching) takeFree(slot int) bool {
	domain := m.domains[slot]
	for _, p := range m.pieces[slot] {
		if free := p.Numbers(domain) &^ m.held[p.At]; free != 0 {
			m.assign(slot, p, bits.TrailingZeros64(free))
			return true
		}
	}
	return false
}

// augment gives a value to a slot that has no free one, moving others along one path.
func (m *matching) augment(slot int) bool {
	for _, p := range m.pieces[slot] {
		for numbers := p.Numbers(m.domains[slot]); numbers&m.unseen[p.At] != 0; {
			bit := bits.TrailingZeros64(numbers & m.unseen[p.At])
			m.unseen[p.At] &^= 1 << bit
			if owner := int(m.owners[int(p.At)<<6+bit]); m.takeFree(owner) || m.augment(owner) {
				m.assign(slot, p, bit)
				return true
			}
		}
	}
	return false
}

// escapes is what connect returns for a slot that can reach a free value.
const escapes = -1

// connect is Tarjan's search for strongly connected components. It returns the
// least depth on the stack that the slot can reach.
func (m *matching) connect(slot int) int {
	v, domain, pieces := &m.vertices[slot], m.domains[slot], m.pieces[slot]
	m.unseen.Remove(v.number)
	v.depth, m.stack = len(m.stack), append(m.stack, slot)
	low := v.depth
	for _, p := range pieces {
		numbers := p.Numbers(domain)
		if numbers&^m.held[p.At] != 0 {
			return escapes
		}
		for numbers&m.unseen[p.At] != 0 {
			next := m.owners[int(p.At)<<6+bits.TrailingZeros64(numbers&m.unseen[p.At])]
			if low = min(low, m.connect(int(next))); low == escapes {
				return escapes
			}
		}
	}
	// In a dense graph the search has reached the bottom already, and no edge is looked at.
	for i := 0; i < len(pieces) && low > 0; i++ {
		p := &pieces[i]
		for rest := p.Numbers(domain) &^ m.hall[p.At]; rest != 0 && low > 0; rest &= rest - 1 {
			low = min(low, m.vertices[m.owners[int(p.At)<<6+bits.TrailingZeros64(rest)]].depth)
		}
	}
	if low == v.depth {
		m.closeComponent(v.depth)
	}
	return low
}

// closeComponent pops a component. Its slots have only its own values, and those of earlier components.
func (m *matching) closeComponent(depth int) {
	members := m.stack[depth:]
	for _, slot := range members {
		m.subtract(m.domains[slot], slot, m.hall)
	}
	for _, slot := range members {
		m.hall.Add(m.vertices[slot].number)
	}
	m.stack = m.stack[:depth]
}
