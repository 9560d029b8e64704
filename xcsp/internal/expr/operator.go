package expr

import (
	"slices"
	"strings"
)

// Type is the type of an expression. The two never mix.
type Type bool

// The types.
const (
	IntegerType Type = false
	BooleanType Type = true
)

func (t Type) String() string {
	if t == BooleanType {
		return "a Boolean"
	}
	return "an integer"
}

// operator gives the spellings and the signature of an Op.
type operator struct {
	name, mathML string
	operands     []Type // Nil for any number of integers.
	result       Type
}

var operators = func() []operator {
	const i, b = IntegerType, BooleanType
	integers, booleans := []Type{i, i}, []Type{b, b}
	return []operator{
		OpInteger:      {name: "integer"},
		OpBoolean:      {name: "boolean", result: b},
		OpFormal:       {name: "formal"},
		OpNeg:          {"neg", "", integers[:1], i},
		OpAbs:          {"abs", "abs", integers[:1], i},
		OpAdd:          {"add", "plus", integers, i},
		OpSub:          {"sub", "minus", integers, i},
		OpMul:          {"mul", "times", integers, i},
		OpDiv:          {"div", "quotient", integers, i},
		OpMod:          {"mod", "rem", integers, i},
		OpPow:          {"pow", "power", integers, i},
		OpMin:          {"min", "min", integers, i},
		OpMax:          {"max", "max", integers, i},
		OpIf:           {"if", "", []Type{b, i, i}, i},
		OpEq:           {"eq", "eq", integers, b},
		OpNe:           {"ne", "neq", integers, b},
		OpGe:           {"ge", "geq", integers, b},
		OpGt:           {"gt", "gt", integers, b},
		OpLe:           {"le", "leq", integers, b},
		OpLt:           {"lt", "lt", integers, b},
		OpNot:          {"not", "not", booleans[:1], b},
		OpAnd:          {"and", "and", booleans, b},
		OpOr:           {"or", "or", booleans, b},
		OpXor:          {"xor", "xor", booleans, b},
		OpIff:          {"iff", "equivalent", booleans, b},
		OpAllDifferent: {"allDifferent", "", nil, b},
	}
}()

// String returns the operator's name in the functional notation.
func (op Op) String() string { return operators[op].name }

// OperatorNamed looks up a name of the functional notation.
func OperatorNamed(name string) (Op, bool) {
	for op := OpNeg; op < OpAllDifferent; op++ {
		if operators[op].name == name {
			return op, true
		}
	}
	return OpAllDifferent, SameName(name, OpAllDifferent.String())
}

// MathMLOperator looks up the name of an element of MathML.
func MathMLOperator(name string) (Op, bool) {
	i := slices.IndexFunc(operators, func(o operator) bool { return o.mathML == name })
	return Op(i), i >= 0
}

// OperatorNames yields the names of the functional notation.
func OperatorNames(yield func(string) bool) {
	for _, operator := range operators[OpNeg:] {
		if !yield(operator.name) {
			return
		}
	}
}

// SignatureOf returns the types of the operands of op, or nil for any number of integers, and that of its result.
func SignatureOf(op Op) (operands []Type, result Type) {
	return operators[op].operands, operators[op].result
}

// SameName compares the name of a global as files do: without case or underscores.
func SameName(written, usual string) bool {
	return strings.EqualFold(strings.ReplaceAll(written, "_", ""), usual)
}
