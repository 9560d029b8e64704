package from3

import (
	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// sameOperators are those that XCSP 2.1 has under the same name.
var sameOperators = func() map[string]xcsp.Op {
	operators := map[string]xcsp.Op{}
	for op := xcsp.OpNeg; op <= xcsp.OpIff; op++ {
		operators[op.String()] = op
	}
	return operators
}()

// operandCounts gives each operator's number of operands, or 0 for one or more.
var operandCounts = map[string]int{
	"neg": 1, "abs": 1, "sqr": 1, "not": 1,
	"sub": 2, "div": 2, "mod": 2, "pow": 2, "dist": 2, "lt": 2, "le": 2, "ge": 2, "gt": 2, "imp": 2,
	"if":  3,
	"add": 0, "mul": 0, "min": 0, "max": 0, "eq": 0, "ne": 0, "and": 0, "or": 0, "xor": 0, "iff": 0,
}

// call says an operator of XCSP3 with those of XCSP 2.1.
func (r *reader) call(name string, operands []*expr.Expr) *expr.Expr {
	count, known := operandCounts[name]
	op, compares := sameOperators[name], name == "eq" || name == "ne" || name == "iff"
	switch {
	case !known:
		r.Refuse("the operator %q cannot be converted", job.Excerpt(name))
	case len(operands) == 0, count > 0 && len(operands) != count, compares && len(operands) == 1:
		r.Refuse("%s has a wrong number of operands, %d", name, len(operands))
	}
	switch name {
	case "not":
		return expr.Not(r.truth(operands[0]))
	case "imp":
		return expr.Or(expr.Not(r.truth(operands[0])), r.truth(operands[1]))
	case "and", "or", "xor":
		return expr.Fold(op, expr.Map(operands, r.truth))
	case "iff":
		return chain(op, expr.Map(operands, r.truth))
	case "if":
		return expr.If(r.truth(operands[0]), expr.Integer(operands[1]), expr.Integer(operands[2]))
	}
	if last := operands[len(operands)-1]; name == "eq" && len(operands) == 2 && last.IsConstant() && last.Value == 1 {
		return expr.IsOne(operands[0])
	}
	if name == "eq" && expr.Each((*expr.Expr).IsBoolean, operands) {
		return chain(xcsp.OpIff, operands)
	}
	return r.arithmetic(name, op, expr.Map(operands, expr.Integer))
}

func (r *reader) arithmetic(name string, op xcsp.Op, operands []*expr.Expr) *expr.Expr {
	switch name {
	case "sqr":
		return expr.New(xcsp.OpMul, operands[0], operands[0])
	case "dist":
		return expr.New(xcsp.OpAbs, expr.Sub(operands[0], operands[1]))
	case "pow":
		return power(operands[0], operands[1])
	case "add", "mul", "min", "max":
		return expr.Fold(op, operands)
	case "eq":
		return chain(op, operands)
	case "ne":
		r.tally(len(operands) * len(operands))
		return expr.Distinct(operands)
	}
	return expr.New(op, operands...)
}

// chain compares each operand with the next.
func chain(op xcsp.Op, operands []*expr.Expr) *expr.Expr {
	links := make([]*expr.Expr, len(operands)-1)
	for i := range links {
		links[i] = expr.New(op, operands[i], operands[i+1])
	}
	return expr.And(links...)
}

// power truncates a negative power, which XCSP 2.1 leaves undefined.
func power(base, exponent *expr.Expr) *expr.Expr {
	if exponent.IsNatural() {
		return expr.New(xcsp.OpPow, base, exponent)
	}
	natural := expr.New(xcsp.OpPow, base, expr.New(xcsp.OpMax, exponent, expr.Int(0)))
	// Only the bases 1 and -1 survive truncation, and for them only the exponent's parity counts.
	oddOrEven := expr.Add(expr.Int(2), expr.New(xcsp.OpMod, exponent, expr.Int(2)))
	inverse := expr.New(xcsp.OpPow, expr.New(xcsp.OpDiv, expr.Int(1), base), oddOrEven)
	return expr.If(expr.Lt(exponent, expr.Int(0)), inverse, natural)
}

// truth reads an integer as a Boolean.
func (r *reader) truth(e *expr.Expr) *expr.Expr {
	if e.Min < 0 || e.Max > 1 {
		r.Refuse("an operand that may be neither 0 nor 1 stands for a Boolean, and readers disagree on what that means")
	}
	return expr.IsOne(e)
}
