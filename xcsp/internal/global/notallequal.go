package global

import "github.com/xcspls/xcspls/xcsp/internal/number"

func init() {
	define(Global{
		Name:       "notAllEqual",
		Signature:  "[ term ... ]",
		Meaning:    "At least two of the terms take different values.",
		parameters: []parameter{termList},
		holds:      func(a [][]int64) bool { return number.CountDistinct(a[0]) > 1 },
	})
}
