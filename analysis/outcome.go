package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/pool"
	"github.com/xcspls/xcspls/xcsp"
)

// removableEdge is an edge with its number of removable pairs.
type removableEdge struct {
	edge  int
	pairs int64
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

// conclude works out the status, the totals and the notes from a run.
func (r *Result) conclude(filtered *run) {
	r.BuildTime += filtered.buildTime
	r.FilterTime, r.Refusal, r.notes = filtered.filterTime, filtered.refusal, r.admission.notes
	if r.Interrupted {
		r.noteOnInstance(CodeIncomplete, xcsp.SeverityInformation, "the analysis was stopped before its end: what it found is true, but more may be removable")
	}
	if r.Refusal != nil {
		r.noteOnInstance(CodeTableBudget, xcsp.SeverityWarning, "nothing is filtered: "+r.Refusal.Error())
	}
	if r.Refusal != nil || len(filtered.stages) == 0 {
		return
	}
	r.run, r.left = filtered, filtered.domains()
	r.noteBudget()
	last := filtered.last()
	r.leftOutConstraints = len(r.admission.constraints) < len(r.Instance.Constraints) || len(last.tooLarge) > 0 || len(last.untabulated) > 0 && !filtered.refuted()
	r.Complete = !r.Interrupted && !r.leftOutConstraints && !slices.Contains(last.lists, nil) && !filtered.keptPairs

	if first := filtered.stages[0]; !r.admission.uncounted && len(first.untabulated) == 0 {
		r.Before.Tuples = 0
		for _, edge := range first.Edges[:len(first.edges)] {
			r.Before.Tuples += edge.Table.Pairs
		}
	}
	if filtered.refuted() {
		r.Status, r.After = Unsatisfiable, Size{}
		return
	}
	r.count()
	r.Status = Consistent
	if r.countRemoved() > 0 || len(r.removable) > 0 {
		r.Status = Reducible
	}
}

func (r *Result) noteOnInstance(code string, severity xcsp.Severity, message string) {
	r.notes = append(r.notes, xcsp.Diagnostic{Code: code, Severity: severity, Span: r.instanceSpan(), Message: message})
}

// instanceSpan is the place of a finding about the whole file: the start of its root's tag.
func (r *Result) instanceSpan() xcsp.Span {
	root := r.Instance.Root()
	return xcsp.Span{Start: root.Span().Start, End: root.Span().Start + len("<") + len(root.Name())}
}

// noteBudget says what the table budget kept out.
func (r *Result) noteBudget() {
	in, last := r.Instance, r.run.last()
	for _, i := range last.tooLarge {
		r.notes = append(r.notes, warning(CodeTableBudget, &in.Constraints[i].Item, "is left out of filtering: it would pass "+r.settings.budgetName()))
	}
	if len(r.run.stages) > 1 {
		for _, i := range last.untabulated {
			r.notes = append(r.notes, warning(CodeTableBudget, &in.Constraints[i].Item,
				"only narrows bounds, and is then left out of filtering: it would pass "+r.settings.budgetName()))
		}
	}
	if r.run.keptPairs {
		r.noteOnInstance(CodeTableBudget, xcsp.SeverityWarning, "some removable pairs are not reported: their tables would pass "+r.settings.budgetName())
	}
}

// count sets the totals after filtering, and finds the edges with removable pairs.
func (r *Result) count() {
	last := r.run.last()
	r.After = Size{Values: r.Before.Values - r.countRemoved()}
	// Large tables take long to count, and a cancelled analysis must return at once.
	const chunk = 64
	left, written := make([]int64, len(last.Edges)), make([]int64, len(last.Edges))
	workers := pool.New(r.settings.workers)
	defer workers.Close()
	workers.Run((len(left)+chunk-1)/chunk, func(_, k int) {
		for e := k * chunk; e < min((k+1)*chunk, len(left)); e++ {
			left[e], written[e] = last.state.Pairs(e)
		}
	})
	for e, pairs := range left {
		if e < len(last.edges) {
			r.After.Tuples += pairs
		}
		if pairs < written[e] {
			r.removable = append(r.removable, removableEdge{e, written[e] - pairs})
		}
	}
	if r.admission.uncounted || len(last.untabulated) > 0 {
		r.After.Tuples = -1
	}
}

func (r *Result) countRemoved() int64 {
	var removed int64
	for x, size := range r.run.stages[0].Sizes {
		removed += int64(size - r.run.last().state.Size(x))
	}
	return removed
}

// Summary gives the outcome and the totals in one line of plain text.
func (r *Result) Summary() string {
	var summary string
	switch r.Status {
	case Invalid:
		return "invalid: nothing is filtered until the errors are mended"
	case NotFiltered:
		if r.Interrupted {
			return "not filtered: the analysis was stopped"
		}
		if r.Refusal != nil {
			return "not filtered: " + r.Refusal.Error()
		}
		return "not filtered"
	case Unsatisfiable:
		return "unsatisfiable"
	case Consistent:
		summary = "nothing to remove: " + counted(r.After.Values, "value")
		if r.After.Tuples >= 0 {
			summary += ", " + counted(r.After.Tuples, "tuple")
		}
	default:
		summary = fmt.Sprintf("%s of %s", grouped(r.After.Values), counted(r.Before.Values, "value"))
		if r.After.Values == r.Before.Values {
			summary = "all " + counted(r.After.Values, "value")
		}
		if r.Before.Tuples > 0 && r.After.Tuples >= 0 {
			summary += fmt.Sprintf(" and %s of %s", grouped(r.After.Tuples), counted(r.Before.Tuples, "tuple"))
		} else if r.After.Tuples > 0 {
			summary += " and " + counted(r.After.Tuples, "tuple")
		}
		summary += " left"
	}
	if !r.Complete {
		summary += " (incomplete)"
	}
	return summary
}

// Remaining returns the values left to a variable, or false if it was not
// filtered or the instance is unsatisfiable.
func (r *Result) Remaining(variable int) ([]xcsp.Interval, bool) {
	if !r.hasSurvivors() || r.admission.lists[variable] == nil {
		return nil, false
	}
	return r.admission.lists[variable].intervals(r.left[variable]), true
}

// hasSurvivors is true when filtering ran and left every variable a value.
func (r *Result) hasSurvivors() bool { return r.Status == Consistent || r.Status == Reducible }

// removed returns the positions of the values that a variable lost.
func (r *Result) removed(x int) bitset.Set {
	return without(bitset.Full(r.run.stages[0].Sizes[x]), r.left[x])
}
