package to3

import (
	"fmt"
	"iter"
	"slices"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

// smallSpace is the most tuples that are tried for one constraint.
const smallSpace = 1 << 12

func (w *writer) isSmall(scope []int) bool {
	space := 1.0
	for _, x := range scope {
		space *= w.domains[x].Size()
	}
	return space <= smallSpace
}

// tuples yields, in order, each tuple of the declared domains of a small scope. It reuses the slice.
func (w *writer) tuples(scope []int) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		tuple := make([]int64, len(scope))
		var extend func(int) bool
		extend = func(i int) bool {
			if i == len(scope) {
				return yield(tuple)
			}
			for tuple[i] = range w.domains[scope[i]].Values() {
				if !extend(i + 1) {
					return false
				}
			}
			return true
		}
		extend(0)
	}
}

// decide deals with a constraint on a small scope that allows every tuple or none,
// on which ACE would often abort. It reports whether it did.
func (w *writer) decide(scope []int, holds func(tuple []int64) bool) bool {
	if !w.isSmall(scope) {
		return false
	}
	allows, forbids := false, false
	for tuple := range w.tuples(scope) {
		held := holds(tuple)
		if allows, forbids = allows || held, forbids || !held; allows && forbids {
			return false
		}
	}
	if forbids {
		w.requireFalse()
	}
	return true
}

// tabulate adds a formula as a table, which every reader takes, and reports whether it did.
// It stops once such tables would make the file much longer than its source.
func (w *writer) tabulate(e *expr.Expr, scope []int, holds func(tuple []int64) bool) bool {
	const allowance = 32 << 10
	if !w.isSmall(scope) {
		return false
	}
	use, _ := expr.Templates{}.Add(e)
	key, _ := use.Body()
	for _, x := range scope {
		key += fmt.Sprint(" ", w.in.Variables[x].Domain)
	}
	if w.tabulated[key] == nil {
		if w.tabulatedBytes > allowance+len(w.in.Text)/4 {
			return false
		}
		w.tabulated[key] = w.tableOf(scope, holds)
		w.tabulatedBytes += len(w.tabulated[key].text)
	}
	w.requireTable(w.tabulated[key], scope)
	return true
}

// tableOf lists the allowed tuples or the forbidden ones, whichever is shorter.
func (w *writer) tableOf(scope []int, holds func(tuple []int64) bool) *table {
	var supports, conflicts []byte
	for tuple := range w.tuples(scope) {
		if holds(tuple) {
			supports = appendTuple(supports, tuple)
		} else {
			conflicts = appendTuple(conflicts, tuple)
		}
	}
	if len(conflicts) < len(supports) {
		return w.internTable(xcsp.Conflicts, string(conflicts))
	}
	return w.internTable(xcsp.Supports, string(supports))
}

// globalHolds is the definition of a global constraint, on a tuple of its scope.
func globalHolds(c *xcsp.Constraint) func(tuple []int64) bool {
	return func(tuple []int64) bool {
		arguments := make([][]int64, len(c.Arguments))
		for i, terms := range c.Arguments {
			for _, term := range terms {
				if term.Variable >= 0 {
					term.Value = tuple[slices.Index(c.Scope, term.Variable)]
				}
				arguments[i] = append(arguments[i], term.Value)
			}
		}
		return c.Global.Holds(arguments)
	}
}
