package global

import "github.com/xcspls/xcspls/xcsp/internal/diagnostic"

func init() {
	define(Global{
		Name:       "element",
		Signature:  "index [ term ... ] value",
		Meaning:    "The term at the index, counting from 1, equals the value.",
		parameters: []parameter{single(anyTerm), listOf(field{"value", anyTerm}), single(anyTerm)},
		holds: func(a [][]int64) bool {
			index := a[0][0]
			return 1 <= index && index <= int64(len(a[1])) && a[1][index-1] == a[2][0]
		},
		check: checkElementIndex,
	})
}

// checkElementIndex catches a list indexed from 0, which the official checker rejects.
func checkElementIndex(c *Call, written []Argument) {
	index, length := c.Arguments[0][0].Variable, int64(len(c.Arguments[1]))
	if index < 0 {
		return
	}
	if _, values := c.Variable(index); len(values) > 0 && (values[0].Min < 1 || values[len(values)-1].Max > length) {
		c.Warnf(diagnostic.CodeInvalidParameters, written[0].Span, "the index %s has values outside 1..%d, which select nothing", diagnostic.Excerpt(written[0].Text), length)
	}
}
