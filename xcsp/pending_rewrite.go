package xcsp

// Removal lists values and pairs that are in no solution.
type Removal struct {
	Values []RemovedValues // At most one entry for a variable, which keeps a value.
	Pairs  []RemovedPairs  // At most one entry for two variables.
	// CorrectCounts also mends the wrong or missing counts of items that lose nothing.
	CorrectCounts bool
}

// RemovedValues are values of one variable, in ascending order.
type RemovedValues struct {
	Variable int
	Values   []int64
}

// RemovedPairs are pairs of values of X and Y, in ascending order. All the
// constraints on X and Y allow them, and none holds a value of the same Removal.
type RemovedPairs struct {
	// Constraint carries the pairs, and its scope is X Y in that order. It is -1
	// when no constraint is on just these two variables.
	Constraint int
	X, Y       int
	Pairs      [][2]int64
}

// Remove returns the edits that take a removal out of a valid instance.
func (in *Instance) Remove(removal Removal) []Edit { panic("pending") }
