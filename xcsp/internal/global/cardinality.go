package global

import "slices"

func init() {
	define(Global{
		Name:       "globalCardinality",
		Signature:  "[ term ... ] [ {val noccurrence} ... ]",
		Meaning:    "Each val is taken by exactly noccurrence of the terms. Values that are not listed are free.",
		parameters: []parameter{termList, listOf(field{"val", onlyInteger}, field{"noccurrence", anyTerm})},
		holds: func(a [][]int64) bool {
			for entry := range slices.Chunk(a[1], 2) {
				if countEqual(a[0], entry[0]) != entry[1] {
					return false
				}
			}
			return true
		},
	})
}
