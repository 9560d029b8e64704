package to3

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

// The globals that only FRODO files have.

// cumulativePeak is a cumulative in which a task of length 0 must also fit, and whose limit may have to be reached.
func (w *writer) cumulativePeak(a [][]*expr.Expr) {
	tasks, limit := expr.Tasks(column(a[0], 0, 3), column(a[0], 1, 3)), a[2][0]
	peaks := column(a[0], 2, 3)
	for i, height := range peaks {
		tasks[i].Height = height
		w.require(expr.Le(height, limit))
	}
	w.limitLoad(tasks, limit)
	if xcsp.Op(a[1][0].Value) == xcsp.OpEq {
		w.Afford(expr.LoadBytes(tasks))
		w.require(expr.Among(limit, slices.AppendSeq(append(peaks, expr.Int(0)), expr.Loads(tasks))))
	}
}

// elementRange has the least and the greatest value of each entry.
func (w *writer) elementRange(a [][]*expr.Expr) {
	index, value := a[0][0], a[2][0]
	least, greatest := column(a[1], 0, 2), column(a[1], 1, 2)
	w.require(expr.Within(index, 1, len(least)))
	for i := range least {
		w.require(expr.Or(expr.Ne(index, expr.Int(i+1)), expr.And(expr.Le(least[i], value), expr.Le(value, greatest[i]))))
	}
}

// diff2 is not a noOverlap, for the same reason as a disjunctive with tasks of length 0.
func (w *writer) diff2(a [][]*expr.Expr) {
	across, down := expr.Tasks(column(a[0], 0, 4), column(a[0], 2, 4)), expr.Tasks(column(a[0], 1, 4), column(a[0], 3, 4))
	for _, side := range slices.Concat(across, down) {
		w.requireNatural(side.Length)
	}
	for i, j := range w.Pairs(len(across), argsBytes) {
		w.require(expr.Or(expr.Disjoint(across[i], across[j]), expr.Disjoint(down[i], down[j])))
	}
}

// hasNegativeRemainder reports whether mod may meet a negative dividend, of which FRODO's remainder is not negative.
func hasNegativeRemainder(e *expr.Expr) bool {
	return e.Op == xcsp.OpMod && !e.Operands[0].IsNatural() || slices.ContainsFunc(e.Operands, hasNegativeRemainder)
}
