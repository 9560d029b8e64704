package analysis

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/pool"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// piece is one constraint in the engine's terms. At most one field is set, and
// none if the constraint is left out.
type piece struct {
	allowed    bitset.Set
	table      *engine.Table // With the first variable of the scope as X.
	propagator wide.Propagator
}

// compiled holds the pieces of some constraints over given lists of values. It
// is not changed once made, and networks over any subset are assembled from it.
type compiled struct {
	lists  []*valueList
	pieces []*piece // For each constraint of the instance.
	// untabulated are the binary constraints whose table was too large. Each has
	// a propagator instead, if the compilation was asked for one.
	untabulated []int
	tooLarge    []int // The other constraints that passed the budget, in ascending order.
	budget      int64 // What is left of it.
}

// tablePolicy says which edges get a table.
type tablePolicy struct {
	largest, total int64 // In bytes.
	// standIn asks for a propagator where there is no table.
	standIn bool
}

// compile makes the pieces of the given constraints. If the job is stopped
// meanwhile, they are not to be used.
func (j *job) compile(lists []*valueList, constraints []int, budget int64, policy tablePolicy) *compiled {
	m := &compiled{lists: lists, pieces: slices.Repeat([]*piece{{}}, len(j.in.Constraints)), budget: budget}
	j.tabulate(m, constraints, policy)

	built := map[string]wide.Propagator{}
	propagate := func(i int) bool {
		c := &j.in.Constraints[i]
		if hasEmptyDomain(c, lists) {
			return true // The empty domain settles the matter.
		}
		key := string(appendKey(nil, c, lists))
		propagator, known := built[key]
		if !known {
			var bytes int64
			propagator, bytes = j.newPropagator(c, lists, m.budget)
			built[key] = propagator
			m.budget -= bytes
		}
		m.pieces[i] = &piece{propagator: propagator}
		return propagator != nil
	}
	for _, i := range constraints {
		if len(j.in.Constraints[i].Scope) > 2 && !j.stop.Load() && !propagate(i) {
			m.tooLarge = append(m.tooLarge, i)
		}
	}
	for _, i := range m.untabulated {
		if policy.standIn && !j.stop.Load() {
			propagate(i)
		}
	}
	slices.Sort(m.tooLarge)
	return m
}

// blanks are pieces that are yet to be made, each with a constraint to make it from.
type blanks struct {
	pieces      []*piece
	constraints []int
	bytes       int64
}

// tabulate makes the pieces of the unary and binary constraints, one for all
// the constraints that allow the same tuples.
func (j *job) tabulate(m *compiled, constraints []int, policy tablePolicy) {
	groups := groupByEdge(j.in, constraints)
	blanks, fitted := j.planTables(m, constraints, groups, policy)
	if !fitted && policy.standIn {
		// A second stage will rebuild the large tables, so they would only use up its budget.
		m.untabulated, m.tooLarge, policy.largest = nil, nil, min(policy.largest, smallTable)
		blanks, _ = j.planTables(m, constraints, groups, policy)
	}
	m.budget -= blanks.bytes

	workers := pool.New(j.workers)
	defer workers.Close()
	workers.Run(len(blanks.pieces), func(_, k int) {
		if !j.stop.Load() {
			*blanks.pieces[k] = j.tabulateOne(blanks.constraints[k], m.lists)
		}
	})
}

// smallTable is the size in bytes up to which a table is cheaper than a propagator in its place.
const smallTable = 16 << 10

// planTables hands out blank pieces, and is true if the total kept no edge from getting one.
func (j *job) planTables(m *compiled, constraints []int, groups [][]int, policy tablePolicy) (b blanks, fitted bool) {
	var key []byte
	byKey, none := map[string]*piece{}, &piece{}
	// add charges for a piece that is new, and is false if that passes the total.
	add := func(i int, bytes int64) bool {
		key = appendKey(key[:0], &j.in.Constraints[i], m.lists)
		p := byKey[string(key)]
		if p == nil {
			if b.bytes+bytes > policy.total {
				return false
			}
			p = &piece{}
			byKey[string(key)], b.pieces, b.constraints, b.bytes = p, append(b.pieces, p), append(b.constraints, i), b.bytes+bytes
		}
		m.pieces[i] = p
		return true
	}
	for _, i := range constraints {
		if scope := j.in.Constraints[i].Scope; len(scope) == 1 && !add(i, int64(len(m.lists[scope[0]].values)/8)) {
			m.tooLarge = append(m.tooLarge, i)
		}
	}
	fitted = true
	for _, group := range groups {
		scope := j.in.Constraints[group[0]].Scope
		bytes := engine.TableBytes(len(m.lists[scope[0]].values), len(m.lists[scope[1]].values))
		intersection := bytes * int64(min(1, len(group)-1))
		fits := bytes <= policy.largest && b.bytes+intersection <= policy.total
		if fits {
			b.bytes += intersection
		}
		for _, i := range group {
			fits = fits && add(i, bytes)
		}
		if !fits {
			fitted = fitted && bytes > policy.largest
			m.untabulated = append(m.untabulated, group...)
		}
	}
	for _, i := range m.untabulated {
		m.pieces[i] = none
	}
	return b, fitted
}

func (j *job) tabulateOne(i int, lists []*valueList) piece {
	c := &j.in.Constraints[i]
	ax := axesOf(c, lists, 1)
	if len(c.Scope) == 1 {
		row := bitset.NewMatrix(1, len(ax.columns.values))
		j.fillRows(c, ax, row)
		return piece{allowed: row.Bits}
	}
	return piece{table: engine.NewTable(len(ax.rows.values), len(ax.columns.values), &j.stop, func(rows bitset.Matrix) {
		j.fillRows(c, ax, rows)
	})}
}
