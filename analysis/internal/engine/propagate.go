package engine

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// propagator enforces arc consistency on its own copy of a state's domains.
// What it narrows is then either undone or committed to the state.
type propagator struct {
	domains
	state  *State
	stop   *atomic.Bool
	synced int // How much of state.shrunk the copy has seen.

	touched   []int32 // The variables whose domain differs from the state's.
	isTouched []bool
	variables queue
	wides     queue

	// While X = value is supposed, link gives for each neighbour of X the arc to
	// it, and -1 elsewhere. A neighbour takes the value's row when first touched.
	link  []Arc
	value int
	// confined keeps propagation to the binary constraints among those neighbours.
	confined bool

	// emptied and culprit tell of the last wipe-out.
	emptied int32
	culprit Cause
	// observe, if set, is told of each narrowing once it is made. If it is false,
	// propagation ends as on a wipe-out, but with no variable emptied.
	observe func(x int32, lost bitset.Set, cause Cause) bool

	forks   []wide.Propagator // Made on first use.
	lost    bitset.Set
	scratch []uint64
	scope   []bitset.Set
}

func newPropagator(s *State, stop *atomic.Bool) *propagator {
	n, longest := len(s.sizes), 0
	for x := range n {
		longest = max(longest, len(s.Domain(x)))
	}
	return &propagator{
		domains:   s.clone(),
		state:     s,
		stop:      stop,
		synced:    len(s.shrunk),
		isTouched: make([]bool, n),
		variables: newQueue(n),
		wides:     newQueue(len(s.Network.Wide)),
		link:      slices.Repeat([]Arc{-1}, n),
		forks:     make([]wide.Propagator, len(s.Network.Wide)),
		lost:      make(bitset.Set, longest),
		scratch:   make([]uint64, len(s.words)*min(1, len(s.Network.Wide))),
	}
}

// sync catches up with what others have committed.
func (p *propagator) sync() {
	for _, x := range p.state.shrunk[p.synced:] {
		p.copyFrom(&p.state.domains, x)
	}
	p.synced = len(p.state.shrunk)
}

// undo restores the domains of the state.
func (p *propagator) undo() {
	for _, x := range p.touched {
		p.copyFrom(&p.state.domains, x)
		p.isTouched[x] = false
	}
	p.touched = p.touched[:0]
	p.variables.clear()
	p.wides.clear()
}

// commit gives the state the narrowed domains.
func (p *propagator) commit() {
	for _, x := range p.touched {
		p.state.copyFrom(&p.domains, x)
	}
	p.undo()
}

// touch must come before any change to the domain of x.
func (p *propagator) touch(x int32) {
	p.isTouched[x] = true
	p.touched = append(p.touched, x)
	if id := p.link[x]; id >= 0 {
		domain := p.Domain(int(x))
		domain.And(p.state.rows[id][p.value*len(domain):])
	}
}

// narrow removes lost, which is not empty, from x. It is false on a wipe-out.
func (p *propagator) narrow(x int32, lost bitset.Set, cause Cause) bool {
	if !p.isTouched[x] {
		p.touch(x)
	}
	domain, size := p.Domain(int(x)), 0
	for i, word := range lost {
		domain[i] &^= word
		size += bits.OnesCount64(domain[i])
	}
	if p.observe != nil && !p.observe(x, lost, cause) && size > 0 {
		return false
	}
	return p.resized(x, int32(size), cause)
}

// resized schedules what follows from a smaller domain. It is false on a wipe-out.
func (p *propagator) resized(x, size int32, cause Cause) bool {
	p.sizes[x] = size
	if size == 0 {
		p.emptied, p.culprit = x, cause
		return false
	}
	if arcs := p.state.arcs[x]; len(arcs) > 0 && size <= arcs[0].conflicts {
		p.variables.push(x)
	}
	if !p.confined {
		for _, c := range p.state.wideOn[x] {
			// A wide propagator leaves its own fixpoint, so it need not wake itself.
			if cause != (Cause{ByWide, c}) {
				p.wides.push(c)
			}
		}
	}
	return true
}

