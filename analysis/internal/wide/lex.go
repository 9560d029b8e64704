package wide

import "github.com/xcspls/xcspls/xcsp"

// lex says that one list comes before another of the same length in lexicographic order.
type lex struct {
	before, after []Term
	strict        bool
	result        verdict
}

// newLex takes the order, which is xcsp.OpLt or xcsp.OpLe.
func newLex(before, after []Term, order xcsp.Op) rule {
	return &lex{before, after, order == xcsp.OpLt, supportedIfDistinct(before, after)}
}

func (l *lex) narrow(b *box) verdict {
	for i, x := range l.before {
		y := l.after[i]
		left, right := b.bounds(x), b.bounds(y)
		switch {
		case x == y || left.Fixed() && left == right:
			continue
		case left.Max < right.Min:
			return entailed
		}
		op := xcsp.OpLt
		if l.mayHoldFrom(b, i+1) {
			op = xcsp.OpLe
		}
		b.restrict(x, related(op, right))
		b.restrict(y, related(comparisons[op].converse, left))
		return l.result
	}
	b.require(!l.strict)
	return entailed
}

// mayHoldFrom reports whether the ends of the lists can be in order.
func (l *lex) mayHoldFrom(b *box, start int) bool {
	for i := start; i < len(l.before); i++ {
		x, y := l.before[i], l.after[i]
		if least, most := b.bounds(x).Min, b.bounds(y).Max; x != y && least != most {
			return least < most
		}
	}
	return !l.strict
}
