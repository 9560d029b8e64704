package engine

import (
	"sync"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
)

// programs holds the lane program of each arc. Workers compile them on first use.
type programs struct {
	state *State
	byArc []atomic.Pointer[lanes.Program]
	// room is the memory left for them. Past it they are compiled for each use.
	room atomic.Int64

	mutex   sync.Mutex
	byTable map[*uint64]*lanes.Program // For the arcs that have lost nothing, by their rows.
}

// maxProgramBytes bounds the programs, which for a large table of scattered pairs outgrow it.
const maxProgramBytes = 128 << 20

func newPrograms(s *State) *programs {
	p := &programs{state: s, byArc: make([]atomic.Pointer[lanes.Program], len(s.rows)), byTable: map[*uint64]*lanes.Program{}}
	p.room.Store(maxProgramBytes)
	return p
}

func (p *programs) compile(compiler *lanes.Compiler, id Arc) *lanes.Program {
	s := p.state
	x, y := s.Network.Ends(id)
	shared := !s.copied[id.Edge()] && s.Size(x) == s.Network.Sizes[x] && s.Size(y) == s.Network.Sizes[y]
	var program *lanes.Program
	if shared {
		p.mutex.Lock()
		program = p.byTable[&s.rows[id][0]]
		p.mutex.Unlock()
	}
	if program == nil {
		source := s.Domain(x)
		program = compiler.Compile(bitset.Matrix{Bits: s.rows[id^1], Words: len(source)}, source, s.Domain(y), lanes.Padded(s.Network.Sizes[x]))
		if p.room.Load() < 0 {
			return program
		}
		p.room.Add(-program.Bytes())
		if shared {
			p.mutex.Lock()
			p.byTable[&s.rows[id][0]] = program
			p.mutex.Unlock()
		}
	}
	p.byArc[id].Store(program)
	return program
}

// drop forgets the program of an arc. No worker may be running.
func (p *programs) drop(id Arc) {
	if program := p.byArc[id].Load(); program != nil {
		p.byArc[id].Store(nil)
		p.room.Add(program.Bytes())
	}
}
