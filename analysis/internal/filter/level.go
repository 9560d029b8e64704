package filter

import (
	"fmt"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/engine"
)

// Level is a consistency level.
type Level string

// The levels. The empty Level means SCDC.
const (
	AC   Level = "ac"
	SAC  Level = "sac"
	SCPC Level = "scpc"
	SCDC Level = "scdc"
	SPC  Level = "spc"
)

// ParseLevel reads the name of a level. Its error lists the valid names.
func ParseLevel(name string) (Level, error) {
	switch level := Level(strings.ToLower(name)); level {
	case AC, SAC, SCPC, SCDC, SPC:
		return level, nil
	default:
		return "", fmt.Errorf("unknown level %q: use ac, sac, scpc, scdc or spc", name)
	}
}

// EngineLevel is the engine's name for what the singleton checks of a level may remove.
func EngineLevel(l Level) engine.Level {
	switch l {
	case SAC:
		return engine.SAC
	case SCPC:
		return engine.SCPC
	default:
		return engine.SCDC
	}
}
