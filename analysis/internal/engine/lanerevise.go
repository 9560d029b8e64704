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
		revised++
		target := c.domain(a.target)
		if lanes.HasBlocks(len(target)) {
			c.revisions, c.revised = append(c.revisions, lanes.Revision{Program: program}), append(c.revised, a)
		} else if c.ranges.Revise(program, target, &among, &changed); !changed.Empty() {
			c.noteChange(a.target, &changed, a.id)
		}
	}
	if len(c.revised) > 0 {
		c.reviseLarge(&among)
	}
	c.served(&among, 2*revised)
}

// reviseLarge does the revisions that were put off, whose targets are loaded.
func (c *laneChecker) reviseLarge(among *lanes.Set) {
	for i, a := range c.revised {
		v := &c.vars[a.target]
		c.revisions[i].Target, c.revisions[i].Blocks = c.arena[v.start:][:v.length], c.arena[v.start+v.length:]
	}
	c.ranges.ReviseAll(c.revisions, among)
	for i, a := range c.revised {
		if changed := &c.revisions[i].Changed; !changed.Empty() {
			c.noteChange(a.target, changed, a.id)
		}
	}
	c.revisions, c.revised = c.revisions[:0], c.revised[:0]
}
