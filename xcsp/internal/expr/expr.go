// Package expr holds the tree of an expression, its operators and their
// evaluation. It never sees text: package notation reads and writes that.
package expr

import "github.com/xcspls/xcspls/xcsp/internal/markup"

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
	Span     markup.Span // The token of the leaf or of the operator.
}

// MaxDepth is the deepest nesting of operators, parentheses or brackets that is read.
const MaxDepth = 1000

// Term is a variable of the constraint's scope, or a constant.
type Term struct {
	Variable int   // An index into [Instance.Variables], or -1 for a constant.
	Value    int64 // The constant: an integer, Nil, or the [Op] of a comparison atom.
}
