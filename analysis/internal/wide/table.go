package wide

import (
	"iter"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// Supports returns the propagator that allows just these tuples. They may repeat,
// and lie outside the scope's values.
func Supports(scope Scope, tuples iter.Seq[[]int64], limits Limits) (Propagator, int64) {
	return newTable(scope, locate(scope, tuples, limits), false, limits)
}

// Conflicts is like Supports, but forbids the tuples.
func Conflicts(scope Scope, tuples iter.Seq[[]int64], limits Limits) (Propagator, int64) {
	return newTable(scope, distinct(locate(scope, tuples, limits), scope, limits), true, limits)
}

// locate turns the tuples that lie within the scope's values into positions, one tuple after another.
func locate(scope Scope, tuples iter.Seq[[]int64], limits Limits) []int32 {
	var positions []int32
	for tuple := range tuples {
		if limits.stopped() {
			break
		}
		for slot, v := range tuple {
			i, ok := position(scope[slot], v)
			if !ok {
				positions = positions[:len(positions)-slot]
				break
			}
			positions = append(positions, int32(i))
		}
	}
	return positions
}

// distinct drops repeated tuples, which would spoil the counting of conflicts.
func distinct(positions []int32, scope Scope, limits Limits) []int32 {
	arity := len(scope)
	order := make([]int, 0, len(positions)/arity)
	for at := 0; at < len(positions); at += arity {
		order = append(order, at)
	}
	compare := func(a, b int) int {
		if limits.stopped() {
			return 0
		}
		return slices.Compare(positions[a:a+arity], positions[b:b+arity])
	}
	slices.SortFunc(order, compare)
	kept := make([]int32, 0, len(positions))
	for _, at := range slices.CompactFunc(order, func(a, b int) bool { return compare(a, b) == 0 }) {
		kept = append(kept, positions[at:at+arity]...)
	}
	return kept
}

// table holds, for each value of each slot, the set of the tuples that have it there.
type table struct {
	scope     Scope
	conflicts bool
	tuples    int
	words     int        // The length of a set of tuples.
	columns   [][]uint64 // For each slot, the sets of its values one after another.
}

func newTable(scope Scope, positions []int32, conflicts bool, limits Limits) (Propagator, int64) {
	t := &table{scope: scope, conflicts: conflicts, tuples: len(positions) / len(scope)}
	t.words = max(1, bitset.Words(t.tuples))
	var bytes int64
	for _, values := range scope {
		bytes += 8 * int64(len(values)) * int64(t.words)
	}
	if bytes > limits.Bytes {
		return nil, 0
	}
	for slot, values := range scope {
		t.columns = append(t.columns, make([]uint64, len(values)*t.words))
		for tuple := 0; tuple < t.tuples && !limits.stopped(); tuple++ {
			t.holding(slot, int(positions[tuple*len(scope)+slot])).Add(tuple)
		}
	}
	switch {
	case limits.stopped():
		return nil, 0
	case t.words == 1 && !conflicts:
		return wordTable{t}, bytes
	}
	return &compactTable{table: t}, bytes
}

// holding is the set of the tuples that have the i-th value in a slot.
func (t *table) holding(slot, i int) bitset.Set { return t.columns[slot][i*t.words:][:t.words] }

// Within returns a propagator for another goroutine, as Fork does, that need only be
// right within some domains. A table then starts from the tuples that they leave.
func Within(p Propagator, domains []bitset.Set, limits Limits) (Propagator, int64) {
	const minWords, maxShare = 4, 0.25
	c, ok := p.(*compactTable)
	if !ok || limits.Bytes <= 0 || c.words < minWords || c.scope.share(domains) > maxShare {
		return p.Fork(), 0
	}
	if positions := c.supportsWithin(domains, limits); positions != nil {
		if smaller, bytes := newTable(c.scope, positions, false, limits); smaller != nil {
			return smaller, bytes
		}
	}
	return p.Fork(), 0
}

// share is the part of a scope's tuples that some domains span.
func (s Scope) share(domains []bitset.Set) float64 {
	share := 1.0
	for slot, domain := range domains {
		share *= float64(domain.Count()) / float64(len(s[slot]))
	}
	return share
}

// supportsWithin lists the positions of the supports that lie within some domains,
// or is nil for a table of conflicts.
func (t *table) supportsWithin(domains []bitset.Set, limits Limits) []int32 {
	if t.conflicts {
		return nil
	}
	valid, mask := bitset.Full(t.tuples), bitset.New(t.tuples)
	for slot, domain := range domains {
		clear(mask)
		for i := range domain.All() {
			mask.Or(t.holding(slot, i))
		}
		valid.And(mask)
	}
	places, length := make([]int32, t.tuples), 0
	for tuple := range valid.All() {
		places[tuple], length = int32(length), length+len(domains)
	}
	if 4*int64(length) > limits.Bytes {
		return nil
	}
	positions := make([]int32, length)
	for slot, domain := range domains {
		for i := range domain.All() {
			if limits.stopped() {
				return nil
			}
			copy(mask, t.holding(slot, i))
			mask.And(valid)
			for tuple := range mask.All() {
				positions[int(places[tuple])+slot] = int32(i)
			}
		}
	}
	return positions
}
