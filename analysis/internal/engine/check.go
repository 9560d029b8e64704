package engine

import "github.com/xcspls/xcspls/analysis/internal/bitset"

// task is the singleton checks of up to 64 values of one variable.
type task struct {
	x      int32
	word   int32  // Which word of the domain holds the values.
	values uint64 // The values within that word.

	dead     uint64      // The values whose check emptied a domain.
	pairs    []lostPairs // The pairs that the other checks ruled out.
	narrowed []int32     // The variables that those checks narrowed.
}

// lostPairs are pairs of a source value with target values from one word.
type lostPairs struct {
	targets uint64
	arc     Arc
	value   int32
	word    int32
}

// checker runs singleton checks for one worker.
type checker struct {
	*propagator
	keepPairs  bool
	eager      []outArc
	isNarrowed []bool
}

func (f *filter) newChecker() *checker {
	c := &checker{
		propagator: newPropagator(f.state, f.Stop),
		keepPairs:  f.Level == SAC,
		isNarrowed: make([]bool, len(f.state.sizes)),
	}
	c.confined = f.Level == SCPC
	return c
}

// run does the checks of a task against the state, which it only reads.
func (c *checker) run(t *task) {
	c.sync()
	t.dead, t.pairs, t.narrowed = 0, t.pairs[:0], t.narrowed[:0]
	c.note(t, t.x)
	c.linkNeighbours(t)
	if len(c.eager) > 0 || len(c.state.wideOn[t.x]) > 0 {
		for bit := range (bitset.Set{t.values}).All() {
			if c.check(t.x, int(t.word)<<6+bit) {
				c.collect(t)
			} else {
				t.dead |= 1 << bit
			}
			c.undo()
		}
	}
	for _, a := range c.state.arcs[t.x] {
		c.link[a.target] = -1
	}
	for _, y := range t.narrowed {
		c.isNarrowed[y] = false
	}
}

// linkNeighbours picks the eager arcs: those whose target could pass on what
// it loses to a value of x. The other neighbours are narrowed only if something
// else reaches them, so in a loose network a check costs next to nothing.
func (c *checker) linkNeighbours(t *task) {
	s := c.state
	c.eager = c.eager[:0]
	for _, a := range s.arcs[t.x] {
		c.link[a.target] = a.id
		if a.conflicts == 0 {
			continue
		}
		c.note(t, a.target)
		if len(s.wideOn[a.target]) > 0 || c.canPassOn(t, a) {
			c.eager = append(c.eager, a)
		}
	}
}

// canPassOn reports whether some value of a task leaves the target of an arc
// so few values that another arc out of it must be revised.
func (c *checker) canPassOn(t *task, a outArc) bool {
	s := c.state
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
		for _, w := range c.state.wideOn[x] {
			c.wides.push(w)
		}
	}
	return c.propagate()
}

// collect records what a check that did not fail has narrowed.
func (c *checker) collect(t *task) {
	for _, y := range c.touched {
		c.note(t, y)
		id := c.link[y]
		if id < 0 || c.keepPairs {
			continue
		}
		now, before := c.Domain(int(y)), c.state.Domain(int(y))
		row := c.state.rows[id][c.value*len(now):]
		for i, word := range now {
			if lost := row[i] & before[i] &^ word; lost != 0 {
				t.pairs = append(t.pairs, lostPairs{lost, id, int32(c.value), int32(i)})
			}
		}
	}
}

func (c *checker) note(t *task, y int32) {
	if !c.isNarrowed[y] {
		c.isNarrowed[y] = true
		t.narrowed = append(t.narrowed, y)
	}
}
