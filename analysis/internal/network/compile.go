package network

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/pool"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// piece is one constraint in the engine's terms. At most one field is set, and
// none if the constraint is left out.
type piece struct {
	allowed    bitset.Set
	Table      *engine.Table // With the first variable of the scope as X.
	Propagator wide.Propagator
}

// Compiled holds the pieces of some constraints over given lists of values. It
// is not changed once made, and networks over any subset are assembled from it.
type Compiled struct {
	Lists  []*valueset.List
	Pieces []*piece // For each constraint of the instance.
	// Untabulated are the binary constraints whose table was too large. Each has
	// a propagator instead, if the compilation was asked for one.
	Untabulated []int
	TooLarge    []int // The other constraints that passed the budget, in ascending order.
	BudgetLeft  int64 // What is left of it.
}

// tablePolicy says which edges get a table.
type tablePolicy struct {
	largest, total int64 // In bytes.
	// standIn asks for a propagator where there is no table.
	standIn bool
}

// compile makes the pieces of the given constraints. If the builder is stopped
// meanwhile, they are not to be used.
func (b *Builder) compile(lists []*valueset.List, constraints []int, budget int64, policy tablePolicy) *Compiled {
	m := &Compiled{Lists: lists, Pieces: slices.Repeat([]*piece{{}}, len(b.In.Constraints)), BudgetLeft: budget}
	b.tabulate(m, constraints, policy)

	built := map[string]wide.Propagator{}
	propagate := func(i int) bool {
		c := &b.In.Constraints[i]
		if hasEmptyDomain(c, lists) {
			return true // The empty domain settles the matter.
		}
		key := string(appendKey(nil, c, lists))
		propagator, known := built[key]
		if !known {
			var bytes int64
			propagator, bytes = b.newPropagator(c, lists, m.BudgetLeft)
			built[key] = propagator
			m.BudgetLeft -= bytes
		}
		m.Pieces[i] = &piece{Propagator: propagator}
		return propagator != nil
	}
	for _, i := range constraints {
		if len(b.In.Constraints[i].Scope) > 2 && !b.Stop.Load() && !propagate(i) {
			m.TooLarge = append(m.TooLarge, i)
		}
	}
	for _, i := range m.Untabulated {
		if policy.standIn && !b.Stop.Load() {
			propagate(i)
		}
	}
	slices.Sort(m.TooLarge)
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
func (b *Builder) tabulate(m *Compiled, constraints []int, policy tablePolicy) {
	groups := groupByEdge(b.In, constraints)
	blanks, fitted := b.planTables(m, constraints, groups, policy)
	if !fitted && policy.standIn {
		// A second stage will rebuild the large tables, so they would only use up its budget.
		m.Untabulated, m.TooLarge, policy.largest = nil, nil, min(policy.largest, smallTable)
		blanks, _ = b.planTables(m, constraints, groups, policy)
	}
	m.BudgetLeft -= blanks.bytes

	workers := pool.New(b.Workers)
	defer workers.Close()
	workers.Run(len(blanks.pieces), func(_, k int) {
		if !b.Stop.Load() {
			*blanks.pieces[k] = b.tabulateOne(blanks.constraints[k], m.Lists)
		}
	})
}

// smallTable is the size in bytes up to which a table is cheaper than a propagator in its place.
const smallTable = 16 << 10

// planTables hands out blank pieces, and is true if the total kept no edge from getting one.
func (b *Builder) planTables(m *Compiled, constraints []int, groups [][]int, policy tablePolicy) (plan blanks, fitted bool) {
	var key []byte
	byKey, none := map[string]*piece{}, &piece{}
	// add charges for a piece that is new, and is false if that passes the total.
	add := func(i int, bytes int64) bool {
		key = appendKey(key[:0], &b.In.Constraints[i], m.Lists)
		p := byKey[string(key)]
		if p == nil {
			if plan.bytes+bytes > policy.total {
				return false
			}
			p = &piece{}
			byKey[string(key)], plan.pieces, plan.constraints, plan.bytes = p, append(plan.pieces, p), append(plan.constraints, i), plan.bytes+bytes
		}
		m.Pieces[i] = p
		return true
	}
	for _, i := range constraints {
		if scope := b.In.Constraints[i].Scope; len(scope) == 1 && !add(i, int64(len(m.Lists[scope[0]].Values)/8)) {
			m.TooLarge = append(m.TooLarge, i)
		}
	}
	fitted = true
	for _, group := range groups {
		scope := b.In.Constraints[group[0]].Scope
		bytes := engine.TableBytes(len(m.Lists[scope[0]].Values), len(m.Lists[scope[1]].Values))
		intersection := bytes * int64(min(1, len(group)-1))
		fits := bytes <= policy.largest && plan.bytes+intersection <= policy.total
		if fits {
			plan.bytes += intersection
		}
		for _, i := range group {
			fits = fits && add(i, bytes)
		}
		if !fits {
			fitted = fitted && bytes > policy.largest
			m.Untabulated = append(m.Untabulated, group...)
		}
	}
	for _, i := range m.Untabulated {
		m.Pieces[i] = none
	}
	return plan, fitted
}

func (b *Builder) tabulateOne(i int, lists []*valueset.List) piece {
	c := &b.In.Constraints[i]
	if len(c.Scope) == 1 {
		return piece{allowed: b.AllowedTuples(c, lists).Bits}
	}
	ax := axesOf(c, lists, 1)
	return piece{Table: engine.NewTable(len(ax.rows.Values), len(ax.columns.Values), &b.Stop, func(rows bitset.Matrix) {
		b.fillRows(c, ax, rows)
	})}
}

// CompileDeclared compiles the admitted constraints over the declared domains.
func (b *Builder) CompileDeclared(a *Admission) *Compiled {
	budget := b.Budget - a.bytes
	return b.compile(a.Lists, a.Constraints, budget, tablePolicy{largest: b.LargestEarlyTable, total: budget / 2, standIn: true})
}

// CompileNarrowed compiles the constraints of a first stage again, giving the
// variables of its untabulated edges only the values that are left.
func (b *Builder) CompileNarrowed(first *Assembled, state *engine.State, constraints []int) *Compiled {
	lists := slices.Clone(first.Lists)
	narrowed := valueset.Interner{FirstID: len(b.In.Domains)}
	for _, i := range first.Untabulated {
		for _, x := range b.In.Constraints[i].Scope {
			if lists[x] == first.Lists[x] && state.Size(x) < first.Sizes[x] && !b.Stop.Load() {
				lists[x] = narrowed.List(first.Lists[x].Intervals(state.Domain(x)))
			}
		}
	}
	fitting := slices.DeleteFunc(slices.Clone(constraints), func(c int) bool {
		_, tooLarge := slices.BinarySearch(first.TooLarge, c)
		return tooLarge
	})
	budget := first.BudgetLeft - narrowed.Bytes
	m := b.compile(lists, fitting, budget, tablePolicy{largest: budget / 2, total: budget})
	m.TooLarge = append(m.TooLarge, first.TooLarge...)
	return m
}
