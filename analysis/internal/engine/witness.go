package engine

import "github.com/xcspls/xcspls/analysis/internal/pool"

// Value is one value of a variable.
type Value struct{ Variable, Index int }

// Witnesses checks values against a network on which only arc consistency is
// enforced, and which keeps them all. For each it returns the variable that the
// check empties, or -1.
func Witnesses(network *Network, values []Value, workers int) []int {
	s := NewState(network)
	s.EnforceAC(Options{Stop: &never})
	emptied := make([]int, len(values))
	propagators := make([]*propagator, workers)
	jobs := pool.New(workers)
	defer jobs.Close()
	jobs.Run(len(values), func(worker, i int) {
		if propagators[worker] == nil {
			propagators[worker] = newPropagator(s, &never)
		}
		p := propagators[worker]
		emptied[i] = -1
		if !p.suppose(values[i]) {
			emptied[i] = int(p.emptied)
		}
		p.undo()
	})
	return emptied
}

// suppose propagates a value, and is false on a wipe-out.
func (p *propagator) suppose(v Value) bool {
	p.fix(int32(v.Variable), v.Index)
	return p.resized(int32(v.Variable), 1, decision) && p.propagate()
}
