package oracle

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

type relation struct {
	table
	semantics string
	noDefault bool // A soft relation of FRODO may leave out defaultCost.
	arity     int
	tuples    [][]int64 // In ascending order.
}

func (g *generator) drawTable(scope []int) *constraint {
	var r *relation
	if len(g.relations) > 0 && g.chance(60) {
		r = pick(g, g.relations...)
	}
	if r == nil || r.arity != len(scope) || !g.within(r, scope) && !g.quirk(15) {
		r = g.drawRelation(scope)
	}
	if g.options.FRODO && len(r.tuples) == 0 {
		return nil
	}
	return &constraint{Constraint: Constraint{scope, r.on(scope)}, relation: r}
}

// within reports whether all the tuples of r lie in the domains of a scope.
func (g *generator) within(r *relation, scope []int) bool {
	for _, tuple := range r.tuples {
		for column, x := range scope {
			if !slices.Contains(g.model.Domains[x], tuple[column]) {
				return false
			}
		}
	}
	return true
}

func (g *generator) drawRelation(scope []int) *relation {
	r := &relation{table: table{costs: map[string]int64{}}, arity: len(scope), semantics: "conflicts"}
	allowedCost := func() int64 { return 0 }
	forbiddingCost := int64(xcsp.Infinite)
	switch {
	case g.softOnly || g.frodo && g.chance(50) || g.wcsp && g.chance(60):
		r.semantics = "soft"
		if g.wcsp && !g.quirk(20) {
			forbiddingCost = g.model.MaximalCost
		}
		if g.chance(75) {
			allowedCost = g.drawFiniteCost
		}
		r.defaultCost = pick(g, allowedCost(), allowedCost(), forbiddingCost)
		if g.integerCosts && g.chance(70) {
			r.defaultCost = forbiddingCost
		} else if r.noDefault = g.frodo && g.chance(30); r.noDefault {
			r.defaultCost = 0
		}
	case g.chance(50):
		r.semantics, r.defaultCost = "supports", xcsp.Infinite
	}
	if g.integerCosts && r.semantics == "soft" && r.defaultCost != forbiddingCost {
		forbiddingCost = 90
	}
	allowed, listsAll := g.drawAllowed(scope), r.noDefault && g.chance(50)
	g.model.eachTuple(scope, func(at []int, values []int64) {
		cost := forbiddingCost
		if allowed(at) {
			cost = allowedCost()
		}
		if cost != r.defaultCost || listsAll {
			tuple := bind(variables(scope), values)
			r.tuples = append(r.tuples, tuple)
			r.costs[tupleKey(tuple)] = cost
		}
	})
	return r
}

func (g *generator) drawFiniteCost() int64 {
	if g.integerCosts {
		return pick[int64](g, 0, 10, 10, 20, -30)
	}
	if g.frodo {
		return pick[int64](g, 0, 10, 10, 25, -30)
	}
	return pick[int64](g, 0, 1, 1, 1, 2, 5)
}

// drawAllowed returns a random test of positions. For two variables it is often
// a permutation with a few more pairs, which is arc consistent yet propagates far.
func (g *generator) drawAllowed(scope []int) func(at []int) bool {
	if len(scope) != 2 || g.chance(30) {
		density := g.between(40, 80)
		return func([]int) bool { return g.chance(density) }
	}
	rows, columns := len(g.model.Domains[scope[0]]), len(g.model.Domains[scope[1]])
	size := min(rows, columns)
	permutation, extra := g.Perm(size), g.Float64()*(1+float64(size)/12)/float64(size)
	return func(at []int) bool { return permutation[at[0]%size] == at[1]%size || g.Float64() < extra }
}
