package wide

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/interval"
)

// cardinality is globalCardinality: a count for each listed value, and one for all of them together.
type cardinality struct {
	terms  []Term
	counts []among
	listed valueSet
	totals []Term // One for each listed value, even if it is listed twice.
}

// newCardinality reads [terms] [value occurrences ...].
func newCardinality(arguments [][]Term) rule {
	c := &cardinality{terms: arguments[0]}
	var values []Term
	seen := map[Term]bool{}
	for pair := range slices.Chunk(arguments[1], 2) {
		c.counts = append(c.counts, among{total: pair[1], terms: c.terms, set: newValueSet(pair[0])})
		if !seen[pair[0]] {
			seen[pair[0]] = true
			values, c.totals = append(values, pair[0]), append(c.totals, pair[1])
		}
	}
	c.listed = newValueSet(values...)
	return c
}

func (c *cardinality) narrow(b *box) verdict {
	for i := range c.counts {
		if c.counts[i].narrow(b); b.failed || b.stop.Load() {
			return undecided
		}
	}
	// Each total now lies between 0 and the number of terms, so their sum cannot overflow.
	var sum interval.Interval
	for _, total := range c.totals {
		sum = sum.Plus(b.bounds(total))
	}
	count := b.count(c.terms, &c.listed, sum)
	for _, total := range c.totals {
		if b.changed {
			break // The sum is out of date.
		}
		own := b.bounds(total)
		b.restrict(total, count.Minus(interval.Of(sum.Min-own.Min, sum.Max-own.Max)))
	}
	return undecided
}
