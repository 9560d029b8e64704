package oracle

import "slices"

// Network is what is left of a model. Its methods take variables' indexes and values.
type Network struct {
	// Unsatisfiable is true when a domain was emptied. No value is then left.
	Unsatisfiable bool

	model *Model
	alive domains
	pairs [][]matrix // pairs[x][y] is nil where there is no edge.
	own   [][2]int   // The edges that the model's binary constraints make.
	wide  []listing  // The constraints of any other arity.
}

// domains says, for each variable, which positions in its declared domain are left.
type domains [][]bool

// matrix says which pairs of positions are allowed.
type matrix [][]bool

// listing is a constraint as the positions of all its allowed tuples.
type listing struct {
	scope  []int
	tuples [][]int
}

// Unfiltered returns the network as it is written.
func (m *Model) Unfiltered() *Network {
	n := &Network{model: m}
	for _, values := range m.Domains {
		n.alive = append(n.alive, slices.Repeat([]bool{true}, len(values)))
		n.pairs = append(n.pairs, make([]matrix, len(m.Domains)))
	}
	for _, c := range m.Constraints {
		if len(c.Scope) != 2 {
			n.wide = append(n.wide, m.list(c))
			continue
		}
		x, y := c.Scope[0], c.Scope[1]
		if n.connect(x, y) {
			n.own = append(n.own, [2]int{x, y})
		}
		m.eachTuple(c.Scope, func(at []int, values []int64) {
			if !m.Allows(c, values) {
				n.forbid(x, at[0], y, at[1])
			}
		})
	}
	return n
}

// Fixpoint returns the network at the level "ac", "sac", "scpc", "scdc" or
// "spc". Every constraint gets generalised arc consistency.
func (m *Model) Fixpoint(level string) *Network {
	n := m.Unfiltered()
	step := map[string]func() bool{
		"ac":   func() bool { return false },
		"sac":  func() bool { return n.checkSingletons(false) },
		"scpc": n.checkTriangles,
		"scdc": func() bool { return n.checkSingletons(true) },
		"spc":  func() bool { return n.checkSingletons(true) },
	}[level]
	if level == "spc" {
		for x := range m.Domains {
			for y := range x {
				n.connect(x, y)
			}
		}
	}
	for n.enforceArcConsistency(n.alive) {
		if !step() {
			return n
		}
	}
	n.Unsatisfiable = true
	for _, alive := range n.alive {
		clear(alive)
	}
	return n
}

// Values returns the values left to x, in ascending order.
func (n *Network) Values(x int) []int64 {
	var values []int64
	for a, value := range n.model.Domains[x] {
		if n.alive[x][a] {
			values = append(values, value)
		}
	}
	return values
}

// Has reports whether a value is left to x.
func (n *Network) Has(x int, value int64) bool {
	a, declared := slices.BinarySearch(n.model.Domains[x], value)
	return declared && n.alive[x][a]
}

// Allows reports whether both values are left, and no edge forbids them together.
func (n *Network) Allows(x int, xValue int64, y int, yValue int64) bool {
	a, _ := slices.BinarySearch(n.model.Domains[x], xValue)
	b, _ := slices.BinarySearch(n.model.Domains[y], yValue)
	return n.Has(x, xValue) && n.Has(y, yValue) && (n.pairs[x][y] == nil || n.pairs[x][y][a][b])
}

// Size counts the values left, and the pairs left on the model's own edges.
func (n *Network) Size() (values, tuples int64) {
	for x := range n.alive {
		values += int64(len(n.Values(x)))
	}
	for _, edge := range n.own {
		x, y := edge[0], edge[1]
		for a, row := range n.pairs[x][y] {
			for b, allowed := range row {
				tuples += truth(allowed && n.alive[x][a] && n.alive[y][b])
			}
		}
	}
	return values, tuples
}

// eachTuple visits the tuples of a scope, as positions and as values by variable.
func (m *Model) eachTuple(scope []int, visit func(at []int, values []int64)) {
	at, values := make([]int, len(scope)), make([]int64, len(m.Domains))
	var extend func(column int)
	extend = func(column int) {
		if column == len(scope) {
			visit(at, values)
			return
		}
		for at[column], values[scope[column]] = range m.Domains[scope[column]] {
			extend(column + 1)
		}
	}
	extend(0)
}

