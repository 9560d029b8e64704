package wide

import (
	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// impose narrows the box to where a node is defined and lies in want.
func (e *expression) impose(b *box, i int, want interval.Interval) {
	have := e.ranges[i]
	if !have.partial && have.Within(want) {
		return
	}
	if want = want.Meet(have.Interval); want.Empty() {
		b.failed = true
		return
	}
	switch n := &e.nodes[i]; n.op {
	case xcsp.OpFormal:
		b.restrict(n.term, want)
	case xcsp.OpNeg:
		e.impose(b, n.operands[0], want.Negated())
	case xcsp.OpNot:
		e.impose(b, n.operands[0], yes.Minus(want))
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
func (e *expression) avoid(b *box, i int, gap interval.Interval) {
	if n := &e.nodes[i]; n.op == xcsp.OpFormal {
		b.exclude(n.term, gap)
		return
	}
	want := e.ranges[i].Interval
	switch {
	case want.Within(gap):
		want = interval.Nothing
	case gap.Has(want.Min):
		want.Min = gap.Max + 1
	case gap.Has(want.Max):
		want.Max = gap.Min - 1
	}
	e.impose(b, i, want)
}

func (e *expression) imposeMagnitude(b *box, x int, want interval.Interval) {
	e.impose(b, x, interval.Of(-want.Max, want.Max))
	if want.Min > 0 {
		e.avoid(b, x, interval.Of(1-want.Min, want.Min-1))
	}
}

func (e *expression) imposeConnective(b *box, x, y int, settling int64, want interval.Interval) {
	switch {
	case want == maybe:
	case !want.Has(settling):
		e.impose(b, x, want)
		e.impose(b, y, want)
	case !e.ranges[x].Has(settling):
		e.impose(b, y, want)
	case !e.ranges[y].Has(settling):
		e.impose(b, x, want)
	}
}

func (e *expression) imposeChoice(b *box, condition, then, otherwise int, want interval.Interval) {
	possible := truth(!e.ranges[then].Meet(want).Empty(), !e.ranges[otherwise].Meet(want).Empty()).
		Meet(e.ranges[condition].Interval)
	e.impose(b, condition, possible)
	switch possible {
	case yes:
		e.impose(b, then, want)
	case no:
		e.impose(b, otherwise, want)
	}
}

func (e *expression) imposeAllDifferent(b *box, operands []int, want interval.Interval) {
	for i, x := range operands {
		e.impose(b, x, interval.Anything)
		if want == yes {
			for _, y := range operands[:i] {
				e.imposeDifferent(b, x, y)
			}
		}
	}
}

func (e *expression) imposeDifferent(b *box, x, y int) {
	if value := e.ranges[y].Interval; value.Fixed() {
		e.avoid(b, x, value)
	}
	if value := e.ranges[x].Interval; value.Fixed() {
		e.avoid(b, y, value)
	}
}

func (e *expression) imposeComparison(b *box, op xcsp.Op, x, y int, want interval.Interval) {
	if want == no {
		op = comparisons[op].opposite
	}
	if want == maybe || op == xcsp.OpNe || op == xcsp.OpXor {
		e.impose(b, x, interval.Anything)
		e.impose(b, y, interval.Anything)
		if want != maybe {
			e.imposeDifferent(b, x, y)
		}
		return
	}
	e.impose(b, x, related(op, e.ranges[y].Interval))
	e.impose(b, y, related(comparisons[op].converse, e.ranges[x].Interval))
}

func (e *expression) imposeArithmetic(b *box, op xcsp.Op, x, y int, want interval.Interval) {
	left, right := e.ranges[x].Interval, e.ranges[y].Interval
	wantLeft, wantRight := interval.Anything, interval.Anything
	switch op {
	case xcsp.OpAdd:
		wantLeft, wantRight = want.Minus(right), want.Minus(left)
	case xcsp.OpSub:
		wantLeft, wantRight = want.Plus(right), left.Minus(want)
	case xcsp.OpMul:
		wantLeft, wantRight = want.Factors(right), want.Factors(left)
	case xcsp.OpMin:
		wantLeft, wantRight = rival(want, right, interval.AtLeast(want.Min)), rival(want, left, interval.AtLeast(want.Min))
	case xcsp.OpMax:
		wantLeft, wantRight = rival(want, right, interval.AtMost(want.Max)), rival(want, left, interval.AtMost(want.Max))
	case xcsp.OpDiv:
		wantLeft = want.Times(right).Plus(left.Remainder(right))
		e.avoid(b, y, interval.Point(0))
	case xcsp.OpMod:
		wantLeft = want.Plus(left.Quotient(right).Times(right))
		e.avoid(b, y, interval.Point(0))
	case xcsp.OpPow:
		wantRight = interval.AtLeast(0)
	}
	e.impose(b, x, wantLeft)
	e.impose(b, y, wantRight)
}

// rival is what an operand of min or max must be: the result itself if the other operand cannot be.
func rival(want, other, otherwise interval.Interval) interval.Interval {
	if want.Meet(other).Empty() {
		return want
	}
	return otherwise
}
