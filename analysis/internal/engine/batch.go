package engine

import (
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/analysis/internal/pool"
)

// runner does the checks of some tasks against a state, which it only reads.
type runner interface{ run(tasks []task) }

// batch is the tasks that are checked against one frozen state, grouped into
// jobs for the workers. In lanes a job is as many tasks as fit; otherwise it is one.
type batch struct {
	state   *State
	options Options
	pool    *pool.Pool
	runners []runner // For each worker, once it has had a job.
	inLanes bool
	maxJobs int

	tasks  []task
	starts []int // The first task of each job.
	place  place
}

// place is where the next task goes.
type place struct{ jobs, lane int }

const laneCount = 64 * lanes.Words

func newBatch(s *State, options Options) *batch {
	b := &batch{state: s, options: options, pool: pool.New(options.Workers), runners: make([]runner, options.Workers)}
	values := 0
	for _, size := range s.sizes {
		values += int(size)
	}
	// A small batch lets each check profit from the last; a large one keeps more
	// workers busy, and has them meet less often.
	b.maxJobs = max(2, min(values/laneCount/16, len(s.sizes)/12, 32)&^1)
	b.inLanes = options.Level != SCPC && s.Network.fitsLanes() && !s.isThinned()
	return b
}

// maxLaneValues keeps the domains of one worker, at 32 bytes a value, within 128 MiB.
const maxLaneValues = 1 << 22

func (n *Network) fitsLanes() bool {
	total, largest := 0, 0
	for _, size := range n.Sizes {
		total, largest = total+size, max(largest, size)
	}
	return len(n.Wide) == 0 && largest <= lanes.MaxValues && total <= maxLaneValues
}

// isThinned reports whether the open domains have only a few of their values
// left, as in a quasigroup with holes. Lanes cost as much for a value that has
// gone, so checks one at a time are then two or three times quicker.
func (s *State) isThinned() bool {
	open, left, declared := 0, 0, 0
	for x, size := range s.sizes {
		if size > 1 {
			open, left, declared = open+1, left+int(size), declared+s.Network.Sizes[x]
		}
	}
	return 3*left < declared && left < 8*open
}

func (b *batch) close() { b.pool.Close() }

func (b *batch) reset() {
	b.tasks, b.starts, b.place = b.tasks[:0], b.starts[:0], place{lane: laneCount}
}

// add makes the tasks for some values of x, or is false if the batch has no room for them.
func (b *batch) add(x int32, values bitset.Set) bool {
	tasks, jobs, place := len(b.tasks), len(b.starts), b.place
	words := 0
	for _, word := range values {
		words += min(1, bits.OnesCount64(word))
	}
	// The checks of one variable overlap most, so they are not split over more jobs than they need.
	if words > 1 && (place.lane+63)/64+(words-1)%lanes.Words >= lanes.Words {
		place.lane = laneCount
	}
	for i, word := range values {
		if word == 0 {
			continue
		}
		first := bits.TrailingZeros64(word)
		span := bits.Len64(word) - first
		packed := 2*bits.OnesCount64(word) < span
		if packed {
			first, span = 0, bits.OnesCount64(word)
		}
		if place.lane%64+span > 64 {
			place.lane = place.lane&^63 + 64
		}
		newJob := place.lane >= laneCount
		if newJob {
			place.jobs, place.lane = place.jobs+1, 0
		}
		if newJob || !b.inLanes {
			b.starts = append(b.starts, len(b.tasks))
		}
		// An old task is reused for the sake of its buffers.
		b.tasks = slices.Grow(b.tasks, 1)[:len(b.tasks)+1]
		t := &b.tasks[len(b.tasks)-1]
		t.x, t.word, t.values, t.packed = x, int32(i), word, packed
		t.laneWord, t.shift = int32(place.lane/64), int32(place.lane%64-first)
		t.mask = t.toLanes(word)
		place.lane += span
	}
	if tasks > 0 && place.jobs > max(b.maxJobs, b.place.jobs) {
		b.tasks, b.starts = b.tasks[:tasks], b.starts[:jobs]
		return false
	}
	b.place = place
	return true
}

func (b *batch) run() {
	b.starts = append(b.starts, len(b.tasks))
	b.pool.Run(len(b.starts)-1, func(worker, job int) {
		if b.options.Stop.Load() {
			return
		}
		if b.runners[worker] == nil && b.inLanes {
			b.runners[worker] = newLaneChecker(b.state, b.options)
		} else if b.runners[worker] == nil {
			b.runners[worker] = newChecker(b.state, b.options)
		}
		b.runners[worker].run(b.tasks[b.starts[job]:b.starts[job+1]])
	})
}
