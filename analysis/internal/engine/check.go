package engine

import (
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// checker runs singleton checks for one worker.
type checker struct {
	*propagator
	keepPairs  bool
	eager      []outArc
	isNarrowed []bool

	unchecked, tried bitset.Set
	streak           int // About how many checks in a row have failed.
}

func newChecker(s *State, options Options) *checker {
	c := &checker{propagator: newShrinkingPropagator(s, options.Stop), keepPairs: options.Level == SAC, isNarrowed: make([]bool, len(s.sizes))}
	c.unchecked, c.tried = slices.Clone(c.lost), slices.Clone(c.lost)
	c.confined, c.fromFixpoint = options.Level == SCPC, true
	return c
}

// run does the checks of the tasks of one variable against the state, which it only reads.
func (c *checker) run(tasks []task) {
	c.sync()
	x, first := tasks[0].x, &tasks[0]
	unchecked := c.unchecked[:len(c.Domain(int(x)))]
	clear(unchecked)
	for i := range tasks {
		t := &tasks[i]
		t.reset()
		unchecked[t.word] = t.values
	}
	c.linkNeighbours(x)
	c.calls, c.streak = 0, 0
	for i := range tasks {
		if t := &tasks[i]; len(c.eager) > 0 || len(c.state.wideOn[x]) > 0 {
			c.runTask(t, first, unchecked)
		}
	}
	first.calls = c.calls
	for _, a := range c.state.arcs[x] {
		c.link[a.target] = -1
	}
	for _, y := range first.narrowed {
		c.isNarrowed[y] = false
	}
}

// minStreak is the number of failures in a row after which the next values are tried together.
const minStreak = 3

// runTask checks the values of a task that no range has refuted. Values tend to
// fail in runs, so the longer one lasts, the longer the range that is tried next.
func (c *checker) runTask(t, first *task, unchecked bitset.Set) {
	t.dead = t.values &^ unchecked[t.word]
	for unchecked[t.word] != 0 && !c.stop.Load() {
		before := unchecked[t.word]
		if c.streak >= minStreak && !c.confined {
			if c.refuteRange(t.x, unchecked, c.streak) {
				c.streak = min(3*c.streak, c.state.Size(int(t.x)))
			} else {
				c.streak /= 4
			}
			t.dead |= before &^ unchecked[t.word]
			continue
		}
		bit := bits.TrailingZeros64(before)
		unchecked[t.word] &^= 1 << bit
		if c.check(t.x, int(t.word)<<6+bit) {
			c.collect(t, first)
			c.streak = 0
		} else {
			t.dead |= 1 << bit
			c.streak++
		}
		c.undo()
	}
}

// refuteRange propagates x within its next unchecked values. Propagation is
// monotone, so on a wipe-out the check of each would fail, and none is needed.
func (c *checker) refuteRange(x int32, unchecked bitset.Set, length int) bool {
	tried, size := c.tried[:len(unchecked)], 0
	for i, word := range unchecked {
		for size+bits.OnesCount64(word) > length {
			word &^= 1 << (bits.Len64(word) - 1)
		}
		tried[i], size = word, size+bits.OnesCount64(word)
	}
	c.value = -1
	c.touch(x)
	copy(c.Domain(int(x)), tried)
	refuted := !c.resized(x, int32(size), decision) || !c.propagate()
	if c.undo(); refuted {
		unchecked.AndNot(tried)
	}
	return refuted
}

// linkNeighbours picks the eager arcs: those whose target could pass on what
// it loses to a value of x. The other neighbours are narrowed only if something
// else reaches them, so in a loose network a check costs next to nothing.
func (c *checker) linkNeighbours(x int32) {
	s := c.state
	c.eager = c.eager[:0]
	for _, a := range s.arcs[x] {
		c.link[a.target] = a.id
		if s.canPassOn(a) {
			c.eager = append(c.eager, a)
		}
	}
}

// canPassOn reports whether a value of an arc's source may leave the target so
// few values that another arc out of it must be revised, or a wide constraint woken.
func (s *State) canPassOn(a outArc) bool {
	if a.conflicts == 0 {
		return false
	}
	if len(s.wideOn[a.target]) > 0 {
		return true
	}
	onward := s.arcs[a.target]
	if onward[0].id == a.id.Reverse() {
		if onward = onward[1:]; len(onward) == 0 {
			return false
		}
	}
	return s.sizes[a.target]-s.conflicts[a.id.Reverse()] <= onward[0].conflicts
}

// check propagates x = value and is false on a wipe-out.
func (c *checker) check(x int32, value int) bool {
	c.value = value
	c.fix(x, value)
	for _, a := range c.eager {
		domain := c.Domain(int(a.target))
		if row := c.state.rows[a.id][value*len(domain):]; !domain.SubsetOf(row) {
			c.touch(a.target)
			c.resized(a.target, int32(domain.Count()), decision)
		}
	}
	if !c.confined {
		c.wakeWide(x, 1, decision)
	}
	return c.propagate()
}

// collect records what a check that did not fail has narrowed. The first task
// of a variable lists the narrowed variables for all.
func (c *checker) collect(t, first *task) {
	for _, y := range c.touched {
		if !c.isNarrowed[y] {
			c.isNarrowed[y] = true
			first.narrowed = append(first.narrowed, y)
		}
		id := c.link[y]
		if id < 0 || c.keepPairs {
			continue
		}
		now, before := c.Domain(int(y)), c.state.Domain(int(y))
		row := c.state.rows[id][c.value*len(now):]
		for i, word := range now {
			if lost := row[i] & before[i] &^ word; lost != 0 {
				t.addRow(id, int32(i), c.value&63, lost)
			}
		}
	}
}
