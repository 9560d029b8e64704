package network

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/formula"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// oneRow is the row variable of a unary constraint, which has none.
var oneRow = &valueset.List{Values: []int64{0}}

// axes says how a unary or binary constraint is laid out as rows.
type axes struct {
	rows, columns *valueset.List
	// column is the position in the scope of the variable of the columns.
	column int
}

// axesOf lays a constraint out with the variable at one position of its scope as the columns.
func axesOf(c *xcsp.Constraint, lists []*valueset.List, column int) axes {
	if len(c.Scope) == 1 {
		return axes{oneRow, lists[c.Scope[0]], 0}
	}
	return axes{lists[c.Scope[1-column]], lists[c.Scope[column]], column}
}

// fillRows sets out to the allowed tuples of a unary or binary constraint.
func (b *Builder) fillRows(c *xcsp.Constraint, ax axes, out bitset.Matrix) {
	if out.Rows() == 0 {
		return
	}
	if c.Relation >= 0 {
		b.fillFromRelation(&b.In.Relations[c.Relation], ax, out)
		return
	}
	rows := b.compileRows(c, ax)
	for i := 0; i < out.Rows() && !b.Stop.Load(); i++ {
		rows(i, out.Row(i))
	}
}

func (b *Builder) fillFromRelation(r *xcsp.Relation, ax axes, out bitset.Matrix) {
	allowsUnlisted := r.DefaultCost < b.In.MaximalCost
	if allowsUnlisted {
		for i := range out.Rows() {
			out.Row(i).AddRange(0, len(ax.columns.Values))
		}
	}
	for i := range r.Len() {
		if i&0xffff == 0 && b.Stop.Load() {
			return
		}
		if allows := r.Cost(i) < b.In.MaximalCost; allows == allowsUnlisted {
			continue
		}
		tuple, row := r.Tuple(i), 0
		if len(tuple) == 2 {
			row = ax.rows.Position(tuple[1-ax.column])
		}
		switch column := ax.columns.Position(tuple[ax.column]); {
		case row < 0 || column < 0:
		case allowsUnlisted:
			out.Bits[row*out.Words+column>>6] &^= 1 << (column & 63)
		default:
			out.Bits[row*out.Words+column>>6] |= 1 << (column & 63)
		}
	}
}

// compileRows compiles a constraint that is given by a predicate, a function or a global.
func (b *Builder) compileRows(c *xcsp.Constraint, ax axes) formula.Rows {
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
	if body := b.conditionOf(c); body != nil {
		return formula.Compile(body, terms, ax.rows.Values, ax.columns.Values)
	}
	arguments := make([][]int64, len(c.Arguments))
	return formula.ByPairs(terms, ax.rows.Values, ax.columns.Values, func(values []int64) bool {
		for i, argument := range c.Arguments {
			arguments[i], values = values[:len(argument)], values[len(argument):]
		}
		return c.Global.Holds(arguments)
	})
}

// conditionOf returns the expression that holds on the tuples that c allows,
// over its parameters or flattened arguments. It is nil for most globals.
func (b *Builder) conditionOf(c *xcsp.Constraint) *xcsp.Expr {
	call := func(op xcsp.Op, operands ...*xcsp.Expr) *xcsp.Expr { return &xcsp.Expr{Op: op, Operands: operands} }
	formal := func(i int64) *xcsp.Expr { return &xcsp.Expr{Op: xcsp.OpFormal, Value: i} }
	switch {
	case c.Global == nil && b.In.Predicates[c.Predicate].IsFunction:
		return call(xcsp.OpLt, b.In.Predicates[c.Predicate].Body, &xcsp.Expr{Op: xcsp.OpInteger, Value: b.In.MaximalCost})
	case c.Global == nil:
		return b.In.Predicates[c.Predicate].Body
	case c.Global.Name == "allDifferent" && len(c.Arguments[0]) == 2:
		return call(xcsp.OpNe, formal(0), formal(1))
	case c.Global.Name == "weightedSum" && len(c.Arguments[0]) == 4:
		sum := call(xcsp.OpAdd, call(xcsp.OpMul, formal(0), formal(1)), call(xcsp.OpMul, formal(2), formal(3)))
		return call(xcsp.Op(c.Arguments[1][0].Value), sum, formal(5))
	default:
		return nil
	}
}

// DeclaredRow returns the positions of x that a binary constraint allows with a
// value of its other variable. It needs no table.
func (b *Builder) DeclaredRow(constraint int, lists []*valueset.List, x int, other int64) bitset.Set {
	c := &b.In.Constraints[constraint]
	ax := axesOf(c, lists, slices.Index(c.Scope, x))
	ax.rows = &valueset.List{Values: []int64{other}}
	row := bitset.NewMatrix(1, len(ax.columns.Values))
	b.fillRows(c, ax, row)
	return row.Bits
}

// AllowedTuples returns the tuples that a unary or binary constraint allows, with
// the last variable of its scope as the columns.
func (b *Builder) AllowedTuples(c *xcsp.Constraint, lists []*valueset.List) bitset.Matrix {
	ax := axesOf(c, lists, 1)
	rows := bitset.NewMatrix(len(ax.rows.Values), len(ax.columns.Values))
	b.fillRows(c, ax, rows)
	return rows
}
