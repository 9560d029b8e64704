package analysis

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/formula"
	"github.com/xcspls/xcspls/xcsp"
)

// oneRow is the row variable of a unary constraint, which has none.
var oneRow = &valueList{values: []int64{0}}

// axes says how a unary or binary constraint is laid out as rows.
type axes struct {
	rows, columns *valueList
	// column is the position in the scope of the variable of the columns.
	column int
}

// axesOf lays a constraint out with the variable at one position of its scope as the columns.
func axesOf(c *xcsp.Constraint, lists []*valueList, column int) axes {
	if len(c.Scope) == 1 {
		return axes{oneRow, lists[c.Scope[0]], 0}
	}
	return axes{lists[c.Scope[1-column]], lists[c.Scope[column]], column}
}

// fillRows sets out to the allowed tuples of a unary or binary constraint.
func (j *job) fillRows(c *xcsp.Constraint, ax axes, out bitset.Matrix) {
	if out.Rows() == 0 {
		return
	}
	if c.Relation >= 0 {
		j.fillFromRelation(&j.in.Relations[c.Relation], ax, out)
		return
	}
	rows := j.compileRows(c, ax)
	for i := 0; i < out.Rows() && !j.stop.Load(); i++ {
		rows(i, out.Row(i))
	}
}

func (j *job) fillFromRelation(r *xcsp.Relation, ax axes, out bitset.Matrix) {
	allowsUnlisted := r.DefaultCost < j.in.MaximalCost
	if allowsUnlisted {
		for i := range out.Rows() {
			out.Row(i).AddRange(0, len(ax.columns.values))
		}
	}
	for i := range r.Len() {
		if i&0xffff == 0 && j.stop.Load() {
			return
		}
		if allows := r.Cost(i) < j.in.MaximalCost; allows == allowsUnlisted {
			continue
		}
		tuple, row := r.Tuple(i), 0
		if len(tuple) == 2 {
			row = ax.rows.position(tuple[1-ax.column])
		}
		switch column := ax.columns.position(tuple[ax.column]); {
		case row < 0 || column < 0:
		case allowsUnlisted:
			out.Bits[row*out.Words+column>>6] &^= 1 << (column & 63)
		default:
			out.Bits[row*out.Words+column>>6] |= 1 << (column & 63)
		}
	}
}

// compileRows compiles a constraint that is given by a predicate, a function or a global.
func (j *job) compileRows(c *xcsp.Constraint, ax axes) formula.Rows {
	terms := c.Parameters
	if c.Global != nil {
		terms = slices.Concat(c.Arguments...)
	}
	terms = localTerms(c, terms)
	for i, term := range terms {
		if term.Variable == ax.column {
			terms[i].Variable = 1
		} else if term.Variable >= 0 {
			terms[i].Variable = 0
		}
	}
	if body := j.conditionOf(c); body != nil {
		return formula.Compile(body, terms, ax.rows.values, ax.columns.values)
	}
	arguments := make([][]int64, len(c.Arguments))
	return formula.ByPairs(terms, ax.rows.values, ax.columns.values, func(values []int64) bool {
		for i, argument := range c.Arguments {
			arguments[i], values = values[:len(argument)], values[len(argument):]
		}
		return c.Global.Holds(arguments)
	})
}

// conditionOf returns the expression that holds on the tuples that c allows,
// over its parameters or flattened arguments. It is nil for most globals.
func (j *job) conditionOf(c *xcsp.Constraint) *xcsp.Expr {
	call := func(op xcsp.Op, operands ...*xcsp.Expr) *xcsp.Expr { return &xcsp.Expr{Op: op, Operands: operands} }
	formal := func(i int64) *xcsp.Expr { return &xcsp.Expr{Op: xcsp.OpFormal, Value: i} }
	switch {
	case c.Global == nil && j.in.Predicates[c.Predicate].IsFunction:
		return call(xcsp.OpLt, j.in.Predicates[c.Predicate].Body, &xcsp.Expr{Op: xcsp.OpInteger, Value: j.in.MaximalCost})
	case c.Global == nil:
		return j.in.Predicates[c.Predicate].Body
	case c.Global.Name == "allDifferent" && len(c.Arguments[0]) == 2:
		return call(xcsp.OpNe, formal(0), formal(1))
	case c.Global.Name == "weightedSum" && len(c.Arguments[0]) == 4:
		sum := call(xcsp.OpAdd, call(xcsp.OpMul, formal(0), formal(1)), call(xcsp.OpMul, formal(2), formal(3)))
		return call(xcsp.Op(c.Arguments[1][0].Value), sum, formal(5))
	default:
		return nil
	}
}

// declaredRow returns the positions of x that a binary constraint allows with a
// value of its other variable. It needs no table.
func (j *job) declaredRow(constraint int, lists []*valueList, x int, other int64) bitset.Set {
	c := &j.in.Constraints[constraint]
	ax := axesOf(c, lists, slices.Index(c.Scope, x))
	ax.rows = &valueList{values: []int64{other}}
	row := bitset.NewMatrix(1, len(ax.columns.values))
	j.fillRows(c, ax, row)
	return row.Bits
}
