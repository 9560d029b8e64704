package from3

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

func (r *reader) sum(n node) {
	list := r.list(n.need("list"))
	coefficients := slices.Repeat([]*expr.Expr{expr.Int(1)}, len(list))
	if child, ok := n.child("coeffs"); ok {
		coefficients = r.sameLength("coeffs", r.list(child), len(list))
	}
	for _, c := range r.condition(n.need("condition")).comparisons() {
		formula := c.on(expr.Dot(coefficients, list))
		if formula.Overflows || c.operand == nil || !r.weightedSum(coefficients, list, c) {
			r.require(formula)
		}
	}
}

// weightedSum moves the operand to the left and the constants to the right, if the sum is linear.
func (r *reader) weightedSum(coefficients, list []*expr.Expr, c condition) bool {
	coefficients, variables, constant, ok := expr.Linear(append(slices.Clip(coefficients), expr.Int(-1)), append(slices.Clip(list), c.operand))
	return ok && r.global("weightedSum",
		dictionaries(coefficients, variables), atom(c.op), term(expr.New(xcsp.OpNeg, constant)))
}

func (r *reader) count(n node) {
	r.requireCount(r.list(n.need("list")), r.list(n.need("values")), r.condition(n.need("condition")))
}

func (r *reader) requireCount(list, values []*expr.Expr, whole condition) {
	for _, c := range whole.comparisons() {
		if !expr.Each((*expr.Expr).IsConstant, values) || !r.countGlobal(list, values, c) {
			r.AffordItems(3 * float64(len(list)) * float64(len(values)))
			r.require(c.on(expr.Count(list, values)))
		}
	}
}

func (r *reader) countGlobal(list, values []*expr.Expr, c condition) bool {
	if len(list) == 0 || len(values) == 0 {
		return false
	}
	if least, ok := c.bound(xcsp.OpGe); ok && len(values) == 1 {
		return least.Value <= 0 || r.global("atLeast", term(least), terms(list), term(values[0]))
	}
	if most, ok := c.bound(xcsp.OpLe); ok && len(values) == 1 {
		return r.global("atMost", term(most), terms(list), term(values[0]))
	}
	return c.equalsTerm() && r.global("among", term(c.operand), terms(list), terms(values))
}

func (r *reader) cardinality(n node) {
	list, valuesNode := r.list(n.need("list")), n.need("values")
	values, occurs := r.list(valuesNode), r.occurs(n.need("occurs"))
	if len(occurs) != len(values) {
		r.Refuse("<occurs> has a length of %d, but needs %d", len(occurs), len(values))
	}
	if valuesNode.choice("closed", "false", "true") == "true" {
		for _, e := range list {
			r.Step(len(values))
			r.require(expr.Among(e, values))
		}
	}
	exact := !slices.ContainsFunc(occurs, func(c condition) bool { return !c.equalsTerm() })
	if exact && expr.Each((*expr.Expr).IsConstant, values) &&
		r.global("globalCardinality", terms(list), dictionaries(values, expr.Map(occurs, func(c condition) *expr.Expr { return c.operand }))) {
		return
	}
	for i, c := range occurs {
		r.requireCount(list, values[i:i+1], c)
	}
}

// occurs reads integers, variables and intervals.
func (r *reader) occurs(n node) (occurs []condition) {
	for _, word := range r.words(n) {
		if word == "%..." || strings.Contains(word, "[") || !strings.Contains(word, "..") {
			for _, e := range existing(r.cells(word)) {
				occurs = append(occurs, equalTo(e))
			}
			continue
		}
		interval, times := r.repetition(word)
		r.tally(times)
		occurs = append(occurs, slices.Repeat([]condition{{op: xcsp.OpEq, set: r.conditionSet(interval)}}, times)...)
	}
	return occurs
}

func (r *reader) nValues(n node) {
	list, except, c := r.list(n.need("list")), r.optionalList(n, "except"), r.condition(n.need("condition"))
	if len(except) == 0 && len(list) > 0 {
		if least, ok := c.bound(xcsp.OpGe); ok && least.Value == 2 && r.global("notAllEqual", terms(list)) {
			return
		}
		if c.equalsTerm() && r.global("nValue", term(c.operand), terms(list)) {
			return
		}
	}
	r.require(c.on(r.numberOfValues(list, except)))
}

// numberOfValues asks of each value whether it is taken, where values are fewer
// than items. That is shorter than [expr.NValues], and its bounds are tighter.
func (r *reader) numberOfValues(list, except []*expr.Expr) *expr.Expr {
	length, low, high := float64(len(list)), 0.0, 0.0
	if length > 0 {
		low, high = expr.Fold(xcsp.OpMin, list).Min, expr.Fold(xcsp.OpMax, list).Max
	}
	r.AffordItems(2 * length * (min(length, high-low+1) + float64(len(except))))
	if high-low >= length {
		return expr.NValues(list, except)
	}
	taken := make([]*expr.Expr, int(high-low)+1)
	for i := range taken {
		value := expr.Int(int64(low) + int64(i))
		taken[i] = expr.Integer(expr.And(expr.Among(value, list), expr.Not(expr.Among(value, except))))
	}
	return expr.Add(taken...)
}
