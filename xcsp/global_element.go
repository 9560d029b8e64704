package xcsp

func init() {
	defineGlobal(Global{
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
func checkElementIndex(c *constraintReader, written []argument) {
	domain, length := c.knownDomain(c.Arguments[0][0].Variable), int64(len(c.Arguments[1]))
	if domain == nil || len(domain.Intervals) == 0 {
		return
	}
	if domain.Intervals[0].Min < 1 || domain.Intervals[len(domain.Intervals)-1].Max > length {
		c.warning(codeInvalidParameters, written[0].span, "the index %s has values outside 1..%d, which select nothing", excerpt(written[0].text), length)
	}
}
