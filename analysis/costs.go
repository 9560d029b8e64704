package analysis

import (
	"encoding/binary"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/wide"
	"github.com/xcspls/xcspls/xcsp"
)

// costs evaluates the constraints of an instance as they are written, with no
// help from the engine. A broken hard constraint costs xcsp.Infinite.
type costs struct {
	in     *xcsp.Instance
	listed map[int]map[string]int64 // For each soft relation, once needed, the costs of its tuples.
	tuple  []int64
	key    []byte
}

func newCosts(in *xcsp.Instance) *costs {
	return &costs{in: in, listed: map[int]map[string]int64{}}
}

// total is the cost of a value for each variable.
func (k *costs) total(values []int64) int64 {
	total := k.in.InitialCost
	for i := range k.in.Constraints {
		cost := k.of(&k.in.Constraints[i], values)
		if cost >= k.in.MaximalCost {
			return xcsp.Infinite
		}
		if k.in.Weighted {
			total = addCosts(total, cost)
		}
	}
	return total
}

// addCosts adds without wrapping, and keeps a sum of finite costs finite. A function's cost may be negative.
func addCosts(a, b int64) int64 {
	switch {
	case a == xcsp.Infinite || b == xcsp.Infinite:
		return xcsp.Infinite
	case b > 0 && a >= xcsp.Infinite-b:
		return xcsp.Infinite - 1
	case b < 0 && a < -xcsp.Infinite-b:
		return -xcsp.Infinite
	default:
		return a + b
	}
}

func (k *costs) of(c *xcsp.Constraint, values []int64) int64 {
	bind := func(into []int64, terms []xcsp.Term) []int64 {
		for _, term := range terms {
			if term.Variable >= 0 {
				term.Value = values[term.Variable]
			}
			into = append(into, term.Value)
		}
		return into
	}
	switch {
	case c.Relation >= 0:
		k.tuple = k.tuple[:0]
		for _, x := range c.Scope {
			k.tuple = append(k.tuple, values[x])
		}
		return k.ofTuple(c.Relation, k.tuple)
	case c.Predicate >= 0:
		k.tuple = bind(k.tuple[:0], c.Parameters)
		predicate := &k.in.Predicates[c.Predicate]
		if result, defined := predicate.Body.Eval(k.tuple); defined && predicate.IsFunction {
			return result
		} else if defined && result != 0 {
			return 0
		}
	default:
		arguments := make([][]int64, len(c.Arguments))
		for i, argument := range c.Arguments {
			arguments[i] = bind(nil, argument)
		}
		if c.Global.Holds(arguments) {
			return 0
		}
	}
	return xcsp.Infinite
}

// ofTuple scans a hard relation, which is asked about once, and indexes a soft one.
func (k *costs) ofTuple(index int, tuple []int64) int64 {
	relation := &k.in.Relations[index]
	if relation.Semantics != xcsp.Soft {
		for i := range relation.Len() {
			if slices.Equal(relation.Tuple(i), tuple) {
				return relation.Cost(i)
			}
		}
		return relation.DefaultCost
	}
	if k.listed[index] == nil {
		k.listed[index] = make(map[string]int64, relation.Len())
		for i := range relation.Len() {
			k.listed[index][string(k.keyOf(relation.Tuple(i)))] = relation.Cost(i)
		}
	}
	if cost, found := k.listed[index][string(k.keyOf(tuple))]; found {
		return cost
	}
	return relation.DefaultCost
}

func (k *costs) keyOf(tuple []int64) []byte {
	k.key = k.key[:0]
	for _, value := range tuple {
		k.key = binary.AppendVarint(k.key, value)
	}
	return k.key
}

// costBudget is the constraint of a WCSP that the total cost stays below the
// maximal cost. It bounds the total by partial forward checking (Freuder and
// Wallace, 1992), which is exact once at most one variable is unfixed.
type costBudget struct {
	*costs
	lists []*valueList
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
func (k *costs) budgetConstraint(lists []*valueList, constraints []int) []engine.Wide {
	b := &costBudget{costs: k, lists: lists, slots: map[int]int{}}
	for _, i := range constraints {
		soft := softConstraint{Constraint: &k.in.Constraints[i]}
		if soft.Predicate >= 0 && k.in.Predicates[soft.Predicate].IsFunction {
			soft.least = assess(k.in, soft.Constraint, lists).Range.Min
		} else if soft.Relation < 0 || k.in.Relations[soft.Relation].Semantics != xcsp.Soft {
			continue
		}
		b.soft = append(b.soft, soft)
		for _, x := range soft.Scope {
			if _, known := b.slots[x]; !known {
				b.slots[x], b.scope = len(b.scope), append(b.scope, x)
			}
		}
	}
	if !k.in.Weighted || len(b.soft) == 0 {
		return nil
	}
	return []engine.Wide{{Scope: b.scope, Propagator: b}}
}

func (b *costBudget) Fork() wide.Propagator {
	fork := *b
	fork.costs, fork.values, fork.charged = newCosts(b.in), make([]int64, len(b.lists)), nil
	for _, x := range b.scope {
		fork.charged = append(fork.charged, make([]int64, len(b.lists[x].values)))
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
		b.values[x] = b.lists[x].values[domains[slot].First()]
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
			bound = addCosts(bound, b.of(soft.Constraint, b.values))
		case 1:
			for a := range domains[slot].All() {
				b.values[waiting] = b.lists[waiting].values[a]
				b.charged[slot][a] = addCosts(b.charged[slot][a], b.of(soft.Constraint, b.values))
			}
		default:
			bound = addCosts(bound, soft.least)
		}
	}
	return bound
}
