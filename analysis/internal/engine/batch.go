package engine

import (
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/analysis/internal/pool"
)

// batch is the tasks that are checked against one frozen state, grouped into
// jobs for the workers. In lanes a job is as many tasks as fit; otherwise it is
// those of one variable.
type batch struct {
	state   *State
	options Options
	pool    *pool.Pool
	method
	// For each worker, once it has had such a job.
	checkers     []*checker
	laneCheckers []*laneChecker
	long         *longPrograms
	maxJobs      int

	tasks  []task
	starts []int // The first task of each job.
	place  place
}

// place is where the next task goes.
type place struct{ jobs, lane int }

// maxJobTasks shares the checks of a very large domain among the workers.
const maxJobTasks = 16

const laneCount = 64 * lanes.Words

func newBatch(s *State, options Options) *batch {
	b := &batch{
		state: s, options: options, pool: pool.New(options.Workers), method: newMethod(s, options.Level),
		checkers: make([]*checker, options.Workers), laneCheckers: make([]*laneChecker, options.Workers), long: newLongPrograms(s),
	}
	// A small batch lets each check profit from the last; a large one keeps more
	// workers busy, and has them meet less often.
	b.maxJobs = max(2, min(s.values()/laneCount/16, len(s.sizes)/12, 32)&^1)
	return b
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
		if b.inLanes && newJob || !b.inLanes && (len(b.tasks)-tasks)%maxJobTasks == 0 {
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
	maxJobs := b.maxJobs
	if b.isTrial() {
		maxJobs = 2
	}
	if tasks > 0 && place.jobs > max(maxJobs, b.place.jobs) {
		b.tasks, b.starts = b.tasks[:tasks], b.starts[:jobs]
		return false
	}
	b.place = place
	return true
}

func (b *batch) run() {
	if b.inLanes && b.adapts {
		b.makeStandIns()
	}
	b.long.sync(b.state)
	b.starts = append(b.starts, len(b.tasks))
	b.pool.Run(len(b.starts)-1, func(worker, job int) {
		switch tasks := b.tasks[b.starts[job]:b.starts[job+1]]; {
		case b.options.Stop.Load():
		case b.inLanes:
			if b.laneCheckers[worker] == nil {
				b.laneCheckers[worker] = newLaneChecker(b.state, b.options, b.standIns, b.long)
			}
			b.laneCheckers[worker].run(tasks)
		default:
			if b.checkers[worker] == nil {
				b.checkers[worker] = newChecker(b.state, b.options)
			}
			b.checkers[worker].run(tasks)
		}
	})
	b.learn(b.tasks)
}
