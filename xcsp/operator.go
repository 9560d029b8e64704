package xcsp

import "slices"

// valueType is the type of an expression. The two never mix.
type valueType bool

const (
	integerType valueType = false
	booleanType valueType = true
)

func (t valueType) String() string {
	if t == booleanType {
		return "a Boolean"
	}
	return "an integer"
}

// operator gives the spellings and the signature of an Op.
type operator struct {
	name, mathML string
	operands     []valueType // Nil for any number of integers.
	result       valueType
}

var operators = func() []operator {
	const i, b = integerType, booleanType
	integers, booleans := []valueType{i, i}, []valueType{b, b}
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
		OpIf:           {"if", "", []valueType{b, i, i}, i},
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

// operatorNamed looks up a name of the functional notation.
func operatorNamed(name string) (Op, bool) {
	for op := OpNeg; op < OpAllDifferent; op++ {
		if operators[op].name == name {
			return op, true
		}
	}
	return OpAllDifferent, sameGlobalName(name, OpAllDifferent.String())
}

func mathMLOperator(name string) (Op, bool) {
	i := slices.IndexFunc(operators, func(o operator) bool { return o.mathML == name })
	return Op(i), i >= 0
}

func operatorNames(yield func(string) bool) {
	for _, operator := range operators[OpNeg:] {
		if !yield(operator.name) {
			return
		}
	}
}
