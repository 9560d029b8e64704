package render

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// An Operator is what the editor says of an operator of expressions.
type Operator struct {
	Op       xcsp.Op
	Operands string // Their names in Meaning.
	Meaning  string
}

// Operators are in the order in which completion lists them.
var Operators = []Operator{
	{xcsp.OpEq, "x y", "True when x equals y."},
	{xcsp.OpNe, "x y", "True when x differs from y."},
	{xcsp.OpLt, "x y", "True when x is less than y."},
	{xcsp.OpLe, "x y", "True when x is at most y."},
	{xcsp.OpGt, "x y", "True when x is greater than y."},
	{xcsp.OpGe, "x y", "True when x is at least y."},
	{xcsp.OpAnd, "p q", "True when both p and q are."},
	{xcsp.OpOr, "p q", "True when at least one of p and q is."},
	{xcsp.OpXor, "p q", "True when exactly one of p and q is."},
	{xcsp.OpIff, "p q", "True when p and q are both true or both false."},
	{xcsp.OpNot, "p", "True when p is false."},
	{xcsp.OpAdd, "x y", "The sum of x and y."},
	{xcsp.OpSub, "x y", "x minus y."},
	{xcsp.OpMul, "x y", "The product of x and y."},
	{xcsp.OpDiv, "x y", "The quotient, rounded toward zero: div(-7,2) is -3. A tuple with y = 0 is not allowed."},
	{xcsp.OpMod, "x y", "The remainder, with the sign of x: mod(-7,2) is -1. A tuple with y = 0 is not allowed."},
	{xcsp.OpPow, "x y", "x to the power y, which must not be negative. pow(0,0) is 1."},
	{xcsp.OpNeg, "x", "The opposite of x."},
	{xcsp.OpAbs, "x", "The magnitude of x."},
	{xcsp.OpMin, "x y", "The smaller of x and y."},
	{xcsp.OpMax, "x y", "The larger of x and y."},
	{xcsp.OpIf, "p x y", "x when p is true, and y otherwise."},
	{xcsp.OpAllDifferent, "x y", "True when all its operands differ. It is not in the specification."},
}

// OperatorOf is false for a constant or a parameter.
func OperatorOf(op xcsp.Op) (Operator, bool) {
	if i := slices.IndexFunc(Operators, func(o Operator) bool { return o.Op == op }); i >= 0 {
		return Operators[i], true
	}
	return Operator{}, false
}

// Signature is such as "add(x,y)".
func (o Operator) Signature() string {
	return o.Op.String() + "(" + strings.ReplaceAll(o.Operands, " ", ",") + ")"
}
