package xcsp

import (
	"slices"
)

func init() {
	defineLex("lexLess", OpLt, "comes strictly before")
	defineLex("lexLessEq", OpLe, "equals or comes before")
	defineLex("lexGreater", OpGt, "comes strictly after")
	defineLex("lexGreaterEq", OpGe, "equals or comes after")
}

func defineLex(name string, op Op, phrase string) {
	defineGlobal(Global{
		Name:       name,
		Signature:  "[ term ... ] [ term ... ]",
		Meaning:    "The first list " + phrase + " the second in lexicographic order.",
		parameters: []parameter{termList, termList},
		holds:      func(a [][]int64) bool { return op.compare(int64(slices.Compare(a[0], a[1])), 0) },
		check: func(c *constraintReader, written []argument) {
			if first, second := len(c.Arguments[0]), len(c.Arguments[1]); first != second {
				c.error(codeInvalidParameters, written[1].span, "this list has %s, but the first has %d", quantity(second, "term"), first)
			}
		},
	})
}
