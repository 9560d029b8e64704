package paper

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// subproblem is the network with x fixed to a.
type subproblem struct {
	x, a    int
	domains domains    // Nil until its first propagation.
	queue   bitset.Set // The variables to propagate from.
}

type sacSDS struct {
	*Network
	real, copies *propagation
	subproblems  []subproblem
	pending      *queue
}

// SACSDS enforces singleton arc consistency (Bessiere and Debruyne, 2005).
func (n *Network) SACSDS() error {
	s := &sacSDS{Network: n, real: n.newPropagation(lastSupports), copies: n.newPropagation(borrowedSupports)}
	if s.real.establish(); n.finished() {
		return n.interruption()
	}
	s.real.narrowed.clear()
	values := bitset.Set(n.domains).Count()
	if err := n.reserve(8 * int64(values) * int64(len(n.domains)+bitset.Words(len(n.sizes)))); err != nil {
		return err
	}
	s.pending = newQueue(values)
	for x := range n.sizes {
		for a := range n.domain(x).All() {
			s.pending.push(len(s.subproblems))
			s.subproblems = append(s.subproblems, subproblem{x: x, a: a})
		}
	}
	for s.pending.size > 0 && !n.finished() {
		if sub := &s.subproblems[s.pending.pop()]; n.Has(sub.x, sub.a) && !s.propagate(sub) {
			s.refute(sub.x, sub.a)
		}
	}
	return n.interruption()
}

func (s *sacSDS) propagate(sub *subproblem) bool {
	if sub.domains == nil {
		sub.domains, sub.queue = slices.Clone(s.domains), bitset.New(len(s.sizes))
		s.fix(sub.domains, sub.x, sub.a)
		sub.queue.Add(sub.x)
	}
	for x := range sub.queue.All() {
		if s.domainIn(sub.domains, x).Empty() {
			s.copies.queue.clear()
			return false
		}
		s.copies.queue.push(x)
	}
	clear(sub.queue)
	return s.copies.run(sub.domains)
}

// refute takes a value from the network, and all that this loses from each subproblem.
func (s *sacSDS) refute(x, a int) {
	s.remove(x, a)
	s.real.queue.push(x)
	s.real.narrowed.push(x)
	s.real.restore()
	for s.real.narrowed.size > 0 && !s.finished() {
		y := s.real.narrowed.pop()
		left := s.domain(y)
		for i := range s.subproblems {
			if sub := &s.subproblems[i]; sub.domains != nil && !s.domainIn(sub.domains, y).SubsetOf(left) {
				s.domainIn(sub.domains, y).And(left)
				sub.queue.Add(y)
				s.pending.push(i)
			}
		}
	}
}
