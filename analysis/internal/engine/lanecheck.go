package engine

import (
	"math/bits"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// laneChecker runs the checks of several tasks at once, each in its own lane.
type laneChecker struct {
	state     *State
	programs  programs
	stop      *atomic.Bool
	keepPairs bool

	taskAt  [laneCount]uint8 // The task of each lane.
	tasks   []task
	running lanes.Set // The checks that have emptied no domain.
	vars    []laneVariable
	links   []link
	linked  []int32 // The variables that have links.
	loaded  []int32 // The variables that have a domain in arena.
	arena   []lanes.Set
	queue   queue
	ranges  lanes.Ranges
	sizes   lanes.Counts
	// The revisions into large domains are done together.
	revisions []lanes.Revision
	revised   []*outArc
	wideLanes
}

// laneVariable is a variable during a run. A domain is loaded only once
// something reaches it, so a run costs nothing for the rest of the network.
type laneVariable struct {
	waiting  lanes.Set // The lanes in which it changed since its arcs were last revised.
	changed  lanes.Set // The lanes in which a revision ever changed it.
	start    int32     // Where its domain is in the arena, or -1.
	length   int32
	lastLink int32 // Or -1.
	// only is the arc that made all the waiting changes, if one did. They can cost its source nothing.
	only Arc
}

// link is an arc from the variable of a task.
type link struct {
	arc        Arc
	task, next int32
}

func newLaneChecker(s *State, options Options, standIns []wide.InLanes, long *longPrograms) *laneChecker {
	c := &laneChecker{
		state: s, programs: newPrograms(s, long), stop: options.Stop, keepPairs: options.Level == SAC,
		vars: make([]laneVariable, len(s.sizes)), queue: newQueue(len(s.sizes)), wideLanes: newWideLanes(s, standIns),
	}
	for x, size := range s.Network.Sizes {
		c.vars[x] = laneVariable{start: -1, length: int32(lanes.Padded(size)), lastLink: -1}
	}
	return c
}

// run does the checks of tasks whose lanes do not overlap.
func (c *laneChecker) run(tasks []task) {
	c.tasks, c.running = tasks, lanes.Set{}
	c.programs.sync()
	c.link()
	for !c.stop.Load() && c.step() {
		continue
	}
	if c.stop.Load() {
		return // The batch is not applied, and the checker not used again.
	}
	c.collect()

	for _, x := range c.loaded {
		v := &c.vars[x]
		v.start, v.waiting, v.changed = -1, lanes.Set{}, lanes.Set{}
		c.counted[x] = false
	}
	for _, x := range c.linked {
		c.vars[x].lastLink = -1
	}
	c.loaded, c.linked, c.links, c.arena = c.loaded[:0], c.linked[:0], c.links[:0], c.arena[:0]
}

// step does the cheapest kind of work that waits, and is false if there is none.
func (c *laneChecker) step() bool {
	switch {
	case !c.queue.empty():
		c.reviseFrom(c.next())
	case !c.together.cheap.empty(), c.each.cheap.empty() && !c.together.empty():
		c.narrowTogether()
	case !c.each.empty():
		c.narrowEach()
	default:
		return false
	}
	return true
}

// lookAhead is how many waiting variables compete for the next revision.
const lookAhead = 32

// next takes a variable from the queue. Where revisions are dear, it prefers a
// small domain that has changed in many lanes, and lets the others gather more changes.
func (c *laneChecker) next() int32 {
	q := &c.queue
	if !lanes.HasBlocks(int(c.vars[q.peek()].length)) {
		return q.pop()
	}
	best, bestSize, bestLanes := 0, 1, 0
	for i := range min(q.length(), lookAhead) {
		x := q.at(i)
		if size, n := c.state.Size(int(x)), 1+c.vars[x].waiting.Count(); size*bestLanes < bestSize*n {
			best, bestSize, bestLanes = i, size, n
		}
	}
	q.promote(best)
	return q.pop()
}

// ownLink is the arc of the link from a task to its own variable.
const ownLink Arc = -1

// link ties each task to its neighbours, and queues those that could pass on what they lose.
func (c *laneChecker) link() {
	s := c.state
	add := func(y int32, arc Arc, task int) {
		if c.vars[y].lastLink < 0 {
			c.linked = append(c.linked, y)
		}
		c.links = append(c.links, link{arc, int32(task), c.vars[y].lastLink})
		c.vars[y].lastLink = int32(len(c.links) - 1)
	}
	for i := range c.tasks {
		t := &c.tasks[i]
		t.reset()
		c.running[t.laneWord] |= t.mask
		for rest := t.mask; rest != 0; rest &= rest - 1 {
			c.taskAt[int(t.laneWord)<<6+bits.TrailingZeros64(rest)] = uint8(i)
		}
		add(t.x, ownLink, i)
		var own lanes.Set
		own[t.laneWord] = t.mask
		c.wakeWide(t.x, own, nil, ownLink)
		for _, a := range s.arcs[t.x] {
			if s.sizes[a.target] == 1 {
				continue // It can lose its value only in a check that fails.
			}
			add(a.target, a.id, i)
			if s.canPassOn(a) {
				c.vars[a.target].waiting[t.laneWord] |= t.mask
				c.schedule(a.target, a.id)
			}
		}
	}
}

// noteChange records that y has lost values in some lanes.
func (c *laneChecker) noteChange(y int32, changed *lanes.Set, by Arc) {
	v := &c.vars[y]
	v.waiting.Or(changed)
	v.changed.Or(changed)
	c.schedule(y, by)
}

func (c *laneChecker) schedule(y int32, by Arc) {
	if v := &c.vars[y]; !c.queue.holds[y] {
		v.only = by
		c.queue.push(y)
	} else if v.only != by {
		v.only = ownLink
	}
}

// load gives y its domain in every lane: the state's, less what the lane's own value rules out.
func (c *laneChecker) load(y int32) {
	s, v := c.state, &c.vars[y]
	v.start = int32(len(c.arena))
	end := int(v.start+v.length) + lanes.Blocks(int(v.length))
	if end > cap(c.arena) {
		c.arena = append(make([]lanes.Set, 0, max(2*end, 4096)), c.arena...)
	}
	c.arena = c.arena[:end]
	c.loaded = append(c.loaded, y)
	domain, live := c.arena[v.start:][:v.length], s.Domain(int(y))
	for b := range domain {
		word := -(live[b>>6] >> (b & 63) & 1)
		domain[b] = lanes.Set{word, word, word, word}
	}
	for block := int(v.start + v.length); block < end; block++ {
		c.arena[block] = c.running
	}
	for at := v.lastLink; at >= 0; at = c.links[at].next {
		l := c.links[at]
		t := &c.tasks[l.task]
		w, values := t.laneWord&(lanes.Words-1), t.values
		if l.arc == ownLink {
			for b := range live.All() {
				others := values
				if b>>6 == int(t.word) {
					others &^= 1 << (b & 63)
				}
				domain[b][w] &^= t.toLanes(others)
			}
		} else if s.conflicts[l.arc] > 0 {
			back, words := s.rows[l.arc^1][t.word:], int(s.offsets[t.x+1]-s.offsets[t.x])
			for i, word := range live {
				for ; word != 0; word &= word - 1 {
					b := i<<6 + bits.TrailingZeros64(word)
					domain[b][w] &^= t.toLanes(values &^ back[b*words])
				}
			}
		}
	}
}

func (c *laneChecker) domain(y int32) []lanes.Set {
	v := &c.vars[y]
	if v.start < 0 {
		c.load(y)
	}
	return c.arena[v.start : v.start+v.length]
}

// collect reads the outcome of each task from its lanes.
func (c *laneChecker) collect() {
	for i := range c.tasks {
		t := &c.tasks[i]
		t.dead = t.toValues(^c.running[t.laneWord])
	}
	for _, y := range c.loaded {
		v := &c.vars[y]
		if v.changed.And(&c.running); v.changed.Empty() {
			continue
		}
		for w, word := range &v.changed {
			for word != 0 {
				t := &c.tasks[c.taskAt[w<<6+bits.TrailingZeros64(word)]]
				t.narrowed = append(t.narrowed, y)
				word &^= t.mask
			}
		}
		if c.keepPairs {
			continue
		}
		for at := v.lastLink; at >= 0; at = c.links[at].next {
			l := c.links[at]
			t := &c.tasks[l.task]
			if changed := v.changed[t.laneWord] & t.mask; changed != 0 && l.arc != ownLink {
				c.collectPairs(t, l.arc, t.toValues(changed), y)
			}
		}
	}
}

// collectPairs records the pairs of some values of a task with the values of y that their checks removed.
func (c *laneChecker) collectPairs(t *task, arc Arc, values uint64, y int32) {
	s := c.state
	back, words := s.rows[arc^1][t.word:], int(s.offsets[t.x+1]-s.offsets[t.x])
	domain, w := c.domain(y), t.laneWord&(lanes.Words-1)
	var block [64]uint64
	for i, live := range s.Domain(int(y)) {
		var columns, rows uint64
		for ; live != 0; live &= live - 1 {
			bit := bits.TrailingZeros64(live) & 63
			b := i<<6 + bit
			lost := back[b*words] & values &^ t.toValues(domain[b][w])
			block[bit] = lost
			rows |= lost
			if lost != 0 {
				columns |= 1 << bit
			}
		}
		if columns != 0 {
			t.addBlock(arc, int32(i), rows, columns, &block)
			block = [64]uint64{}
		}
	}
}
