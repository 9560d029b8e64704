package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

// Finding is a diagnostic of the analysis.
type Finding struct {
	xcsp.Diagnostic
	// Example is a removed value, or the two values of a removed pair, that the
	// finding is about. It is empty for other findings. See [Result.Explain].
	Example []Assignment
}

// Assignment gives a value to a variable.
type Assignment struct {
	Variable int // An index into [xcsp.Instance.Variables].
	Value    int64
}

// draft is a finding that has its place but no message yet: wording one takes
// propagation, which is spent only on those within the limit.
type draft struct {
	Finding
	variable int        // For lost values,
	values   bitset.Set // and their positions.
	edge     *removableEdge
}

// Findings returns what the analysis adds to [xcsp.Instance.Diagnostics], the
// gravest first and then in the order of the text. A negative limit means all;
// omitted counts those past the limit.
func (r *Result) Findings(limit int) (findings []Finding, omitted int) {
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
	if r.Status == Reducible {
		faded := fader{Result: r, room: limit - len(findings)}
		faded.fadeAll()
		findings, omitted = append(findings, faded.findings...), omitted+faded.omitted
	}
	return findings, omitted
}

func compareFindings(a, b *Finding) int {
	return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Span.Start, b.Span.Start))
}

func (r *Result) drafts() []*draft {
	var drafts []*draft
	add := func(code string, severity xcsp.Severity, span xcsp.Span) *draft {
		d := &draft{Finding: Finding{Diagnostic: xcsp.Diagnostic{Code: code, Severity: severity, Span: span}}}
		drafts = append(drafts, d)
		return d
	}
	for _, note := range r.notes {
		drafts = append(drafts, &draft{Finding: Finding{Diagnostic: note}})
	}
	if r.Status == Unsatisfiable {
		drafts = append(drafts, &draft{Finding: r.unsatisfiable()})
	}
	if r.Status != Reducible {
		return drafts
	}
	if !r.canWrite(r.removable...) {
		add(CodeFixTooLarge, xcsp.SeverityWarning, r.instanceSpan()).Message = fmt.Sprintf(
			"fix-all cannot remove the pairs: listing them would take the text past the limit of %d MiB; level sac removes only values", xcsp.MaxTextSize>>20)
	}
	laterCode := CodeSingletonInconsistent
	if r.Level == SCPC {
		laterCode = CodePathInconsistent
	}
	for x, size := range r.run.stages[0].Sizes {
		if r.run.last().state.Size(x) == size {
			continue
		}
		span := r.Instance.Variables[x].NameSpan
		if lost := without(bitset.Full(size), r.run.afterAC[x]); !lost.Empty() {
			d := add(CodeArcInconsistent, xcsp.SeverityInformation, span)
			d.variable, d.values = x, lost
		}
		if lost := without(r.run.afterAC[x], r.left[x]); !lost.Empty() {
			d := add(laterCode, xcsp.SeverityWarning, span)
			d.variable, d.values = x, lost
		}
	}
	for i, edge := range r.removable {
		span := r.Instance.Variables[r.run.last().Edges[edge.edge].X].NameSpan
		if c := r.carrier(edge.edge); c >= 0 {
			span = r.Instance.Constraints[c].NameSpan
		}
		add(CodeRemovableTuples, xcsp.SeverityInformation, span).edge = &r.removable[i]
	}
	return drafts
}

func (r *Result) unsatisfiable() Finding {
	variable := &r.Instance.Variables[r.run.last().state.Emptied]
	message := fmt.Sprintf("the instance has no solution: filtering at level %s leaves %s with no value", r.Level, variable.Name)
	if len(r.Instance.Domains[variable.Domain].Intervals) == 0 {
		message = fmt.Sprintf("the instance has no solution: the domain of %s is empty", variable.Name)
	}
	return Finding{Diagnostic: xcsp.Diagnostic{Code: CodeUnsatisfiable, Severity: xcsp.SeverityError, Span: variable.NameSpan, Message: message}}
}

// wordPairs gives a draft about an edge its message and its fix.
func (r *Result) wordPairs(d *draft) {
	in, total := r.Instance, d.edge.pairs
	shown := r.removedPairs(d.edge.edge, min(total, maxListed))
	x, y := in.Variables[shown.X].Name, in.Variables[shown.Y].Name
	listed := make([]string, len(shown.Pairs))
	for i, pair := range shown.Pairs {
		listed[i] = fmt.Sprintf("(%d, %d)", pair[0], pair[1])
	}
	list := strings.Join(listed, ", ")
	if more := total - int64(len(listed)); more > 0 {
		list += " and " + grouped(more) + " more"
	}
	subject, title := "no constraint forbids", fmt.Sprintf("Forbid %s of %s and %s", counted(total, "pair"), x, y)
	if shown.Constraint >= 0 {
		name := in.Constraints[shown.Constraint].Name
		subject, title = name+" allows", fmt.Sprintf("Remove %s from %s", counted(total, "tuple"), name)
	}
	d.Message = fmt.Sprintf("%s %s of (%s, %s) that can be in no solution: %s", subject, counted(total, "pair"), x, y, list)
	d.Example = []Assignment{{shown.X, shown.Pairs[0][0]}, {shown.Y, shown.Pairs[0][1]}}
	edge := *d.edge
	if !r.canWrite(edge) {
		return
	}
	d.Fixes = []xcsp.Fix{{Title: title, Edits: func() []xcsp.Edit {
		return in.Remove(xcsp.Removal{Pairs: []xcsp.RemovedPairs{r.removedPairs(edge.edge, edge.pairs)}})
	}}}
}
