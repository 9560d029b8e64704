package paper

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// AC3rm enforces arc consistency (Lecoutre and Hemery, 2007).
func (n *Network) AC3rm() error {
	n.newPropagation(residues).establish()
	return n.interruption()
}

// memory is the use made of the last support found.
type memory int

const (
	// residues is AC3rm: a search starts afresh, and what it finds serves both values.
	residues memory = iota
	// lastSupports is AC2001: a search resumes after the last support.
	lastSupports
	// borrowedSupports resumes too, but in a copy of the domains, so it writes nothing.
	borrowedSupports
)

// propagation restores arc consistency from the variables in its queue.
type propagation struct {
	*Network
	memory   memory
	queue    *queue
	narrowed *queue // The variables that it has narrowed since this was last emptied.
}

func (n *Network) newPropagation(m memory) *propagation {
	return &propagation{Network: n, memory: m, queue: newQueue(len(n.sizes)), narrowed: newQueue(len(n.sizes))}
}

// establish revises every arc of the network itself.
func (p *propagation) establish() {
	for x := range p.sizes {
		p.queue.push(x)
	}
	p.restore()
}

// restore propagates in the network itself.
func (p *propagation) restore() { p.failed = p.failed || !p.run(p.domains) }

// run is false when it empties a domain.
func (p *propagation) run(d domains) bool {
	defer p.queue.clear()
	for p.queue.size > 0 && !p.stop.Load() {
		x := p.queue.pop()
		source := p.domainIn(d, x)
		for _, c := range p.arcs[x] {
			target := p.domainIn(d, c.to)
			if !p.revise(c.reverse, target, source) {
				continue
			}
			p.narrowed.push(c.to)
			if target.Empty() {
				return false
			}
			p.queue.push(c.to)
		}
	}
	return true
}

// revise removes the values of from that have no support in to, and reports whether there were any.
func (p *propagation) revise(c *arc, from, to bitset.Set) (changed bool) {
	for a := range from.All() {
		last := int(c.supports[a])
		if to.Has(last) && c.allows(a, last) {
			continue
		}
		if p.memory == residues {
			last = 0
		}
		switch b := c.seek(a, to, last); {
		case b < 0:
			from.Remove(a)
			changed = true
		case p.memory == residues:
			c.supports[a], c.reverse.supports[b] = int32(b), int32(a)
		case p.memory == lastSupports:
			c.supports[a] = int32(b)
		}
	}
	return changed
}

// seek is the first value of a domain, from start on, that goes with a, or -1.
func (c *arc) seek(a int, domain bitset.Set, start int) int {
	mask := ^uint64(0) << (start & 63)
	for w := start >> 6; w < len(domain); w, mask = w+1, ^uint64(0) {
		for word := domain[w] & mask; word != 0; word &= word - 1 {
			if b := w<<6 + bits.TrailingZeros64(word); c.allows(a, b) {
				return b
			}
		}
	}
	return -1
}

// fix leaves x only the value a in d.
func (n *Network) fix(d domains, x, a int) {
	clear(n.domainIn(d, x))
	n.domainIn(d, x).Add(a)
}
