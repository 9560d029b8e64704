package wide

import "github.com/xcspls/xcspls/xcsp"

// impose narrows the box to where a node is defined and lies in want.
func (e *expression) impose(b *box, i int, want interval) {
	have := e.ranges[i]
	if !have.partial && have.within(want) {
		return
	}
	if want = want.meet(have.interval); want.empty() {
		b.failed = true
		return
	}
	switch n := &e.nodes[i]; n.op {
	case xcsp.OpFormal:
		b.restrict(n.term, want)
	case xcsp.OpNeg:
		e.impose(b, n.operands[0], want.negated())
	case xcsp.OpNot:
		e.impose(b, n.operands[0], yes.minus(want))
	case xcsp.OpAbs:
		e.imposeMagnitude(b, n.operands[0], want)
	case xcsp.OpAnd:
		e.imposeConnective(b, n.operands[0], n.operands[1], 0, want)
	case xcsp.OpOr:
		e.imposeConnective(b, n.operands[0], n.operands[1], 1, want)
	case xcsp.OpIf:
		e.imposeChoice(b, n.operands[0], n.operands[1], n.operands[2], want)
	case xcsp.OpAllDifferent:
		e.imposeAllDifferent(b, n.operands, want)
	case xcsp.OpEq, xcsp.OpNe, xcsp.OpLt, xcsp.OpLe, xcsp.OpGt, xcsp.OpGe, xcsp.OpIff, xcsp.OpXor:
		e.imposeComparison(b, n.op, n.operands[0], n.operands[1], want)
	default:
		e.imposeArithmetic(b, n.op, n.operands[0], n.operands[1], want)
	}
}

// avoid narrows the box to where a node is defined and outside gap.
func (e *expression) avoid(b *box, i int, gap interval) {
	if n := &e.nodes[i]; n.op == xcsp.OpFormal {
		b.exclude(n.term, gap)
		return
	}
	want := e.ranges[i].interval
	switch {
	case want.within(gap):
		want = nothing
	case gap.has(want.lo):
		want.lo = gap.hi + 1
	case gap.has(want.hi):
		want.hi = gap.lo - 1
	}
	e.impose(b, i, want)
}

func (e *expression) imposeMagnitude(b *box, x int, want interval) {
	e.impose(b, x, interval{-want.hi, want.hi})
	if want.lo > 0 {
		e.avoid(b, x, interval{1 - want.lo, want.lo - 1})
	}
}

func (e *expression) imposeConnective(b *box, x, y int, settling int64, want interval) {
	switch {
	case want == maybe:
	case !want.has(settling):
		e.impose(b, x, want)
		e.impose(b, y, want)
	case !e.ranges[x].has(settling):
		e.impose(b, y, want)
	case !e.ranges[y].has(settling):
		e.impose(b, x, want)
	}
}

func (e *expression) imposeChoice(b *box, condition, then, otherwise int, want interval) {
	possible := truth(!e.ranges[then].meet(want).empty(), !e.ranges[otherwise].meet(want).empty()).
		meet(e.ranges[condition].interval)
	e.impose(b, condition, possible)
	switch possible {
	case yes:
		e.impose(b, then, want)
	case no:
		e.impose(b, otherwise, want)
	}
}

func (e *expression) imposeAllDifferent(b *box, operands []int, want interval) {
	for i, x := range operands {
		e.impose(b, x, anything)
		if want == yes {
			for _, y := range operands[:i] {
				e.imposeDifferent(b, x, y)
			}
		}
	}
}

func (e *expression) imposeDifferent(b *box, x, y int) {
	if value := e.ranges[y].interval; value.fixed() {
		e.avoid(b, x, value)
	}
	if value := e.ranges[x].interval; value.fixed() {
		e.avoid(b, y, value)
	}
}

func (e *expression) imposeComparison(b *box, op xcsp.Op, x, y int, want interval) {
	if want == no {
		op = comparisons[op].opposite
	}
	if want == maybe || op == xcsp.OpNe || op == xcsp.OpXor {
		e.impose(b, x, anything)
		e.impose(b, y, anything)
		if want != maybe {
			e.imposeDifferent(b, x, y)
		}
		return
	}
	e.impose(b, x, related(op, e.ranges[y].interval))
	e.impose(b, y, related(comparisons[op].converse, e.ranges[x].interval))
}

func (e *expression) imposeArithmetic(b *box, op xcsp.Op, x, y int, want interval) {
	left, right := e.ranges[x].interval, e.ranges[y].interval
	wantLeft, wantRight := anything, anything
	switch op {
	case xcsp.OpAdd:
		wantLeft, wantRight = want.minus(right), want.minus(left)
	case xcsp.OpSub:
		wantLeft, wantRight = want.plus(right), left.minus(want)
	case xcsp.OpMul:
		wantLeft, wantRight = want.factors(right), want.factors(left)
	case xcsp.OpMin:
		wantLeft, wantRight = rival(want, right, atLeast(want.lo)), rival(want, left, atLeast(want.lo))
	case xcsp.OpMax:
		wantLeft, wantRight = rival(want, right, atMost(want.hi)), rival(want, left, atMost(want.hi))
	case xcsp.OpDiv:
		wantLeft = want.times(right).plus(left.remainder(right))
		e.avoid(b, y, point(0))
	case xcsp.OpMod:
		wantLeft = want.plus(left.quotient(right).times(right))
		e.avoid(b, y, point(0))
	case xcsp.OpPow:
		wantRight = atLeast(0)
	}
	e.impose(b, x, wantLeft)
	e.impose(b, y, wantRight)
}

// rival is what an operand of min or max must be: the result itself if the other operand cannot be.
func rival(want, other, otherwise interval) interval {
	if want.meet(other).empty() {
		return want
	}
	return otherwise
}
