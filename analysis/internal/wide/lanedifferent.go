package wide

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/lanes"
)

// Narrow takes the value of each fixed variable from the others. The constants
// have gone from the domains before any check.
func (d *different) Narrow(domains []*lanes.Domain, among *lanes.Set, scratch *lanes.Scratch) bool {
	sets := scratch.Sets(len(d.slots) + len(d.values))
	fixed, taken := sets[:len(d.slots)], sets[len(d.slots):]
	if !d.claimFixed(domains, among, fixed, taken) {
		return false
	}
	for k, slot := range d.slots {
		domain, open := domains[slot], *among
		if open.AndNot(&fixed[k]); !open.Empty() {
			d.eachRun(domain, slot, func(first, number, length int) {
				domain.Subtract(first, taken[number:number+length], &open)
			})
		}
	}
	return false
}

// claimFixed sets the lanes in which each slot is fixed, and those in which each
// number is so taken. Of two slots with one value, it empties the later. It is
// false if no slot is fixed.
func (d *different) claimFixed(domains []*lanes.Domain, among *lanes.Set, fixed, taken []lanes.Set) (some bool) {
	for k, slot := range d.slots {
		domain := domains[slot]
		if fixed[k] = domain.Sizes.AtMost(1, among); !fixed[k].Empty() {
			some = true
			d.eachRun(domain, slot, func(first, number, length int) {
				domain.Claim(first, taken[number:number+length], &fixed[k])
			})
		}
	}
	return some
}

// eachRun covers the live values of a slot with runs of positions whose numbers are consecutive too.
func (d *different) eachRun(domain *lanes.Domain, slot int, visit func(first, number, length int)) {
	for _, p := range d.pieces[slot] {
		if live := domain.Live[p.Word] & p.Mask; live != 0 {
			bit := bits.TrailingZeros64(live)
			visit(int(p.Word)<<6+bit, p.Number(bit), bits.Len64(live)-bit)
		}
	}
}

// Undecided returns the lanes that may have a Hall set which leaves an open slot out.
func (d *different) Undecided(domains []*lanes.Domain, among *lanes.Set, scratch *lanes.Scratch) lanes.Set {
	undecided, least := d.withSmallSlots(domains, among, scratch)
	// A Hall set leaves out fewer slots than there are such groups.
	if groups := len(d.slots) - least + 1; !undecided.Empty() && 2*groups <= len(d.slots) {
		return d.withNarrowGroup(domains, &undecided, groups, scratch)
	}
	return undecided
}

// withSmallSlots is findSmall in bands of sizes: a Hall set whose size lies in a band
// needs as many open slots as its lower end, none larger than its upper end. It also
// returns a lower bound on the size of any Hall set.
func (d *different) withSmallSlots(domains []*lanes.Domain, among *lanes.Set, scratch *lanes.Scratch) (found lanes.Set, least int) {
	n := len(d.slots)
	small, least := scratch.Sets(lanes.Padded(n)), n
	for k, slot := range d.slots {
		sizes := &domains[slot].Sizes
		if small[k] = sizes.AtMost(n-1, among); !small[k].Empty() {
			small[k].AndNot(new(sizes.AtMost(1, among)))
		}
		if !small[k].Empty() {
			_, size := sizes.Smallest(&small[k])
			least = min(least, size)
		}
	}
	var counts lanes.Counts
	for upper := n - 1; upper >= max(least, 2); {
		lower := min(max(least, 2*upper/3+1), lanes.MaxExactCount+1)
		counts.Count(small)
		enough := *among
		enough.AndNot(new(counts.AtMost(lower-1, among)))
		found.Or(&enough)
		upper = lower - 1
		for k, slot := range d.slots {
			if !small[k].Empty() {
				small[k] = domains[slot].Sizes.AtMost(upper, &small[k])
			}
		}
	}
	return found, least
}

// withNarrowGroup deals the slots into groups, of which a Hall set and the fixed slots
// must hold one whole. It returns the lanes in which the values of some group, with
// the fixed ones, are few enough for that.
func (d *different) withNarrowGroup(domains []*lanes.Domain, among *lanes.Set, groups int, scratch *lanes.Scratch) (found lanes.Set) {
	n, values := len(d.slots), lanes.Padded(len(d.values))
	sets := scratch.Sets(n + 2*values)
	taken, covered := sets[n:n+values], sets[n+values:]
	d.claimFixed(domains, among, sets[:n], taken)
	var counts lanes.Counts
	for group := range groups {
		copy(covered, taken)
		for k := group; k < n; k += groups {
			domain := domains[d.slots[k]]
			d.eachRun(domain, d.slots[k], func(first, number, length int) {
				domain.AddTo(first, covered[number:number+length])
			})
		}
		counts.Count(covered)
		found.Or(new(counts.AtMost(n-1, among)))
	}
	return found
}
