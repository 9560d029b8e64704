package rewrite

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// What a fix writes in a FRODO file must suit each schema and parser that took
// the file. The basic ones know only soft relations. The JaCoP schema has the rest,
// but allows only integers as the costs of tuples. Both want a tuple in each relation.

// pairForm is the way in which a file gains a constraint that forbids pairs.
type pairForm int

const (
	asConflicts       pairForm = iota
	asInfiniteCosts            // A soft relation lists them, with the cost that forbids.
	asInfiniteDefault          // A soft relation lists all the other pairs at no cost, which suits both schemas.
)

// maxListedPairs bounds the pairs that one change lists asInfiniteDefault, since
// their number has nothing to do with the size of the file.
const maxListedPairs = 1 << 22

// pairForm is worked out on demand, as it reads every relation.
func (w *rewriter) pairForm() pairForm {
	if w.form == nil {
		w.form = new(w.findPairForm())
	}
	return *w.form
}

func (w *rewriter) findPairForm() pairForm {
	if !w.in.Frodo {
		return asConflicts
	}
	form := asInfiniteDefault
	for i := range w.in.Constraints {
		switch c := &w.in.Constraints[i]; {
		case markup.Value(c.Element, "reference") == "global:vehicle_routing": // Its parser and schema extend the basic ones.
			form = asInfiniteCosts
		case c.Relation < 0 || w.in.Relations[c.Relation].Semantics != model.Soft:
			return asConflicts
		}
	}
	for i := range w.in.Relations {
		if w.in.Relations[i].Semantics == model.Soft && !w.table(i).hasOnlyCosts(number.LooksLikeInteger) {
			return asInfiniteCosts
		}
	}
	return form
}

func (t *table) hasOnlyCosts(test func(cost string) bool) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return !test(r.cost) })
}

// settleSoftForm recognises the two soft relations that stand for hard ones, and so can take pairs.
func (t *table) settleSoftForm(forbidding string) {
	t.listsAllowed = t.defaultCost == forbidding && t.hasOnlyCosts(func(cost string) bool { return cost == "0" })
	t.takesPairs = t.listsAllowed || t.defaultCost == "0" && t.hasOnlyCosts(func(cost string) bool { return cost == forbidding })
}

// newRelation returns an empty relation, and the pairs that it must list to forbid those of an edge.
func (w *rewriter) newRelation(edge RemovedPairs) (*table, [][2]int64) {
	form := w.pairForm()
	if form == asConflicts {
		return &table{Relation: &model.Relation{Arity: 2, Semantics: model.Conflicts}}, edge.Pairs
	}
	soft := &model.Relation{Arity: 2, Semantics: model.Soft}
	if form == asInfiniteDefault {
		if others := w.otherPairs(edge); len(others) > 0 {
			return &table{Relation: soft, defaultCost: w.in.Forbidding, addedCost: "0"}, others
		}
	}
	return &table{Relation: soft, defaultCost: "0", addedCost: w.in.Forbidding}, edge.Pairs
}

// otherPairs lists the pairs of values that an edge keeps, or none if they are too many.
func (w *rewriter) otherPairs(edge RemovedPairs) (pairs [][2]int64) {
	domain := func(x int) *model.Domain { return &w.in.Domains[w.in.Variables[x].Domain] }
	if domain(edge.X).Size() > int64(maxListedPairs-w.listed)/domain(edge.Y).Size() {
		return nil
	}
	values := func(x int) (left []int64) {
		for _, interval := range domain(x).Intervals {
			for i := range interval.Max - interval.Min + 1 {
				if value := interval.Min + i; !contains(w.removed[x], value) {
					left = append(left, value)
				}
			}
		}
		return left
	}
	removed, columns := edge.Pairs, values(edge.Y)
	for _, a := range values(edge.X) {
		for _, b := range columns {
			if pair := [2]int64{a, b}; len(removed) > 0 && removed[0] == pair {
				removed = removed[1:]
			} else {
				pairs = append(pairs, pair)
			}
		}
	}
	w.listed += len(pairs)
	return pairs
}

// spareOneTuple keeps the first tuple of a FRODO relation that would lose them all.
// It has a value that is gone, so it changes no cost.
func spareOneTuple(in *model.Instance, dropped []bool) {
	if in.Frodo && len(dropped) > 0 && !slices.Contains(dropped, false) {
		dropped[0] = false
	}
}

// isSpared reports whether the relation of c has only a tuple that spareOneTuple may have kept.
func (w *rewriter) isSpared(c *model.Constraint) bool {
	r := &w.in.Relations[c.Relation]
	if !w.in.Frodo || r.Len() != 1 {
		return false
	}
	for column, value := range r.Tuple(0) {
		if !model.Covers(&w.in.Domains[w.in.Variables[c.Scope[column]].Domain], number.Interval{Min: value, Max: value}) {
			return true
		}
	}
	return false
}
