package xcsp

func init() {
	defineGlobal(Global{
		Name:       "nValue",
		Signature:  "count [ term ... ]",
		Meaning:    "The terms take exactly count different values.",
		parameters: []parameter{single(anyTerm), termList},
		holds:      func(a [][]int64) bool { return int64(countDistinct(a[1])) == a[0][0] },
	})
}
