package engine

import (
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// Search is MAC with the dom/wdeg heuristic (Boussemart, Hemery, Lecoutre and
// Sais, 2004): it branches on x = a, then on x ≠ a, with no restarts.
type Search struct {
	// Nodes counts the branches x = a taken.
	Nodes int64
	// MaxNodes, if positive, is the number of nodes after which Run gives up.
	MaxNodes int64

	state *State // Its domains are those of the current node.
	p     *propagator
	trail []saved
	words []uint64 // The domains on the trail.
	// A domain is saved once for each open branch. depth counts those, and savedAt
	// has the depth at which each variable was last saved.
	depth   int32
	savedAt []int32

	// Constraints are numbered edges first, then the wide ones.
	scopes   [][]int
	on       [][]int32 // For each variable, its constraints.
	weights  []int64
	unfixed  []int32
	weighted []int64 // For each variable, the weights of its constraints with two unfixed variables.
}

// saved is the size of a variable before a change.
type saved struct{ x, size, savedAt int32 }

// branch is a choice x = value, and the length of the trail before it.
type branch struct {
	Value
	trail int
}

// NewSearch prepares a search from a state, which it does not change, under some further constraints.
func NewSearch(from *State, extra []Wide, stop *atomic.Bool) *Search {
	from = from.expanded()
	state, network := *from, *from.Network
	state.domains, state.Network = from.clone(), &network
	network.Wide = slices.Concat(network.Wide, extra)
	state.linkWide()
	n := len(state.sizes)
	s := &Search{state: &state, p: newPropagator(&state, stop), on: make([][]int32, n), weighted: make([]int64, n), savedAt: make([]int32, n)}
	for _, edge := range network.Edges {
		s.scopes = append(s.scopes, []int{edge.X, edge.Y})
	}
	for _, constraint := range network.Wide {
		s.scopes = append(s.scopes, constraint.Scope)
	}
	s.weights, s.unfixed = slices.Repeat([]int64{1}, len(s.scopes)), make([]int32, len(s.scopes))
	for c, scope := range s.scopes {
		for _, x := range scope {
			s.on[x] = append(s.on[x], int32(c))
		}
	}
	for x, size := range state.sizes {
		if size > 1 {
			s.countUnfixed(int32(x), 1)
		}
	}
	return s
}

// Run visits the leaves until visit is false. At a leaf, every way to take one
// value from each domain is a solution, and no other leaf has it. Run is true
// if it went through the whole tree.
func (s *Search) Run(visit func(leaf *State) bool) bool {
	var branches []branch
	p := s.p
	consistent := s.settle(p.scheduleAll())
	for !p.stop.Load() && (s.MaxNodes <= 0 || s.Nodes <= s.MaxNodes) {
		if consistent {
			if x := s.choose(); x >= 0 {
				s.Nodes++
				choice := Value{x, p.Domain(x).First()}
				branches = append(branches, branch{choice, len(s.trail)})
				s.depth++
				p.fix(int32(x), choice.Index)
				consistent = s.settle(p.resized(int32(x), 1, decision))
				continue
			}
			if !visit(s.state) {
				return false
			}
		}
		if len(branches) == 0 {
			return true
		}
		last := branches[len(branches)-1]
		branches = branches[:len(branches)-1]
		s.depth--
		s.backtrack(last.trail)
		lost := p.lost[:len(p.Domain(last.Variable))]
		clear(lost)
		lost.Add(last.Index)
		consistent = s.settle(p.narrow(int32(last.Variable), lost, decision))
	}
	return false
}

// settle propagates. It keeps the outcome, or else blames the constraint that failed.
func (s *Search) settle(consistent bool) bool {
	p := s.p
	if !consistent || !p.propagate() {
		s.blame(p.culprit)
		p.undo()
		return false
	}
	for _, x := range p.touched {
		if s.savedAt[x] != s.depth {
			s.trail = append(s.trail, saved{x, s.state.sizes[x], s.savedAt[x]})
			s.words, s.savedAt[x] = append(s.words, s.state.Domain(int(x))...), s.depth
		}
		if p.sizes[x] == 1 {
			s.countUnfixed(x, -1)
		}
	}
	p.commit()
	return true
}

func (s *Search) backtrack(length int) {
	for _, old := range slices.Backward(s.trail[length:]) {
		if s.state.sizes[old.x] == 1 {
			s.countUnfixed(old.x, 1)
		}
		domain := s.state.Domain(int(old.x))
		rest := len(s.words) - len(domain)
		copy(domain, s.words[rest:])
		s.words, s.state.sizes[old.x], s.savedAt[old.x] = s.words[:rest], old.size, old.savedAt
		s.p.copyFrom(&s.state.domains, old.x)
	}
	s.trail = s.trail[:length]
}

func (s *Search) countUnfixed(x, change int32) {
	for _, c := range s.on[x] {
		s.unfixed[c] += change
		if max(s.unfixed[c], s.unfixed[c]-change) == 2 {
			s.addWeight(int(c), int64(change)*s.weights[c])
		}
	}
}

func (s *Search) addWeight(c int, weight int64) {
	for _, x := range s.scopes[c] {
		s.weighted[x] += weight
	}
}

func (s *Search) blame(cause Cause) {
	if cause == decision || cause.Kind == ByUnary {
		return
	}
	c := Arc(cause.Index).Edge()
	if cause.Kind == ByWide {
		c = len(s.state.Network.Edges) + int(cause.Index)
	}
	s.weights[c]++
	if s.unfixed[c] >= 2 {
		s.addWeight(c, 1)
	}
}

// Failures counts the wipe-outs that the constraints on a variable have caused.
func (s *Search) Failures(x int) (failures int64) {
	for _, c := range s.on[x] {
		failures += s.weights[c] - 1
	}
	return failures
}

// choose returns the variable with the least ratio of size to weight, or -1 at a leaf.
func (s *Search) choose() int {
	best, bestSize, bestWeight := -1, int64(1), int64(0)
	for x, size := range s.state.sizes {
		if size == 1 {
			continue
		}
		// With no unfixed partner, every value left is part of a solution, unless the
		// domain is so large that a wide constraint has only looked at its bounds.
		weight := s.weighted[x]
		if weight == 0 && size > wide.EnumerationLimit && len(s.state.wideOn[x]) > 0 {
			weight = 1
		}
		if int64(size)*bestWeight < bestSize*weight {
			best, bestSize, bestWeight = x, int64(size), weight
		}
	}
	return best
}
