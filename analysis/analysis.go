// Package analysis filters an XCSP instance: it finds the values and tuples that
// are in no solution, says why, removes them, and searches for solutions.
package analysis

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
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

// Status is the outcome of an analysis.
type Status string

// The outcomes.
const (
	Consistent    Status = "consistent"
	Reducible     Status = "reducible"
	Unsatisfiable Status = "unsatisfiable"
	Invalid       Status = "invalid"
	NotFiltered   Status = "not-filtered"
)

// The codes of the diagnostics that an analysis adds.
const (
	CodeArcInconsistent       = "arc-inconsistent-value"
	CodeSingletonInconsistent = "singleton-inconsistent-value"
	CodePathInconsistent      = "path-inconsistent-value"
	CodeRemovableTuples       = "removable-tuples"
	CodeUnsatisfiable         = "unsatisfiable"
	CodeUnsatisfiableCore     = "unsatisfiable-core"  // Information on each constraint of a core.
	CodeDeadValue             = "dead-value"          // Faded hint.
	CodeDeadTuple             = "dead-tuple"          // Faded hint.
	CodeDivisionByZero        = "division-by-zero"    // Warning.
	CodeConstraintLeftOut     = "constraint-left-out" // Warning: may overflow, or meet a negative exponent.
	CodeDomainTooLarge        = "domain-too-large"    // Warning on a variable with more than 2^20 values.
	CodeTableBudget           = "table-budget"        // Warning: 1 GiB of tables would not do.
	CodeFixTooLarge           = "fix-too-large"       // Warning: writing the removable pairs would pass xcsp.MaxTextSize.
	CodeIncomplete            = "analysis-incomplete" // Information: time ran out, or it was cancelled.
)

// Options configure an analysis. The zero value is sCDC on all cores.
type Options struct {
	Level   Level
	Workers int
	// Progress, if set, is called now and then, from one goroutine at a time.
	Progress func(message string)
}

// Size measures a network. Tuples is -1 where it was not counted.
type Size struct{ Values, Tuples int64 }

// Result is a finished or interrupted analysis. It is safe for concurrent use.
type Result struct {
	Instance *xcsp.Instance
	Level    Level
	Status   Status
	// Complete is false when the analysis was interrupted or left a constraint out.
	Complete bool
	// Interrupted is true when the context ended first. What was found is still true.
	Interrupted bool
	// Refusal is set when the level cannot be run on this instance: sPC past the table budget.
	Refusal               error
	Before, After         Size
	BuildTime, FilterTime time.Duration

	settings  settings
	admission *admission
	run       *run         // Nil when nothing was filtered.
	left      []bitset.Set // For each variable, the positions of the values left.
	// removable lists the edges of the last stage that have removable pairs.
	removable          []removableEdge
	notes              []xcsp.Diagnostic
	leftOutConstraints bool
	// recorded is the last run that was repeated with a journal, for reasons.
	recorded atomic.Pointer[run]
}

// Analyze filters an instance until the level's fixpoint or the end of ctx.
func Analyze(ctx context.Context, in *xcsp.Instance, options Options) *Result {
	return analyze(ctx, newSettings(in, options), options.Progress)
}

func analyze(ctx context.Context, s settings, progress func(string)) *Result {
	r := &Result{Instance: s.in, Level: s.level, Status: NotFiltered, settings: s}
	if !s.in.Valid() {
		r.Status = Invalid
		return r
	}
	r.Before = Size{Values: declaredValues(s.in), Tuples: -1}
	r.After = r.Before
	if _, r.Refusal = ParseLevel(string(s.level)); r.Refusal != nil || !s.in.Filterable {
		return r
	}

	j, release := s.start(ctx)
	defer release()
	j.progress = progress
	j.report("building tables")
	started := time.Now()
	r.admission = j.admit()
	declared := j.compileDeclared(r.admission)
	r.BuildTime = time.Since(started)
	filtered := &run{}
	if !j.stop.Load() {
		filtered = j.filter(declared, r.admission.constraints)
	}
	r.Interrupted = j.stop.Load() && !filtered.refuted()
	r.conclude(filtered)
	return r
}
