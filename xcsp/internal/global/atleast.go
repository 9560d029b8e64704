package global

func init() {
	parameters := []parameter{single(onlyInteger), termList, single(onlyInteger)}
	define(Global{
		Name:       "atLeast",
		Signature:  "n [ term ... ] value",
		Meaning:    "At least n of the terms take the value.",
		parameters: parameters,
		holds:      func(a [][]int64) bool { return countEqual(a[1], a[2][0]) >= a[0][0] },
	})
	define(Global{
		Name:       "atMost",
		Signature:  "n [ term ... ] value",
		Meaning:    "At most n of the terms take the value.",
		parameters: parameters,
		holds:      func(a [][]int64) bool { return countEqual(a[1], a[2][0]) <= a[0][0] },
	})
}