func (m *Model) list(c Constraint) listing {
	l := listing{scope: c.Scope}
	m.eachTuple(c.Scope, func(at []int, values []int64) {
		if m.Allows(c, values) {
			l.tuples = append(l.tuples, slices.Clone(at))
		}
	})
	return l
}

// connect adds an edge that forbids nothing, and is false if there was one.
func (n *Network) connect(x, y int) bool {
	if n.pairs[x][y] != nil {
		return false
	}
	for _, arc := range [][2]int{{x, y}, {y, x}} {
		for range n.alive[arc[0]] {
			row := slices.Repeat([]bool{true}, len(n.alive[arc[1]]))
			n.pairs[arc[0]][arc[1]] = append(n.pairs[arc[0]][arc[1]], row)
		}
	}
	return true
}

func (n *Network) forbid(x, a, y, b int) {
	n.pairs[x][y][a][b], n.pairs[y][x][b][a] = false, false
}

// enforceArcConsistency narrows d, and is false when it empties a domain.
func (n *Network) enforceArcConsistency(d domains) bool {
	for changed := true; changed; {
		changed = false
		for x := range d {
			for a := range d[x] {
				if d[x][a] && !n.supported(d, x, a) {
					d[x][a], changed = false, true
				}
			}
			if !slices.Contains(d[x], true) {
				return false
			}
		}
	}
	return true
}

// supported reports whether every constraint on x has an allowed tuple with a within d.
func (n *Network) supported(d domains, x, a int) bool {
	for y, pairs := range n.pairs[x] {
		if pairs != nil && !meet(pairs[a], d[y], d[y]) {
			return false
		}
	}
	for _, l := range n.wide {
		column := slices.Index(l.scope, x)
		if column >= 0 && !slices.ContainsFunc(l.tuples, func(tuple []int) bool {
			return tuple[column] == a && d.hold(l.scope, tuple)
		}) {
			return false
		}
	}
	return true
}

func (d domains) hold(scope, tuple []int) bool {
	for column, x := range scope {
		if !d[x][tuple[column]] {
			return false
		}
	}
	return true
}

// meet reports whether three sets have a position in common.
func meet(p, q, r []bool) bool {
	for i := range p {
		if p[i] && q[i] && r[i] {
			return true
		}
	}
	return false
}

// checkSingletons tries each value once, and reports whether anything went.
func (n *Network) checkSingletons(removePairs bool) (changed bool) {
	for x := range n.alive {
		for a := range n.alive[x] {
			if !n.alive[x][a] {
				continue
			}
			var d domains
			for _, alive := range n.alive {
				d = append(d, slices.Clone(alive))
			}
			clear(d[x])
			d[x][a] = true
			if !n.enforceArcConsistency(d) {
				n.alive[x][a], changed = false, true
			} else if removePairs && n.keepPairs(x, a, func(y, b int) bool { return d[y][b] }) {
				changed = true
			}
		}
	}
	return changed
}

// checkTriangles tries each pair once in each 3-clique, and reports whether any went.
func (n *Network) checkTriangles() (changed bool) {
	for x := range n.alive {
		for a := range n.alive[x] {
			extends := func(y, b int) bool {
				for z := range n.alive {
					xz, yz := n.pairs[x][z], n.pairs[y][z]
					if xz != nil && yz != nil && !meet(xz[a], yz[b], n.alive[z]) {
						return false
					}
				}
				return true
			}
			changed = n.keepPairs(x, a, extends) || changed
		}
	}
	return changed
}

// keepPairs forbids the pairs of a that keep refuses, and reports whether there were any.
func (n *Network) keepPairs(x, a int, keep func(y, b int) bool) (changed bool) {
	for y, pairs := range n.pairs[x] {
		if pairs == nil {
			continue
		}
		for b, allowed := range pairs[a] {
			if allowed && !keep(y, b) {
				n.forbid(x, a, y, b)
				changed = true
			}
		}
	}
	return changed
}
