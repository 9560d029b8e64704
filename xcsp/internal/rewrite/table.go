package rewrite

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// table is a relation with what its rewriting needs.
type table struct {
	*model.Relation
	order []int // The positions of the tuples, in ascending order of tuples.
	// takesPairs is true if a pair can be forbidden by dropping or adding it.
	takesPairs   bool
	listsAllowed bool // It is by dropping it.

	// Costs are compared as they are spelt, since the model lacks FRODO's finite ones.
	defaultCost string // Empty if there is none, which FRODO tells from 0.
	addedCost   string // That of a tuple which joins the relation.

	rows []row // Read on demand, but at once for a soft relation.
}

// row is a tuple as it is written.
type row struct {
	span   markup.Span
	start  int    // That of its cost, if it has its own.
	cost   string // The cost in force.
	weight markup.Element
}

// inheritsCost reports whether the row of a soft relation has its cost from an earlier one.
func (r *row) inheritsCost() bool { return r.start == r.span.Start && !r.weight.Exists() }

func (w *rewriter) table(relation int) *table {
	if w.tables[relation] == nil {
		w.tables[relation] = newTable(w.in, &w.in.Relations[relation])
	}
	return w.tables[relation]
}

func newTable(in *model.Instance, r *model.Relation) *table {
	t := &table{Relation: r, order: model.TuplesOf(r).Ascending(), takesPairs: r.Semantics != model.Soft, listsAllowed: r.Semantics == model.Supports}
	if r.Semantics == model.Soft {
		t.readRows()
		t.defaultCost, t.addedCost = markup.Value(r.Element, "defaultCost"), in.Forbidding
		if in.Frodo {
			t.settleSoftForm(in.Forbidding)
		}
	}
	return t
}

func (t *table) readRows() {
	if t.rows != nil {
		return
	}
	t.rows = make([]row, 0, t.Len())
	for _, tuple := range model.TuplesOf(t.Relation).Written() {
		start := tuple.Span.Start
		if tuple.Cost.End > tuple.Cost.Start {
			start = tuple.Cost.Start
		}
		t.rows = append(t.rows, row{tuple.Span, start, tuple.CostText, tuple.Weight})
	}
}

func appendValues(key []byte, values []int64) []byte {
	for _, value := range values {
		key = binary.AppendVarint(key, value)
	}
	return key
}

// key identifies the contents of the relation once it has lost some tuples and
// gained some ascending pairs. A nil dropped drops nothing.
func (t *table) key(dropped []bool, added [][2]int64) string {
	key := make([]byte, 0, 16+2*(t.Len()*t.Arity+2*len(added)))
	key = appendValues(key, []int64{int64(t.Arity), int64(t.Semantics)})
	note := func(tuple []int64, cost string) {
		if key = appendValues(key, tuple); t.Semantics == model.Soft {
			key = append(append(key, cost...), 0)
		}
	}
	note(nil, t.defaultCost)
	for _, i := range t.order {
		for ; len(added) > 0 && slices.Compare(added[0][:], t.Tuple(i)) < 0; added = added[1:] {
			note(added[0][:], t.addedCost)
		}
		switch {
		case dropped != nil && dropped[i]:
		case t.Semantics == model.Soft:
			note(t.Tuple(i), t.rows[i].cost)
		default:
			note(t.Tuple(i), "")
		}
	}
	for i := range added {
		note(added[i][:], t.addedCost)
	}
	return string(key)
}

// addedLabel is what goes before the first tuple of a relation that had none.
func (t *table) addedLabel() string {
	if t.Semantics == model.Soft {
		return t.addedCost + ": "
	}
	return ""
}

// pairWriter writes pairs in one notation.
type pairWriter struct{ open, middle, end, separator string }

func newPairWriter(style tagStyle, tagged bool) pairWriter {
	if !tagged {
		return pairWriter{middle: " ", separator: "|"}
	}
	parts := strings.Split(style.element("tuple", style.element("i", "#")+style.element("i", "#")), "#")
	return pairWriter{open: parts[0], middle: parts[1], end: parts[2]}
}

func (w pairWriter) join(pairs [][2]int64) string {
	text := make([]byte, 0, len(pairs)*(6+len(w.open)+len(w.middle)+len(w.end)+len(w.separator)))
	for i, pair := range pairs {
		if i > 0 {
			text = append(text, w.separator...)
		}
		text = strconv.AppendInt(append(text, w.open...), pair[0], 10)
		text = strconv.AppendInt(append(text, w.middle...), pair[1], 10)
		text = append(text, w.end...)
	}
	return string(text)
}
