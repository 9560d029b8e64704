package engine

import (
	"math"
	"slices"
	"sync"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// Value is one value of a variable.
type Value struct{ Variable, Index int }

// Suspects are values of one variable that arc consistency keeps.
type Suspects struct {
	Variable int
	Values   bitset.Set
}

// Witnesses checks values against a network on which only arc consistency is
// enforced. For those whose check fails, it returns the variable that is emptied.
func Witnesses(network *Network, suspects []Suspects, workers int) map[Value]int {
	options := Options{Level: SAC, Workers: workers, Stop: &never}
	s := NewState(network)
	s.EnforceAC(options)
	b := newBatch(s, options)
	defer b.close()
	b.maxJobs, b.proven = math.MaxInt, true
	b.reset()
	for _, suspect := range suspects {
		b.add(int32(suspect.Variable), suspect.Values)
	}
	// Lanes spare the work on the values that pass, but that is not worth unfolding tables for.
	screened := b.inLanes && !s.hasFolded()
	if screened {
		b.run()
	}

	// Which domain empties first depends on the order of work, so that is asked of a plain propagator.
	emptied, propagators := map[Value]int{}, make([]*propagator, workers)
	var mu sync.Mutex
	b.pool.Run(len(b.tasks), func(worker, i int) {
		if propagators[worker] == nil {
			propagators[worker] = newShrinkingPropagator(s, &never)
		}
		t, p := &b.tasks[i], propagators[worker]
		if screened {
			t.values = t.dead
		}
		for bit := range (bitset.Set{t.values}).All() {
			if v := (Value{int(t.x), int(t.word)<<6 + bit}); !p.suppose(v) {
				mu.Lock()
				emptied[v] = network.Victim(v.Variable, int(p.emptied), p.culprit)
				mu.Unlock()
			}
			p.undo()
		}
	})
	return emptied
}

// Victim names a variable that a failed check of x empties, other than x if it can:
// a wide constraint with no tuple left empties all its variables.
func (n *Network) Victim(x, emptied int, culprit Cause) int {
	if emptied != x || culprit.Kind != ByWide {
		return emptied
	}
	scope := n.Wide[culprit.Index].Scope
	return scope[(slices.Index(scope, x)+1)%len(scope)]
}

// suppose propagates a value, and is false on a wipe-out.
func (p *propagator) suppose(v Value) bool {
	p.fix(int32(v.Variable), v.Index)
	return p.resized(int32(v.Variable), 1, decision) && p.propagate()
}
