package wide

import (
	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
)

// laneTable is a list of supports. A tuple is valid in the lanes in which all its
// values are alive, and supports each of them there.
type laneTable struct {
	positions [][]int32 // For each slot, its values. They are numbered one slot after another.
	values    int
	tuples    []int32 // Numbers.
}

// newLaneTable takes over a list of positions within some domains.
func newLaneTable(tuples []int32, domains []bitset.Set) *laneTable {
	t := &laneTable{positions: make([][]int32, len(domains)), tuples: tuples}
	for slot, domain := range domains {
		numbers := make([]int32, domain.Last()+1)
		for i := range domain.All() {
			t.positions[slot], numbers[i] = append(t.positions[slot], int32(i)), int32(t.values)
			t.values++
		}
		for at := slot; at < len(tuples); at += len(domains) {
			tuples[at] = numbers[tuples[at]]
		}
	}
	return t
}

func (t *laneTable) Narrow(domains []*lanes.Domain, among *lanes.Set, scratch *lanes.Scratch) bool {
	sets := scratch.Sets(2 * t.values)
	alive, supported := sets[:0], sets[t.values:]
	for slot, positions := range t.positions {
		values := domains[slot].Values
		for _, i := range positions {
			alive = append(alive, values[i])
		}
	}
	lanes.Support(t.tuples, len(domains), alive, supported)
	for slot, positions := range t.positions {
		domains[slot].Keep(positions, supported, among)
		supported = supported[len(positions):]
	}
	return true
}

func (t *laneTable) Undecided([]*lanes.Domain, *lanes.Set, *lanes.Scratch) lanes.Set {
	return lanes.Set{}
}
