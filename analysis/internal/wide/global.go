package wide

import "github.com/xcspls/xcspls/xcsp"

// Global returns the propagator of a global constraint. The arguments are laid
// out as in [xcsp.Constraint].
func Global(scope Scope, global *xcsp.Global, arguments [][]Term, limits Limits) (Propagator, int64) {
	return fromDefinition(scope, func() test { return globalTest(global, arguments) }, func() rule { return nil }, limits)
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
