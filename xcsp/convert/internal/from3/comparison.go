package from3

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

func (r *reader) allDifferent(n node) {
	if matrix, ok := n.child("matrix"); ok {
		rows, except := r.matrix(matrix), r.optionalList(n, "except")
		for _, line := range slices.Concat(rows, transpose(rows)) {
			r.requireDifferent(existing(line), except)
		}
	} else if lists := n.children("list"); len(lists) > 1 {
		r.differentVectors(n, r.vectors(lists))
	} else {
		r.requireDifferent(r.list(n.bare("list")), r.optionalList(n, "except"))
	}
}

func (r *reader) requireDifferent(list, except []*expr.Expr) {
	if len(except) == 0 && len(list) > 2 && r.global("allDifferent", terms(list)) {
		return
	}
	for i, j := range r.Pairs(len(list), constraintBytes) {
		r.require(expr.Or(expr.Ne(list[i], list[j]), expr.Among(list[i], except)))
	}
}

func (r *reader) differentVectors(n node, vectors [][]*expr.Expr) {
	var except [][]*expr.Expr
	if child, ok := n.child("except"); ok {
		except = r.matrix(child)
	}
	r.tally(len(except) * len(vectors[0]))
	for i, j := range r.Pairs(len(vectors), constraintBytes) {
		excepted := expr.Map(except, func(tuple []*expr.Expr) *expr.Expr {
			return expr.Equal(vectors[i], r.sameLength("except", r.whole(tuple), len(vectors[i])))
		})
		r.require(expr.Or(append(excepted, expr.Not(expr.Equal(vectors[i], vectors[j])))...))
	}
}

func (r *reader) allEqual(n node) {
	list, except := r.list(n.bare("list")), r.optionalList(n, "except")
	if len(except) == 0 {
		for i := 1; i < len(list); i++ {
			r.require(expr.Eq(list[i-1], list[i]))
		}
		return
	}
	for i, j := range r.Pairs(len(list), constraintBytes) {
		r.require(expr.Or(expr.Eq(list[i], list[j]), expr.Among(list[i], except), expr.Among(list[j], except)))
	}
}

var (
	orderCases = map[string]xcsp.Op{
		"increasing": xcsp.OpLe, "strictlyIncreasing": xcsp.OpLt, "decreasing": xcsp.OpGe, "strictlyDecreasing": xcsp.OpGt,
	}
	lexGlobals = map[xcsp.Op]string{
		xcsp.OpLt: "lexLess", xcsp.OpLe: "lexLessEq", xcsp.OpGt: "lexGreater", xcsp.OpGe: "lexGreaterEq",
	}
)

// order reads <operator>, or the attribute that may stand for it.
func (r *reader) order(n node) xcsp.Op {
	word := n.attribute("case")
	op := orderCases[word]
	if word == "" {
		word = n.need("operator").text()
		op = sameOperators[word]
	}
	if lexGlobals[op] == "" {
		r.Refuse("%q is not an order", job.Excerpt(word))
	}
	return op
}

func (r *reader) ordered(n node) {
	list, op := r.list(n.bare("list")), r.order(n)
	lengths := slices.Repeat([]*expr.Expr{expr.Int(0)}, max(len(list)-1, 0))
	if child, ok := n.child("lengths"); ok {
		lengths = r.sameLength("lengths", r.list(child), len(lengths))
	}
	for i, length := range lengths {
		r.require(expr.New(op, expr.Add(list[i], length), list[i+1]))
	}
}

func (r *reader) lex(n node) {
	op := r.order(n)
	if matrix, ok := n.child("matrix"); ok {
		rows := r.matrix(matrix)
		r.requireLex(op, rows)
		r.requireLex(op, transpose(rows))
	} else if lists := n.children("list"); len(lists) > 1 {
		r.requireLex(op, r.vectors(lists))
	} else {
		r.Refuse("it needs a <matrix>, or at least two <list>")
	}
}

func (r *reader) requireLex(op xcsp.Op, vectors [][]*expr.Expr) {
	for i := 1; i < len(vectors); i++ {
		a, b := r.whole(vectors[i-1]), r.whole(vectors[i])
		if !r.global(lexGlobals[op], terms(a), terms(b)) {
			r.AffordItems(lexItems * float64(len(a)))
			r.require(expr.Lex(op, a, b))
		}
	}
}

// lexItems is about how many nodes [expr.Lex] makes for each position of a long list.
const lexItems = 32