// fix reduces x to one of its values, without scheduling anything.
func (p *propagator) fix(x int32, value int) {
	if !p.isTouched[x] {
		p.touch(x)
	}
	domain := p.Domain(int(x))
	clear(domain)
	domain.Add(value)
	p.sizes[x] = 1
}

// decision is the cause of a change that no constraint made.
var decision = Cause{ByArc, -1}

// propagate runs the queues until they are empty, and is false on a wipe-out.
// When stopped it returns true: all that it removed is sound, but more could go.
func (p *propagator) propagate() bool {
	for !p.stop.Load() {
		// Binary revisions are the cheaper, so they go first.
		switch {
		case !p.variables.empty():
			if !p.reviseFrom(p.variables.pop()) {
				return false
			}
		case !p.wides.empty():
			if !p.reviseWide(p.wides.pop()) {
				return false
			}
		default:
			return true
		}
	}
	return true
}

// reviseFrom revises every arc out of x that could remove a value.
func (p *propagator) reviseFrom(x int32) bool {
	source, size := p.Domain(int(x)), p.sizes[x]
	arcs := p.state.arcs[x]
	for i := range arcs {
		a := &arcs[i]
		if a.conflicts < size {
			break
		}
		if a.free&source[0] != 0 || p.confined && p.link[a.target] < 0 {
			continue
		}
		var lost bitset.Set
		if at := p.offsets[a.target]; len(source) > 1 || p.offsets[a.target+1] > at+1 {
			lost = p.unsupported(a.id, source, size, a.target)
		} else if word := unsupportedWord(p.state.rows, a.id, source[0], p.words[at], size <= p.sizes[a.target]); word != 0 {
			lost = append(p.lost[:0], word)
		}
		if lost != nil && !p.narrow(a.target, lost, Cause{ByArc, int32(a.id)}) {
			return false
		}
	}
	return true
}

// reviseWide runs the propagator of a wide constraint on a copy of its domains.
func (p *propagator) reviseWide(c int32) bool {
	constraint := &p.state.Network.Wide[c]
	if p.forks[c] == nil {
		p.forks[c] = constraint.Propagator.Fork()
	}
	if len(constraint.Scope) > len(p.scope) {
		p.scope = make([]bitset.Set, len(constraint.Scope))
	}
	// Each domain is copied to its own place in a second flat array.
	scope, offsets := p.scope[:len(constraint.Scope)], p.offsets
	for i, x := range constraint.Scope {
		start, end := offsets[x], offsets[x+1]
		if scope[i] = p.scratch[start:end:end]; end-start == 1 {
			p.scratch[start] = p.words[start]
		} else {
			copy(scope[i], p.words[start:end])
		}
	}
	if !p.forks[c].Propagate(scope, p.stop) {
		// With no tuple left, every domain of the scope would be emptied.
		x := slices.MinFunc(constraint.Scope, func(x, y int) int { return p.Size(x) - p.Size(y) })
		lost := append(p.lost[:0], p.Domain(x)...)
		return p.narrow(int32(x), lost, Cause{ByWide, c})
	}
	for i, x := range constraint.Scope {
		lost, some := scope[i], uint64(0)
		for w, word := range p.words[offsets[x]:][:len(lost)] {
			lost[w] = word &^ lost[w]
			some |= lost[w]
		}
		if some != 0 && !p.narrow(int32(x), lost, Cause{ByWide, c}) {
			return false
		}
	}
	return true
}

// reviseArc revises one arc, and is false on a wipe-out.
func (p *propagator) reviseArc(id Arc) bool {
	x, y := p.state.Network.Ends(id)
	if p.state.conflicts[id] < p.sizes[x] {
		return true
	}
	lost := p.unsupported(id, p.Domain(x), p.sizes[x], int32(y))
	return lost == nil || p.narrow(int32(y), lost, Cause{ByArc, int32(id)})
}
