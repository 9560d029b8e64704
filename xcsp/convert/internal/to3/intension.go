package to3

import (
	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

func (w *writer) predicate(c *xcsp.Constraint) {
	p, parameters := &w.in.Predicates[c.Predicate], w.terms(c.Parameters)
	if p.Body.Op == xcsp.OpAllDifferent {
		w.allDifferent(w.bindAll(p.Body.Operands, parameters))
		return
	}
	w.label = p.Name
	e := w.bind(p.Body, parameters)
	if w.Admit(e); !e.IsBoolean() { // It is a cost.
		w.dropCosts()
		if w.in.MaximalCost == xcsp.Infinite {
			e, _ = expr.Total(e)
		} else {
			e = expr.Lt(e, expr.Int(w.in.MaximalCost))
		}
	} else if w.in.IsFRODO() && hasNegativeRemainder(e) {
		w.Refuse("mod may meet a negative dividend, on which FRODO and XCSP3 disagree")
	}
	w.require(e)
}

// bind puts parameters in the place of formals.
func (w *writer) bind(e *xcsp.Expr, parameters []*expr.Expr) *expr.Expr {
	switch e.Op {
	case xcsp.OpFormal:
		return parameters[e.Value]
	case xcsp.OpInteger:
		return expr.Int(e.Value)
	case xcsp.OpBoolean:
		return expr.IsOne(expr.Int(e.Value))
	case xcsp.OpAllDifferent:
		w.AffordItems(float64(len(e.Operands)) * float64(len(e.Operands)))
		operands := w.bindAll(e.Operands, parameters)
		return expr.Strict(expr.Distinct(operands), operands)
	}
	return expr.New(e.Op, w.bindAll(e.Operands, parameters)...)
}

func (w *writer) bindAll(list []*xcsp.Expr, parameters []*expr.Expr) []*expr.Expr {
	return expr.Map(list, func(e *xcsp.Expr) *expr.Expr { return w.bind(e, parameters) })
}

// require adds a formula.
func (w *writer) require(e *expr.Expr) {
	w.Admit(e)
	e = expr.And(expr.Total(e))
	w.Admit(e)
	e = w.settle(e)
	scope, positions := expr.Scope([]*expr.Expr{e})
	body := e.Compile(positions)
	holds := func(tuple []int64) bool {
		value, _ := body.Eval(tuple)
		return value == 1
	}
	if w.decide(scope, holds) {
		return
	}
	trusted := ordinary(e)
	if (!trusted || len(scope) == 2 && isDisjunctive(e)) && w.tabulate(e, scope, holds) {
		return
	}
	if !trusted {
		e = expr.Eq(e, expr.Int(1)) // No pattern of ACE matches this.
	}
	use, isNew := w.templates.Add(e)
	if isNew {
		w.Charge(len(use.Shape))
	}
	w.addUse(use.Template, nil, use)
}
