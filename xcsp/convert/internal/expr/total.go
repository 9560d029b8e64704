package expr

import "github.com/xcspls/xcspls/xcsp"

// Total splits e into a formula that tells where e is defined, by the rules of
// [xcsp.Expr.Eval], and one that equals e there. Neither divides by zero or has a
// negative exponent, even in a reader that evaluates every operand.
func Total(e *Expr) (defined, value *Expr) {
	if !e.Partial {
		return True, e
	}
	d, v := make([]*Expr, len(e.Operands)), make([]*Expr, len(e.Operands))
	for i, operand := range e.Operands {
		d[i], v[i] = Total(operand)
	}
	defined = And(d...)
	switch e.Op {
	case xcsp.OpAnd:
		defined = And(Or(d[0], And(d[1], Not(v[1]))), Or(d[1], And(d[0], Not(v[0]))))
	case xcsp.OpOr:
		defined = And(Or(d[0], And(d[1], v[1])), Or(d[1], And(d[0], v[0])))
	case xcsp.OpIf:
		defined = And(d[0], Or(Not(v[0]), d[1]), Or(v[0], d[2]))
	case xcsp.OpDiv, xcsp.OpMod:
		if v[1].MayBe(0) {
			defined, v[1] = And(defined, Ne(v[1], Int(0))), If(Eq(v[1], Int(0)), Int(1), v[1])
		}
	case xcsp.OpPow:
		if !v[1].IsNatural() {
			defined, v[1] = And(defined, Le(Int(0), v[1])), New(xcsp.OpMax, v[1], Int(0))
		}
	}
	return defined, New(e.Op, v...)
}

// Strict is the Boolean e, made undefined wherever one of some integers is.
func Strict(e *Expr, integers []*Expr) *Expr {
	for _, integer := range integers {
		if integer.Partial {
			e = New(xcsp.OpIff, e, Le(Sub(integer, Int(1)), integer))
		}
	}
	return e
}
