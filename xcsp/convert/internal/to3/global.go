package to3

import (
	"math"
	"slices"

	"github.com/beevik/etree"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// globals holds the writer of each global. ACE takes a list only if it has
// distinct variables and no constant; any other is said by formulas.
var globals = map[string]func(w *writer, arguments [][]*expr.Expr){
	"allDifferent":      func(w *writer, a [][]*expr.Expr) { w.allDifferent(a[0]) },
	"notAllEqual":       func(w *writer, a [][]*expr.Expr) { w.nValues(a[0], xcsp.OpGt, expr.Int(1)) },
	"nValue":            func(w *writer, a [][]*expr.Expr) { w.nValues(a[1], xcsp.OpEq, a[0][0]) },
	"nValues":           func(w *writer, a [][]*expr.Expr) { w.nValues(a[0], xcsp.Op(a[1][0].Value), a[2][0]) },
	"among":             func(w *writer, a [][]*expr.Expr) { w.count(a[1], a[2], xcsp.OpEq, a[0][0]) },
	"atLeast":           func(w *writer, a [][]*expr.Expr) { w.count(a[1], a[2], xcsp.OpGe, a[0][0]) },
	"atMost":            func(w *writer, a [][]*expr.Expr) { w.count(a[1], a[2], xcsp.OpLe, a[0][0]) },
	"lexLess":           func(w *writer, a [][]*expr.Expr) { w.lex(xcsp.OpLt, a[0], a[1]) },
	"lexLessEq":         func(w *writer, a [][]*expr.Expr) { w.lex(xcsp.OpLe, a[0], a[1]) },
	"lexGreater":        func(w *writer, a [][]*expr.Expr) { w.lex(xcsp.OpGt, a[0], a[1]) },
	"lexGreaterEq":      func(w *writer, a [][]*expr.Expr) { w.lex(xcsp.OpGe, a[0], a[1]) },
	"element":           func(w *writer, a [][]*expr.Expr) { w.element(a[0][0], a[1], a[2][0]) },
	"globalCardinality": (*writer).cardinality,
	"weightedSum":       (*writer).weightedSum,
	"cumulative":        (*writer).cumulative,
	"disjunctive":       (*writer).disjunctive,
	"cumulativePeak":    (*writer).cumulativePeak,
	"elementRange":      (*writer).elementRange,
	"diff2":             (*writer).diff2,
}

func (w *writer) global(c *xcsp.Constraint) {
	if c.Global == nil || globals[c.Global.Name] == nil {
		reference, _ := c.Element.Attribute("reference")
		w.Refuse("%s is not known, so it cannot be converted", job.Excerpt(reference.Value))
	}
	if w.decide(c.Scope, globalHolds(c)) {
		return
	}
	arguments := make([][]*expr.Expr, len(c.Arguments))
	for i, terms := range c.Arguments {
		arguments[i] = w.terms(terms)
	}
	globals[c.Global.Name](w, arguments)
}

// column takes one field of each dictionary, from a list in which they are flattened.
func column(list []*expr.Expr, field, fields int) []*expr.Expr {
	return expr.Map(slices.Collect(slices.Chunk(list, fields)), func(row []*expr.Expr) *expr.Expr { return row[field] })
}

// plain reports whether a list has at least two items, all variables, and no variable
// stands twice in it and some other terms.
func plain(list []*expr.Expr, others ...*expr.Expr) bool {
	variables := slices.DeleteFunc(slices.Concat(list, others), (*expr.Expr).IsConstant)
	scope, _ := expr.Scope(variables)
	return len(list) > 1 && expr.Each((*expr.Expr).IsVariable, list) && len(scope) == len(variables)
}

// addGlobal adds a constraint of XCSP3.
func (w *writer) addGlobal(name string, children ...*etree.Element) {
	e := job.Element(name, "")
	for _, child := range children {
		w.Charge(2*len(child.Tag) + len(child.Text()))
		e.AddChild(child)
	}
	w.entries = append(w.entries, &entry{label: w.label, element: e})
}

// spell is for a term that is being written.
func (w *writer) spell(term *expr.Expr) string {
	if term.IsConstant() {
		return job.Decimal(term.Value)
	}
	w.used[term.Value] = true
	return w.names[term.Value]
}

func (w *writer) list(name string, terms ...*expr.Expr) *etree.Element {
	return padded(name, job.Join(terms, w.spell))
}

func (w *writer) condition(op xcsp.Op, term *expr.Expr) *etree.Element {
	return padded("condition", "("+op.String()+","+w.spell(term)+")")
}

func (w *writer) allDifferent(list []*expr.Expr) {
	variables := slices.DeleteFunc(slices.Clone(list), (*expr.Expr).IsConstant)
	if !plain(variables) || w.isUnevenPermutation(variables) {
		w.require(expr.Strict(expr.True, list))
		for i, j := range w.Pairs(len(list), argsBytes) {
			w.require(expr.Ne(list[i], list[j]))
		}
		return
	}
	w.addGlobal("allDifferent", w.list("list", variables...))
	constants := slices.DeleteFunc(slices.Clone(list), (*expr.Expr).IsVariable)
	values := expr.SetOf(constants)
	if values.Size() < float64(len(constants)) {
		w.requireFalse()
	}
	for _, x := range variables {
		w.require(expr.Not(expr.In(x, values)))
	}
}

// isUnevenPermutation is true of a few variables with as many values between them, some of
// which lack one. ACE lists all their permutations, and aborts on those outside the domains.
func (w *writer) isUnevenPermutation(variables []*expr.Expr) bool {
	const mostListed = 4
	if len(variables) > mostListed {
		return false
	}
	var union expr.Set
	smallest := math.Inf(1)
	for _, x := range variables {
		union, smallest = append(union, w.domains[x.Value]...), min(smallest, w.domains[x.Value].Size())
	}
	size := expr.NewSet(union...).Size()
	return size == float64(len(variables)) && smallest < size
}

func (w *writer) lex(op xcsp.Op, a, b []*expr.Expr) {
	if len(a) > 1 && plain(slices.Concat(a, b)) {
		w.addGlobal("lex", w.list("list", a...), w.list("list", b...), padded("operator", op.String()))
	} else {
		w.require(expr.Lex(op, a, b))
	}
}

func (w *writer) element(index *expr.Expr, list []*expr.Expr, value *expr.Expr) {
	within := expr.Within(index, 1, len(list))
	constants := expr.Each((*expr.Expr).IsConstant, list) && plain([]*expr.Expr{index, value})
	if within == expr.True && index.IsVariable() && (constants || plain(list, index, value)) {
		// ACE aborts on startIndex, so an entry that is never selected goes in front.
		w.addGlobal("element", w.list("list", append(list[:1:1], list...)...), w.list("index", index), w.list("value", value))
		return
	}
	w.require(within)
	for i, entry := range list {
		if index.MayBe(float64(i + 1)) {
			w.require(expr.Or(expr.Ne(index, expr.Int(i+1)), expr.Eq(entry, value)))
		}
	}
}
