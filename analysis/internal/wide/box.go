package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/interval"
)

// box is the part of the domains that lies within an extent for each slot. Rules
// read it and narrow it. A narrowing that would empty a slot only sets failed,
// so a rule need not test after every step.
type box struct {
	scope   Scope
	domains []bitset.Set
	extents []extent     // Both ends are members of the domain.
	stop    *atomic.Bool // A rule whose pass is long polls it.

	// supposed is true inside a search, which restores the extents alone, and so
	// must not make holes in the domains.
	supposed        bool
	changed, failed bool
}

func (b *box) bounds(t Term) interval.Interval {
	if t.Slot < 0 {
		return interval.Point(t.Value)
	}
	values, e := b.scope[t.Slot], b.extents[t.Slot]
	return interval.Of(values[e.first], values[e.last])
}

// clip is the part of a slot's extent whose values lie within an interval.
func (b *box) clip(slot int, within interval.Interval) extent {
	values, e := b.scope[slot], b.extents[slot]
	if within.Min > values[e.first] {
		e.first = ceiling(values, within.Min)
	}
	if within.Max < values[e.last] {
		e.last = floor(values, within.Max)
	}
	return e
}

// meets reports whether t has a value within an interval.
func (b *box) meets(t Term, within interval.Interval) bool {
	if t.Slot < 0 {
		return within.Has(t.Value)
	}
	return b.clip(t.Slot, within).meets(b.domains[t.Slot])
}

// solid reports whether a slot has every integer between its bounds.
func (b *box) solid(slot int) bool {
	values, e := b.scope[slot], b.extents[slot]
	return values[e.last]-values[e.first] == int64(e.count(b.domains[slot])-1)
}

// require fails the box unless a condition holds.
func (b *box) require(condition bool) { b.failed = b.failed || !condition }

// restrict keeps the values of t that lie within an interval.
func (b *box) restrict(t Term, within interval.Interval) {
	switch {
	case b.bounds(t).Within(within):
	case t.Slot < 0:
		b.failed = true
	default:
		b.shrink(t.Slot, b.clip(t.Slot, within))
	}
}

// exclude removes the values of t that lie within an interval.
func (b *box) exclude(t Term, within interval.Interval) {
	switch bounds := b.bounds(t); {
	case bounds.Meet(within).Empty():
	case bounds.Within(within):
		b.failed = true
	case within.Has(bounds.Min):
		b.restrict(t, interval.AtLeast(within.Max+1))
	case within.Has(bounds.Max):
		b.restrict(t, interval.AtMost(within.Min-1))
	case !b.supposed:
		if hole := b.clip(t.Slot, within); hole.meets(b.domains[t.Slot]) {
			b.domains[t.Slot].RemoveRange(hole.first, hole.last+1)
			b.changed = true
		}
	}
}

func (b *box) shrink(slot int, to extent) {
	if to = to.snap(b.domains[slot]); to.empty() {
		b.failed = true
	} else {
		b.extents[slot], b.changed = to, true
	}
}

// load makes the box the whole of domains.
func (b *box) load(domains []bitset.Set, stop *atomic.Bool) {
	b.stop, b.supposed, b.failed = stop, false, false
	copy(b.domains, domains)
	for slot, domain := range domains {
		b.extents[slot] = extentOf(domain)
	}
}

// store removes from the domains what lies outside the box.
func (b *box) store() {
	for slot, e := range b.extents {
		trim(b.domains[slot], e)
	}
}

func trim(s bitset.Set, to extent) {
	head, tail := to.first>>6, to.last>>6
	clear(s[:head])
	clear(s[tail+1:])
	s[head] &= ^uint64(0) << (to.first & 63)
	s[tail] &= ^uint64(0) >> (63 - to.last&63)
}

// enumerable reports whether the box has at most EnumerationLimit tuples.
func (b *box) enumerable() bool {
	tuples := 1
	for slot, e := range b.extents {
		if tuples *= e.count(b.domains[slot]); tuples > EnumerationLimit {
			return false
		}
	}
	return true
}
