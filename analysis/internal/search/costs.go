package search

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// totalCost evaluates some constraints as they are written, with no help from the
// engine, on a value for each variable. It is xcsp.Infinite if one is broken.
func totalCost(in *xcsp.Instance, constraints []int, values []int64) int64 {
	total := in.InitialCost
	for _, i := range constraints {
		cost := in.Cost(&in.Constraints[i], values)
		if cost >= in.MaximalCost {
			return xcsp.Infinite
		}
		if in.Weighted {
			total = addCosts(total, cost)
		}
	}
	return total
}

// Satisfies reports whether a value for each variable is a solution of some constraints.
func Satisfies(in *xcsp.Instance, constraints []int, values []int64) bool {
	return totalCost(in, constraints, values) < in.MaximalCost
}

// HasFunctions reports whether a constraint may lower the total cost, as only a function can.
func HasFunctions(in *xcsp.Instance) bool {
	return slices.ContainsFunc(in.Predicates, func(p xcsp.Predicate) bool { return p.IsFunction })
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
