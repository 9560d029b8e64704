package wide

import "github.com/xcspls/xcspls/analysis/internal/interval"

// occurrences bounds the number of terms that take one value.
type occurrences struct {
	allowed interval.Interval
	terms   []Term
	value   valueSet
	result  verdict
}

// newAtLeast reads [count] [terms] [value].
func newAtLeast(arguments [][]Term) rule {
	return newOccurrences(interval.AtLeast(arguments[0][0].Value), arguments)
}

// newAtMost reads [count] [terms] [value].
func newAtMost(arguments [][]Term) rule {
	return newOccurrences(interval.AtMost(arguments[0][0].Value), arguments)
}

func newOccurrences(allowed interval.Interval, arguments [][]Term) rule {
	return &occurrences{allowed, arguments[1], newValueSet(arguments[2]...), supportedIfDistinct(arguments[1])}
}

func (o *occurrences) narrow(b *box) verdict {
	b.count(o.terms, &o.value, o.allowed)
	return o.result
}
