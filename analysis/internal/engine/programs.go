package engine

import (
	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
)

// programs holds the lane program of each arc, compiled on first use. Each
// worker has its own: compiling one is cheaper than fetching it from another core.
type programs struct {
	state    *State
	compiler lanes.Compiler
	byArc    []*lanes.Program
	byTable  map[*uint64]*lanes.Program // For the arcs that have lost nothing, by their rows.
	synced   int                        // How much of state.cut has been seen.
	room     int64                      // The memory left. Past it, programs are compiled for each use.
}

// maxProgramBytes bounds the programs, which for a large table of scattered pairs outgrow it.
const maxProgramBytes = 64 << 20

func newPrograms(s *State) programs {
	return programs{state: s, byArc: make([]*lanes.Program, len(s.rows)), byTable: map[*uint64]*lanes.Program{}, room: maxProgramBytes}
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
	source := s.Domain(int(x))
	program := p.compiler.Compile(bitset.Matrix{Bits: s.rows[id^1], Words: len(source)}, source, s.Domain(int(y)), lanes.Padded(s.Network.Sizes[x]))
	if p.room > 0 {
		p.room -= program.Bytes()
		if p.byArc[id], program.Shared = program, shared; shared {
			p.byTable[&s.rows[id][0]] = program
		}
	}
	return program
}
