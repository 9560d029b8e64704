package engine

import "math/bits"

// checker runs singleton checks for one worker.
type checker struct {
	*propagator
	keepPairs  bool
	eager      []outArc
	isNarrowed []bool
}

func newChecker(s *State, options Options) *checker {
	c := &checker{propagator: newPropagator(s, options.Stop), keepPairs: options.Level == SAC, isNarrowed: make([]bool, len(s.sizes))}
	c.confined = options.Level == SCPC
	return c
}

// run does the checks of some tasks against the state, which it only reads.
func (c *checker) run(tasks []task) {
	c.sync()
	for i := range tasks {
		c.runTask(&tasks[i])
	}
}

func (c *checker) runTask(t *task) {
	t.reset()
	c.linkNeighbours(t)
	if len(c.eager) > 0 || len(c.state.wideOn[t.x]) > 0 {
		for rest := t.values; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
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
		if len(s.wideOn[a.target]) > 0 || s.canPassOn(a) {
			c.eager = append(c.eager, a)
		}
	}
}

// canPassOn reports whether a value of an arc's source may leave the target so
// few values that another arc out of it must be revised.
func (s *State) canPassOn(a outArc) bool {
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
		if !c.isNarrowed[y] {
			c.isNarrowed[y] = true
			t.narrowed = append(t.narrowed, y)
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
