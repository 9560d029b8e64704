package engine

import (
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// domains holds the domain of every variable, as bitsets in one flat array.
type domains struct {
	offsets []int32 // Where each domain starts in words, and where the last one ends.
	words   []uint64
	sizes   []int32
}

// Domain returns the values left to a variable. The caller must not change them.
func (d *domains) Domain(x int) bitset.Set { return d.words[d.offsets[x]:d.offsets[x+1]] }

// Size is the number of values left to a variable.
func (d *domains) Size(x int) int { return int(d.sizes[x]) }

// of returns the domains of a scope.
func (d *domains) of(scope []int) []bitset.Set {
	sets := make([]bitset.Set, len(scope))
	for slot, x := range scope {
		sets[slot] = d.Domain(x)
	}
	return sets
}

func (d *domains) clone() domains {
	return domains{d.offsets, slices.Clone(d.words), slices.Clone(d.sizes)}
}

func (d *domains) copyFrom(other *domains, x int32) {
	start, end := d.offsets[x], d.offsets[x+1]
	if end-start == 1 {
		d.words[start] = other.words[start]
	} else {
		copy(d.words[start:end], other.words[start:end])
	}
	d.sizes[x] = other.sizes[x]
}

// outArc is an arc in the list of its source.
type outArc struct {
	free      uint64 // See shape.
	conflicts int32
	target    int32
	id        Arc
}

// State is a network being filtered: the values and the pairs that are left.
// Its methods that only read are safe for concurrent use.
type State struct {
	domains
	Network *Network
	// Emptied is the variable that lost its last value, or -1.
	Emptied int

	// arcs lists the arcs out of each variable by falling conflicts, so that a
	// propagation can stop at the first one that cannot remove anything.
	arcs      [][]outArc
	conflicts []int32      // For each arc, the same number as in arcs.
	rows      [][]uint64   // For each arc, the rows of its source's values. Nil for a folded table.
	copied    []bool       // For each edge, whether its rows are this state's own.
	wideOn    [][]wideLink // For each variable, the wide constraints on it.

	stale      []bool  // For each arc, whether its shape must be measured again.
	staleAt    []bool  // For each variable, whether it is in staleOrder.
	staleOrder []int32 // The sources of the stale arcs.

	// shrunk lists variables as they lose values, so that a propagator's copy of
	// the domains can catch up.
	shrunk []int32
	cut    []int32  // Likewise, edges as they lose pairs.
	arena  []uint64 // Room for copied tables.

	tableBytes int64 // Of all the edges, shared or not.
	// compacted has for each edge, if it is set, the compaction to which its rows belong.
	compacted []*compaction
}

// NewState returns the state in which nothing is removed yet.
func NewState(network *Network) *State {
	n := len(network.Sizes)
	s := &State{
		Network:   network,
		Emptied:   -1,
		domains:   domains{offsets: make([]int32, n+1), sizes: make([]int32, n)},
		rows:      make([][]uint64, 2*len(network.Edges)),
		conflicts: make([]int32, 2*len(network.Edges)),
		copied:    make([]bool, len(network.Edges)),
		stale:     make([]bool, 2*len(network.Edges)),
		staleAt:   make([]bool, n),
	}
	for x, size := range network.Sizes {
		s.offsets[x+1] = s.offsets[x] + int32(max(1, bitset.Words(size)))
		s.sizes[x] = int32(size)
	}
	s.words = make([]uint64, s.offsets[n])
	for x, size := range network.Sizes {
		s.Domain(x).AddRange(0, size)
	}
	s.linkArcs()
	s.linkWide()
	return s
}

func (s *State) linkArcs() {
	degrees := make([]int, len(s.sizes))
	for _, edge := range s.Network.Edges {
		degrees[edge.X]++
		degrees[edge.Y]++
	}
	all := make([]outArc, len(s.rows))
	s.arcs = make([][]outArc, len(s.sizes))
	for x, degree := range degrees {
		s.arcs[x], all = all[:0:degree], all[degree:]
	}
	for i := range s.rows {
		id := Arc(i)
		table := s.Network.Edges[id.Edge()].Table
		source, target := s.Network.Ends(id)
		if !table.folded() {
			s.rows[id] = table.rows[id&1].Bits
		}
		s.tableBytes += TableBytes(table.sizes[0], table.sizes[1]) / 2
		shape := table.shapes[id&1]
		s.conflicts[id] = shape.conflicts
		s.arcs[source] = append(s.arcs[source], outArc{shape.free, shape.conflicts, int32(target), id})
	}
	for _, arcs := range s.arcs {
		sortArcs(arcs)
	}
}

func (s *State) hasFolded() bool {
	return slices.ContainsFunc(s.rows, func(rows []uint64) bool { return rows == nil })
}

// unfold gives every arc its rows. Only arc consistency can do without them.
func (s *State) unfold(stop *atomic.Bool) {
	for id, rows := range s.rows {
		if rows == nil && !stop.Load() {
			s.rows[id] = s.Network.Edges[id>>1].Table.Rows(id & 1).Bits
		}
	}
}

func sortArcs(arcs []outArc) {
	// Most lists are short or nearly in order, which suits an insertion sort.
	moves := 32 * len(arcs)
	for i := 1; i < len(arcs); i++ {
		if arcs[i].conflicts <= arcs[i-1].conflicts {
			continue
		}
		a, at := arcs[i], i
		for ; at > 0 && arcs[at-1].conflicts < a.conflicts; at-- {
			arcs[at] = arcs[at-1]
		}
		arcs[at] = a
		if moves -= i - at; moves < 0 {
			slices.SortFunc(arcs, func(a, b outArc) int { return int(b.conflicts - a.conflicts) })
			return
		}
	}
}

// Row returns the target values that an arc still allows with a source value.
// It may hold values that have left the target's domain.
func (s *State) Row(a Arc, value int) bitset.Set {
	_, y := s.Network.Ends(a)
	words := len(s.Domain(y))
	if s.isPlain(a.Edge()) {
		return s.rows[a][value*words : (value+1)*words]
	}
	return s.writeRow(make(bitset.Set, words), a, value)
}

// isPlain is true of an edge that is neither folded nor compacted.
func (s *State) isPlain(edge int) bool {
	return s.rows[2*edge] != nil && (s.compacted == nil || s.compacted[edge] == nil)
}

// writeRow is Row for an edge that is not plain.
func (s *State) writeRow(out bitset.Set, a Arc, value int) bitset.Set {
	s.Network.Edges[a.Edge()].Table.Row(out, int(a&1), value)
	if s.copied[a.Edge()] {
		x, y := s.Network.Ends(a)
		s.compacted[a.Edge()].correct(out, s.rows[a], x, y, value)
	}
	return out
}

// LostPairs reports whether a pair was ever removed from an edge.
func (s *State) LostPairs(edge int) bool { return s.copied[edge] }

// Pairs counts the pairs of an edge between the values that are left: those that
// it still allows, and those that its table did.
func (s *State) Pairs(e int) (left, written int64) {
	edge := s.Network.Edges[e]
	source, target := s.Domain(edge.X), s.Domain(edge.Y)
	switch {
	case s.Size(edge.X) == s.Network.Sizes[edge.X] && s.Size(edge.Y) == s.Network.Sizes[edge.Y]:
		written = edge.Table.Pairs
	case edge.Table.folded():
		row := make(bitset.Set, len(target))
		for a := range source.All() {
			written += int64(target.CountCommon(edge.Table.Row(row, 0, a)))
		}
	default:
		written = countPairs(edge.Table.rows[0].Bits, source, target)
	}
	if !s.copied[e] {
		return written, written
	}
	if !s.isPlain(e) {
		source, target = s.compacted[e].inward(edge.X, source), s.compacted[e].inward(edge.Y, target)
	}
	return countPairs(s.rows[2*e], source, target), written
}

func countPairs(rows []uint64, source, target bitset.Set) (pairs int64) {
	for a := range source.All() {
		pairs += int64(target.CountCommon(rows[a*len(target):]))
	}
	return pairs
}

// own gives an edge its own copy of its table.
func (s *State) own(edge int) {
	s.copied[edge] = true
	for id := 2 * edge; id < 2*edge+2; id++ {
		size := len(s.rows[id])
		if size > len(s.arena) {
			s.arena = make([]uint64, max(size, min(1<<14, size*len(s.rows))))
		}
		copy(s.arena, s.rows[id])
		s.rows[id], s.arena = s.arena[:size:size], s.arena[size:]
	}
}

// markStale notes that the shape of an arc may no longer hold.
func (s *State) markStale(id Arc, source int32) {
	s.stale[id] = true
	if !s.staleAt[source] {
		s.staleAt[source] = true
		s.staleOrder = append(s.staleOrder, source)
	}
}

func (s *State) markEdgeStale(id Arc) {
	x, y := s.Network.Ends(id)
	s.markStale(id, int32(x))
	s.markStale(id.Reverse(), int32(y))
}

// remeasure brings the shapes of the stale arcs up to date. It must follow the
// removal of pairs, which raises conflicts, before anything is propagated.
func (s *State) remeasure() { s.remeasureOver(&s.domains) }

func (s *State) remeasureOver(over *domains) {
	for _, x := range s.staleOrder {
		s.remeasureFrom(x, over)
	}
	s.staleOrder = s.staleOrder[:0]
}

func (s *State) remeasureFrom(x int32, over *domains) {
	s.staleAt[x] = false
	arcs, source := s.arcs[x], over.Domain(int(x))
	for i := range arcs {
		if a := &arcs[i]; s.stale[a.id] {
			s.stale[a.id] = false
			shape := measure(s.rows[a.id^1], source, over.Domain(int(a.target)))
			a.free, a.conflicts, s.conflicts[a.id] = shape.free, shape.conflicts, shape.conflicts
		}
	}
	sortArcs(arcs)
}

// never is the stop flag of work that cannot be cancelled.
var never atomic.Bool

// ArcBetween finds the arc from x to y.
func (s *State) ArcBetween(x, y int) (Arc, bool) {
	if len(s.arcs[y]) < len(s.arcs[x]) {
		back, found := s.ArcBetween(y, x)
		return back.Reverse(), found
	}
	for _, a := range s.arcs[x] {
		if int(a.target) == y {
			return a.id, true
		}
	}
	return 0, false
}
