package wide

import "github.com/xcspls/xcspls/xcsp"

// Predicate returns the propagator that allows the tuples on which body is
// defined and true. The parameters bind to its formals by position.
func Predicate(scope Scope, body *xcsp.Expr, parameters []Term, limits Limits) (Propagator, int64) {
	newTest := func() test {
		formals := make([]int64, len(parameters))
		return func(tuple []int64) bool {
			bind(formals, parameters, tuple)
			result, ok := body.Eval(formals)
			return ok && result != 0
		}
	}
	return fromDefinition(scope, newTest, func() rule { return nil }, limits)
}
