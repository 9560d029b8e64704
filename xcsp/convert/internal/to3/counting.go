package to3

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

func (w *writer) weightedSum(a [][]*expr.Expr) {
	coefficients, list, op, bound := column(a[0], 0, 2), column(a[0], 1, 2), xcsp.Op(a[1][0].Value), a[2][0]
	formula := expr.New(op, expr.Dot(coefficients, list), bound)
	w.Admit(formula)
	coefficients, list, constant, ok := expr.Linear(coefficients, list)
	if !ok || !plain(list) {
		w.require(formula)
		return
	}
	w.addGlobal("sum", w.list("list", list...), w.list("coeffs", coefficients...), w.condition(op, expr.Sub(bound, constant)))
}

func (w *writer) count(list, values []*expr.Expr, op xcsp.Op, bound *expr.Expr) {
	values = expr.Map(slices.Collect(expr.SetOf(values).Values()), expr.Int)
	list = w.thatMayTake(list, values)
	if !plain(list, bound) || bound.IsConstant() && (bound.Value < 0 || bound.Value > int64(len(list))) {
		w.AffordItems(float64(len(list)) * float64(len(values)))
		w.require(expr.New(op, expr.Count(list, values), bound))
		return
	}
	if op == xcsp.OpEq && bound.IsConstant() && bound.Value == 0 && len(values) > 1 { // ACE aborts on it.
		for i := range values {
			w.count(list, values[i:i+1], op, bound)
		}
		return
	}
	w.addGlobal("count", w.list("list", list...), w.list("values", values...), w.condition(op, bound))
}

// thatMayTake leaves out the terms that can take none of the values.
func (w *writer) thatMayTake(list, values []*expr.Expr) []*expr.Expr {
	w.Step(len(list) * len(values))
	return slices.DeleteFunc(slices.Clone(list), func(term *expr.Expr) bool {
		return !slices.ContainsFunc(values, func(value *expr.Expr) bool { return w.mayEqual(term, value) && w.mayEqual(value, term) })
	})
}

func (w *writer) cardinality(a [][]*expr.Expr) {
	list, values, occurs := a[0], column(a[1], 0, 2), column(a[1], 1, 2)
	distinct := len(values) > 0 && expr.SetOf(values).Size() == float64(len(values))
	common := expr.Each(func(value *expr.Expr) bool { return len(w.thatMayTake(list, []*expr.Expr{value})) > 1 }, values)
	fixed := expr.Each((*expr.Expr).IsConstant, occurs) && expr.Each((*expr.Expr).IsPositive, occurs)
	if distinct && common && plain(list, occurs...) && (fixed || plain(occurs)) {
		w.addGlobal("cardinality", w.list("list", list...), w.list("values", values...), w.list("occurs", occurs...))
		return
	}
	for i, times := range occurs {
		w.count(list, values[i:i+1], xcsp.OpEq, times)
	}
}

func (w *writer) nValues(list []*expr.Expr, op xcsp.Op, bound *expr.Expr) {
	add := func(op xcsp.Op) { w.addGlobal("nValues", w.list("list", list...), w.condition(op, bound)) }
	switch length := int64(len(list)); {
	case length < 3 || !plain(list, bound) || bound.IsConstant() && (bound.Value < 1 || bound.Value > length),
		op == xcsp.OpNe, op != xcsp.OpEq && bound.IsVariable():
		w.AffordItems(float64(length) * float64(length))
		w.require(expr.New(op, expr.NValues(list, nil), bound))
	case op != xcsp.OpEq || bound.IsVariable() || bound.Value == 1:
		add(op)
	case bound.Value == length:
		w.allDifferent(list)
	default: // ACE takes this equality only on equal domains.
		add(xcsp.OpGe)
		add(xcsp.OpLe)
	}
}
