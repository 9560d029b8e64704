package search

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
	"github.com/xcspls/xcspls/xcsp"
)

// costBudget is the constraint of a WCSP that the total cost stays below the
// maximal cost. It bounds the total by partial forward checking (Freuder and
// Wallace, 1992), which is exact once at most one variable is unfixed.
type costBudget struct {
	in    *xcsp.Instance
	lists []*valueset.List
	scope []int
	slots map[int]int
	soft  []softConstraint

	values  []int64   // For each fixed variable.
	charged [][]int64 // For each slot and value, the cost of the constraints that wait only for it.
}

type softConstraint struct {
	*xcsp.Constraint
	least int64
}

// budgetConstraint returns the cost budget over some constraints, or nothing where costs do not add up.
func budgetConstraint(in *xcsp.Instance, lists []*valueset.List, constraints []int) []engine.Wide {
	b := &costBudget{in: in, lists: lists, slots: map[int]int{}}
	for _, i := range constraints {
		soft := softConstraint{Constraint: &in.Constraints[i]}
		if soft.Predicate >= 0 && in.Predicates[soft.Predicate].IsFunction {
			soft.least = network.Assess(in, soft.Constraint, lists).Range.Min
		} else if soft.Relation < 0 || in.Relations[soft.Relation].Semantics != xcsp.Soft {
			continue
		}
		b.soft = append(b.soft, soft)
		for _, x := range soft.Scope {
			if _, known := b.slots[x]; !known {
				b.slots[x], b.scope = len(b.scope), append(b.scope, x)
			}
		}
	}
	if !in.Weighted || len(b.soft) == 0 {
		return nil
	}
	return []engine.Wide{{Scope: b.scope, Propagator: b}}
}

func (b *costBudget) Fork() wide.Propagator {
	fork := *b
	fork.values, fork.charged = make([]int64, len(b.lists)), nil
	for _, x := range b.scope {
		fork.charged = append(fork.charged, make([]int64, len(b.lists[x].Values)))
	}
	return &fork
}

func (b *costBudget) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	least := make([]int64, len(domains))
	for changed := true; changed && !stop.Load(); {
		bound := b.charge(domains)
		for slot, domain := range domains {
			least[slot] = xcsp.Infinite
			for a := range domain.All() {
				least[slot] = min(least[slot], b.charged[slot][a])
			}
			bound = addCosts(bound, least[slot])
		}
		if bound >= b.in.MaximalCost {
			return false
		}
		changed = false
		for slot, domain := range domains {
			for a := range domain.All() {
				if addCosts(bound-least[slot], b.charged[slot][a]) >= b.in.MaximalCost {
					domain.Remove(a)
					changed = true
				}
			}
		}
	}
	return true
}

// charge fills in charged, and returns a lower bound on all the other costs.
func (b *costBudget) charge(domains []bitset.Set) int64 {
	for slot, x := range b.scope {
		b.values[x] = b.lists[x].Values[domains[slot].First()]
		clear(b.charged[slot])
	}
	bound := b.in.InitialCost
	for _, soft := range b.soft {
		waiting, unfixed := 0, 0
		for _, x := range soft.Scope {
			if domains[b.slots[x]].Count() > 1 {
				waiting, unfixed = x, unfixed+1
			}
		}
		switch slot := b.slots[waiting]; unfixed {
		case 0:
			bound = addCosts(bound, b.in.Cost(soft.Constraint, b.values))
		case 1:
			for a := range domains[slot].All() {
				b.values[waiting] = b.lists[waiting].Values[a]
				b.charged[slot][a] = addCosts(b.charged[slot][a], b.in.Cost(soft.Constraint, b.values))
			}
		default:
			bound = addCosts(bound, soft.least)
		}
	}
	return bound
}
