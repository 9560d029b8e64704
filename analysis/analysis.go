// Package analysis filters an XCSP instance: it finds the values and tuples that
// are in no solution, says why, removes them, and searches for solutions. It never
// knows LSP or does I/O.
package analysis

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/xcsp"
)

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

// ParseLevel reads the name of a level. Its error lists the valid names.
func ParseLevel(name string) (Level, error) { return filter.ParseLevel(name) }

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

	outcome filter.Outcome
	prover  proof.Prover
}

// Analyze filters an instance until the level's fixpoint or the end of ctx.
func Analyze(ctx context.Context, in *xcsp.Instance, options Options) *Result {
	return analyze(ctx, network.NewSettings(in, options.Workers), options)
}

func analyze(ctx context.Context, s network.Settings, options Options) *Result {
	r := &Result{Instance: s.In, Level: cmp.Or(options.Level, SCDC), Status: NotFiltered}
	o := &r.outcome
	o.Settings, o.Level, r.prover.Outcome = s, r.Level, o
	if !s.In.Valid() {
		r.Status = Invalid
		return r
	}
	r.Before = Size{Values: declaredValues(s.In), Tuples: -1}
	r.After = r.Before
	if _, r.Refusal = ParseLevel(string(r.Level)); r.Refusal != nil || !s.In.Filterable {
		return r
	}

	o.Enforce(ctx, options.Progress)
	r.Complete, r.Interrupted, r.Refusal = o.Complete, o.Interrupted, o.Refusal
	r.BuildTime, r.FilterTime = o.BuildTime, o.FilterTime
	if o.Run == nil {
		return r
	}
	r.Before.Tuples = o.TuplesBefore
	if o.Refuted() {
		r.Status, r.After = Unsatisfiable, Size{}
		return r
	}
	r.Status, r.After = Consistent, Size{Values: r.Before.Values - o.CountRemoved(), Tuples: o.TuplesAfter}
	if o.Reducible() {
		r.Status = Reducible
	}
	return r
}

func declaredValues(in *xcsp.Instance) int64 {
	sizes := make([]int64, len(in.Domains))
	for d := range sizes {
		sizes[d] = in.Domains[d].Size()
	}
	var total int64
	for x := range in.Variables {
		total += min(sizes[in.Variables[x].Domain], math.MaxInt64-total)
	}
	return total
}
