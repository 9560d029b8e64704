package engine

import "slices"

// watchLimit bounds the memory of the watch lists: checks that narrow more
// variables than this are repeated after any change at all.
const watchLimit = 128

// agenda holds the variables that are due for singleton checks. The outcome of
// a check can only change with its own variable, a neighbour, or one of the
// variables that it narrowed.
type agenda struct {
	waiting  queue
	watchers [][]int32 // For each variable, those whose checks narrowed it.
	watchAll []int32
	// woken has, for each variable, the cause of its last change in this batch, plus two.
	woken      []int32
	wokenOrder []int32
	// wokenWide has, for each wide constraint, the batch and the cause of its last change.
	wokenWide [][2]int32
	batch     int32
}

func newAgenda(n, wides int) agenda {
	a := agenda{waiting: newQueue(n), watchers: make([][]int32, n), woken: make([]int32, n), wokenWide: make([][2]int32, wides)}
	for x := range n {
		a.waiting.push(int32(x))
	}
	return a
}

// beginBatch forgets the changes of the last batch, since there are new watchers to wake.
func (a *agenda) beginBatch() {
	for _, y := range a.wokenOrder {
		a.woken[y] = 0
	}
	a.wokenOrder, a.batch = a.wokenOrder[:0], a.batch+1
}

// watch makes x due again when one of the narrowed variables changes.
func (a *agenda) watch(x int32, narrowed []int32) {
	if len(narrowed) > watchLimit {
		a.watchAll = append(a.watchAll, x)
		return
	}
	for _, y := range narrowed {
		if list := a.watchers[y]; len(list) == 0 || list[len(list)-1] != x {
			a.watchers[y] = append(list, x)
		}
	}
}

// changed notes that y lost a value, or a pair on one of its edges, because of
// the checks of cause. Those checks already lacked it, so they need no repeating.
func (a *agenda) changed(y, cause int32, arcs []outArc) {
	if a.woken[y] == cause+2 {
		return
	}
	a.woken[y], a.wokenOrder = cause+2, append(a.wokenOrder, y)
	if y != cause {
		a.waiting.push(y)
	}
	for _, arc := range arcs {
		if arc.conflicts > 0 && arc.target != cause {
			a.waiting.push(arc.target)
		}
	}
	a.watchers[y] = a.wake(a.watchers[y], cause)
	a.watchAll = a.wake(a.watchAll, cause)
}

// changedWide notes that a variable of a wide constraint lost a value, which may matter to all of them.
func (a *agenda) changedWide(c, cause int32, s *State) {
	if now := [2]int32{a.batch, cause}; a.wokenWide[c] != now {
		a.wokenWide[c] = now
		for _, y := range s.Network.Wide[c].Scope {
			a.changed(int32(y), cause, s.arcs[y])
		}
	}
}

func (a *agenda) wake(watchers []int32, except int32) []int32 {
	for _, x := range watchers {
		if x != except {
			a.waiting.push(x)
		}
	}
	if slices.Contains(watchers, except) {
		return append(watchers[:0], except)
	}
	return watchers[:0]
}

// smallestFirst orders a new agenda so that the cheaper checks shrink the network
// for the dearer ones. Variables that share a job stay in the order of the file,
// where neighbours tend to be close, because then their checks overlap.
func (a *agenda) smallestFirst(sizes []int32) {
	slices.SortStableFunc(a.waiting.ring[:len(sizes)], func(x, y int32) int {
		return int(max(sizes[x], laneCount) - max(sizes[y], laneCount))
	})
}
