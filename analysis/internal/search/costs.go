package search

import (
	"encoding/binary"
	"slices"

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
