// Package paper holds the algorithms that Lecoutre, Cardon and Vion compare in
// "Conservative Dual Consistency" (AAAI 2007), as published: one thread, one pair
// of values at a time. They check the engine and are the baseline for its speed,
// so they never share code with it, bitsets aside.
package paper

import (
	"errors"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// The reasons for which work is given up.
var (
	ErrStopped = errors.New("stopped")
	ErrMemory  = errors.New("out of memory")
)

// Network is a binary constraint network. The values of a variable are numbered
// from 0. Each algorithm is a method that filters it in place.
type Network struct {
	sizes   []int
	offsets []int // Where each variable's domain starts in a domains, then the end.
	domains domains
	arcs    [][]*arc // Those that leave each variable.
	edges   map[[2]int]*arc
	failed  bool // A domain is empty.

	stop   *atomic.Bool
	memory int64 // The bytes that may still be allocated.
}

// domains is the domains of all the variables, one after another.
type domains bitset.Set

// arc is one direction of an edge.
type arc struct {
	from, to int
	reverse  *arc
	width    int        // The initial size of the domain of to.
	pairs    bitset.Set // Bit a*width+b is set if the pair is allowed.
	supports []int32    // For each value of from, the last support found in to.
}

func (c *arc) allows(a, b int) bool { return c.pairs.Has(a*c.width + b) }

func (c *arc) forbid(a, b int) {
	c.pairs.Remove(a*c.width + b)
	c.reverse.pairs.Remove(b*c.reverse.width + a)
}

// NewNetwork returns a network with no constraint. Building and filtering give up
// when stop is set, or before their data pass memory bytes.
func NewNetwork(sizes []int, memory int64, stop *atomic.Bool) (*Network, error) {
	n := &Network{
		sizes: sizes, offsets: make([]int, len(sizes)+1), arcs: make([][]*arc, len(sizes)),
		edges: map[[2]int]*arc{}, stop: stop, memory: memory,
	}
	for x, size := range sizes {
		n.offsets[x+1] = n.offsets[x] + bitset.Words(size)
	}
	if err := n.reserve(8 * int64(n.offsets[len(sizes)])); err != nil {
		return nil, err
	}
	n.domains = make(domains, n.offsets[len(sizes)])
	for x, size := range sizes {
		n.domain(x).AddRange(0, size)
		n.failed = n.failed || size == 0
	}
	return n, nil
}

// reserve is called before each large allocation.
func (n *Network) reserve(bytes int64) error {
	if n.memory -= bytes; n.memory < 0 {
		return ErrMemory
	}
	return n.interruption()
}

func (n *Network) interruption() error {
	if n.stop.Load() {
		return ErrStopped
	}
	return nil
}

// finished reports whether there is no use in going on.
func (n *Network) finished() bool { return n.failed || n.stop.Load() }

func (n *Network) domainIn(d domains, x int) bitset.Set {
	return bitset.Set(d[n.offsets[x]:n.offsets[x+1]])
}

func (n *Network) domain(x int) bitset.Set { return n.domainIn(n.domains, x) }

// Restrict keeps those values of x that are allowed.
func (n *Network) Restrict(x int, allowed bitset.Set) {
	n.domain(x).And(allowed)
	n.failed = n.failed || n.domain(x).Empty()
}

func (n *Network) remove(x, a int) {
	n.domain(x).Remove(a)
	n.failed = n.failed || n.domain(x).Empty()
}

// Constrain intersects the edge between x and y, which it makes if need be, with a
// relation that has a row for each value of x. It asks for that once the edge is known to fit.
func (n *Network) Constrain(x, y int, relation func() bitset.Matrix) error {
	c := n.edges[[2]int{x, y}]
	if c == nil {
		dx, dy := int64(n.sizes[x]), int64(n.sizes[y])
		if err := n.reserve(dx*dy/4 + 4*(dx+dy)); err != nil {
			return err
		}
		c = n.addArc(x, y)
		c.reverse = n.addArc(y, x)
		c.reverse.reverse = c
	}
	rows := relation()
	for a := 0; a < n.sizes[x] && !n.stop.Load(); a++ {
		allowed := rows.Row(a)
		for b := range n.sizes[y] {
			if !allowed.Has(b) {
				c.forbid(a, b)
			}
		}
	}
	return n.interruption()
}

func (n *Network) addArc(x, y int) *arc {
	c := &arc{from: x, to: y, width: n.sizes[y], pairs: bitset.Full(n.sizes[x] * n.sizes[y]), supports: make([]int32, n.sizes[x])}
	n.arcs[x], n.edges[[2]int{x, y}] = append(n.arcs[x], c), c
	return c
}

// Unsatisfiable reports whether a domain was emptied.
func (n *Network) Unsatisfiable() bool { return n.failed }

// Has reports whether x still has the value a.
func (n *Network) Has(x, a int) bool { return !n.failed && n.domain(x).Has(a) }

// Allows reports whether both values are left, and no edge forbids their pair.
func (n *Network) Allows(x, a, y, b int) bool {
	c := n.edges[[2]int{x, y}]
	return n.Has(x, a) && n.Has(y, b) && (c == nil || c.allows(a, b))
}

// Size counts the values left and the allowed pairs between them, which is the paper's λ.
func (n *Network) Size() (values, tuples int64) {
	if n.failed {
		return 0, 0
	}
	for x, arcs := range n.arcs {
		for _, c := range arcs {
			if x < c.to {
				tuples += n.countPairs(c)
			}
		}
	}
	return int64(bitset.Set(n.domains).Count()), tuples
}

func (n *Network) countPairs(c *arc) (pairs int64) {
	for a := range n.domain(c.from).All() {
		for b := range n.domain(c.to).All() {
			if c.allows(a, b) {
				pairs++
			}
		}
	}
	return pairs
}
