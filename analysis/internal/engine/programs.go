package engine

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
)

// programs holds the lane program of each arc, compiled on first use. Each
// worker has its own: compiling a short one is cheaper than fetching it from another core.
type programs struct {
	state    *State
	compiler lanes.Compiler
	long     *longPrograms
	byArc    []*lanes.Program
	byTable  map[*uint64]*lanes.Program // For the arcs that have lost nothing, by their rows.
	synced   int                        // How much of state.cut has been seen.
	room     int64                      // The memory left. Past it, programs are compiled for each use.
}

// maxProgramBytes bounds the programs, which for a large table of scattered pairs outgrow it.
const maxProgramBytes = 64 << 20

func newPrograms(s *State, long *longPrograms) programs {
	return programs{state: s, long: long, byArc: make([]*lanes.Program, len(s.rows)), byTable: map[*uint64]*lanes.Program{}, room: maxProgramBytes}
}

// sync forgets the programs of the edges that have lost pairs.
func (p *programs) sync() {
	for _, edge := range p.state.cut[p.synced:] {
		for id := 2 * edge; id < 2*edge+2; id++ {
			if program := p.byArc[id]; program != nil && !program.Shared {
				p.room += program.Bytes()
			}
			p.byArc[id] = nil
		}
	}
	p.synced = len(p.state.cut)
}

func (p *programs) compile(id Arc, x, y int32) *lanes.Program {
	s := p.state
	shared := !s.copied[id.Edge()] && int(s.sizes[x]) == s.Network.Sizes[x] && int(s.sizes[y]) == s.Network.Sizes[y]
	if shared {
		if p.byArc[id] = p.byTable[&s.rows[id][0]]; p.byArc[id] != nil {
			return p.byArc[id]
		}
	}
	if !shared && p.long.byArc != nil && s.Network.Sizes[y] >= minLongProgram {
		if program := p.compileLong(id, x, y); program != nil {
			p.byArc[id] = program
			return program
		}
	}
	program := p.compileOver(nil, id, x, y)
	if p.room > 0 {
		p.room -= program.Bytes()
		if p.byArc[id], program.Shared = program, shared; shared {
			p.byTable[&s.rows[id][0]] = program
		}
	}
	return program
}

func (p *programs) compileOver(old *lanes.Program, id Arc, x, y int32) *lanes.Program {
	s := p.state
	source := s.Domain(int(x))
	return p.compiler.Compile(old, bitset.Matrix{Bits: s.rows[id^1], Words: len(source)}, source, s.Domain(int(y)), lanes.Padded(s.Network.Sizes[x]))
}

// minLongProgram is the smallest target whose programs the workers share.
const minLongProgram = 128

// longPrograms are compiled by the first worker that needs them, and again in
// the same memory once their edge has lost pairs.
type longPrograms struct {
	byArc  []longProgram
	synced int // How much of state.cut has been seen.
	bytes  atomic.Int64
}

type longProgram struct {
	sync.Mutex
	program lanes.Program
	fresh   bool
}

func newLongPrograms(s *State) *longPrograms {
	if len(s.sizes) == 0 || slices.Max(s.Network.Sizes) < minLongProgram {
		return &longPrograms{}
	}
	l := &longPrograms{byArc: make([]longProgram, len(s.rows))}
	for id := range l.byArc {
		l.byArc[id].program.Shared = true // Once, because workers read it without the lock.
	}
	return l
}

// sync must come between batches.
func (l *longPrograms) sync(s *State) {
	if l.byArc != nil {
		for _, edge := range s.cut[l.synced:] {
			l.byArc[2*edge].fresh, l.byArc[2*edge+1].fresh = false, false
		}
	}
	l.synced = len(s.cut)
}

// compileLong returns nil if there is no room.
func (p *programs) compileLong(id Arc, x, y int32) *lanes.Program {
	l := &p.long.byArc[id]
	l.Lock()
	defer l.Unlock()
	if !l.fresh {
		before := l.program.Bytes()
		if before == 0 && p.long.bytes.Load() > maxProgramBytes {
			return nil
		}
		p.long.bytes.Add(p.compileOver(&l.program, id, x, y).Bytes() - before)
		l.fresh = true
	}
	return &l.program
}
