package analysis

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/xcsp"
)

// settings are what an analysis and all later work on its result have in common.
type settings struct {
	in      *xcsp.Instance
	level   Level
	workers int
	budget  int64 // For tables, in bytes.
	// largestEarlyTable is the largest table that is built before arc consistency
	// has had the chance to shrink it.
	largestEarlyTable int64
}

func newSettings(in *xcsp.Instance, options Options) settings {
	s := settings{in: in, level: options.Level, workers: options.Workers, largestEarlyTable: 16 << 20}
	// Under a cap on the process, such as GOMEMLIMIT, the tables must fit that too.
	s.budget = min(tableBudget, debug.SetMemoryLimit(-1))
	if s.level == "" {
		s.level = SCDC
	}
	if s.workers <= 0 {
		s.workers = runtime.GOMAXPROCS(0)
	}
	return s
}

func (s settings) budgetName() string {
	if s.budget == tableBudget {
		return "the table budget of 1 GiB"
	}
	return fmt.Sprintf("the table budget of %d MiB (1 GiB, lowered to fit the memory cap)", s.budget>>20)
}

// job is one piece of work that can be stopped.
type job struct {
	settings
	stop     atomic.Bool // The inner loops poll this, which is cheaper than a context.
	progress func(message string)
}

// start returns a job that stops when ctx ends, and the function that releases it.
func (s settings) start(ctx context.Context) (*job, func() bool) {
	j := &job{settings: s}
	j.stop.Store(ctx.Err() != nil)
	return j, context.AfterFunc(ctx, func() { j.stop.Store(true) })
}

func (j *job) report(message string) {
	if j.progress != nil {
		j.progress(message)
	}
}

// stage is a network and how far it was filtered.
type stage struct {
	*network
	state   *engine.State
	journal *engine.Journal // Nil unless the run is recorded.
}

// run is the filtering of some constraints.
//
// Its first stage is over the declared domains. Where that has edges too large
// for a table, it gets only arc consistency, and a second stage is built over
// the values that are left.
type run struct {
	stages  []*stage
	afterAC []bitset.Set // For each variable, in declared positions.
	refusal error
	// keptPairs is true when pairs had to stay for want of room to copy their table.
	keptPairs             bool
	buildTime, filterTime time.Duration
}

func (r *run) last() *stage { return r.stages[len(r.stages)-1] }

func (r *run) refuted() bool { return len(r.stages) > 0 && r.last().state.Emptied >= 0 }

// compileDeclared compiles the admitted constraints over the declared domains.
func (j *job) compileDeclared(a *admission) *compiled {
	budget := j.budget - a.bytes
	return j.compile(a.lists, a.constraints, budget, tablePolicy{largest: j.largestEarlyTable, total: budget / 2, standIn: true})
}

// recording asks a run to keep a journal. The removals are the same as without.
type recording struct {
	// until, if set, ends the singleton checks once it is true.
	until func(*run) bool
}

// filter enforces the job's level on some of the compiled constraints.
func (j *job) filter(declared *compiled, constraints []int, record *recording) *run {
	r := &run{}
	started := time.Now()
	defer func() { r.buildTime = time.Since(started) - r.filterTime }()
	options := engine.Options{Workers: j.workers, Stop: &j.stop}
	enforceAC := func(m *compiled, final bool) bool {
		n := j.assemble(m, constraints)
		if final && j.level == SPC && !j.complete(n) {
			r.refusal = fmt.Errorf("spc needs a table for every two variables, which would pass %s; use scdc", j.budgetName())
			return false
		}
		if j.stop.Load() {
			return false
		}
		s := &stage{network: n, state: engine.NewState(&n.Network)}
		if record != nil {
			s.journal = &engine.Journal{}
		}
		r.stages, options.Journal = append(r.stages, s), s.journal
		j.report("enforcing arc consistency")
		r.timed(func() { s.state.EnforceAC(options) })
		r.afterAC = r.domains()
		return !r.refuted() && !j.stop.Load()
	}
	if !enforceAC(declared, len(declared.untabulated) == 0) {
		return r
	}
	if len(declared.untabulated) > 0 {
		j.report("building tables")
		fitting := slices.DeleteFunc(slices.Clone(constraints), func(c int) bool {
			_, found := slices.BinarySearch(declared.tooLarge, c)
			return found
		})
		narrowed := j.compile(r.narrowedLists(j.in), fitting, declared.budget, tablePolicy{largest: declared.budget / 2, total: declared.budget})
		narrowed.tooLarge = append(narrowed.tooLarge, declared.tooLarge...)
		if j.stop.Load() || !enforceAC(narrowed, true) {
			return r
		}
	}
	if j.level != AC {
		if record != nil && record.until != nil {
			options.Until = func() bool { return record.until(r) }
		}
		options.Level = j.level.ofChecks()
		options.Budget, options.Progress = r.last().budget, j.checkProgress()
		r.timed(func() { r.keptPairs = !r.last().state.Enforce(options) })
	}
	return r
}

// ofChecks is the engine's name for what the singleton checks of a level may remove.
func (l Level) ofChecks() engine.Level {
	switch l {
	case SAC:
		return engine.SAC
	case SCPC:
		return engine.SCPC
	default:
		return engine.SCDC
	}
}

func (r *run) timed(filter func()) {
	started := time.Now()
	filter()
	r.filterTime += time.Since(started)
}

// checkProgress reports on singleton checks, a few times a second at most.
func (j *job) checkProgress() func(checked, waiting int) {
	if j.progress == nil {
		return nil
	}
	last := time.Now()
	return func(checked, waiting int) {
		if time.Since(last) > 100*time.Millisecond {
			last = time.Now()
			j.report(fmt.Sprintf("%s: %s checked, %s waiting", j.level, counted(int64(checked), "variable"), grouped(int64(waiting))))
		}
	}
}

// narrowedLists gives the variables of the untabulated edges only the values that are left.
func (r *run) narrowedLists(in *xcsp.Instance) []*valueList {
	first := r.stages[0]
	lists := slices.Clone(first.lists)
	narrowed := interner{firstID: len(in.Domains)}
	for _, i := range first.untabulated {
		for _, x := range in.Constraints[i].Scope {
			if lists[x] == first.lists[x] && first.state.Size(x) < first.Sizes[x] {
				lists[x] = narrowed.list(intervalsOf(first.lists[x].pick(first.state.Domain(x))))
			}
		}
	}
	return lists
}

// domains copies what is left of every domain, in declared positions.
func (r *run) domains() []bitset.Set {
	last := r.last()
	sets := make([]bitset.Set, len(last.Sizes))
	for x := range sets {
		sets[x] = r.declared(last, x, last.state.Domain(x))
	}
	return sets
}

// declared translates positions of x in a stage into positions in its declared domain.
func (r *run) declared(s *stage, x int, positions bitset.Set) bitset.Set {
	return translate(positions, s.lists[x], r.stages[0].lists[x])
}

// inStage is the converse of declared. It leaves out the values that the stage lacks.
func (r *run) inStage(s *stage, x int, positions bitset.Set) bitset.Set {
	return translate(positions, r.stages[0].lists[x], s.lists[x])
}
