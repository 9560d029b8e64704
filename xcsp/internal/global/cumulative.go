package global

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

func init() {
	define(Global{
		Name:      "cumulative",
		Signature: "[ {origin duration end height} ... ] limit",
		Meaning: "At each instant, the heights of the tasks under way add up to at most the limit. " +
			"A task runs from its origin to just before its end, which is origin + duration; one of the three may be <nil/>.",
		parameters: []parameter{
			listOf(field{"origin", optionalTerm}, field{"duration", optionalTerm}, field{"end", optionalTerm}, field{"height", anyTerm}),
			single(onlyInteger),
		},
		holds: cumulativeHolds,
		check: checkTasks,
	})
}

// task is exact whatever its 64-bit origin and duration, since it keeps no end.
type task struct {
	origin   int64
	duration uint64
	height   int64
}

func (t task) covers(instant int64) bool {
	return t.origin <= instant && uint64(instant)-uint64(t.origin) < t.duration
}

// completeTask is false when the fields contradict one another.
func completeTask(origin, duration, end, height int64) (task, bool) {
	switch {
	case height < 0 || duration < 0 && duration != number.Nil:
		return task{}, false
	case end == number.Nil:
		return task{origin, uint64(duration), height}, true
	case origin == number.Nil:
		origin, ok := number.ExactSum(end, -duration)
		return task{origin, uint64(duration), height}, ok
	}
	length := uint64(end) - uint64(origin)
	return task{origin, length, height}, origin <= end && (duration == number.Nil || uint64(duration) == length)
}

func cumulativeHolds(a [][]int64) bool {
	var tasks []task
	for fields := range slices.Chunk(a[0], 4) {
		t, ok := completeTask(fields[0], fields[1], fields[2], fields[3])
		if !ok {
			return false
		}
		tasks = append(tasks, t)
	}
	return withinLimit(tasks, a[1][0])
}

// withinLimit looks only at origins, since the load rises nowhere else.
func withinLimit(tasks []task, limit int64) bool {
	for _, starting := range tasks {
		room := limit
		for _, t := range tasks {
			if !t.covers(starting.origin) {
				continue
			}
			if t.height > room {
				return false
			}
			room -= t.height
		}
	}
	return limit >= 0
}

func checkTasks(c *Call, written []Argument) {
	for i, item := range written[0].Items {
		var missing int64
		for _, term := range c.Arguments[0][4*i : 4*i+3] {
			missing += number.Bit(term == expr.Term{Variable: -1, Value: number.Nil})
		}
		if missing > 1 {
			c.Errorf(diagnostic.CodeInvalidParameters, item.Span, "a task needs at least two of origin, duration and end")
		}
	}
}
