package network

import (
	"iter"

	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
	"github.com/xcspls/xcspls/xcsp"
)

// newPropagator makes the propagator of a constraint whose variables all have
// values, and counts the bytes of its tables. It returns nil when those would
// pass budget, or when the builder is stopped.
func (b *Builder) newPropagator(c *xcsp.Constraint, lists []*valueset.List, budget int64) (wide.Propagator, int64) {
	scope := make(wide.Scope, len(c.Scope))
	for slot, x := range c.Scope {
		scope[slot] = lists[x].Values
	}
	limits := wide.Limits{Bytes: budget, Stop: &b.Stop}
	switch {
	case c.Global != nil:
		arguments := make([][]wide.Term, len(c.Arguments))
		for i, argument := range c.Arguments {
			arguments[i] = slotTerms(c, argument)
		}
		return wide.Global(scope, c.Global, arguments, limits)
	case c.Predicate >= 0:
		return wide.Predicate(scope, b.conditionOf(c), slotTerms(c, c.Parameters), limits)
	case b.In.Relations[c.Relation].DefaultCost >= b.In.MaximalCost:
		return wide.Supports(scope, b.exceptions(&b.In.Relations[c.Relation]), limits)
	default:
		return wide.Conflicts(scope, b.exceptions(&b.In.Relations[c.Relation]), limits)
	}
}

func slotTerms(c *xcsp.Constraint, terms []xcsp.Term) []wide.Term {
	slots := make([]wide.Term, len(terms))
	for i, term := range localTerms(c, terms) {
		slots[i] = wide.Term{Slot: term.Variable, Value: term.Value}
	}
	return slots
}

// exceptions yields the tuples that a relation allows if it forbids by default, and the other way round.
func (b *Builder) exceptions(r *xcsp.Relation) iter.Seq[[]int64] {
	forbidsByDefault := r.DefaultCost >= b.In.MaximalCost
	return func(yield func([]int64) bool) {
		for i := range r.Len() {
			if forbids := r.Cost(i) >= b.In.MaximalCost; forbids != forbidsByDefault && !yield(r.Tuple(i)) {
				return
			}
		}
	}
}
