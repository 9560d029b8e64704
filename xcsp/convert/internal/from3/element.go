package from3

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

func (r *reader) element(n node) {
	var c condition
	if child, ok := n.child("condition"); ok {
		c = r.condition(child)
	} else {
		c = equalTo(r.single("value", r.words(n.need("value"))...))
	}
	if matrix, ok := n.child("matrix"); ok {
		r.matrixElement(matrix, r.sameLength("index", r.vector(n.need("index")), 2), c)
		return
	}
	list := n.need("list")
	start := list.number("startIndex", 0)
	if index, ok := n.child("index"); ok {
		r.requireEntry(r.vector(list), start, index, c)
	} else {
		r.require(expr.Or(expr.Map(r.list(list), c.on)...))
	}
}

func (r *reader) extremum(n node) {
	listNode := n.need("list")
	start := listNode.number("startIndex", 0)
	list := r.list(listNode)
	if len(list) == 0 {
		r.Refuse("its <list> is empty")
	}
	op, reaches := xcsp.OpMax, xcsp.OpGe
	if n.name() == "minimum" {
		op, reaches = xcsp.OpMin, xcsp.OpLe
	}
	extreme := expr.Fold(op, list)
	index, indexed := n.child("index")
	if indexed {
		r.requireEntry(r.vector(listNode), start, index, condition{op: reaches, operand: extreme})
	}
	if _, ok := n.child("condition"); ok || !indexed {
		r.require(r.condition(n.need("condition")).on(extreme))
	}
}

// requireEntry says that the entry at an index meets a condition and, by its rank, is the first or last that does.
func (r *reader) requireEntry(list []*expr.Expr, start int64, indexNode node, c condition) {
	index, rank := r.single("index", r.words(indexNode)...), indexNode.choice("rank", "any", "first", "last")
	if !r.elementGlobal(list, start, index, c) {
		r.requireCell([][]*expr.Expr{list}, []*expr.Expr{expr.Int(0), index}, 0, start, c)
	}
	if rank == "any" {
		return
	}
	notPast := map[string]xcsp.Op{"first": xcsp.OpLe, "last": xcsp.OpGe}[rank]
	for i, entry := range list {
		r.require(expr.Or(expr.New(notPast, index, expr.Int(start+int64(i))), expr.Not(c.on(entry))))
	}
}

// elementGlobal is for an index that keeps within a list counted from 1. No
// variable is added to shift one that may be 0.
func (r *reader) elementGlobal(list []*expr.Expr, start int64, index *expr.Expr, c condition) bool {
	if start > 1 || !c.equalsTerm() || !index.IsVariable() || index.Min < 1 || expr.Within(index, start, len(list)) != expr.True {
		return false
	}
	return r.global("element", term(index), terms(list[1-start:]), term(c.operand))
}

func (r *reader) matrixElement(matrix node, indexes []*expr.Expr, c condition) {
	r.requireCell(r.matrix(matrix), indexes, matrix.number("startRowIndex", 0), matrix.number("startColIndex", 0), c)
}

// requireCell says that the cell at two indexes meets a condition: by one table
// if the cells are constants, and otherwise by a small constraint for each.
func (r *reader) requireCell(rows [][]*expr.Expr, indexes []*expr.Expr, firstRow, firstColumn int64, c condition) {
	cells := r.whole(slices.Concat(rows...))
	position := func(cell int) (row, column int64) {
		return firstRow + int64(cell/len(rows[0])), firstColumn + int64(cell%len(rows[0]))
	}
	if c.equalsTerm() && expr.Each((*expr.Expr).IsConstant, cells) {
		t := &table{arity: 3, relations: map[string]*relation{}}
		for i, cell := range cells {
			row, column := position(i)
			t.values = append(t.values, row, column, cell.Value)
		}
		r.requireTable(t, []*expr.Expr{indexes[0], indexes[1], c.operand})
		return
	}
	r.require(expr.Within(indexes[0], firstRow, len(rows)))
	r.require(expr.Within(indexes[1], firstColumn, len(rows[0])))
	for i, cell := range cells {
		if row, column := position(i); indexes[0].MayBe(float64(row)) && indexes[1].MayBe(float64(column)) {
			r.require(expr.Or(expr.Ne(indexes[0], expr.Int(row)), expr.Ne(indexes[1], expr.Int(column)), c.on(cell)))
		}
	}
}
