package global

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/number"
)

func init() {
	define(Global{
		Name:       "among",
		Signature:  "count [ term ... ] [ integer ... ]",
		Meaning:    "Exactly count of the terms take one of the integers.",
		parameters: []parameter{single(anyTerm), termList, listOf(field{"val", onlyInteger})},
		holds: func(a [][]int64) bool {
			var count int64
			for _, value := range a[1] {
				count += number.Bit(slices.Contains(a[2], value))
			}
			return count == a[0][0]
		},
	})
}
