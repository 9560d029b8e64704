package wide

import (
	"math/bits"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/interval"
)

// compactTable is Compact-Table (Demeulenaere et al., 2016), with the counting of
// conflicts of Verhaeghe, Lecoutre and Schaus (2017). It has no trail: it goes on
// from the last call if the domains have only shrunk, and otherwise starts afresh.
type compactTable struct {
	*table
	seen     []bitset.Set // The domains that valid stands for.
	valid    bitset.Set   // The tuples that lie within seen.
	live     []int32      // The words of valid that are not zero.
	mask     bitset.Set
	sizes    []int
	residues [][]int32 // The word in which each value last had a support.
}

func (c *compactTable) Fork() Propagator { return &compactTable{table: c.table} }

func (c *compactTable) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	if c.seen == nil {
		c.allocate()
	}
	tuples, smallest, largest := int64(1), 0, 0
	for slot, domain := range domains {
		c.sizes[slot] = domain.Count()
		tuples = interval.Mul(tuples, int64(c.sizes[slot]))
		if c.sizes[slot]*len(c.scope[smallest]) < c.sizes[smallest]*len(c.scope[slot]) {
			smallest = slot
		}
		largest = max(largest, c.sizes[slot])
	}
	if c.conflicts && tuples > int64(c.tuples)*int64(largest) {
		return true // No value can be in enough conflicts.
	}
	c.rewind(domains)
	// The slot that has lost most goes first, and leaves few words to the others.
	c.update(smallest, domains[smallest], stop)
	for slot, domain := range domains {
		c.update(slot, domain, stop)
	}
	switch {
	case stop.Load():
		clear(c.seen[0]) // An update may be half done, so the next call must start afresh.
		return true
	case len(c.live) == 0:
		return c.conflicts
	case c.conflicts:
		return c.removeConflicting(domains, tuples, stop)
	}
	c.removeUnsupported(domains, stop)
	return true
}

func (c *compactTable) allocate() {
	c.seen = c.scope.newSets()
	c.valid, c.mask = make(bitset.Set, c.words), make(bitset.Set, c.words)
	c.live, c.sizes = make([]int32, 0, c.words), make([]int, len(c.scope))
	if !c.conflicts {
		for _, values := range c.scope {
			c.residues = append(c.residues, make([]int32, len(values)))
		}
	}
}

// rewind goes back to the whole table unless the domains lie within those last seen.
func (c *compactTable) rewind(domains []bitset.Set) {
	within := true
	for slot, domain := range domains {
		within = within && domain.SubsetOf(c.seen[slot])
	}
	if within {
		return
	}
	for slot, values := range c.scope {
		c.seen[slot].AddRange(0, len(values))
	}
	c.valid.AddRange(0, c.tuples)
	c.live = c.live[:0]
	for w := range bitset.Words(c.tuples) {
		c.live = append(c.live, int32(w))
	}
}

// update drops the tuples whose value in a slot has left the domain. It goes
// through the values lost or those kept, whichever are fewer.
func (c *compactTable) update(slot int, domain bitset.Set, stop *atomic.Bool) {
	seen := c.seen[slot]
	lost := seen.Count() - c.sizes[slot]
	if lost == 0 {
		return
	}
	values, flip := domain, uint64(0)
	if lost < c.sizes[slot] {
		seen.AndNot(domain)
		values, flip = seen, ^flip
	}
	for i := range values.All() {
		if stop.Load() {
			break
		}
		c.addToMask(c.holding(slot, i))
	}
	live := c.live[:0]
	for _, w := range c.live {
		c.valid[w] &= c.mask[w] ^ flip
		c.mask[w] = 0
		if c.valid[w] != 0 {
			live = append(live, w)
		}
	}
	c.live = live
	copy(seen, domain)
}

func (c *compactTable) addToMask(tuples bitset.Set) {
	mask := c.mask
	for _, w := range c.live {
		mask[w] |= tuples[w]
	}
}

func (c *compactTable) removeUnsupported(domains []bitset.Set, stop *atomic.Bool) {
	for slot, domain := range domains {
		if c.sizes[slot] == 1 {
			continue
		}
		column, residues := c.columns[slot], c.residues[slot]
		for i := range domain.All() {
			if w := int(residues[i]); c.valid[w]&column[i*c.words+w] != 0 {
				continue
			}
			if stop.Load() {
				return
			}
			if w := c.firstCommon(c.holding(slot, i)); w >= 0 {
				residues[i] = w
			} else {
				domain.Remove(i)
				c.seen[slot].Remove(i) // It is in no valid tuple.
			}
		}
	}
}

// firstCommon is a word in which one of tuples is valid, or -1.
func (c *compactTable) firstCommon(tuples bitset.Set) int32 {
	valid := c.valid
	for _, w := range c.live {
		if valid[w]&tuples[w] != 0 {
			return w
		}
	}
	return -1
}

// removeConflicting removes each value all of whose tuples are conflicts. Such a
// value supports no other, so one pass is enough.
func (c *compactTable) removeConflicting(domains []bitset.Set, tuples int64, stop *atomic.Bool) bool {
	conflicts := c.countValid(c.valid)
	if conflicts == tuples {
		return false
	}
	for slot, domain := range domains {
		each := tuples / int64(c.sizes[slot])
		if conflicts < each {
			continue
		}
		for i := range domain.All() {
			if !stop.Load() && c.countValid(c.holding(slot, i)) == each {
				domain.Remove(i)
			}
		}
	}
	return true
}

func (c *compactTable) countValid(tuples bitset.Set) int64 {
	n := 0
	for _, w := range c.live {
		n += bits.OnesCount64(c.valid[w] & tuples[w])
	}
	return int64(n)
}

// wordTable propagates at most 64 supports, for which no state is worth keeping.
type wordTable struct{ *table }

func (t wordTable) Fork() Propagator { return t }

func (t wordTable) Propagate(domains []bitset.Set, _ *atomic.Bool) bool {
	valid := ^uint64(0)
	for slot, domain := range domains {
		column, mask := t.columns[slot], uint64(0)
		for i := range domain.All() {
			mask |= column[i]
		}
		valid &= mask
	}
	if valid == 0 {
		return false
	}
	for slot, domain := range domains {
		column := t.columns[slot]
		for i := range domain.All() {
			if column[i]&valid == 0 {
				domain.Remove(i)
			}
		}
	}
	return true
}
