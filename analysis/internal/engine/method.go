package engine

import (
	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// method decides whether a batch runs in lanes or one check at a time. Both find
// the same removals, but wake other variables, so the choice rests on counts of
// work and never on time or on the number of workers.
//
// A binary network keeps to one way. With wide constraints it depends on how much
// the checks have in common, so lanes are tried, and given up if they lose.
type method struct {
	inLanes, adapts bool
	proven          bool // The last batch ran the same way as this one.
	wait, patience  int  // In batches: until lanes are tried, and the next such wait.
	calls, checks   int  // Of wide propagators and of values, one at a time.

	standIns []wide.InLanes // For each wide constraint, or nil.
	spanned  []float64      // The tuples that its scope spanned when that was made.
	room     int64          // The memory left for stand-ins.
}

const firstPatience = 2

// maxStandInBytes bounds the tuples that are listed for lanes.
const maxStandInBytes = 64 << 20

func newMethod(s *State, level Level) method {
	fits, wides := level != SCPC && s.Network.fitsLanes(), len(s.Network.Wide)
	if wides == 0 {
		return method{inLanes: fits && !s.isThinned()}
	}
	return method{adapts: fits, wait: 1, patience: firstPatience, room: maxStandInBytes, standIns: make([]wide.InLanes, wides), spanned: make([]float64, wides)}
}

// maxLaneValues keeps the domains of one worker, at 32 bytes a value, within 128 MiB.
const maxLaneValues = 1 << 22

func (n *Network) fitsLanes() bool {
	total, largest := 0, 0
	for _, size := range n.Sizes {
		total, largest = total+size, max(largest, size)
	}
	return largest <= lanes.MaxValues && total <= maxLaneValues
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

// breakEven is the number of lanes from which a step in all of them beats a step in each.
const breakEven = 3

// served counts what lanes gain by a step that involves so many domains.
func (c *laneChecker) served(among *lanes.Set, domains int) {
	c.tasks[0].gain += (among.Count() - breakEven) * domains
}

// isTrial is true of a batch that should be small, because its way may be the slower one.
func (m *method) isTrial() bool { return m.adapts && !m.proven }

// learn chooses the way of the next batch from the tasks of the last.
func (m *method) learn(tasks []task) {
	if !m.adapts || len(tasks) == 0 {
		return
	}
	var checks, dead, calls, gain int
	for i := range tasks {
		t := &tasks[i]
		checks, dead = checks+bitset.Set{t.values}.Count(), dead+bitset.Set{t.dead}.Count()
		calls, gain = calls+t.calls, gain+t.gain
	}
	was := m.inLanes
	defer func() { m.proven = m.inLanes == was }()
	switch {
	case !m.inLanes:
		m.checks, m.calls, m.wait = m.checks+checks-dead, m.calls+calls, m.wait-1
		// Where long ranges fail, they are refuted faster than lanes could check them.
		m.inLanes = m.wait <= 0 && (2*dead < checks || dead < 32*len(tasks))
	case gain < 0:
		m.inLanes, m.wait, m.patience = false, m.patience, 4*m.patience
	default:
		m.patience = max(firstPatience, m.patience/2)
	}
}

// makeStandIns readies the wide constraints for lanes. A stand-in is made again
// once its domains have shrunk enough to change it much.
func (b *batch) makeStandIns() {
	s := b.state
	var due []int
	for k, constraint := range s.Network.Wide {
		spanned := 1.0
		for _, x := range constraint.Scope {
			spanned = min(spanned*float64(s.sizes[x]), 1e300)
		}
		if was := b.spanned[k]; was == 0 || 2*spanned < was || spanned <= wide.EnumerationLimit && was > wide.EnumerationLimit {
			b.spanned[k], due = spanned, append(due, k)
		}
	}
	// Listing tuples may take as many calls as a round of checks would.
	calls := int(float64(b.calls) / float64(max(1, b.checks)) * float64(s.values()) / float64(len(s.Network.Wide)))
	limits := wide.Limits{Bytes: b.room / int64(max(1, len(due))), Stop: b.options.Stop}
	bytes := make([]int64, len(due))
	b.pool.Run(len(due), func(_, i int) {
		if b.options.Stop.Load() {
			return
		}
		constraint := s.Network.Wide[due[i]]
		if standIn, n := wide.ForLanes(constraint.Propagator, s.of(constraint.Scope), calls, limits); standIn != nil {
			b.standIns[due[i]], bytes[i] = standIn, n
		}
	})
	for _, n := range bytes {
		b.room -= n
	}
}

// values counts those that are left.
func (s *State) values() (n int) {
	for _, size := range s.sizes {
		n += int(size)
	}
	return n
}
