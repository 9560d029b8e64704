package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// rule is the bounds reasoning of one constraint.
type rule interface {
	// narrow makes one pass over a box. It is sound, and monotone: it leaves no
	// more in a smaller box. The verdict counts only if the box neither changed
	// nor failed. With every slot fixed it fails, or is better than undecided.
	narrow(b *box) verdict
}

// verdict is what a rule knows of a box that it cannot narrow.
type verdict int

const (
	undecided verdict = iota
	supported         // Every value in the box has a support in the box.
	entailed          // Every tuple between the bounds is allowed, whatever the holes.
)

// maxResidues is the number of entailed boxes that a searcher remembers.
const maxResidues = 32

// searcher propagates a rule. It narrows the bounds to their fixpoint and then,
// if few enough tuples are left, looks for supports by splitting the box.
type searcher struct {
	newRule func() rule // A rule may have scratch space, so each fork makes its own.
	rule    rule
	box     box

	pending  []bitset.Set // The values that have no support yet.
	stack    []extent     // The boxes that the search will come back to.
	residues []extent     // Entailed boxes, one after another.
	oldest   int          // The residue to overwrite next.
}

func newSearcher(scope Scope, newRule func() rule) *searcher {
	return &searcher{
		newRule: newRule,
		rule:    newRule(),
		box:     box{scope: scope, domains: make([]bitset.Set, len(scope)), extents: make([]extent, len(scope))},
	}
}

func (s *searcher) Fork() Propagator { return newSearcher(s.box.scope, s.newRule) }

func (s *searcher) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	b := &s.box
	b.load(domains, stop)
	result := s.settle()
	if b.failed {
		return false
	}
	b.store()
	return result != undecided || !b.enumerable() || s.removeUnsupported(domains)
}

// settle narrows the box to the rule's fixpoint.
func (s *searcher) settle() verdict {
	for b := &s.box; !b.failed && !b.stop.Load(); {
		b.changed = false
		if result := s.rule.narrow(b); !b.changed {
			return result
		}
	}
	return undecided
}

// removeUnsupported enforces generalised arc consistency.
func (s *searcher) removeUnsupported(domains []bitset.Set) bool {
	b := &s.box
	if s.pending == nil {
		s.pending = b.scope.newSets()
	}
	for slot, domain := range domains {
		copy(s.pending[slot], domain)
	}
	s.useResidues()
	if d, ok := s.rule.(*defined); ok && len(s.residues) == maxResidues*len(domains) {
		s.guess(d) // The boxes are too small for the residues to cover the domains.
	}
	b.supposed = true
	for slot, domain := range domains {
		pending := s.pending[slot]
		if !b.extents[slot].meets(pending) {
			continue
		}
		b.domains[slot] = pending
		s.explore(slot, slot, b.extents[slot])
		b.domains[slot] = domain
		if b.stop.Load() {
			return true
		}
		domain.AndNot(pending)
		if b.extents[slot] = b.extents[slot].snap(domain); b.extents[slot].empty() {
			return false
		}
	}
	return true
}

// explore finds the supports of the target's pending values, which stand in for
// its domain, in the part of the box where slot lies in an extent.
func (s *searcher) explore(target, slot int, part extent) {
	b := &s.box
	mark := len(s.stack)
	s.stack = append(s.stack, b.extents...)
	b.failed = false
	b.shrink(slot, part)
	b.shrink(target, b.extents[target])
	switch result := s.settle(); {
	case b.failed || b.stop.Load():
	case result == undecided:
		s.split(target)
	case result == entailed:
		s.remember()
		fallthrough
	default:
		s.support(b.extents)
	}
	copy(b.extents, s.stack[mark:])
	s.stack = s.stack[:mark]
}

// split explores both halves of the narrowest open slot. Narrow slots are often
// the switches of a formula, and wide ones are then decided by their bounds.
func (s *searcher) split(target int) {
	slot, whole := -1, extent{}
	for i, e := range s.box.extents {
		if e.first < e.last && (slot < 0 || e.last-e.first < whole.last-whole.first) {
			slot, whole = i, e
		}
	}
	middle := (whole.first + whole.last) / 2
	halves := [...]extent{{whole.first, middle}, {middle + 1, whole.last}}
	if !halves[0].meets(s.pending[slot]) {
		halves[0], halves[1] = halves[1], halves[0] // One support may then serve more values.
	}
	for _, half := range halves {
		if s.box.extents[target].meets(s.pending[target]) {
			s.explore(target, slot, half)
		}
	}
}

func (s *searcher) support(extents []extent) {
	for slot, e := range extents {
		s.pending[slot].RemoveRange(e.first, e.last+1)
	}
}

func (s *searcher) remember() {
	extents := s.box.extents
	if len(s.residues) < maxResidues*len(extents) {
		s.residues = append(s.residues, extents...)
		return
	}
	copy(s.residues[s.oldest*len(extents):], extents)
	s.oldest = (s.oldest + 1) % maxResidues
}

// useResidues supports the values of each remembered box that still holds a tuple.
func (s *searcher) useResidues() {
	domains := s.box.domains
residues:
	for rest := s.residues; len(rest) > 0; rest = rest[len(domains):] {
		residue := rest[:len(domains)]
		for slot, e := range residue {
			if !e.meets(domains[slot]) {
				continue residues
			}
		}
		s.support(residue)
	}
}

// guess tries tuples of pending values for as long as most are allowed. In a loose
// constraint that is far cheaper than a search.
func (s *searcher) guess(d *defined) {
	const maxMisses, maxGuesses = 4, 256
	b := &s.box
	cursors := append(s.stack, b.extents...)
	s.stack = cursors[:0]
	for guesses, misses := 0, 0; guesses < maxGuesses && misses < maxMisses; guesses++ {
		wanted := false
		for slot, whole := range b.extents {
			values := b.domains[slot]
			if whole.meets(s.pending[slot]) {
				values, wanted = s.pending[slot], true
			}
			// Each slot goes round its values, so that a tuple that failed does not come back at once.
			i := extent{cursors[slot].last + 1, whole.last}.next(values)
			if i > whole.last {
				i = whole.next(values)
			}
			cursors[slot], d.tuple[slot] = extent{i, i}, b.scope[slot][i]
		}
		switch {
		case !wanted:
			return
		case d.allows(d.tuple):
			s.support(cursors)
			misses = 0
		default:
			misses++
			cursors[guesses%len(cursors)].last++ // Slots that keep in step may fail for ever.
		}
	}
}
