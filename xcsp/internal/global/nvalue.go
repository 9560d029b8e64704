package global

import "github.com/xcspls/xcspls/xcsp/internal/number"

func init() {
	define(Global{
		Name:       "nValue",
		Signature:  "count [ term ... ]",
		Meaning:    "The terms take exactly count different values.",
		parameters: []parameter{single(anyTerm), termList},
		holds:      func(a [][]int64) bool { return int64(number.CountDistinct(a[1])) == a[0][0] },
	})
}
