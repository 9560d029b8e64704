package wide

import "github.com/xcspls/xcspls/xcsp"

// boundsRules make the bounds reasoning of a global from its arguments. A global
// that has none is propagated through its definition alone.
var boundsRules = map[string]func(arguments [][]Term) rule{
	"among":             newAmong,
	"atLeast":           newAtLeast,
	"atMost":            newAtMost,
	"cumulative":        newCumulative,
	"cumulativePeak":    newCumulativePeak,
	"disjunctive":       newDisjunctive,
	"globalCardinality": newCardinality,
	"lexGreater":        func(a [][]Term) rule { return newLex(a[1], a[0], xcsp.OpLt) },
	"lexGreaterEq":      func(a [][]Term) rule { return newLex(a[1], a[0], xcsp.OpLe) },
	"lexLess":           func(a [][]Term) rule { return newLex(a[0], a[1], xcsp.OpLt) },
	"lexLessEq":         func(a [][]Term) rule { return newLex(a[0], a[1], xcsp.OpLe) },
	"nValue":            newNValue,
	"nValues":           newNValues,
	"notAllEqual":       newNotAllEqual,
}

// Global returns the propagator of a global constraint. The arguments are laid
// out as in [xcsp.Constraint].
func Global(scope Scope, global *xcsp.Global, arguments [][]Term, limits Limits) (Propagator, int64) {
	newTest := func() test { return globalTest(global, arguments) }
	switch global.Name {
	case "allDifferent":
		return newAllDifferent(scope, arguments[0], limits)
	case "element":
		return &element{scope: scope, index: arguments[0][0], entries: arguments[1], value: arguments[2][0]}, 0
	case "weightedSum":
		if s := weightedSum(scope, arguments); s != nil {
			return s.propagator(scope, newTest, limits)
		}
	}
	return fromDefinition(scope, newTest, func() rule {
		if newRule := boundsRules[global.Name]; newRule != nil {
			return newRule(arguments)
		}
		return nil
	}, limits)
}

func globalTest(global *xcsp.Global, arguments [][]Term) test {
	values := make([][]int64, len(arguments))
	for i, terms := range arguments {
		values[i] = make([]int64, len(terms))
	}
	return func(tuple []int64) bool {
		for i, terms := range arguments {
			bind(values[i], terms, tuple)
		}
		return global.Holds(values)
	}
}

// bind fills values with those that terms have in a tuple.
func bind(values []int64, terms []Term, tuple []int64) {
	for i, t := range terms {
		values[i] = t.valueIn(tuple)
	}
}

// supportedIfDistinct is the verdict of a rule that achieves arc consistency
// unless a variable occurs twice in these lists.
func supportedIfDistinct(lists ...[]Term) verdict {
	seen := map[int]bool{}
	for _, terms := range lists {
		for _, t := range terms {
			if t.Slot >= 0 && seen[t.Slot] {
				return undecided
			}
			seen[t.Slot] = true
		}
	}
	return supported
}
