package from3

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// condition is a comparison with an operand or, if that is nil, a test for a set:
// xcsp.OpEq for "in" and xcsp.OpNe for "notin".
type condition struct {
	op      xcsp.Op
	operand *expr.Expr
	set     expr.Set
}

func (r *reader) condition(n node) condition {
	inside, rest := r.cutTuple(n.text())
	parts := r.split(inside, ",")
	if len(parts) != 2 || rest != "" {
		r.Refuse("expected one condition (operator,operand), found %q", job.Excerpt(n.text()))
	}
	switch op := sameOperators[parts[0]]; {
	case parts[0] == "in":
		return condition{op: xcsp.OpEq, set: r.conditionSet(parts[1])}
	case parts[0] == "notin":
		return condition{op: xcsp.OpNe, set: r.conditionSet(parts[1])}
	case op < xcsp.OpEq || op > xcsp.OpLt:
		r.Refuse("%q is not the operator of a condition", job.Excerpt(parts[0]))
	}
	return condition{op: sameOperators[parts[0]], operand: r.single("condition", parts[1])}
}

// conditionSet reads 1..4, {1,3} or set(1,3).
func (r *reader) conditionSet(text string) expr.Set {
	words := []string{text}
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		words = r.split(text[1:len(text)-1], ", \t\r\n")
	} else if strings.HasPrefix(text, "set(") && strings.HasSuffix(text, ")") {
		words = r.split(text[len("set("):len(text)-1], ", \t\r\n")
	}
	var intervals []xcsp.Interval
	for _, word := range words {
		intervals = append(intervals, r.boundInterval(word))
	}
	return expr.NewSet(intervals...)
}

// boundInterval is like interval, but either end may be a parameter.
func (r *reader) boundInterval(word string) xcsp.Interval {
	ends := strings.SplitN(word, "..", 2)
	for i, end := range ends {
		if !strings.HasPrefix(end, "%") {
			continue
		}
		if e := r.single("condition", end); e.IsConstant() {
			ends[i] = job.Decimal(e.Value)
		}
	}
	return r.interval(strings.Join(ends, ".."))
}

// on holds where e meets the condition.
func (c condition) on(e *expr.Expr) *expr.Expr {
	switch {
	case c.operand != nil:
		return expr.New(c.op, e, c.operand)
	case c.op == xcsp.OpEq:
		return expr.In(e, c.set)
	}
	return expr.Not(expr.In(e, c.set))
}

// comparisons splits "in" an interval into its bounds, which a global may take.
func (c condition) comparisons() []condition {
	if c.operand != nil || c.op != xcsp.OpEq || len(c.set) != 1 {
		return []condition{c}
	}
	i := c.set[0]
	if i.Min == i.Max {
		return []condition{equalTo(expr.Int(i.Min))}
	}
	return []condition{{op: xcsp.OpGe, operand: expr.Int(i.Min)}, {op: xcsp.OpLe, operand: expr.Int(i.Max)}}
}

func equalTo(operand *expr.Expr) condition { return condition{op: xcsp.OpEq, operand: operand} }

// equalsTerm reports whether the condition is an equality that a global can take.
func (c condition) equalsTerm() bool {
	return c.op == xcsp.OpEq && c.operand != nil && c.operand.IsTerm()
}

// bound returns the constant of a condition that is op with it, where op is le or ge.
func (c condition) bound(op xcsp.Op) (*expr.Expr, bool) {
	if c.operand == nil {
		return nil, false
	}
	bound := c.operand
	switch {
	case c.op == xcsp.OpLt && op == xcsp.OpLe:
		bound = expr.Sub(bound, expr.Int(1))
	case c.op == xcsp.OpGt && op == xcsp.OpGe:
		bound = expr.Add(bound, expr.Int(1))
	case c.op != op:
		return nil, false
	}
	return bound, bound.IsConstant()
}
