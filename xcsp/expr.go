package xcsp

// Op is the operator at a node of an expression.
type Op int

// The leaves, then the operators of the functional notation.
const (
	OpInteger Op = iota // The constant Value.
	OpBoolean           // The constant Value, 0 or 1.
	OpFormal            // The formal parameter at position Value.
	OpNeg
	OpAbs
	OpAdd
	OpSub
	OpMul
	OpDiv
	OpMod
	OpPow
	OpMin
	OpMax
	OpIf
	OpEq
	OpNe
	OpGe
	OpGt
	OpLe
	OpLt
	OpNot
	OpAnd
	OpOr
	OpXor
	OpIff
	OpAllDifferent // Not in the specification, but found in files. It takes any number of integers.
)

// Expr is a node of an expression, whatever the notation it was written in. In
// a valid instance it is well typed and has as many operands as Op takes.
type Expr struct {
	Op       Op
	Value    int64
	Operands []*Expr
	Span     Span // The token of the leaf or of the operator.
}
