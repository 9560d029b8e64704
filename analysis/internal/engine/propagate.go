package engine

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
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
	wides     wideQueue

	// While X = value is supposed, link gives for each neighbour of X the arc to
	// it, and -1 elsewhere. A neighbour takes the value's row when first touched.
	// While a range of values is supposed, value is -1.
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

	// fromFixpoint is true if the state is known to be arc consistent.
	fromFixpoint bool

	room   int64  // For tables cut down to the domains of the state, which must then never grow.
	calls  int    // Of wide propagators.
	forks  []fork // Made on first use.
	lost   bitset.Set
	copies []bitset.Set // The scope of an observed wide constraint, within copied.
	copied []uint64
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
		wides:     newWideQueue(len(s.Network.Wide)),
		link:      slices.Repeat([]Arc{-1}, n),
		forks:     make([]fork, len(s.Network.Wide)),
		lost:      make(bitset.Set, longest),
	}
}

// newShrinkingPropagator is for a state whose domains never grow again.
func newShrinkingPropagator(s *State, stop *atomic.Bool) *propagator {
	p := newPropagator(s, stop)
	p.room = 16 << 20
	return p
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
	if id := p.link[x]; id >= 0 && p.value >= 0 {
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
		p.wakeWide(x, size, cause)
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
		if at := p.offsets[a.target]; len(source) > 1 || p.offsets[a.target+1] > at+1 || p.state.rows[a.id] == nil {
			lost = p.unsupported(a.id, x, a.target)
		} else if word := unsupportedWord(p.state.rows, a.id, source[0], p.words[at], size <= p.sizes[a.target]); word != 0 {
			lost = append(p.lost[:0], word)
		}
		if lost != nil && !p.narrow(a.target, lost, Cause{ByArc, int32(a.id)}) {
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
	lost := p.unsupported(id, int32(x), int32(y))
	return lost == nil || p.narrow(int32(y), lost, Cause{ByArc, int32(id)})
}
