package global

import "github.com/xcspls/xcspls/xcsp/internal/number"

func init() {
	define(Global{
		Name:       "allDifferent",
		Signature:  "[ term ... ]",
		Meaning:    "All the terms take different values.",
		parameters: []parameter{termList},
		holds:      func(a [][]int64) bool { return number.CountDistinct(a[0]) == len(a[0]) },
	})
}
