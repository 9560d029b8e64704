package expr

import "github.com/xcspls/xcspls/xcsp"

// Eq is a = b.
func Eq(a, b *Expr) *Expr { return New(xcsp.OpEq, a, b) }

// Ne is a ≠ b.
func Ne(a, b *Expr) *Expr { return New(xcsp.OpNe, a, b) }

// Le is a ≤ b.
func Le(a, b *Expr) *Expr { return New(xcsp.OpLe, a, b) }

// Lt is a < b.
func Lt(a, b *Expr) *Expr { return New(xcsp.OpLt, a, b) }

// Sub is a − b.
func Sub(a, b *Expr) *Expr { return New(xcsp.OpSub, a, b) }

// If is a where the condition holds, and b elsewhere.
func If(condition, a, b *Expr) *Expr { return New(xcsp.OpIf, condition, a, b) }

var opposites = map[xcsp.Op]xcsp.Op{
	xcsp.OpEq: xcsp.OpNe, xcsp.OpNe: xcsp.OpEq, xcsp.OpLt: xcsp.OpGe, xcsp.OpGe: xcsp.OpLt, xcsp.OpGt: xcsp.OpLe, xcsp.OpLe: xcsp.OpGt,
}

// Not is the negation of a.
func Not(a *Expr) *Expr {
	if opposite, ok := opposites[a.Op]; ok {
		return New(opposite, a.Operands...)
	}
	if a.Op == xcsp.OpNot {
		return a.Operands[0]
	}
	return New(xcsp.OpNot, a)
}

// And holds if all the operands do.
func And(operands ...*Expr) *Expr { return foldOr(True, xcsp.OpAnd, operands) }

// Or holds if some operand does.
func Or(operands ...*Expr) *Expr { return foldOr(False, xcsp.OpOr, operands) }

// Add is the sum of the operands.
func Add(operands ...*Expr) *Expr { return foldOr(Int(0), xcsp.OpAdd, operands) }

func foldOr(empty *Expr, op xcsp.Op, operands []*Expr) *Expr {
	if len(operands) == 0 {
		return empty
	}
	return Fold(op, operands)
}

// Fold joins one or more operands by an associative operator. The tree is
// balanced, so that a long list keeps within the limit on nesting.
func Fold(op xcsp.Op, operands []*Expr) *Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	half := (len(operands) + 1) / 2
	return New(op, Fold(op, operands[:half]), Fold(op, operands[half:]))
}

// Integer turns a truth value into 0 or 1, and leaves an integer as it is.
func Integer(e *Expr) *Expr {
	if e.IsBoolean() {
		return If(e, Int(1), Int(0))
	}
	return e
}

// IsOne holds where e is true or 1.
func IsOne(e *Expr) *Expr {
	if e.IsBoolean() {
		return e
	}
	if o := e.Operands; e.Op == xcsp.OpIf && o[1].IsConstant() && o[1].Value == 1 && o[2].IsConstant() && o[2].Value == 0 {
		return o[0]
	}
	return Eq(e, Int(1))
}

// Map applies f to each item.
func Map[T any](items []T, f func(T) *Expr) []*Expr {
	mapped := make([]*Expr, len(items))
	for i, item := range items {
		mapped[i] = f(item)
	}
	return mapped
}
