package to3

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

// table is the <supports> or the <conflicts> of an extension. Equal tables make one group.
type table struct {
	semantics xcsp.Semantics
	text      string
}

// hardRelation is the tuples of a relation that differ from its default in whether they are allowed.
type hardRelation struct {
	*table
	source *xcsp.Relation
	rows   []int32
	fits   map[string]bool // For each list of domains, whether some tuple lies in them.
}

func (w *writer) relation(c *xcsp.Constraint) {
	r := w.relations[c.Relation]
	if source := &w.in.Relations[c.Relation]; r == nil {
		w.enter(source.Item)
		r = w.hardPart(source)
		w.relations[c.Relation] = r
	}
	w.label = r.source.Name
	if w.fits(r, c.Scope) { // ACE aborts on a table with no tuple in the domains.
		w.requireTable(r.table, c.Scope)
	} else if r.semantics == xcsp.Supports {
		w.requireFalse()
	}
}

func (w *writer) hardPart(source *xcsp.Relation) *hardRelation {
	if w.hasFiniteCost(source) {
		w.dropCosts()
	}
	r := &hardRelation{source: source, fits: map[string]bool{}}
	semantics := xcsp.Conflicts
	if source.DefaultCost >= w.in.MaximalCost {
		semantics = xcsp.Supports
	}
	tooLarge := func(value int64) bool { return max(value, -value) > largestValue } // It is in no domain.
	for i := range source.Len() {
		if allowed := source.Cost(i) < w.in.MaximalCost; allowed == (semantics == xcsp.Supports) && !slices.ContainsFunc(source.Tuple(i), tooLarge) {
			r.rows = append(r.rows, int32(i))
		}
	}
	compare := func(a, b int32) int { return slices.Compare(source.Tuple(int(a)), source.Tuple(int(b))) }
	slices.SortFunc(r.rows, compare)
	r.rows = slices.CompactFunc(r.rows, func(a, b int32) bool { return compare(a, b) == 0 })
	var text []byte
	for _, row := range r.rows {
		text = appendTuple(text, source.Tuple(int(row)))
	}
	r.table = w.internTable(semantics, string(text))
	return r
}

// appendTuple writes (1,2), or a bare value for a unary table.
func appendTuple(text []byte, tuple []int64) []byte {
	if len(tuple) == 1 {
		if len(text) > 0 {
			text = append(text, ' ')
		}
		return strconv.AppendInt(text, tuple[0], 10)
	}
	separator := byte('(')
	for _, value := range tuple {
		text, separator = strconv.AppendInt(append(text, separator), value, 10), ','
	}
	return append(text, ')')
}

func (w *writer) fits(r *hardRelation, scope []int) bool {
	var key []byte
	for _, x := range scope {
		key = binary.AppendUvarint(key, uint64(w.in.Variables[x].Domain))
	}
	fits, known := r.fits[string(key)]
	if !known {
		fits = slices.ContainsFunc(r.rows, func(row int32) bool {
			for i, value := range r.source.Tuple(int(row)) {
				if !w.valuesOf(scope[i]).Has(value) {
					return false
				}
			}
			return true
		})
		r.fits[string(key)] = fits
	}
	return fits
}

func (w *writer) internTable(semantics xcsp.Semantics, text string) *table {
	key := table{semantics, text}
	if w.tables[key] == nil {
		w.Charge(len(text))
		w.tables[key] = &key
	}
	return w.tables[key]
}

func (w *writer) requireTable(t *table, scope []int) { w.addUse(t, t, expr.Use{Scope: scope}) }

func (w *writer) requireValues(x int, values expr.Set, semantics xcsp.Semantics) {
	w.requireTable(w.internTable(semantics, values.String()), []int{x})
}

// requireFalse forbids a whole domain, since readers abort on empty supports.
func (w *writer) requireFalse() { w.requireValues(0, w.domains[0], xcsp.Conflicts) }
