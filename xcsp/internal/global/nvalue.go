package global

import (
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

func init() {
	define(Global{
		Name:       "nValue",
		Signature:  "count [ term ... ]",
		Meaning:    "The terms take exactly count different values.",
		parameters: []parameter{single(anyTerm), termList},
		holds:      func(a [][]int64) bool { return int64(number.CountDistinct(a[1])) == a[0][0] },
	})
	define(Global{
		Name:       "nValues",
		Signature:  "[ term ... ] comparison limit",
		Meaning:    "The number of different values that the terms take compares with the limit as the comparison says.",
		parameters: []parameter{termList, single(onlyAtom), single(anyTerm)},
		holds: func(a [][]int64) bool {
			return expr.Compare(expr.Op(a[1][0]), int64(number.CountDistinct(a[0])), a[2][0])
		},
	})
}
