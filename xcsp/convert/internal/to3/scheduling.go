package to3

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

// uniform reports whether a list is all constants or all variables, since no list may mix them.
func uniform(list []*expr.Expr) bool {
	return expr.Each((*expr.Expr).IsConstant, list) || expr.Each((*expr.Expr).IsVariable, list)
}

func (w *writer) requireNatural(e *expr.Expr) {
	if !e.IsNatural() {
		w.require(expr.Le(expr.Int(0), e))
	}
}

func (w *writer) disjunctive(a [][]*expr.Expr) {
	origins, lengths := column(a[0], 0, 2), column(a[0], 1, 2)
	// ACE keeps a task of length 0 out of the others. For few instants, see isDisjunctive.
	manyInstants := func(x *expr.Expr) bool { return !w.isSmall([]int{int(x.Value), int(x.Value)}) }
	if plain(origins, lengths...) && uniform(lengths) && expr.Each((*expr.Expr).IsPositive, lengths) &&
		(lengths[0].IsVariable() || expr.Each(manyInstants, origins)) {
		w.addGlobal("noOverlap", w.list("origins", origins...), w.list("lengths", lengths...))
		return
	}
	tasks := expr.Tasks(origins, lengths)
	for _, t := range tasks {
		w.requireNatural(t.Length)
	}
	for i, j := range w.Pairs(len(tasks), argsBytes) {
		w.require(expr.Disjoint(tasks[i], tasks[j]))
	}
}

// task completes the fields of a task, and requires that they agree.
func (w *writer) task(fields []*expr.Expr) expr.Task {
	t := expr.Task{Origin: fields[0], Length: fields[1], End: fields[2], Height: fields[3]}
	switch missing := func(e *expr.Expr) bool { return e.IsConstant() && e.Value == xcsp.Nil }; {
	case missing(t.Origin):
		t.Origin = expr.Sub(t.End, t.Length)
	case missing(t.Length):
		t.Length = expr.Sub(t.End, t.Origin)
	case missing(t.End):
		t.End = expr.Add(t.Origin, t.Length)
	default: // ACE aborts on <ends>.
		w.require(expr.Eq(expr.Add(t.Origin, t.Length), t.End))
	}
	return t
}

func (w *writer) cumulative(a [][]*expr.Expr) {
	var tasks []expr.Task
	for fields := range slices.Chunk(a[0], 4) {
		tasks = append(tasks, w.task(fields))
	}
	w.limitLoad(tasks, a[1][0])
}

// limitLoad requires that at no instant the heights of the tasks under way pass a limit.
func (w *writer) limitLoad(all []expr.Task, limit *expr.Expr) {
	var tasks []expr.Task
	var origins, lengths, heights []*expr.Expr
	for _, t := range all {
		w.requireNatural(t.Length)
		w.requireNatural(t.Height)
		if t.Length.Max > 0 && t.Height.Max > 0 {
			tasks, origins, lengths, heights = append(tasks, t), append(origins, t.Origin), append(lengths, t.Length), append(heights, t.Height)
		}
	}
	w.requireNatural(limit)
	if plain(origins, slices.Concat(lengths, heights, []*expr.Expr{limit})...) && uniform(lengths) && uniform(heights) &&
		expr.Each((*expr.Expr).IsNatural, origins, heights) && expr.Each((*expr.Expr).IsPositive, lengths) {
		w.addGlobal("cumulative", w.list("origins", origins...), w.list("lengths", lengths...), w.list("heights", heights...),
			w.condition(xcsp.OpLe, limit))
		return
	}
	w.Afford(expr.LoadBytes(tasks))
	for load := range expr.Loads(tasks) {
		w.require(expr.Le(load, limit))
	}
}
