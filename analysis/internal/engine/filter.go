package engine

import (
	"sync/atomic"
)

// Level is what singleton checks may remove. Strong path consistency is SCDC
// on a network with an edge between every two variables.
type Level int

// The levels beyond arc consistency.
const (
	SAC  Level = iota // Values.
	SCPC              // Pairs, by propagating within triangles only.
	SCDC              // Values and pairs.
)

// Options configure the filtering of a state.
type Options struct {
	Level   Level
	Workers int
	// Stop, once set, ends the work. What was removed until then is sound.
	Stop *atomic.Bool
	// Budget is the memory allowed for copies of tables, in bytes.
	Budget int64
	// Journal, if set, records every removal.
	Journal *Journal
	// Until, if set, ends the work between two batches once it is true.
	Until func() bool
	// Progress, if set, is told how many variables were checked and how many wait.
	Progress func(checked, waiting int)
}

// EnforceAC enforces arc consistency on a new state.
func (s *State) EnforceAC(options Options) {
	p := newPropagator(s, options.Stop)
	options.Journal.observe(p)
	s.settle(p, p.scheduleAll() && p.propagate())
}

// scheduleAll applies the unary constraints and queues all the others.
func (p *propagator) scheduleAll() bool {
	for x, size := range p.sizes {
		if !p.resized(int32(x), size, decision) {
			return false
		}
		p.wakeWide(int32(x), 1, decision)
	}
	for i, unary := range p.state.Network.Unary {
		lost := append(p.lost[:0], p.Domain(unary.Variable)...)
		if lost.AndNot(unary.Allowed); !lost.Empty() && !p.narrow(int32(unary.Variable), lost, Cause{ByUnary, int32(i)}) {
			return false
		}
	}
	return true
}

// settle commits a propagation, or records its wipe-out.
func (s *State) settle(p *propagator, consistent bool) {
	if !consistent {
		s.Emptied = int(p.emptied)
	}
	s.shrunk = append(s.shrunk, p.touched...)
	p.commit()
	p.synced = len(s.shrunk)
}

// filter is one run of sCDC-1 (Lecoutre, Cardon and Vion, AAAI 2007) or of a
// weaker level. It takes variables in batches: all workers check a batch
// against the state, then one applies what they found. Batches do not depend on
// the number of workers, so neither does the order of removals, nor any witness.
type filter struct {
	Options
	// Once large domains have shrunk, state is a compaction of the outer state.
	outer, state *State
	compaction   *compaction
	log          *Journal // In the positions of state.
	root         *propagator
	agenda       agenda
	batch        *batch
	edges        []Arc // The arcs that the variable being applied has changed.

	follows              []bool // The variables that need no checks of their own.
	shrunkAt, measuredAt []int  // For each variable, a length of state.shrunk.
	overBudget           bool
}

// Enforce enforces a level on a state that is arc consistent. It is false if
// some pairs had to stay because their table could not be copied within the budget.
func (s *State) Enforce(options Options) bool {
	f := newFilter(s, options)
	f.run()
	return !f.overBudget
}

func newFilter(s *State, options Options) *filter {
	f := &filter{Options: options, outer: s, agenda: newAgenda(len(s.sizes), len(s.Network.Wide))}
	f.enter(s)
	if f.compact(); f.state == s {
		s.unfold(f.Stop)
	}
	if s = f.state; f.Stop.Load() {
		return f // The tables may not be ready, and will not be needed.
	}
	for _, x := range s.shrunk {
		f.shrunkAt[x] = len(s.shrunk)
	}
	for x := range s.sizes {
		f.tighten(int32(x))
	}
	s.remeasure()
	f.follows = s.followers(options.Level)
	f.agenda.smallestFirst(s.sizes)
	return f
}

// enter makes s the state that is filtered.
func (f *filter) enter(s *State) {
	f.state, f.root, f.batch = s, newShrinkingPropagator(s, f.Stop), newBatch(s, f.Options)
	f.shrunkAt, f.measuredAt = make([]int, len(s.sizes)), make([]int, len(s.sizes))
	if f.log = f.Journal; s != f.outer && f.log != nil {
		f.log = &Journal{}
	}
	f.log.observe(f.root)
}

func (f *filter) run() {
	defer func() { f.batch.close() }()
	for checked := 0; f.state.Emptied < 0 && !f.agenda.waiting.empty() && !f.Stop.Load(); {
		if f.Journal.Full() || f.Until != nil && f.Until() {
			break
		}
		checked += f.fillBatch()
		f.log.beginBatch()
		if f.batch.run(); f.Stop.Load() {
			break // Some tasks may not have run.
		}
		f.applyBatch()
		f.catchUp()
		f.compact()
		if f.Progress != nil {
			f.Progress(checked, f.agenda.waiting.length())
		}
	}
}

// fillBatch makes tasks of the next variables that wait, and counts those variables.
func (f *filter) fillBatch() (variables int) {
	s := f.state
	f.batch.reset()
	for ; !f.agenda.waiting.empty(); variables++ {
		// For a variable with one value, arc consistency is the check.
		if x := f.agenda.waiting.peek(); s.sizes[x] > 1 && !f.follows[x] {
			if !f.batch.add(x, s.Domain(int(x))) {
				break
			}
			f.tighten(x)
		}
		f.agenda.waiting.pop()
	}
	f.remeasure()
	return variables
}

// remeasure shares large tables among the workers.
func (f *filter) remeasure() {
	s := f.state
	if s.hasLargeTables() {
		f.batch.pool.Run(len(s.staleOrder), func(_, i int) { s.remeasureFrom(s.staleOrder[i], &s.domains) })
		s.staleOrder = s.staleOrder[:0]
	}
	s.remeasure()
}

// tighten marks the arcs out of x whose ends have lost values. Their shapes
// still hold, but new ones would skip more revisions.
func (f *filter) tighten(x int32) {
	s, since := f.state, f.measuredAt[x]
	if since == len(s.shrunk) || s.sizes[x] == 1 {
		return
	}
	f.measuredAt[x] = len(s.shrunk)
	for _, a := range s.arcs[x] {
		if a.conflicts > 0 && max(f.shrunkAt[x], f.shrunkAt[a.target]) > since {
			s.markStale(a.id, x)
		}
	}
}
