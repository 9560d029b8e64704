package engine

import (
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// wideLink is a wide constraint in the list of one of its variables.
type wideLink struct {
	constraint int32
	wakeSize   int32 // See [wide.WakeSize].
	dear       bool  // It waits until the others are at their fixpoint.
}

func isDear(scope []int) bool { return len(scope) > 8 }

// linkWide lists the wide constraints on each variable by falling wake size, as arcs are by conflicts.
func (s *State) linkWide() {
	s.wideOn = make([][]wideLink, len(s.sizes))
	for c, constraint := range s.Network.Wide {
		for slot, x := range constraint.Scope {
			wakeSize := min(wide.WakeSize(constraint.Propagator, slot), s.Network.Sizes[x])
			s.wideOn[x] = append(s.wideOn[x], wideLink{int32(c), int32(wakeSize), isDear(constraint.Scope)})
		}
	}
	for _, links := range s.wideOn {
		slices.SortStableFunc(links, func(a, b wideLink) int { return int(b.wakeSize - a.wakeSize) })
	}
}

// wideQueue holds the wide constraints that are due.
type wideQueue struct{ cheap, dear queue }

func newWideQueue(n int) wideQueue { return wideQueue{newQueue(n), newQueue(n)} }

func (q *wideQueue) empty() bool { return q.cheap.empty() && q.dear.empty() }

func (q *wideQueue) push(link wideLink) {
	if link.dear {
		q.dear.push(link.constraint)
	} else {
		q.cheap.push(link.constraint)
	}
}

func (q *wideQueue) pop() int32 {
	if q.cheap.empty() {
		return q.dear.pop()
	}
	return q.cheap.pop()
}

func (q *wideQueue) clear() {
	q.cheap.clear()
	q.dear.clear()
}

// wakeWide queues the wide constraints to which the size of x matters.
func (p *propagator) wakeWide(x, size int32, cause Cause) {
	for _, link := range p.state.wideOn[x] {
		if link.wakeSize < size {
			break
		}
		// A wide propagator leaves its own fixpoint, so it need not wake itself.
		if cause != (Cause{ByWide, link.constraint}) {
			p.wides.push(link)
		}
	}
}

// fork is a wide propagator, with the domains of one engine propagator as its scope.
type fork struct {
	wide.Propagator
	domains []bitset.Set
}

func (p *propagator) fork(c int32) *fork {
	f := &p.forks[c]
	if f.Propagator == nil {
		constraint := p.state.Network.Wide[c]
		var bytes int64
		f.Propagator, bytes = wide.Within(constraint.Propagator, p.state.of(constraint.Scope), wide.Limits{Bytes: p.room, Stop: p.stop})
		f.domains, p.room = p.of(constraint.Scope), p.room-bytes
	}
	return f
}

// reviseWide runs the propagator of a wide constraint, and is false on a wipe-out.
func (p *propagator) reviseWide(c int32) bool {
	f, scope, cause := p.fork(c), p.state.Network.Wide[c].Scope, Cause{ByWide, c}
	if p.calls++; p.observe != nil {
		return p.reviseObserved(f, scope, cause)
	}
	consistent := f.Propagate(f.domains, p.stop)
	for slot, x := range scope {
		domain := f.domains[slot]
		size := bits.OnesCount64(domain[0]) + domain[1:].Count()
		if int32(size) == p.sizes[x] {
			continue
		}
		if !p.isTouched[x] {
			p.touch(int32(x))
		}
		consistent = consistent && p.resized(int32(x), int32(size), cause)
	}
	return consistent || p.wipeOut(scope, cause)
}

// reviseObserved narrows one domain at a time, so that the observer is told of each.
func (p *propagator) reviseObserved(f *fork, scope []int, cause Cause) bool {
	p.copies, p.copied = p.copies[:0], p.copied[:0]
	for _, domain := range f.domains {
		p.copied = append(p.copied, domain...)
	}
	rest := p.copied
	for _, domain := range f.domains {
		p.copies, rest = append(p.copies, rest[:len(domain):len(domain)]), rest[len(domain):]
	}
	if !f.Propagate(p.copies, p.stop) {
		return p.wipeOut(scope, cause)
	}
	for slot, lost := range p.copies {
		if lost.Xor(f.domains[slot]); !lost.Empty() && !p.narrow(int32(scope[slot]), lost, cause) {
			return false
		}
	}
	return true
}

// wipeOut empties the smallest domain of a constraint that has no tuple left, and is false.
func (p *propagator) wipeOut(scope []int, cause Cause) bool {
	x := slices.MinFunc(scope, func(x, y int) int { return p.Size(x) - p.Size(y) })
	return p.narrow(int32(x), append(p.lost[:0], p.Domain(x)...), cause)
}
