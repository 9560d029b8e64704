package engine

import (
	"runtime"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// compaction numbers the values that a binary network had left, from zero. Lanes and
// rows cost as much for a value that has gone, so once large domains have shrunk,
// filtering goes on in a state over those alone. The outer state's domains
// follow that state's, and the two share their rows.
type compaction struct {
	ranks     []bitset.Renumbering // For each variable, from the outer positions to those here.
	positions [][]int32            // The converse.

	shrunkSeen, cutSeen int
}

func newCompaction(outer *State) *compaction {
	c := &compaction{}
	for x, size := range outer.sizes {
		positions := make([]int32, 0, size)
		for i := range outer.Domain(x).All() {
			positions = append(positions, int32(i))
		}
		c.ranks, c.positions = append(c.ranks, bitset.Ranks(outer.Domain(x))), append(c.positions, positions)
	}
	return c
}

func (s *State) hasLargeTables() bool {
	return s.tableBytes > int64(MinLargeTable)*int64(len(s.Network.Edges))
}

// minCutShare is one edge in so many. Tables that lose no pairs are best left shared.
const minCutShare = 16

// compactedBytes is what the tables would take over the values left, or 0 if it would not pay to make them.
func (s *State) compactedBytes() (bytes int64) {
	edges := s.Network.Edges
	if len(s.Network.Wide) > 0 || s.Emptied >= 0 || !s.hasLargeTables() {
		return 0
	}
	var toUnfold int64
	seen := map[*Table]bool{}
	for e, edge := range edges {
		bytes += TableBytes(s.Size(edge.X), s.Size(edge.Y))
		if s.rows[2*e] == nil && !seen[edge.Table] {
			seen[edge.Table], toUnfold = true, toUnfold+TableBytes(edge.Table.sizes[0], edge.Table.sizes[1])
		}
	}
	// Unfolded tables stay shared, but only until they lose a pair.
	if bytes < 2*toUnfold || 2*bytes <= s.tableBytes && minCutShare*len(s.cut) >= len(edges) {
		return bytes
	}
	return 0
}

// minCollected is the size of tables from which the programs and lanes of the last state
// are collected at once. The pacer would let their garbage grow as large as the tables.
const minCollected = 32 << 20

// compact moves the filter to a compaction, if that pays and fits the budget. If it
// is stopped meanwhile, only the outer state can still be used.
func (f *filter) compact() {
	from, outer := f.state, f.outer
	bytes := from.compactedBytes()
	if bytes == 0 || f.agenda.waiting.empty() || from == outer && bytes > f.Budget {
		return
	}
	network := &Network{Edges: slices.Clone(from.Network.Edges)}
	ranks := make([]bitset.Renumbering, len(from.sizes))
	for x := range ranks {
		network.Sizes, ranks[x] = append(network.Sizes, from.Size(x)), bitset.Ranks(from.Domain(x))
	}
	if from == outer {
		outer.compacted, outer.arena = make([]*compaction, len(network.Edges)), nil
	}
	c := newCompaction(outer)
	f.batch.pool.Run(len(network.Edges), func(_, e int) {
		if !f.Stop.Load() {
			t := from.compactTable(e, ranks)
			network.Edges[e].Table, outer.compacted[e] = t, c
			outer.rows[2*e], outer.rows[2*e+1] = t.rows[0].Bits, t.rows[1].Bits
		}
	})
	if f.Stop.Load() {
		return
	}
	inner := NewState(network)
	for e := range inner.copied {
		inner.copied[e] = true // Its table is no other edge's.
	}
	f.batch.close()
	f.compaction = c
	f.enter(inner)
	if bytes > minCollected {
		runtime.GC()
	}
}

// compactTable takes the pairs of an edge between the values that are left. It
// overwrites rows that are the state's own, unless that would keep far too much memory.
func (s *State) compactTable(e int, ranks []bitset.Renumbering) *Table {
	edge := s.Network.Edges[e]
	t := &Table{sizes: [2]int{s.Size(edge.X), s.Size(edge.Y)}}
	if s.copied[e] && 4*TableBytes(t.sizes[0], t.sizes[1]) >= 8*int64(cap(s.rows[2*e])+cap(s.rows[2*e+1])) {
		for d := range t.rows {
			words := bitset.Words(t.sizes[1-d])
			t.rows[d] = bitset.Matrix{Bits: s.rows[2*e+d][:t.sizes[d]*words], Words: words}
		}
	} else {
		t.layOut(make([]uint64, TableBytes(t.sizes[0], t.sizes[1])/8))
	}
	for d, rows := range t.rows {
		id := Arc(2*e + d)
		x, y := s.Network.Ends(id)
		old, rank := make(bitset.Set, len(s.Domain(y))), 0
		for a := range s.Domain(x).All() {
			if s.rows[id] == nil {
				edge.Table.Row(old, d, a)
			} else {
				copy(old, s.rows[id][a*len(old):])
			}
			ranks[y].Forward(rows.Row(rank), old)
			rank++
		}
	}
	t.measure()
	return t
}

// catchUp gives the outer state and its journal what a compaction has lost since the last call.
func (f *filter) catchUp() {
	c, inner, outer := f.compaction, f.state, f.outer
	if c == nil {
		return
	}
	for _, x := range inner.shrunk[c.shrunkSeen:] {
		c.ranks[x].Backward(outer.Domain(int(x)), inner.Domain(int(x)))
		outer.sizes[x] = inner.sizes[x]
	}
	for _, e := range inner.cut[c.cutSeen:] {
		outer.copied[e] = true
	}
	outer.Emptied, c.shrunkSeen, c.cutSeen = inner.Emptied, len(inner.shrunk), len(inner.cut)
	if f.log != nil {
		c.translate(f.Journal, inner.Network, f.log.Entries)
		f.log.Entries = f.log.Entries[:0]
	}
}

// inward returns the numbers of some outer values of x.
func (c *compaction) inward(x int, values bitset.Set) bitset.Set {
	numbers := bitset.New(len(c.positions[x]))
	c.ranks[x].Forward(numbers, values)
	return numbers
}

// correct takes from the outer row of a value of x what the compacted rows from x to y lack.
func (c *compaction) correct(row bitset.Set, rows []uint64, x, y, value int) {
	if rank, kept := slices.BinarySearch(c.positions[x], int32(value)); kept {
		c.ranks[y].Backward(row, rows[rank*bitset.Words(len(c.positions[y])):])
	}
}

// translate appends the entries of a compaction to a journal, in the outer positions.
func (c *compaction) translate(j *Journal, network *Network, entries []Entry) {
	for _, entry := range entries {
		if entry.Kind == Batch {
			j.beginBatch()
			continue
		}
		if entry.Kind == Separated {
			x, _ := network.Ends(Arc(entry.Cause.Index))
			entry.Value = c.positions[x][entry.Value]
		}
		positions, start := c.positions[entry.Variable][entry.Word<<6:], len(j.Entries)
		for bit := range (bitset.Set{entry.Values}).All() {
			if entry.Word, entry.Values = positions[bit]>>6, 0; len(j.Entries) == start || j.Entries[len(j.Entries)-1].Word != entry.Word {
				j.Entries = append(j.Entries, entry)
			}
			j.Entries[len(j.Entries)-1].Values |= 1 << (positions[bit] & 63)
		}
	}
}

// expanded returns s, or an equal state, in which every edge is plain.
func (s *State) expanded() *State {
	if s.compacted == nil && !s.hasFolded() {
		return s
	}
	whole := NewState(s.Network)
	whole.domains = s.clone()
	for id := range Arc(len(s.rows)) {
		if !s.copied[id.Edge()] {
			continue
		}
		x, y := s.Network.Ends(id)
		// Only the rows of the values that are left are ever read.
		rows := bitset.NewMatrix(s.Network.Sizes[x], s.Network.Sizes[y])
		for a := range s.Domain(x).All() {
			copy(rows.Row(a), s.Row(id, a))
		}
		whole.rows[id], whole.copied[id.Edge()] = rows.Bits, true
		whole.markStale(id, int32(x))
	}
	whole.unfold(&never)
	whole.remeasure()
	return whole
}
