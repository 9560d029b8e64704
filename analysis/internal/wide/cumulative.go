package wide

import (
	"cmp"
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// cumulative is time-table reasoning: no task may lie where the parts that the
// others must cover leave it too little room.
type cumulative struct {
	tasks []task
	limit int64

	events  []event
	profile []step
}

// task has at most one term that is xcsp.Nil, and that is not its height.
type task struct {
	origin, duration, end, height Term

	// These are set at the start of each pass.
	leastDuration, leastHeight int64
	compulsory                 interval // The instants that it must cover.
}

type event struct{ time, change int64 }

// step is a run of instants with the same compulsory load.
type step struct {
	interval
	load int64
}

var gap = constant(xcsp.Nil)

// newCumulative reads [origin duration end height ...] [limit].
func newCumulative(arguments [][]Term) rule {
	c := &cumulative{limit: arguments[1][0].Value}
	for t := range slices.Chunk(arguments[0], 4) {
		c.tasks = append(c.tasks, task{origin: t[0], duration: t[1], end: t[2], height: t[3]})
	}
	return c
}

func (c *cumulative) narrow(b *box) verdict {
	b.require(c.limit >= 0)
	for i := range c.tasks {
		c.tasks[i].narrow(b, c.limit)
	}
	if !b.failed {
		c.buildProfile(b)
	}
	for i := 0; i < len(c.tasks) && !b.failed && !b.stop.Load(); i++ {
		c.fit(b, &c.tasks[i])
	}
	return undecided
}

// narrow enforces what holds of a task alone.
func (t *task) narrow(b *box, limit int64) {
	field := func(term Term, within interval) interval {
		b.require(!within.empty())
		if term == gap {
			return within
		}
		b.restrict(term, within)
		return b.bounds(term)
	}
	origin, duration, end := field(t.origin, anything), field(t.duration, atLeast(0)), field(t.end, anything)
	height := field(t.height, atLeast(0))
	if height.lo > limit {
		duration = duration.meet(point(0))
	}
	duration = field(t.duration, duration.meet(end.minus(origin)))
	origin = field(t.origin, origin.meet(end.minus(duration)))
	end = field(t.end, end.meet(origin.plus(duration)))
	if duration.lo > 0 {
		b.restrict(t.height, atMost(limit))
	}
	t.leastDuration, t.leastHeight, t.compulsory = duration.lo, height.lo, interval{origin.hi, sub(end.lo, 1)}
}

func (c *cumulative) buildProfile(b *box) {
	c.events, c.profile = c.events[:0], c.profile[:0]
	for i := range c.tasks {
		if t := &c.tasks[i]; !t.compulsory.empty() && t.leastHeight > 0 {
			c.events = append(c.events, event{t.compulsory.lo, t.leastHeight}, event{t.compulsory.hi + 1, -t.leastHeight})
		}
	}
	slices.SortFunc(c.events, func(x, y event) int {
		return cmp.Or(cmp.Compare(x.time, y.time), cmp.Compare(x.change, y.change))
	})
	var load int64
	for i, e := range c.events {
		if e.change > c.limit-load {
			b.failed = true
			return
		}
		if load += e.change; load > 0 && c.events[i+1].time > e.time {
			c.profile = append(c.profile, step{interval{e.time, c.events[i+1].time - 1}, load})
		}
	}
}

// fit keeps a task away from the steps that have no room for it.
func (c *cumulative) fit(b *box, t *task) {
	if t.leastHeight == 0 && t.compulsory.empty() {
		return
	}
	for _, s := range c.profile {
		room := c.limit - s.load
		switch {
		case !s.meet(t.compulsory).empty():
			b.restrict(t.height, atMost(room+t.leastHeight))
		case t.leastHeight > room && t.leastDuration > 0:
			if t.origin != gap {
				b.exclude(t.origin, interval{sub(s.lo, t.leastDuration-1), s.hi})
			}
			if t.end != gap {
				b.exclude(t.end, interval{s.lo + 1, add(s.hi, t.leastDuration)})
			}
		}
	}
}
