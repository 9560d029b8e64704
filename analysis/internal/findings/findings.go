// Package findings turns what filtering removed into diagnostics and their fixes. It
// never decides what is removed.
package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// Finding is a diagnostic of the analysis.
type Finding struct {
	xcsp.Diagnostic
	// Example is a removed value, or the two values of a removed pair, that the
	// finding is about. It is empty for other findings. See [Result.Explain].
	Example []network.Assignment
}

// Reporter turns the outcome of a filtering into findings and fixes.
type Reporter struct{ *filter.Outcome }

// draft is a finding that has its place but no message yet: wording one takes
// propagation, which is spent only on those within the limit.
type draft struct {
	Finding
	variable int        // For lost values,
	values   bitset.Set // and their positions.
	edge     *filter.RemovableEdge
}

// Findings returns at most limit findings, the gravest first, and counts the rest.
func (r *Reporter) Findings(limit int) (findings []Finding, omitted int) {
	if limit < 0 {
		limit = math.MaxInt
	}
	drafts := r.drafts()
	slices.SortStableFunc(drafts, func(a, b *draft) int { return compareFindings(&a.Finding, &b.Finding) })
	omitted = max(0, len(drafts)-limit)
	drafts = drafts[:len(drafts)-omitted]

	r.wordValues(drafts)
	for _, d := range drafts {
		if d.edge != nil {
			r.wordPairs(d)
		}
		findings = append(findings, d.Finding)
	}
	if r.Reducible() {
		faded := fader{Reporter: r, room: limit - len(findings)}
		faded.fadeAll()
		findings, omitted = append(findings, faded.findings...), omitted+faded.omitted
	}
	return findings, omitted
}

func compareFindings(a, b *Finding) int {
	return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Span.Start, b.Span.Start))
}

func (r *Reporter) drafts() []*draft {
	var drafts []*draft
	add := func(code string, severity xcsp.Severity, span xcsp.Span) *draft {
		d := &draft{Finding: Finding{Diagnostic: xcsp.Diagnostic{Code: code, Severity: severity, Span: span}}}
		drafts = append(drafts, d)
		return d
	}
	for _, note := range r.Notes {
		drafts = append(drafts, &draft{Finding: Finding{Diagnostic: note}})
	}
	if r.Refuted() {
		drafts = append(drafts, &draft{Finding: r.unsatisfiable()})
	}
	if r.HasSurvivors() && !r.Interrupted {
		for _, hint := range slices.Concat(r.redundantConstraints(), r.unconstrainedVariables()) {
			drafts = append(drafts, &draft{Finding: Finding{Diagnostic: hint}})
		}
	}
	if !r.Reducible() {
		return drafts
	}
	if !r.canWrite(r.Removable...) {
		add(codes.FixTooLarge, xcsp.SeverityWarning, r.InstanceSpan()).Message = fmt.Sprintf(
			"fix-all cannot remove the pairs: listing them would take the text past the limit of %d MiB; level sac removes only values", xcsp.MaxTextSize>>20)
	}
	laterCode := codes.SingletonInconsistent
	if r.Level == filter.SCPC {
		laterCode = codes.PathInconsistent
	}
	for x, size := range r.Run.Stages[0].Sizes {
		if r.Run.Last().State.Size(x) == size {
			continue
		}
		span := r.In.Variables[x].NameSpan
		if lost := valueset.Without(bitset.Full(size), r.Run.AfterAC[x]); !lost.Empty() {
			d := add(codes.ArcInconsistent, xcsp.SeverityInformation, span)
			d.variable, d.values = x, lost
		}
		if lost := valueset.Without(r.Run.AfterAC[x], r.Left[x]); !lost.Empty() {
			d := add(laterCode, xcsp.SeverityWarning, span)
			d.variable, d.values = x, lost
		}
	}
	for i, edge := range r.Removable {
		span := r.In.Variables[r.Run.Last().Edges[edge.Edge].X].NameSpan
		if c := r.carrier(edge.Edge); c >= 0 {
			span = r.In.Constraints[c].NameSpan
		}
		add(codes.RemovableTuples, xcsp.SeverityInformation, span).edge = &r.Removable[i]
	}
	return drafts
}

func (r *Reporter) unsatisfiable() Finding {
	variable := &r.In.Variables[r.Run.Last().State.Emptied]
	message := fmt.Sprintf("the instance has no solution: filtering at level %s leaves %s with no value", r.Level, variable.Name)
	if len(r.In.Domains[variable.Domain].Intervals) == 0 {
		message = fmt.Sprintf("the instance has no solution: the domain of %s is empty", variable.Name)
	}
	return Finding{Diagnostic: xcsp.Diagnostic{Code: codes.Unsatisfiable, Severity: xcsp.SeverityError, Span: variable.NameSpan, Message: message}}
}
