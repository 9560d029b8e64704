package expr

import (
	"math"

	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// Eval computes e on the values of the formals, a Boolean being 0 or 1. It is
// false when the result is undefined: a division by zero, an overflow or a
// negative exponent that nothing hides. An operand that settles "and" or "or"
// hides the other, on either side, and "if" hides the branch not taken.
func (e *Expr) Eval(formals []int64) (int64, bool) {
	switch e.Op {
	case OpInteger, OpBoolean:
		return e.Value, true
	case OpFormal:
		return formals[e.Value], true
	case OpAllDifferent:
		return e.evalAllDifferent(formals)
	case OpAnd, OpOr:
		return e.evalConnective(formals)
	}
	a, ok := e.Operands[0].Eval(formals)
	switch {
	case !ok:
		return 0, false
	case e.Op == OpIf:
		return e.Operands[2-a].Eval(formals)
	case e.Op == OpNot:
		return 1 - a, true
	case e.Op == OpAbs && a >= 0:
		return a, true
	case e.Op == OpAbs || e.Op == OpNeg:
		return -a, a != math.MinInt64
	}
	b, ok := e.Operands[1].Eval(formals)
	if !ok {
		return 0, false
	}
	return e.Op.apply(a, b)
}

func (e *Expr) evalConnective(formals []int64) (int64, bool) {
	settling := number.Bit(e.Op == OpOr)
	defined := true
	for _, operand := range e.Operands {
		value, ok := operand.Eval(formals)
		if ok && value == settling {
			return settling, true
		}
		defined = defined && ok
	}
	return 1 - settling, defined
}

func (e *Expr) evalAllDifferent(formals []int64) (int64, bool) {
	values := make([]int64, len(e.Operands))
	for i, operand := range e.Operands {
		var ok bool
		if values[i], ok = operand.Eval(formals); !ok {
			return 0, false
		}
	}
	return number.Bit(number.CountDistinct(values) == len(values)), true
}

// apply computes a binary operator that needs both its operands.
func (op Op) apply(a, b int64) (int64, bool) {
	switch op {
	case OpAdd:
		return number.ExactSum(a, b)
	case OpSub:
		return a - b, a-b < a == (b > 0)
	case OpMul:
		return number.ExactProduct(a, b)
	case OpDiv, OpMod:
		if b == 0 {
			return 0, false
		}
		if op == OpMod {
			return a % b, true
		}
		return a / b, a != math.MinInt64 || b != -1
	case OpPow:
		return number.ExactPower(a, b)
	case OpMin:
		return min(a, b), true
	case OpMax:
		return max(a, b), true
	default:
		return number.Bit(Compare(op, a, b)), true
	}
}

// Compare computes a comparison, or the connectives that compare truth values.
func Compare(op Op, a, b int64) bool {
	switch op {
	case OpEq, OpIff:
		return a == b
	case OpNe, OpXor:
		return a != b
	case OpGe:
		return a >= b
	case OpGt:
		return a > b
	case OpLe:
		return a <= b
	default:
		return a < b
	}
}
