package xcsp

func init() {
	defineGlobal(Global{
		Name:       "notAllEqual",
		Signature:  "[ term ... ]",
		Meaning:    "At least two of the terms take different values.",
		parameters: []parameter{termList},
		holds:      func(a [][]int64) bool { return countDistinct(a[0]) > 1 },
	})
}
