package global

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
)

func init() {
	defineLex("lexLess", expr.OpLt, "comes strictly before")
	defineLex("lexLessEq", expr.OpLe, "equals or comes before")
	defineLex("lexGreater", expr.OpGt, "comes strictly after")
	defineLex("lexGreaterEq", expr.OpGe, "equals or comes after")
}

func defineLex(name string, op expr.Op, phrase string) {
	define(Global{
		Name:       name,
		Signature:  "[ term ... ] [ term ... ]",
		Meaning:    "The first list " + phrase + " the second in lexicographic order.",
		parameters: []parameter{termList, termList},
		holds:      func(a [][]int64) bool { return expr.Compare(op, int64(slices.Compare(a[0], a[1])), 0) },
		check: func(c *Call, written []Argument) {
			if first, second := len(c.Arguments[0]), len(c.Arguments[1]); first != second {
				c.Errorf(diagnostic.CodeInvalidParameters, written[1].Span, "this list has %s, but the first has %d", diagnostic.Quantity(second, "term"), first)
			}
		},
	})
}
