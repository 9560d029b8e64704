package wide

import (
	"github.com/xcspls/xcspls/analysis/internal/interval"
	"github.com/xcspls/xcspls/xcsp"
)

// Predicate returns the propagator that allows the tuples on which body is
// defined and true. The parameters bind to its formals by position.
func Predicate(scope Scope, body *xcsp.Expr, parameters []Term, limits Limits) (Propagator, int64) {
	if terms, ok := differentTerms(body, parameters); ok {
		return newAllDifferent(scope, terms, limits)
	}
	newTest := func() test {
		formals := make([]int64, len(parameters))
		return func(tuple []int64) bool {
			bind(formals, parameters, tuple)
			result, ok := body.Eval(formals)
			return ok && result != 0
		}
	}
	conflicts := looseConflicts(scope, body, parameters)
	if conflicts != nil {
		limits.Bytes = 0 // It will seldom run, so a table would not repay its building.
	}
	var p Propagator
	var bytes int64
	if s := linearPredicate(scope, body, parameters); s != nil {
		p, bytes = s.propagator(scope, newTest, limits)
	} else {
		nodes := compile(nil, body, parameters)
		p, bytes = fromDefinition(scope, newTest, func() rule { return &expression{nodes: nodes} }, limits)
	}
	if conflicts != nil {
		p = newLoose(scope, p, conflicts)
	}
	return p, bytes
}

// leafTerm is the term that e stands for, if it is a leaf.
func leafTerm(e *xcsp.Expr, parameters []Term) (Term, bool) {
	switch e.Op {
	case xcsp.OpInteger, xcsp.OpBoolean:
		return constant(e.Value), true
	case xcsp.OpFormal:
		return parameters[e.Value], true
	}
	return Term{}, false
}

// differentTerms recognises a body that is the global allDifferent.
func differentTerms(body *xcsp.Expr, parameters []Term) (terms []Term, ok bool) {
	if body.Op != xcsp.OpAllDifferent {
		return nil, false
	}
	for _, operand := range body.Operands {
		t, ok := leafTerm(operand, parameters)
		if !ok {
			return nil, false
		}
		terms = append(terms, t)
	}
	return terms, true
}

// linearPredicate recognises a comparison of two linear forms, or returns nil.
func linearPredicate(scope Scope, body *xcsp.Expr, parameters []Term) *sum {
	if !comparesIntegers(body.Op) {
		return nil
	}
	form := newLinearForm(scope)
	if !form.addExpression(1, body.Operands[0], parameters) || !form.addExpression(-1, body.Operands[1], parameters) {
		return nil
	}
	return form.compareWithZero(body.Op)
}

// addExpression adds a multiple of e, and reports whether e is linear.
func (f *linearForm) addExpression(coefficient int64, e *xcsp.Expr, parameters []Term) bool {
	if t, ok := leafTerm(e, parameters); ok {
		f.add(coefficient, t)
		return true
	}
	switch negative := interval.Sub(0, coefficient); e.Op {
	case xcsp.OpNeg:
		return f.addExpression(negative, e.Operands[0], parameters)
	case xcsp.OpAdd:
		return f.addExpression(coefficient, e.Operands[0], parameters) && f.addExpression(coefficient, e.Operands[1], parameters)
	case xcsp.OpSub:
		return f.addExpression(coefficient, e.Operands[0], parameters) && f.addExpression(negative, e.Operands[1], parameters)
	case xcsp.OpMul:
		for side, operand := range e.Operands {
			if t, ok := leafTerm(operand, parameters); ok && t.Slot < 0 {
				return f.addExpression(interval.Mul(coefficient, t.Value), e.Operands[1-side], parameters)
			}
		}
	}
	return false
}
