package wide

import (
	"cmp"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// cumulative is time-table reasoning: no task may lie where the parts that the
// others must cover leave it too little room.
type cumulative struct {
	tasks    []task
	capacity Term
	limit    int64 // The most that capacity can be, set at the start of each pass.

	events  []event
	profile []step
}

// task has at most one term that is xcsp.Nil, and that is not its height.
type task struct {
	origin, duration, end, height Term

	// These are set at the start of each pass.
	leastDuration, leastHeight int64
	compulsory                 interval.Interval // The instants that it must cover.
}

type event struct{ time, change int64 }

// step is a run of instants with the same compulsory load.
type step struct {
	interval.Interval
	load int64
}

var gap = constant(xcsp.Nil)

// newCumulative reads [origin duration end height ...] [limit].
func newCumulative(arguments [][]Term) rule {
	c := &cumulative{capacity: arguments[1][0]}
	for t := range slices.Chunk(arguments[0], 4) {
		c.tasks = append(c.tasks, task{origin: t[0], duration: t[1], end: t[2], height: t[3]})
	}
	return c
}

// newCumulativePeak reads [origin duration height ...] [atom] [limit]. Under either atom, no load passes the limit.
func newCumulativePeak(arguments [][]Term) rule {
	c := &cumulative{capacity: arguments[2][0]}
	for t := range slices.Chunk(arguments[0], 3) {
		c.tasks = append(c.tasks, task{origin: t[0], duration: t[1], end: gap, height: t[2]})
	}
	return c
}

func (c *cumulative) narrow(b *box) verdict {
	c.limit = b.bounds(c.capacity).Max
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
	field := func(term Term, within interval.Interval) interval.Interval {
		b.require(!within.Empty())
		if term == gap {
			return within
		}
		b.restrict(term, within)
		return b.bounds(term)
	}
	origin, duration, end := field(t.origin, interval.Anything), field(t.duration, interval.AtLeast(0)), field(t.end, interval.Anything)
	height := field(t.height, interval.AtLeast(0))
	if height.Min > limit {
		duration = duration.Meet(interval.Point(0))
	}
	duration = field(t.duration, duration.Meet(end.Minus(origin)))
	origin = field(t.origin, origin.Meet(end.Minus(duration)))
	end = field(t.end, end.Meet(origin.Plus(duration)))
	if duration.Min > 0 {
		b.restrict(t.height, interval.AtMost(limit))
	}
	t.leastDuration, t.leastHeight, t.compulsory = duration.Min, height.Min, interval.Of(origin.Max, interval.Sub(end.Min, 1))
}

func (c *cumulative) buildProfile(b *box) {
	c.events, c.profile = c.events[:0], c.profile[:0]
	for i := range c.tasks {
		if t := &c.tasks[i]; !t.compulsory.Empty() && t.leastHeight > 0 {
			c.events = append(c.events, event{t.compulsory.Min, t.leastHeight}, event{t.compulsory.Max + 1, -t.leastHeight})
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
			c.profile = append(c.profile, step{interval.Of(e.time, c.events[i+1].time-1), load})
		}
	}
}

// fit keeps a task away from the steps that have no room for it.
func (c *cumulative) fit(b *box, t *task) {
	if t.leastHeight == 0 && t.compulsory.Empty() {
		return
	}
	for _, s := range c.profile {
		room := c.limit - s.load
		switch {
		case !s.Meet(t.compulsory).Empty():
			b.restrict(t.height, interval.AtMost(room+t.leastHeight))
		case t.leastHeight > room && t.leastDuration > 0:
			if t.origin != gap {
				b.exclude(t.origin, interval.Of(interval.Sub(s.Min, t.leastDuration-1), s.Max))
			}
			if t.end != gap {
				b.exclude(t.end, interval.Of(s.Min+1, interval.Add(s.Max, t.leastDuration)))
			}
		}
	}
}
