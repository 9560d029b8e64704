package findings

import (
	"context"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/filter"
)

// history says what removed each value. Without it a reason is still true, but
// may point at a variable whose own loss came later.
type history map[engine.Value]removal

type removal struct {
	cause   engine.Cause
	emptied int // By the value's singleton check, or else -1.
	time    int // Its place in the journal, from 1.
}

// before returns the domains as they were just before a time.
func (h history) before(time int, left []bitset.Set, variables []int) []bitset.Set {
	domains := slices.Clone(left)
	for _, x := range variables {
		domains[x] = slices.Clone(left[x])
		for a := range len(left[x]) << 6 {
			if h[engine.Value{Variable: x, Index: a}].time >= time {
				domains[x].Add(a)
			}
		}
	}
	return domains
}

// A history repeats the filtering, so only networks of a size that is written by hand get one.
const (
	maxHistoryValues = 1 << 10
	maxHistoryWork   = 1 << 18 // Values times the lengths of all scopes.
)

func (r *Reporter) recordHistory() history {
	values, scopes := 0, 0
	for _, size := range r.Run.Stages[0].Sizes {
		values += size
	}
	for i := range r.In.Constraints {
		scopes += len(r.In.Constraints[i].Scope)
	}
	if values > maxHistoryValues || values*scopes > maxHistoryWork || len(r.Run.Stages) > 1 {
		return nil
	}
	runner, release := r.Start(context.Background())
	defer release()
	stage := runner.Replay(r.Run, r.lostAllValuesIn).Last()
	h, state, applied := history{}, engine.NewReplay(&stage.Network, nil, &runner.Stop), 0
	for i, entry := range stage.Journal.Entries {
		switch entry.Kind {
		case engine.Batch: // The checks behind the next entries ran on this state.
			for ; applied < i; applied++ {
				state.Remove(stage.Journal.Entries[applied])
			}
		case engine.Narrowed, engine.Refuted:
			for bit := range (bitset.Set{entry.Values}).All() {
				v, emptied := engine.Value{Variable: int(entry.Variable), Index: int(entry.Word)<<6 + bit}, -1
				if entry.Kind == engine.Refuted {
					if events, y := state.Trace(v, filter.EngineLevel(r.Level), func(engine.Event) bool { return false }); y >= 0 {
						emptied = stage.Victim(v.Variable, y, events[len(events)-1].Cause)
					}
				}
				h[v] = removal{entry.Cause, emptied, i + 1}
			}
		}
	}
	return h
}

func (r *Reporter) lostAllValuesIn(run *filter.Run) bool {
	for x, left := range r.Left {
		if run.Last().State.Size(x) > left.Count() {
			return false
		}
	}
	return true
}
