package to3

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

// ACE matches a formula against dozens of patterns. Their propagators assume what
// hand-made models have: no negative operand, no comparison that is always true,
// no variable on both sides. Elsewhere they abort, or drop the constraint.

// settle replaces each comparison whose outcome the domains decide, in a formula that is defined everywhere.
func (w *writer) settle(e *expr.Expr) *expr.Expr {
	if len(e.Operands) == 0 {
		return e
	}
	e = expr.New(e.Op, expr.Map(e.Operands, w.settle)...)
	if e.Op == xcsp.OpNot {
		e = expr.Not(e.Operands[0])
	}
	if !isComparison(e) {
		return e
	}
	a, b := e.Operands[0], e.Operands[1]
	less, equal, greater := a.Min < b.Max, w.mayEqual(a, b) && w.mayEqual(b, a), a.Max > b.Min
	if a == b {
		less, greater = false, false
	}
	var outcomes []*expr.Expr
	for sign, possible := range []bool{less, equal, greater} {
		if possible {
			outcomes = append(outcomes, expr.New(e.Op, expr.Int(sign), expr.Int(1)))
		}
	}
	if len(slices.Compact(outcomes)) == 1 {
		return outcomes[0]
	}
	return e
}

func isComparison(e *expr.Expr) bool { return xcsp.OpEq <= e.Op && e.Op <= xcsp.OpLt }

func (w *writer) mayEqual(a, b *expr.Expr) bool {
	if a.IsVariable() && b.IsConstant() {
		return w.domains[a.Value].Has(b.Value)
	}
	return a.Min <= b.Max
}

// ordinary reports whether ACE can be trusted with a formula as it stands.
func ordinary(e *expr.Expr) bool {
	if e.Op == xcsp.OpAnd || e.Op == xcsp.OpOr {
		return expr.Each(ordinary, e.Operands)
	}
	if !isComparison(e) {
		return false
	}
	a, b := e.Operands[0], e.Operands[1]
	if a.IsTerm() && b.IsTerm() {
		return true
	}
	if e.Op == xcsp.OpGt {
		return ordinary(expr.Lt(b, a))
	}
	scope, _ := expr.Scope(e.Operands)
	return !testsForZero(e.Op, a, b) && ordinaryArithmetic(a) && ordinaryArithmetic(b) && occurrences(e) == len(scope)
}

// testsForZero is true of comparisons such as |x − y| = 0 and |x − y| < 1.
func testsForZero(op xcsp.Op, a, b *expr.Expr) bool {
	if op == xcsp.OpLt {
		return b.IsConstant() && b.Value == 1
	}
	return a.IsConstant() && a.Value == 0 || b.IsConstant() && b.Value == 0
}

func ordinaryArithmetic(e *expr.Expr) bool {
	switch e.Op {
	case xcsp.OpInteger, xcsp.OpFormal:
		return e.IsNatural()
	case xcsp.OpAdd, xcsp.OpSub:
		return expr.Each(ordinaryArithmetic, e.Operands)
	case xcsp.OpAbs:
		return e.Operands[0].Op == xcsp.OpSub && expr.Each((*expr.Expr).IsVariable, e.Operands[0].Operands) && ordinaryArithmetic(e.Operands[0])
	}
	return false
}

// isDisjunctive is true of formulas like that of two tasks which must not overlap.
// ACE solves them rightly and fast, but may count a solution twice.
func isDisjunctive(e *expr.Expr) bool {
	return e.Op == xcsp.OpOr && expr.Each(func(side *expr.Expr) bool {
		return isComparison(side) && side.Op != xcsp.OpEq && side.Op != xcsp.OpNe && occurrences(side) == 2
	}, e.Operands)
}

func occurrences(e *expr.Expr) (count int) {
	if e.IsVariable() {
		return 1
	}
	for _, operand := range e.Operands {
		count += occurrences(operand)
	}
	return count
}
