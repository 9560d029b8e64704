package wide

// occurrences bounds the number of terms that take one value.
type occurrences struct {
	allowed interval
	terms   []Term
	value   valueSet
	result  verdict
}

// newAtLeast reads [count] [terms] [value].
func newAtLeast(arguments [][]Term) rule {
	return newOccurrences(atLeast(arguments[0][0].Value), arguments)
}

// newAtMost reads [count] [terms] [value].
func newAtMost(arguments [][]Term) rule {
	return newOccurrences(atMost(arguments[0][0].Value), arguments)
}

func newOccurrences(allowed interval, arguments [][]Term) rule {
	return &occurrences{allowed, arguments[1], newValueSet(arguments[2]...), supportedIfDistinct(arguments[1])}
}

func (o *occurrences) narrow(b *box) verdict {
	b.count(o.terms, &o.value, o.allowed)
	return o.result
}
