package from3

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// star stands in a tuple for any value. It sorts before them all.
const star = xcsp.Nil

// table is tuples as they are written: in any order, with stars, and perhaps outside the domains.
type table struct {
	source    node
	arity     int
	conflicts bool
	values    []int64
	unary     expr.Set             // In place of values, for long intervals.
	relations map[string]*relation // For each pattern that it was applied to.
}

// requireTable applies a table to a list, which may hold constants and repeat variables.
func (r *reader) requireTable(t *table, list []*expr.Expr) {
	if expr.Each((*expr.Expr).IsTerm, list) && !expr.Each((*expr.Expr).IsConstant, list) {
		scope, positions := expr.Scope(list)
		key := r.pattern(list, positions)
		if _, known := t.relations[key]; !known {
			t.relations[key] = r.relationOf(t, list, scope, positions)
		}
		if relation := t.relations[key]; relation != nil {
			r.addConstraint(constraint{scope: scope, reference: relation.name})
			return
		}
	}
	r.require(r.tableFormula(t, list))
}

// pattern is equal for two lists that make the same relation of a table.
func (r *reader) pattern(list []*expr.Expr, positions map[int]int) string {
	var key []byte
	for _, e := range list {
		if e.IsVariable() {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(r.domainOf[e.Value].index)), int64(positions[int(e.Value)]))
		} else {
			key = binary.AppendVarint(binary.AppendVarint(key, -1), e.Value)
		}
	}
	return string(key)
}

// formulaItems bounds the size of tableFormula on terms.
func (t *table) formulaItems() int { return 4 * len(t.values) }

func (r *reader) tableFormula(t *table, list []*expr.Expr) *expr.Expr {
	r.AffordItems(float64(t.formulaItems()))
	var rows []*expr.Expr
	for tuple := range slices.Chunk(t.values, t.arity) {
		var parts []*expr.Expr
		for i, value := range tuple {
			if value != star {
				parts = append(parts, expr.Eq(list[i], expr.Int(value)))
			}
		}
		rows = append(rows, expr.And(parts...))
	}
	if t.conflicts {
		return expr.Not(expr.Or(rows...))
	}
	return expr.Or(rows...)
}

// expansion writes the tuples that some starred rows match, in order and each once.
type expansion struct {
	*reader
	domains []expr.Set
	values  []int64 // The rows, with a column for each variable of the scope.
	prefix  []byte
	text    strings.Builder
	count   int
}

// relationOf returns nil where the stars would make a relation many times longer
// than a formula. Short of that a relation is better, since it filters more.
func (r *reader) relationOf(t *table, list []*expr.Expr, scope []int, positions map[int]int) *relation {
	x := &expansion{reader: r}
	for _, variable := range scope {
		x.domains = append(x.domains, r.domainOf[variable].values)
	}
	rows := x.project(t, list, positions)
	length := x.length(rows)
	const shortRelation, manyTimes = 1 << 20, 16
	if items := t.formulaItems(); length > float64(shortRelation+manyTimes*items) && items <= job.MaxItems {
		return nil
	}
	r.Afford(length)
	x.text.Grow(int(length))
	x.writeFrom(0, rows)
	return r.internRelation(relation{arity: len(scope), count: x.count, conflicts: t.conflicts, tuples: x.text.String()})
}

// project finds the rows that fit the list, as offsets into x.values.
func (x *expansion) project(t *table, list []*expr.Expr, positions map[int]int) (rows []int32) {
	x.Step(len(t.values))
	columns := make([]int, len(list))
	for i, e := range list {
		columns[i] = positions[int(e.Value)]
	}
	inPlace := len(list) == len(x.domains)
	if inPlace {
		x.values = t.values
	}
	row := make([]int64, len(x.domains))
	for offset := 0; offset < len(t.values); offset += t.arity {
		switch {
		case !x.fit(row, t.values[offset:offset+t.arity], list, columns):
		case inPlace:
			rows = append(rows, int32(offset))
		default:
			rows, x.values = append(rows, int32(len(x.values))), append(x.values, row...)
		}
	}
	return rows
}

// fit fills row with the value that a tuple gives each variable, if it can match.
func (x *expansion) fit(row, tuple []int64, list []*expr.Expr, columns []int) bool {
	for i := range row {
		row[i] = star
	}
	for i, value := range tuple {
		switch column := columns[i]; {
		case value == star:
		case list[i].IsConstant():
			if value != list[i].Value {
				return false
			}
		case row[column] != star && row[column] != value || !x.domains[column].Has(value):
			return false
		default:
			row[column] = value
		}
	}
	return true
}

// length bounds the bytes of the expansion, without making it.
func (x *expansion) length(rows []int32) (length float64) {
	var digits [20]byte
	width := func(value int64) float64 { return float64(len(strconv.AppendInt(digits[:0], value, 10)) + 1) }
	sizes, widths := make([]float64, len(x.domains)), make([]float64, len(x.domains))
	for i, d := range x.domains {
		sizes[i], widths[i] = d.Size(), max(width(d[0].Min), width(d[len(d)-1].Max))
	}
	for _, row := range rows {
		tuples, bytes := 1.0, 0.0
		for i := range x.domains {
			if value := x.values[int(row)+i]; value == star {
				tuples, bytes = tuples*sizes[i], bytes+widths[i]
			} else {
				bytes += width(value)
			}
		}
		length += tuples * bytes
	}
	return length
}

// writeFrom writes the tuples that start with x.prefix, given the rows that match it.
func (x *expansion) writeFrom(column int, rows []int32) {
	if len(rows) == 0 {
		return
	}
	if column == len(x.domains) {
		if x.count++; x.count > 1 {
			x.text.WriteByte('|')
		}
		x.text.Write(x.prefix[1:])
		x.Step(1)
		return
	}
	valueOf := func(row int32) int64 { return x.values[int(row)+column] }
	slices.SortFunc(rows, func(a, b int32) int { return cmp.Compare(valueOf(a), valueOf(b)) })
	take := func(value int64) []int32 {
		n := 0
		for n < len(rows) && valueOf(rows[n]) == value {
			n++
		}
		taken := rows[:n]
		rows = rows[n:]
		return taken
	}
	starred, length := take(star), len(x.prefix)
	descend := func(value int64, rows []int32) {
		x.prefix = strconv.AppendInt(append(x.prefix[:length], ' '), value, 10)
		x.writeFrom(column+1, rows)
	}
	if len(starred) > 0 {
		for value := range x.domains[column].Values() {
			descend(value, slices.Concat(starred, take(value)))
		}
	}
	for len(rows) > 0 {
		value := valueOf(rows[0])
		descend(value, take(value))
	}
}
