package global

import "slices"

func init() {
	define(Global{
		Name:       "disjunctive",
		Signature:  "[ {origin duration} ... ]",
		Meaning:    "No two tasks overlap. A task of duration 0 overlaps nothing.",
		parameters: []parameter{listOf(field{"origin", anyTerm}, field{"duration", anyTerm})},
		holds: func(a [][]int64) bool {
			var tasks []task
			for fields := range slices.Chunk(a[0], 2) {
				if fields[1] < 0 {
					return false
				}
				tasks = append(tasks, task{fields[0], uint64(fields[1]), 1})
			}
			return withinLimit(tasks, 1)
		},
	})
}
