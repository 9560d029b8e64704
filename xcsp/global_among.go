package xcsp

import (
	"slices"
)

func init() {
	defineGlobal(Global{
		Name:       "among",
		Signature:  "count [ term ... ] [ integer ... ]",
		Meaning:    "Exactly count of the terms take one of the integers.",
		parameters: []parameter{single(anyTerm), termList, listOf(field{"val", onlyInteger})},
		holds: func(a [][]int64) bool {
			var count int64
			for _, value := range a[1] {
				count += bit(slices.Contains(a[2], value))
			}
			return count == a[0][0]
		},
	})
}
