package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
)

// InLanes does the work of a [Propagator], or the commonest part of it, in many
// singleton checks at once. It is safe for concurrent use.
type InLanes interface {
	// Narrow removes, in some lanes, only values that the propagator would. It is
	// true if it has removed them all.
	Narrow(domains []*lanes.Domain, among *lanes.Set, scratch *lanes.Scratch) (done bool)

	// Undecided returns those of some lanes in which the propagator may still remove
	// a value, given that Narrow would remove none.
	Undecided(domains []*lanes.Domain, among *lanes.Set, scratch *lanes.Scratch) lanes.Set
}

// ForLanes returns what can stand in for a propagator within some domains, which
// are its fixpoint, or nil. To list its tuples, it may be called up to so many times.
func ForLanes(p Propagator, domains []bitset.Set, calls int, limits Limits) (InLanes, int64) {
	if native, ok := p.(InLanes); ok {
		return native, 0
	}
	var tuples []int32
	if t, ok := p.(interface {
		supportsWithin(domains []bitset.Set, limits Limits) []int32
	}); ok {
		tuples = t.supportsWithin(domains, limits)
	}
	if tuples == nil {
		tuples = enumerate(p, domains, calls, limits.Stop)
	}
	bytes := 4 * int64(len(tuples))
	if tuples == nil || bytes > limits.Bytes || limits.stopped() {
		return nil, 0
	}
	return newLaneTable(tuples, domains), bytes
}

// enumeration lists the tuples of a propagator by fixing one slot after another.
// Within EnumerationLimit the propagator gives arc consistency, so no branch fails.
type enumeration struct {
	propagator Propagator
	stop       *atomic.Bool
	levels     [][]bitset.Set // The domains once so many slots are fixed.
	last       int            // The largest slot, whose values are read and never tried.
	calls      int            // How many more are allowed.
	tuples     []int32
}

// enumerate returns positions, one tuple after another, or nil if they are too many.
func enumerate(p Propagator, domains []bitset.Set, calls int, stop *atomic.Bool) []int32 {
	e := &enumeration{stop: stop, calls: calls, levels: [][]bitset.Set{domains}}
	tuples := int64(1)
	for slot, domain := range domains {
		if tuples *= int64(domain.Count()); tuples > EnumerationLimit {
			return nil
		}
		if domain.Count() > domains[e.last].Count() {
			e.last = slot
		}
	}
	if e.propagator = p.Fork(); !e.visit(0, 0) {
		return nil
	}
	return e.tuples
}

func (e *enumeration) visit(slot, depth int) bool {
	domains := e.levels[depth]
	for slot < len(domains) && (slot == e.last || domains[slot].Count() == 1) {
		slot++
	}
	if slot == len(domains) {
		for i := range domains[e.last].All() {
			for _, domain := range domains {
				e.tuples = append(e.tuples, int32(domain.First()))
			}
			e.tuples[len(e.tuples)-len(domains)+e.last] = int32(i)
		}
		return len(e.tuples) <= maxTabulatedTuples*len(domains)
	}
	if depth+1 == len(e.levels) {
		e.levels = append(e.levels, make([]bitset.Set, len(domains)))
	}
	next := e.levels[depth+1]
	for i := range domains[slot].All() {
		for k, domain := range domains {
			next[k] = append(next[k][:0], domain...)
		}
		clear(next[slot])
		next[slot].Add(i)
		if e.calls--; e.calls < 0 || e.propagator.Propagate(next, e.stop) && !e.visit(slot+1, depth+1) {
			return false
		}
	}
	return true
}
