package wide

import (
	"cmp"
	"slices"
)

// nValue says that total is the number of different values among terms.
type nValue struct {
	total Term
	terms []Term

	bounds []interval
	taken  []int64
	set    valueSet
}

// newNValue reads [total] [terms].
func newNValue(arguments [][]Term) rule { return &nValue{total: arguments[0][0], terms: arguments[1]} }

func (n *nValue) narrow(b *box) verdict {
	n.bounds, n.taken = n.bounds[:0], n.taken[:0]
	span := nothing
	for _, t := range n.terms {
		bounds := b.bounds(t)
		n.bounds, span = append(n.bounds, bounds), span.hull(bounds)
		if bounds.fixed() {
			n.taken = append(n.taken, bounds.lo)
		}
	}
	open := len(n.terms) - len(n.taken)
	slices.Sort(n.taken)
	n.taken = slices.Compact(n.taken)
	n.set.assign(n.taken)
	least, most := int64(len(n.taken)), int64(len(n.taken)+open)

	total := b.bounds(n.total)
	for i, t := range n.terms {
		switch {
		case n.bounds[i].fixed():
		case total.hi == least:
			b.excludeAll(t, n.set.outside)
		case total.lo == most:
			b.excludeAll(t, n.set.inside)
		}
	}
	if !span.empty() {
		most = min(most, add(sub(span.hi, span.lo), 1))
	}
	b.restrict(n.total, interval{countDisjoint(n.bounds), most})
	return undecided
}

// countDisjoint is the greatest number of intervals of which no two meet. It sorts them.
func countDisjoint(intervals []interval) int64 {
	slices.SortFunc(intervals, func(a, b interval) int { return cmp.Compare(a.hi, b.hi) })
	var count, end int64
	for _, next := range intervals {
		if count == 0 || next.lo > end {
			count, end = count+1, next.hi
		}
	}
	return count
}
