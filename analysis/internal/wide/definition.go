package wide

// test tells whether a constraint allows a tuple, which has a value for each slot.
type test func(tuple []int64) bool

// defined completes bounds reasoning, which may be missing, with the constraint's
// definition. That decides once every slot is fixed.
type defined struct {
	bounds rule
	allows test
	tuple  []int64
}

func (d *defined) narrow(b *box) verdict {
	if d.bounds != nil {
		if result := d.bounds.narrow(b); result != undecided || b.changed || b.failed {
			return result
		}
	}
	for slot, e := range b.extents {
		if e.first < e.last {
			return undecided
		}
		d.tuple[slot] = b.scope[slot][e.first]
	}
	b.require(d.allows(d.tuple))
	return entailed
}

// A definition is turned into a table only up to this size. It must also span no
// more than EnumerationLimit tuples, so that the choice changes no result.
const (
	maxTabulatedTuples = 1 << 12
	maxTabulatedBytes  = 1 << 18
)

// fromDefinition returns a table if that is small, and otherwise a searcher.
// newBounds may return nil.
func fromDefinition(scope Scope, newTest func() test, newBounds func() rule, limits Limits) (Propagator, int64) {
	if p, bytes := tabulate(scope, newTest(), limits); p != nil {
		return p, bytes
	}
	return newSearcher(scope, func() rule {
		return &defined{bounds: newBounds(), allows: newTest(), tuple: make([]int64, len(scope))}
	}), 0
}

// tabulate lists the allowed tuples or the forbidden ones, whichever are fewer.
func tabulate(scope Scope, allows test, limits Limits) (Propagator, int64) {
	size := scope.tuples()
	if size > EnumerationLimit || limits.Bytes <= 0 {
		return nil, 0
	}
	var supports, conflicts []int32
	most := maxTabulatedTuples * len(scope) // A list that passes this is given up.
	positions, tuple := make([]int32, len(scope)), make([]int64, len(scope))
	for range size {
		for slot, i := range positions {
			tuple[slot] = scope[slot][i]
		}
		list := &conflicts
		if allows(tuple) {
			list = &supports
		}
		if len(*list) <= most {
			*list = append(*list, positions...)
		}
		if min(len(supports), len(conflicts)) > most || limits.stopped() {
			return nil, 0
		}
		for slot := len(scope) - 1; slot >= 0; slot-- {
			if positions[slot]++; int(positions[slot]) < len(scope[slot]) {
				break
			}
			positions[slot] = 0
		}
	}
	limits.Bytes = min(limits.Bytes, maxTabulatedBytes)
	if len(conflicts) < len(supports) {
		return newTable(scope, conflicts, true, limits)
	}
	return newTable(scope, supports, false, limits)
}
