package from3

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

func (r *reader) extension(n node) {
	list := r.list(n.need("list"))
	tuples, ok := n.child("conflicts")
	if !ok {
		tuples = n.need("supports")
	}
	if len(list) == 0 {
		r.Refuse("its <list> is empty")
	}
	if r.table == nil || r.table.source != tuples || r.table.arity != len(list) {
		place := r.At
		tuples.enter()
		r.table = r.readTable(tuples, len(list))
		r.At = place
	}
	switch t := r.table; {
	case t.unary != nil && t.conflicts:
		r.require(expr.Not(expr.In(list[0], t.unary)))
	case t.unary != nil:
		r.require(expr.In(list[0], t.unary))
	default:
		r.requireTable(t, list)
	}
}

func (r *reader) readTable(n node, arity int) *table {
	t := &table{source: n, arity: arity, conflicts: n.name() == "conflicts", relations: map[string]*relation{}}
	text := n.text()
	if arity == 1 && !strings.HasPrefix(text, "(") {
		r.readUnary(t, strings.Fields(text))
		return t
	}
	t.values = make([]int64, 0, r.affordValues(strings.Count(text, ",")+strings.Count(text, "(")))
	for text != "" {
		var tuple string
		tuple, text = r.cutTuple(text)
		if length := strings.Count(tuple, ",") + 1; length != arity {
			r.Refuse("a tuple has a length of %d, but the list has %d", length, arity)
		}
		for word := range strings.SplitSeq(tuple, ",") {
			t.values = append(t.values, r.valueOrStar(strings.TrimSpace(word)))
		}
		r.Step(arity)
	}
	return t
}

// affordValues refuses a table that would take more memory than the longest text.
func (r *reader) affordValues(count int) int {
	if count > xcsp.MaxTextSize/8 {
		r.Refuse("the table has more than the limit of 2^25 (33,554,432) values")
	}
	return count
}

// readUnary keeps long intervals as a set, since a relation would have to list their values.
func (r *reader) readUnary(t *table, words []string) {
	const longestListed = 1000
	if slices.Contains(words, "*") {
		t.values = []int64{star}
		return
	}
	if set := r.set(words); set.Size() > float64(len(words)+longestListed) {
		t.unary = set
	} else {
		t.values = slices.Collect(set.Values())
	}
}

func (r *reader) valueOrStar(word string) int64 {
	if word == "*" {
		return star
	}
	return r.integer(word)
}

func (r *reader) instantiation(n node) {
	list := r.cells(r.words(n.need("list"))...)
	var values []*expr.Expr // Nil for *.
	for _, word := range r.words(n.need("values")) {
		if strings.HasPrefix(word, "*") {
			value, times := r.repetition(word)
			r.valueOrStar(value)
			r.tally(times)
			values = append(values, make([]*expr.Expr, times)...)
		} else {
			values = append(values, r.whole(r.cells(word))...)
		}
	}
	if len(values) != len(list) { // The missing cells were given no value.
		list = existing(list)
	}
	for i, value := range r.sameLength("values", values, len(list)) {
		if value != nil {
			r.require(expr.Eq(r.whole(list[i : i+1])[0], value))
		}
	}
}
