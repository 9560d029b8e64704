package engine

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// wideLanes is what a lane checker needs for wide constraints. Each first does
// what it can in all its lanes at once. Only when nothing else is left to do is its
// propagator run, lane by lane, where that may remove more.
type wideLanes struct {
	standIns       []wide.InLanes // For each constraint, or nil.
	together, each pending
	forks          []wide.Propagator
	views          []lanes.Domain // For each variable.
	counted        []bool         // Whether its sizes are those of this run.
	scratch        lanes.Scratch

	scope     []*lanes.Domain
	extracted []uint64 // The scope's bitsets, for each lane of a word.
	narrowed  []uint64 // Those of one lane, as its propagator leaves them.
	sets      []bitset.Set
}

// pending is wide constraints, and the lanes in which each is due.
type pending struct {
	wideQueue
	lanes []lanes.Set
}

func (p *pending) add(link wideLink, among *lanes.Set) {
	p.lanes[link.constraint].Or(among)
	p.push(link)
}

func (p *pending) take(running *lanes.Set) (constraint int32, among lanes.Set) {
	constraint = p.pop()
	among, p.lanes[constraint] = p.lanes[constraint], lanes.Set{}
	among.And(running)
	return constraint, among
}

func newWideLanes(s *State, standIns []wide.InLanes) wideLanes {
	n := len(s.Network.Wide)
	w := wideLanes{
		standIns: standIns, forks: make([]wide.Propagator, n), counted: make([]bool, len(s.sizes)),
		together: pending{newWideQueue(n), make([]lanes.Set, n)}, each: pending{newWideQueue(n), make([]lanes.Set, n)},
	}
	if n > 0 {
		w.views = make([]lanes.Domain, len(s.sizes))
	}
	return w
}

// wakeWide makes the wide constraints on x due in those of some lanes in which its size matters to them.
func (c *laneChecker) wakeWide(x int32, among lanes.Set, sizes *lanes.Counts, except Arc) {
	wakeSize := int32(c.state.Network.Sizes[x])
	for _, link := range c.state.wideOn[x] {
		if link.wakeSize < wakeSize && sizes != nil {
			if wakeSize, among = link.wakeSize, sizes.AtMost(int(link.wakeSize), &among); among.Empty() {
				return
			}
		}
		if except != byWide(link.constraint) {
			c.together.add(link, &among)
		}
	}
}

// byWide stands for a wide constraint where an arc is expected.
func byWide(constraint int32) Arc { return ownLink - 1 - Arc(constraint) }

// narrowTogether lets the next wide constraint work on all its lanes at once.
func (c *laneChecker) narrowTogether() {
	k, among := c.together.take(&c.running)
	if among.Empty() {
		return
	}
	scope := c.state.Network.Wide[k].Scope
	if standIn := c.standIns[k]; standIn != nil {
		if standIn.Narrow(c.view(scope), &among, &c.scratch) {
			c.served(&among, len(scope))
			c.passOn(scope, byWide(k))
			return
		}
		c.passOn(scope, ownLink)
	}
	c.each.add(wideLink{constraint: k, dear: isDear(scope)}, &among)
}

// narrowEach runs the propagator of the next wide constraint in each lane that needs it.
func (c *laneChecker) narrowEach() {
	k, among := c.each.take(&c.running)
	if among.Empty() {
		return
	}
	constraint := &c.state.Network.Wide[k]
	domains := c.view(constraint.Scope)
	if standIn := c.standIns[k]; standIn != nil {
		decided := among
		among = standIn.Undecided(domains, &among, &c.scratch)
		decided.AndNot(&among)
		if c.served(&decided, len(domains)); among.Empty() {
			return
		}
	}
	if c.forks[k] == nil {
		c.forks[k] = constraint.Propagator.Fork()
	}
	c.tasks[0].gain -= among.Count() * len(domains)
	stride := c.layOut(domains)
	for w, word := range among {
		if word == 0 {
			continue
		}
		at := 0
		for _, domain := range domains {
			domain.Extract(w, word, c.extracted[at:], stride)
			at += len(domain.Live)
		}
		for ; word != 0 && !c.stop.Load(); word &= word - 1 {
			var lane lanes.Set
			lane[w] = word & -word
			c.narrowLane(c.forks[k], &lane, c.extracted[bits.TrailingZeros64(word)*stride:][:stride])
		}
	}
	c.passOn(constraint.Scope, byWide(k))
}

// layOut makes room for the bitsets of a scope, and returns their length.
func (c *laneChecker) layOut(domains []*lanes.Domain) (words int) {
	for _, domain := range domains {
		words += len(domain.Live)
	}
	if words > len(c.narrowed) {
		c.narrowed, c.extracted = make([]uint64, words), make([]uint64, 64*words)
	}
	c.sets = c.sets[:0]
	rest := c.narrowed
	for _, domain := range domains {
		n := len(domain.Live)
		c.sets, rest = append(c.sets, rest[:n:n]), rest[n:]
	}
	return words
}

func (c *laneChecker) narrowLane(p wide.Propagator, lane *lanes.Set, before []uint64) {
	copy(c.narrowed, before)
	if !p.Propagate(c.sets, c.stop) {
		c.running.AndNot(lane)
		return
	}
	if bitset.Set(before).SubsetOf(c.narrowed) {
		return
	}
	for slot, set := range c.sets {
		for i, word := range set {
			for lost := before[i] &^ word; lost != 0; lost &= lost - 1 {
				c.scope[slot].Remove(i<<6+bits.TrailingZeros64(lost), lane)
			}
		}
		before = before[len(set):]
	}
}

// view loads a scope. The result is valid until another domain is loaded.
func (c *laneChecker) view(scope []int) []*lanes.Domain {
	for _, x := range scope {
		if !c.counted[x] {
			c.counted[x] = true
			c.views[x].Sizes.Count(c.domain(int32(x)))
		}
	}
	c.scope = c.scope[:0]
	for _, x := range scope {
		view := &c.views[x]
		view.Values, view.Live = c.domain(int32(x)), c.state.Domain(x)
		c.scope = append(c.scope, view)
	}
	return c.scope
}

// passOn schedules the variables that a wide constraint has narrowed.
func (c *laneChecker) passOn(scope []int, by Arc) {
	for _, x := range scope {
		if lost := &c.views[x].Lost; !lost.Empty() {
			c.noteChange(int32(x), lost, by)
			*lost = lanes.Set{}
		}
	}
}
