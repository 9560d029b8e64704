package findings

import (
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
	"github.com/xcspls/xcspls/xcsp"
)

// supports looks at each constraint of a network by itself, as it is written.
type supports struct {
	*network.Assembled
	in       *xcsp.Instance
	causes   [][]engine.Cause // For each variable, what can narrow it, the cheapest to ask first.
	declared []bitset.Set
	forks    []wide.Propagator // For each wide constraint, once needed,
	alone    [][]bitset.Set    // and what it leaves of the declared domains.
}

func newSupports(in *xcsp.Instance, n *network.Assembled) *supports {
	s := &supports{Assembled: n, in: in, causes: make([][]engine.Cause, len(n.Sizes)), forks: make([]wide.Propagator, len(n.Wide)), alone: make([][]bitset.Set, len(n.Wide))}
	for _, size := range n.Sizes {
		s.declared = append(s.declared, bitset.Full(size))
	}
	add := func(x int, kind engine.CauseKind, i int) {
		s.causes[x] = append(s.causes[x], engine.Cause{Kind: kind, Index: int32(i)})
	}
	for i, unary := range n.Unary {
		add(unary.Variable, engine.ByUnary, i)
	}
	for e, edge := range n.Edges[:len(n.EdgeConstraints)] {
		add(edge.Y, engine.ByArc, 2*e)
		add(edge.X, engine.ByArc, 2*e+1)
	}
	for i, constraint := range n.Wide {
		for _, x := range constraint.Scope {
			add(x, engine.ByWide, i)
		}
	}
	return s
}

// forbidAsWritten finds the constraints that give some values of x no support in the declared domains, and those values.
func (s *supports) forbidAsWritten(x int, values bitset.Set) (blamed []int, forbidden bitset.Set) {
	rest := slices.Clone(values)
	for _, cause := range s.causes[x] {
		var constraints []int
		var lost bitset.Set
		if cause.Kind == engine.ByWide {
			if s.alone[cause.Index] == nil {
				s.alone[cause.Index] = s.propagate(cause.Index, s.declared, x, s.declared[x])
			}
			constraints, lost = s.ConstraintsOf(cause), valueset.Without(rest, s.alone[cause.Index][slices.Index(s.Wide[cause.Index].Scope, x)])
		} else {
			constraints, lost = s.forbid(x, rest, cause, s.declared)
		}
		if !lost.Empty() {
			blamed = append(blamed, constraints...)
			rest.AndNot(lost)
		}
	}
	slices.Sort(blamed)
	return blamed, valueset.Without(values, rest)
}

// forbid finds those values of x to which a cause gives no support in the other
// variables' domains. It names one constraint of an edge, if that is enough.
func (s *supports) forbid(x int, values bitset.Set, cause engine.Cause, domains []bitset.Set) ([]int, bitset.Set) {
	constraints := s.ConstraintsOf(cause)
	switch {
	case len(constraints) == 0: // An edge that sPC added.
		return nil, make(bitset.Set, len(values))
	case cause.Kind == engine.ByUnary:
		return constraints, valueset.Without(values, s.Unary[cause.Index].Allowed)
	case cause.Kind == engine.ByWide:
		return constraints, valueset.Without(values, s.propagate(cause.Index, domains, x, values)[slices.Index(s.Wide[cause.Index].Scope, x)])
	}
	arc := engine.Arc(cause.Index)
	source, _ := s.Ends(arc)
	scratch := make(bitset.Set, len(domains[source]))
	unsupported := func(constraints []int, values bitset.Set) bitset.Set {
		lost := make(bitset.Set, len(values))
		for a := range values.All() {
			if !s.Supports(scratch, s.in, constraints, arc, a).Intersects(domains[source]) {
				lost.Add(a)
			}
		}
		return lost
	}
	lost := unsupported(constraints, values)
	for k := 0; k < len(constraints) && len(constraints) > 1; k++ {
		if lost.SubsetOf(unsupported(constraints[k:k+1], lost)) {
			return constraints[k : k+1], lost
		}
	}
	return constraints, lost
}

// propagate returns what a wide constraint leaves of some domains, with values in the place of x's.
func (s *supports) propagate(c int32, domains []bitset.Set, x int, values bitset.Set) []bitset.Set {
	if s.forks[c] == nil {
		s.forks[c] = s.Wide[c].Propagator.Fork()
	}
	scope := make([]bitset.Set, len(s.Wide[c].Scope))
	for i, y := range s.Wide[c].Scope {
		if scope[i] = slices.Clone(domains[y]); y == x {
			copy(scope[i], values)
		}
	}
	if !s.forks[c].Propagate(scope, new(atomic.Bool)) {
		for _, domain := range scope {
			clear(domain)
		}
	}
	return scope
}
