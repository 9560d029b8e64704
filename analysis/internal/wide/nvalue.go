package wide

import (
	"cmp"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// nValue says that the number of different values among terms compares with total as op says.
type nValue struct {
	op    xcsp.Op
	total Term
	terms []Term

	bounds []interval.Interval
	taken  []int64
	set    valueSet
}

// newNValue reads [total] [terms].
func newNValue(arguments [][]Term) rule {
	return &nValue{op: xcsp.OpEq, total: arguments[0][0], terms: arguments[1]}
}

// newNValues reads [terms] [atom] [total]. Bounds tell nothing of a number that must differ.
func newNValues(arguments [][]Term) rule {
	if op := xcsp.Op(arguments[1][0].Value); op != xcsp.OpNe {
		return &nValue{op: op, total: arguments[2][0], terms: arguments[0]}
	}
	return nil
}

func (n *nValue) narrow(b *box) verdict {
	n.bounds, n.taken = n.bounds[:0], n.taken[:0]
	span := interval.Nothing
	for _, t := range n.terms {
		bounds := b.bounds(t)
		n.bounds, span = append(n.bounds, bounds), span.Hull(bounds)
		if bounds.Fixed() {
			n.taken = append(n.taken, bounds.Min)
		}
	}
	open := len(n.terms) - len(n.taken)
	slices.Sort(n.taken)
	n.taken = slices.Compact(n.taken)
	n.set.assign(n.taken)
	least, most := int64(len(n.taken)), int64(len(n.taken)+open)

	total := related(n.op, b.bounds(n.total))
	for i, t := range n.terms {
		switch {
		case n.bounds[i].Fixed():
		case total.Max == least:
			b.excludeAll(t, n.set.outside)
		case total.Min == most:
			b.excludeAll(t, n.set.inside)
		}
	}
	if !span.Empty() {
		most = min(most, interval.Add(interval.Sub(span.Max, span.Min), 1))
	}
	b.restrict(n.total, related(comparisons[n.op].converse, interval.Of(countDisjoint(n.bounds), most)))
	return undecided
}

// countDisjoint is the greatest number of intervals of which no two meet. It sorts them.
func countDisjoint(intervals []interval.Interval) int64 {
	slices.SortFunc(intervals, func(a, b interval.Interval) int { return cmp.Compare(a.Max, b.Max) })
	var count, end int64
	for _, next := range intervals {
		if count == 0 || next.Min > end {
			count, end = count+1, next.Max
		}
	}
	return count
}
