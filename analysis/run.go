package analysis

import (
	"fmt"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
)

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

// filter enforces the job's level on some of the compiled constraints.
func (j *job) filter(declared *compiled, constraints []int) *run {
	r := &run{}
	started := time.Now()
	defer func() { r.buildTime = time.Since(started) - r.filterTime }()
	addStage := func(m *compiled, final bool) bool {
		n := j.assemble(m, constraints)
		if final && j.level == SPC && !j.complete(n) {
			r.refusal = fmt.Errorf("spc needs a table for every two variables, which would pass %s; use scdc", j.budgetName())
			return false
		}
		return !j.stop.Load() && j.enforceAC(r, n)
	}
	if !addStage(declared, len(declared.untabulated) == 0) {
		return r
	}
	if len(declared.untabulated) > 0 {
		if narrowed := j.compileNarrowed(r.stages[0], constraints); j.stop.Load() || !addStage(narrowed, true) {
			return r
		}
	}
	j.enforceLevel(r, nil)
	return r
}

// replay repeats a run with journals, which make the same removals in the same
// order. It ends the singleton checks once until is true.
func (j *job) replay(original *run, until func(*run) bool) *run {
	r := &run{}
	j.journals = true
	for _, s := range original.stages {
		if !j.enforceAC(r, s.network) {
			return r
		}
	}
	if !until(r) {
		j.enforceLevel(r, func() bool { return until(r) })
	}
	return r
}

// enforceAC adds a stage to a run, and is true if there is more to do.
func (j *job) enforceAC(r *run, n *network) bool {
	s := &stage{network: n, state: engine.NewState(&n.Network)}
	if j.journals {
		s.journal = &engine.Journal{}
	}
	r.stages = append(r.stages, s)
	j.report("enforcing arc consistency")
	r.timed(func() { s.state.EnforceAC(engine.Options{Stop: &j.stop, Journal: s.journal}) })
	r.afterAC = r.domains()
	return !r.refuted() && !j.stop.Load()
}

func (j *job) enforceLevel(r *run, until func() bool) {
	if s := r.last(); j.level != AC {
		r.timed(func() {
			r.keptPairs = !s.state.Enforce(engine.Options{
				Level: j.level.ofChecks(), Workers: j.workers, Stop: &j.stop, Budget: s.budget,
				Journal: s.journal, Until: until, Progress: j.checkProgress(),
			})
		})
	}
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

// compileNarrowed compiles the constraints of a first stage again, giving the
// variables of its untabulated edges only the values that are left.
func (j *job) compileNarrowed(first *stage, constraints []int) *compiled {
	j.report("building tables")
	lists := slices.Clone(first.lists)
	narrowed := interner{firstID: len(j.in.Domains)}
	for _, i := range first.untabulated {
		for _, x := range j.in.Constraints[i].Scope {
			if lists[x] == first.lists[x] && first.state.Size(x) < first.Sizes[x] && !j.stop.Load() {
				lists[x] = narrowed.list(first.lists[x].intervals(first.state.Domain(x)))
			}
		}
	}
	fitting := slices.DeleteFunc(slices.Clone(constraints), func(c int) bool {
		_, tooLarge := slices.BinarySearch(first.tooLarge, c)
		return tooLarge
	})
	budget := first.budget - narrowed.bytes
	m := j.compile(lists, fitting, budget, tablePolicy{largest: budget / 2, total: budget})
	m.tooLarge = append(m.tooLarge, first.tooLarge...)
	return m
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
