package filter

import (
	"fmt"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/words"
)

// Runner filters networks at a level, until it is stopped.
type Runner struct {
	*network.Builder
	Level    Level
	Journals bool // Whether its runs record their removals.
	progress func(message string)
}

func (runner *Runner) report(message string) {
	if runner.progress != nil {
		runner.progress(message)
	}
}

// Stage is a network and how far it was filtered.
type Stage struct {
	*network.Assembled
	State   *engine.State
	Journal *engine.Journal // Nil unless the run is recorded.
}

// Run is the filtering of some constraints.
//
// Its first stage is over the declared domains. Where that has edges too large
// for a table, it gets only arc consistency, and a second stage is built over
// the values that are left.
type Run struct {
	Stages  []*Stage
	AfterAC []bitset.Set // For each variable, in declared positions.
	refusal error
	// keptPairs is true when pairs had to stay for want of room to copy their table.
	keptPairs             bool
	buildTime, filterTime time.Duration
}

// Last is the stage that holds the result.
func (r *Run) Last() *Stage { return r.Stages[len(r.Stages)-1] }

// Refuted reports whether the run emptied a domain.
func (r *Run) Refuted() bool { return len(r.Stages) > 0 && r.Last().State.Emptied >= 0 }

// Filter enforces the runner's level on some of the compiled constraints.
func (runner *Runner) Filter(declared *network.Compiled, constraints []int) *Run {
	r := &Run{}
	started := time.Now()
	defer func() { r.buildTime = time.Since(started) - r.filterTime }()
	addStage := func(m *network.Compiled, final bool) bool {
		n := runner.Assemble(m, constraints)
		if final && runner.Level == SPC && !runner.Complete(n) {
			r.refusal = fmt.Errorf("spc needs a table for every two variables, which would pass %s; use scdc", runner.BudgetName())
			return false
		}
		return !runner.Stop.Load() && runner.enforceAC(r, n)
	}
	if !addStage(declared, len(declared.Untabulated) == 0) {
		return r
	}
	if len(declared.Untabulated) > 0 {
		runner.report("building tables")
		if narrowed := runner.CompileNarrowed(r.Stages[0].Assembled, r.Stages[0].State, constraints); runner.Stop.Load() || !addStage(narrowed, true) {
			return r
		}
	}
	runner.enforceLevel(r, nil)
	return r
}

// Replay repeats a run with journals, which make the same removals in the same
// order. It ends the singleton checks once until is true.
func (runner *Runner) Replay(original *Run, until func(*Run) bool) *Run {
	r := &Run{}
	runner.Journals = true
	for _, s := range original.Stages {
		if !runner.enforceAC(r, s.Assembled) {
			return r
		}
	}
	if !until(r) {
		runner.enforceLevel(r, func() bool { return until(r) })
	}
	return r
}

// enforceAC adds a stage to a run, and is true if there is more to do.
func (runner *Runner) enforceAC(r *Run, n *network.Assembled) bool {
	s := &Stage{Assembled: n, State: engine.NewState(&n.Network)}
	if runner.Journals {
		s.Journal = &engine.Journal{}
	}
	r.Stages = append(r.Stages, s)
	runner.report("enforcing arc consistency")
	r.timed(func() { s.State.EnforceAC(engine.Options{Stop: &runner.Stop, Journal: s.Journal}) })
	r.AfterAC = r.domains()
	return !r.Refuted() && !runner.Stop.Load()
}

func (runner *Runner) enforceLevel(r *Run, until func() bool) {
	if s := r.Last(); runner.Level != AC {
		r.timed(func() {
			r.keptPairs = !s.State.Enforce(engine.Options{
				Level: EngineLevel(runner.Level), Workers: runner.Workers, Stop: &runner.Stop, Budget: s.BudgetLeft,
				Journal: s.Journal, Until: until, Progress: runner.checkProgress(),
			})
		})
	}
}

func (r *Run) timed(filter func()) {
	started := time.Now()
	filter()
	r.filterTime += time.Since(started)
}

// checkProgress reports on singleton checks, a few times a second at most.
func (runner *Runner) checkProgress() func(checked, waiting int) {
	if runner.progress == nil {
		return nil
	}
	last := time.Now()
	return func(checked, waiting int) {
		if time.Since(last) > 100*time.Millisecond {
			last = time.Now()
			runner.report(fmt.Sprintf("%s: %s checked, %s waiting", runner.Level, words.Counted(int64(checked), "variable"), words.Grouped(int64(waiting))))
		}
	}
}

// domains copies what is left of every domain, in declared positions.
func (r *Run) domains() []bitset.Set {
	last := r.Last()
	sets := make([]bitset.Set, len(last.Sizes))
	for x := range sets {
		sets[x] = r.Declared(last, x, last.State.Domain(x))
	}
	return sets
}

// Declared translates positions of x in a stage into positions in its declared domain.
func (r *Run) Declared(s *Stage, x int, positions bitset.Set) bitset.Set {
	return valueset.Translate(positions, s.Lists[x], r.Stages[0].Lists[x])
}

// InStage is the converse of declared. It leaves out the values that the stage lacks.
func (r *Run) InStage(s *Stage, x int, positions bitset.Set) bitset.Set {
	return valueset.Translate(positions, r.Stages[0].Lists[x], s.Lists[x])
}
