package engine

import (
	"math/bits"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/pool"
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

// batchValues is about how many values are checked against one frozen state. It
// is a constant so that the order of removals, and with it every witness, is
// the same with any number of workers.
const batchValues = 256

// filter is one run of sCDC-1 (Lecoutre, Cardon and Vion, AAAI 2007) or of a
// weaker level. It takes variables in batches: all workers check a batch
// against the state, then one applies what they found.
type filter struct {
	Options
	state    *State
	root     *propagator
	agenda   agenda
	pool     *pool.Pool
	checkers []*checker
	tasks    []task
	edges    []Arc // The arcs that the variable being applied has changed.

	shrunkAt, measuredAt []int // For each variable, a length of state.shrunk.
	overBudget           bool
}

// Enforce enforces a level on a state that is arc consistent. It is false if
// some pairs had to stay because their table could not be copied within the budget.
func (s *State) Enforce(options Options) bool {
	n := len(s.sizes)
	f := &filter{
		Options:    options,
		state:      s,
		root:       newPropagator(s, options.Stop),
		agenda:     newAgenda(n),
		pool:       pool.New(options.Workers),
		checkers:   make([]*checker, options.Workers),
		shrunkAt:   make([]int, n),
		measuredAt: make([]int, n),
	}
	defer f.pool.Close()
	options.Journal.observe(f.root)
	for _, x := range s.shrunk {
		f.shrunkAt[x] = len(s.shrunk)
	}
	for x := range s.sizes {
		f.tighten(int32(x))
	}
	for checked := 0; s.Emptied < 0 && !f.agenda.waiting.empty() && !f.Stop.Load(); {
		if f.Journal.Full() || f.Until != nil && f.Until() {
			break
		}
		checked += f.fillBatch()
		f.Journal.beginBatch()
		f.pool.Run(len(f.tasks), f.runTask)
		f.applyBatch()
		if f.Progress != nil {
			f.Progress(checked, f.agenda.waiting.tail-f.agenda.waiting.head)
		}
	}
	return !f.overBudget
}

// fillBatch makes tasks of the next variables that wait, and counts those variables.
func (f *filter) fillBatch() (variables int) {
	s := f.state
	f.tasks = f.tasks[:0]
	for values := 0; values < batchValues && !f.agenda.waiting.empty(); variables++ {
		x := f.agenda.waiting.pop()
		if s.sizes[x] == 1 {
			continue // Arc consistency is its check.
		}
		f.tighten(x)
		values += int(s.sizes[x])
		for i, word := range s.Domain(int(x)) {
			if word == 0 {
				continue
			}
			// A task is reused for the sake of its buffers.
			if len(f.tasks) == cap(f.tasks) {
				f.tasks = append(f.tasks, task{})
			} else {
				f.tasks = f.tasks[:len(f.tasks)+1]
			}
			t := &f.tasks[len(f.tasks)-1]
			t.x, t.word, t.values = x, int32(i), word
		}
	}
	s.remeasure()
	return variables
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

func (f *filter) runTask(worker, job int) {
	if f.checkers[worker] == nil {
		f.checkers[worker] = f.newChecker()
	}
	f.checkers[worker].run(&f.tasks[job])
}

// applyBatch removes what the tasks found, one variable after another.
func (f *filter) applyBatch() {
	for i := range f.tasks {
		f.agenda.watch(f.tasks[i].x, f.tasks[i].narrowed)
	}
	for rest := f.tasks; len(rest) > 0 && f.state.Emptied < 0 && !f.Stop.Load(); {
		end := 1
		for end < len(rest) && rest[end].x == rest[0].x {
			end++
		}
		f.apply(rest[0].x, rest[:end])
		rest = rest[end:]
	}
}

// apply removes what the checks of x found, and restores arc consistency.
func (f *filter) apply(x int32, tasks []task) {
	s, p := f.state, f.root
	f.edges = f.edges[:0]
	dead := p.lost[:len(s.Domain(int(x)))]
	clear(dead)
	for i := range tasks {
		dead[tasks[i].word] = tasks[i].dead
		for _, pairs := range tasks[i].pairs {
			f.removePairs(pairs)
		}
	}
	s.remeasure()
	dead.And(s.Domain(int(x)))
	consistent := dead.Empty() || p.narrow(x, dead, decision)
	for _, id := range f.edges {
		_, y := s.Network.Ends(id)
		consistent = consistent && p.reviseArc(id) && p.reviseArc(id.Reverse())
		f.agenda.changed(x, x)
		f.agenda.changed(int32(y), x)
	}
	consistent = consistent && p.propagate()
	cause := x
	if f.Level == SCPC {
		cause = -1 // Its checks see only triangles, so what arc consistency removed is news to them.
	}
	for _, y := range p.touched {
		f.shrunkAt[y] = len(s.shrunk) + len(p.touched)
		f.agenda.changed(y, cause)
		for _, c := range s.wideOn[y] {
			for _, z := range s.Network.Wide[c].Scope {
				f.agenda.changed(int32(z), cause)
			}
		}
	}
	s.settle(p, consistent)
}

// removePairs takes pairs from the rows of their edge, in both directions.
func (f *filter) removePairs(pairs lostPairs) {
	s, id := f.state, pairs.arc
	x, y := s.Network.Ends(id)
	// Another variable of the batch may have found them first.
	pairs.targets &= s.Row(id, int(pairs.value))[pairs.word] & s.Domain(y)[pairs.word]
	if pairs.targets == 0 || !s.Domain(x).Has(int(pairs.value)) {
		return
	}
	if !s.copied[id.Edge()] {
		bytes := TableBytes(s.Network.Sizes[x], s.Network.Sizes[y])
		if bytes > f.Budget {
			f.overBudget = true
			return
		}
		f.Budget -= bytes
		s.own(id.Edge())
	}
	if !s.stale[id] {
		f.edges = append(f.edges, id)
	}
	s.flipPairs(pairs)
	f.Journal.recordPairs(pairs, y)
}

// flipPairs removes pairs that are present, or puts back pairs that were removed.
func (s *State) flipPairs(pairs lostPairs) {
	id := pairs.arc
	x, y := s.Network.Ends(id)
	s.markStale(id, int32(x))
	s.markStale(id.Reverse(), int32(y))
	s.Row(id, int(pairs.value))[pairs.word] ^= pairs.targets
	words := bitset.Words(s.Network.Sizes[x])
	back := s.rows[id.Reverse()][int(pairs.word)<<6*words+int(pairs.value>>6):]
	for rest := pairs.targets; rest != 0; rest &= rest - 1 {
		back[bits.TrailingZeros64(rest)*words] ^= 1 << (pairs.value & 63)
	}
}

// reviseArc revises one arc, and is false on a wipe-out.
func (p *propagator) reviseArc(id Arc) bool {
	x, y := p.state.Network.Ends(id)
	if p.state.conflicts[id] < p.sizes[x] {
		return true
	}
	lost := p.unsupported(id, p.Domain(x), p.sizes[x], int32(y))
	return lost == nil || p.narrow(int32(y), lost, Cause{ByArc, int32(id)})
}
