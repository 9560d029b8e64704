package wide

import "github.com/xcspls/xcspls/analysis/internal/interval"

// disjunctive says that no two tasks overlap. A task of no duration overlaps none.
type disjunctive []Term // Each task's origin, then its duration.

// newDisjunctive reads [origin duration ...].
func newDisjunctive(arguments [][]Term) rule { return disjunctive(arguments[0]) }

func (d disjunctive) narrow(b *box) verdict {
	result := entailed
	for i := 0; i < len(d); i += 2 {
		b.restrict(d[i+1], interval.AtLeast(0))
		if b.failed || b.stop.Load() {
			return undecided
		}
		for j := 0; j < i; j += 2 {
			result = min(result, separate(b, d[i:], d[j:]))
		}
	}
	return result
}

// separate puts two tasks in the only order that is left to them.
func separate(b *box, x, y []Term) verdict {
	xFirst, yFirst := precedes(b, x, y), precedes(b, y, x)
	switch {
	case xFirst == yes || yFirst == yes:
		return entailed
	case b.bounds(x[1]).Min <= 0 || b.bounds(y[1]).Min <= 0:
	case xFirst == no:
		order(b, y, x)
	case yFirst == no:
		order(b, x, y)
	}
	return undecided
}

// precedes is the truth of "first ends by the time that second starts".
func precedes(b *box, first, second []Term) interval.Interval {
	end, start := b.bounds(first[0]).Plus(b.bounds(first[1])), b.bounds(second[0])
	return truth(end.Min <= start.Max, end.Max > start.Min)
}

func order(b *box, first, second []Term) {
	origin, duration, next := b.bounds(first[0]), b.bounds(first[1]), b.bounds(second[0])
	b.restrict(second[0], interval.AtLeast(interval.Add(origin.Min, duration.Min)))
	b.restrict(first[0], interval.AtMost(interval.Sub(next.Max, duration.Min)))
	b.restrict(first[1], interval.AtMost(interval.Sub(next.Max, origin.Min)))
}
