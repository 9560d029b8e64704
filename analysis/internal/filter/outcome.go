// Package filter runs the engine at a level, in one stage or two, and holds what is
// left. It never words a finding or edits the text.
package filter

import (
	"context"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/pool"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// Outcome is what filtering left of an instance. It does not change once enforce has returned.
type Outcome struct {
	network.Settings
	Level Level

	Admission *network.Admission
	Run       *Run         // Nil when nothing was filtered.
	Left      []bitset.Set // For each variable, the positions of the values left.
	// Removable lists the edges of the last stage that have removable pairs.
	Removable []RemovableEdge
	Notes     []xcsp.Diagnostic // What was left out, and why.

	Complete, Interrupted, LeftOutConstraints bool
	Refusal                                   error
	TuplesBefore, TuplesAfter                 int64 // -1 where they were not counted.
	BuildTime, FilterTime                     time.Duration
}

// RemovableEdge is an edge with its number of removable pairs.
type RemovableEdge struct {
	Edge  int
	Pairs int64
}

// Start returns a runner at the outcome's level that stops when ctx ends, and the function that releases it.
func (o *Outcome) Start(ctx context.Context) (*Runner, func() bool) {
	b, release := o.Settings.Start(ctx)
	return &Runner{Builder: b, Level: o.Level}, release
}

// Enforce fills in an outcome that has only its settings and its level.
func (o *Outcome) Enforce(ctx context.Context, progress func(string)) {
	runner, release := o.Start(ctx)
	defer release()
	runner.progress = progress
	runner.report("building tables")
	started := time.Now()
	o.Admission = runner.Admit()
	declared := runner.CompileDeclared(o.Admission)
	o.BuildTime = time.Since(started)
	filtered := &Run{}
	if !runner.Stop.Load() {
		filtered = runner.Filter(declared, o.Admission.Constraints)
	}
	o.Interrupted = runner.Stop.Load() && !filtered.Refuted()
	o.conclude(filtered)
}

// conclude works out the totals and the notes from a run.
func (o *Outcome) conclude(filtered *Run) {
	o.BuildTime += filtered.buildTime
	o.FilterTime, o.Refusal, o.Notes = filtered.filterTime, filtered.refusal, o.Admission.Notes
	if o.Interrupted {
		o.noteOnInstance(codes.Incomplete, xcsp.SeverityInformation, "the analysis was stopped before its end: what it found is true, but more may be removable")
	}
	if o.Refusal != nil {
		o.noteOnInstance(codes.TableBudget, xcsp.SeverityWarning, "nothing is filtered: "+o.Refusal.Error())
	}
	if o.Refusal != nil || len(filtered.Stages) == 0 {
		return
	}
	o.Run, o.Left = filtered, filtered.domains()
	o.noteBudget()
	last := filtered.Last()
	o.LeftOutConstraints = len(o.Admission.Constraints) < len(o.In.Constraints) || len(last.TooLarge) > 0 || len(last.Untabulated) > 0 && !filtered.Refuted()
	o.Complete = !o.Interrupted && !o.LeftOutConstraints && !slices.Contains(last.Lists, nil) && !filtered.keptPairs

	o.TuplesBefore = -1
	if first := filtered.Stages[0]; !o.Admission.Uncounted && len(first.Untabulated) == 0 {
		o.TuplesBefore = 0
		for _, edge := range first.Edges[:len(first.EdgeConstraints)] {
			o.TuplesBefore += edge.Table.Pairs
		}
	}
	if !filtered.Refuted() {
		o.count()
	}
}

func (o *Outcome) noteOnInstance(code string, severity xcsp.Severity, message string) {
	o.Notes = append(o.Notes, xcsp.Diagnostic{Code: code, Severity: severity, Span: o.InstanceSpan(), Message: message})
}

// InstanceSpan is the place of a finding about the whole file: the start of its root's tag.
func (o *Outcome) InstanceSpan() xcsp.Span {
	root := o.In.Root()
	return xcsp.Span{Start: root.Span().Start, End: root.Span().Start + len("<") + len(root.Name())}
}

// noteBudget says what the table budget kept out.
func (o *Outcome) noteBudget() {
	in, last := o.In, o.Run.Last()
	for _, i := range last.TooLarge {
		o.Notes = append(o.Notes, network.Warning(codes.TableBudget, &in.Constraints[i].Item, "is left out of filtering: it would pass "+o.BudgetName()))
	}
	if len(o.Run.Stages) > 1 {
		for _, i := range last.Untabulated {
			o.Notes = append(o.Notes, network.Warning(codes.TableBudget, &in.Constraints[i].Item,
				"only narrows bounds, and is then left out of filtering: it would pass "+o.BudgetName()))
		}
	}
	if o.Run.keptPairs {
		o.noteOnInstance(codes.TableBudget, xcsp.SeverityWarning, "some removable pairs are not reported: their tables would pass "+o.BudgetName())
	}
}

// count sets the totals after filtering, and finds the edges with removable pairs.
func (o *Outcome) count() {
	last := o.Run.Last()
	// Large tables take long to count, and a cancelled analysis must return at once.
	const chunk = 64
	left, written := make([]int64, len(last.Edges)), make([]int64, len(last.Edges))
	workers := pool.New(o.Workers)
	defer workers.Close()
	workers.Run((len(left)+chunk-1)/chunk, func(_, k int) {
		for e := k * chunk; e < min((k+1)*chunk, len(left)); e++ {
			left[e], written[e] = last.State.Pairs(e)
		}
	})
	for e, pairs := range left {
		if e < len(last.EdgeConstraints) {
			o.TuplesAfter += pairs
		}
		if pairs < written[e] {
			o.Removable = append(o.Removable, RemovableEdge{e, written[e] - pairs})
		}
	}
	if o.Admission.Uncounted || len(last.Untabulated) > 0 {
		o.TuplesAfter = -1
	}
}

// CountRemoved is the number of values that went.
func (o *Outcome) CountRemoved() int64 {
	var removed int64
	for x, size := range o.Run.Stages[0].Sizes {
		removed += int64(size - o.Run.Last().State.Size(x))
	}
	return removed
}

// HasSurvivors is true when filtering ran and left every variable a value.
func (o *Outcome) HasSurvivors() bool { return o.Run != nil && !o.Run.Refuted() }

// Refuted is true when filtering emptied a domain.
func (o *Outcome) Refuted() bool { return o.Run != nil && o.Run.Refuted() }

// Reducible is true when filtering left every variable a value, and removed a value or a pair.
func (o *Outcome) Reducible() bool {
	return o.HasSurvivors() && (len(o.Removable) > 0 || o.CountRemoved() > 0)
}

// Removed returns the positions of the values that a variable lost.
func (o *Outcome) Removed(x int) bitset.Set {
	return valueset.Without(bitset.Full(o.Run.Stages[0].Sizes[x]), o.Left[x])
}
