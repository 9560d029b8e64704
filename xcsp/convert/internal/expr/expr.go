// Package expr builds the formulas that a conversion writes, over the variables
// of an instance. They have the operators and the two types of XCSP 2.1, which
// XCSP3 also has. The package folds constants, but never reads or writes XML.
package expr

import (
	"math"

	"github.com/xcspls/xcspls/xcsp"
)

// Expr is an immutable formula, which may share operands with others.
type Expr struct {
	Op       xcsp.Op // xcsp.OpFormal stands for the variable whose index is Value.
	Value    int64
	Operands []*Expr
	// Min and Max enclose its values.
	Min, Max float64
	// Size counts its nodes as they would be written, up to a ceiling.
	Size, Depth int32
	// Partial is true if it may divide by zero or meet a negative exponent.
	Partial bool
	// Overflows is true if it, or some part of it, may pass 64 bits.
	Overflows bool
}

// The Boolean constants.
var (
	False = &Expr{Op: xcsp.OpBoolean, Size: 1}
	True  = &Expr{Op: xcsp.OpBoolean, Value: 1, Min: 1, Max: 1, Size: 1}
)

// Int is an integer constant.
func Int[T int | int64](value T) *Expr {
	e := &Expr{Op: xcsp.OpInteger, Value: int64(value), Size: 1}
	e.enclose(float64(value), float64(value))
	return e
}

// Variable is the variable with an index and a domain that is not empty.
func Variable(index int, domain Set) *Expr {
	e := &Expr{Op: xcsp.OpFormal, Value: int64(index), Size: 1}
	e.enclose(float64(domain[0].Min), float64(domain[len(domain)-1].Max))
	return e
}

// IsVariable reports whether e is a lone variable.
func (e *Expr) IsVariable() bool { return e.Op == xcsp.OpFormal }

// IsConstant reports whether e is a lone integer or truth value.
func (e *Expr) IsConstant() bool { return e.Op == xcsp.OpInteger || e.Op == xcsp.OpBoolean }

// IsTerm reports whether e can be an argument of a global constraint of XCSP 2.1.
func (e *Expr) IsTerm() bool { return e.Op == xcsp.OpInteger || e.Op == xcsp.OpFormal }

// IsBoolean tells the type of e.
func (e *Expr) IsBoolean() bool { return e.Op == xcsp.OpBoolean || e.Op >= xcsp.OpEq }

// Each reports whether all the items of some lists pass a test.
func Each(test func(*Expr) bool, lists ...[]*Expr) bool {
	for _, list := range lists {
		for _, e := range list {
			if !test(e) {
				return false
			}
		}
	}
	return true
}

// New applies an operator to operands of the right types. No Boolean constant
// stays inside a formula, since XCSP3 has none.
func New(op xcsp.Op, operands ...*Expr) *Expr {
	if simpler := simplify(op, operands); simpler != nil {
		return simpler
	}
	e := &Expr{Op: op, Operands: operands, Size: 1}
	for _, operand := range operands {
		e.Size = min(e.Size+operand.Size, math.MaxInt32/2)
		e.Depth = max(e.Depth, operand.Depth+1)
		e.Partial = e.Partial || operand.Partial
		e.Overflows = e.Overflows || operand.Overflows
	}
	e.bound()
	if !Each((*Expr).IsConstant, operands) {
		return e
	}
	switch value, defined := e.Compile(nil).Eval(nil); {
	case !defined:
		return e
	case !e.IsBoolean():
		return Int(value)
	case value == 1:
		return True
	}
	return False
}

// simplify settles what one constant operand can, or returns nil.
func simplify(op xcsp.Op, operands []*Expr) *Expr {
	a, b := operands[0], operands[len(operands)-1]
	if op == xcsp.OpIf && a.IsConstant() {
		return operands[2-a.Value]
	}
	if op == xcsp.OpSub && b.IsConstant() && b.Value == 0 {
		return a
	}
	if b.IsConstant() {
		a, b = b, a
	}
	switch {
	case op == xcsp.OpAnd && a == False, op == xcsp.OpOr && a == True:
		return a
	case op == xcsp.OpXor && a == True, op == xcsp.OpIff && a == False:
		return Not(b)
	case a.Op == xcsp.OpBoolean && op != xcsp.OpNot,
		a.Op == xcsp.OpInteger && (op == xcsp.OpAdd && a.Value == 0 || op == xcsp.OpMul && a.Value == 1):
		return b
	}
	return nil
}

// Compile returns e as the body of a predicate, whose formals are the variables of a scope.
func (e *Expr) Compile(positions map[int]int) *xcsp.Expr {
	compiled := &xcsp.Expr{Op: e.Op, Value: e.Value}
	if e.IsVariable() {
		compiled.Value = int64(positions[int(e.Value)])
	}
	for _, operand := range e.Operands {
		compiled.Operands = append(compiled.Operands, operand.Compile(positions))
	}
	return compiled
}

// Scope lists the variables of some formulas, in the order in which they first
// occur, and gives the position of each in that list.
func Scope(lists ...[]*Expr) (scope []int, positions map[int]int) {
	positions = map[int]int{}
	var visit func(*Expr) bool
	visit = func(e *Expr) bool {
		if _, seen := positions[int(e.Value)]; e.IsVariable() && !seen {
			positions[int(e.Value)], scope = len(scope), append(scope, int(e.Value))
		}
		return Each(visit, e.Operands)
	}
	Each(visit, lists...)
	return scope, positions
}
