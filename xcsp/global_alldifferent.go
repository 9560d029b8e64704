package xcsp

func init() {
	defineGlobal(Global{
		Name:       "allDifferent",
		Signature:  "[ term ... ]",
		Meaning:    "All the terms take different values.",
		parameters: []parameter{termList},
		holds:      func(a [][]int64) bool { return countDistinct(a[0]) == len(a[0]) },
	})
}
