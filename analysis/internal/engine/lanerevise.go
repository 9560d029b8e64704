package engine

import "github.com/xcspls/xcspls/analysis/internal/lanes"

// maxSure is the largest domain for which it pays to find the values alive in every lane.
const maxSure = 16

// reviseFrom revises the arcs out of x, in the lanes where x has changed.
func (c *laneChecker) reviseFrom(x int32) {
	v := &c.vars[x]
	waiting := v.waiting
	v.waiting = lanes.Set{}
	if waiting.And(&c.running); waiting.Empty() {
		return
	}
	source, sizes, isWide := c.domain(x), &c.sizes, len(c.state.wideOn[x]) > 0
	if isWide {
		sizes, c.counted[x] = &c.views[x].Sizes, true
	}
	sizes.Count(source)
	among, least := sizes.Smallest(&waiting)
	for w := range among {
		c.running[w] &^= waiting[w] &^ among[w]
	}
	if among.Empty() {
		return
	}
	if isWide {
		c.wakeWide(x, among, sizes, v.only)
	}
	if arcs := c.state.arcs[x]; len(arcs) > 0 && least <= int(arcs[0].conflicts) {
		c.reviseArcs(x, source, among, least)
	}
}

// reviseArcs revises the arcs out of x that may remove a value, given the least size of its domain in some lanes.
func (c *laneChecker) reviseArcs(x int32, source []lanes.Set, among lanes.Set, least int) {
	only, revised := c.vars[x].only, 0
	var sure uint64
	if len(source) <= maxSure {
		for a := range source {
			if among.SubsetOf(&source[a]) {
				sure |= 1 << a
			}
		}
	}
	first, last := findAnchors(source, &among)
	// The arena may move as targets are loaded, but source stays a true copy.
	c.ranges.Reset(source)
	var changed lanes.Set
	arcs := c.state.arcs[x]
	for i := range arcs {
		a := &arcs[i]
		if int(a.conflicts) < least {
			break
		}
		if a.free&sure != 0 || a.id^1 == only {
			continue
		}
		program := c.programs.byArc[a.id]
		if program == nil {
			program = c.programs.compile(a.id, x, a.target)
		}
		if first >= 0 && program.Divided() {
			c.reviseParts(a, program, first, last, &among, &changed)
		} else {
			c.ranges.Revise(program, c.domain(a.target), &among, &changed)
		}
		if revised++; !changed.Empty() {
			c.noteChange(a.target, &changed, a.id)
		}
	}
	c.served(&among, 2*revised)
}

// minAnchored is the smallest domain for which it pays to find anchors.
const minAnchored = 128

// findAnchors returns the least and the greatest value that is alive in every
// lane, or -1. Between ordered domains their two rows support nearly all that the
// whole domain does, and the checks of neighbouring values have most in common.
func findAnchors(source []lanes.Set, among *lanes.Set) (first, last int) {
	if len(source) < minAnchored {
		return -1, -1
	}
	for first = 0; first < len(source); first++ {
		if among.SubsetOf(&source[first]) {
			for last = len(source) - 1; !among.SubsetOf(&source[last]); {
				last--
			}
			return first, last
		}
	}
	return -1, -1
}

// reviseParts revises only the words of the target in which the anchors leave a value without support.
func (c *laneChecker) reviseParts(a *outArc, program *lanes.Program, first, last int, among, changed *lanes.Set) {
	live, rows := c.state.Domain(int(a.target)), c.state.rows[a.id]
	*changed = lanes.Set{}
	for i, word := range live {
		if word&^rows[first*len(live)+i]&^rows[last*len(live)+i] != 0 {
			var part lanes.Set
			c.ranges.Revise(program.Part(i), c.domain(a.target), among, &part)
			changed.Or(&part)
		}
	}
}
