package schedule

import (
	"cmp"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/config"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// codeTooMany is on the diagnostic that counts those left out.
const codeTooMany = "too-many-diagnostics"

// sources are what a snapshot's diagnostics depend on, beside its text.
type sources struct {
	result   *analysis.Result
	core     *analysis.Explanation
	refuted  bool
	settings *config.Settings
}

// Validate publishes a snapshot for the first time, which withdraws the findings
// of the one before. It returns when that is done, whoever began it.
func (rev *Revision) Validate() {
	rev.validated.Do(rev.publish)
}

// publish sends all that is now known to be wrong with rev.
func (rev *Revision) publish() {
	rev.publishing.Lock()
	defer rev.publishing.Unlock()
	v, err := rev.View(rev.Current)
	if err != nil {
		return
	}
	shown := v.Shown
	if from := (sources{v.Result, v.Core, v.Unsatisfiable(), v.Settings}); from != rev.shownFrom {
		shown, rev.shownFrom = findingsToShow(v), from
		rev.learn(func(known *document.Knowledge) { known.Shown = shown })
	}

	params := &protocol.PublishDiagnosticsParams{URI: rev.URI, Version: protocol.NewOptional(rev.Version)}
	for i := range shown {
		params.Diagnostics = append(params.Diagnostics, rev.DiagnosticOf(&shown[i].Diagnostic))
	}
	isXCSP := v.Instance.Kind == xcsp.DocumentXCSP
	rev.whileCurrent(func() {
		if isXCSP || len(shown) > 0 || rev.hasDiagnostics {
			rev.hasDiagnostics = isXCSP || len(shown) > 0
			rev.Client.Publish(params)
		}
	})
	if !isXCSP {
		rev.clearStatus()
	}
}

// findingsToShow merges validation and analysis under the user's settings, the gravest first.
func findingsToShow(v *document.View) []analysis.Finding {
	if v.Instance.Kind != xcsp.DocumentXCSP && v.Instance.Kind != xcsp.DocumentXCSP3 {
		return nil
	}
	if v.OutOfStep {
		return []analysis.Finding{{Diagnostic: v.LineEndDiagnostics()[0]}} // Any other might be false.
	}
	all, omitted := analysisFindings(v)
	for _, diagnostic := range slices.Concat(v.Instance.Diagnostics, v.LineEndDiagnostics()) {
		all = append(all, analysis.Finding{Diagnostic: diagnostic})
	}
	for i := range all {
		if severity, ok := v.Settings.Severity[all[i].Code]; ok {
			all[i].Severity = severity
		}
	}
	all = slices.DeleteFunc(all, func(f analysis.Finding) bool { return f.Severity == config.SeverityOff })
	slices.SortStableFunc(all, func(a, b analysis.Finding) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Span.Start, b.Span.Start))
	})

	kept := min(len(all), v.Settings.MaxDiagnostics)
	omitted += len(all) - kept
	shown := slices.Clone(all[:kept])
	if severity, set := v.Settings.Severity[codeTooMany]; omitted > 0 && (!set || severity != config.SeverityOff) {
		count := wording.Plural(omitted, "more diagnostic")
		if slices.ContainsFunc(all[kept:], func(f analysis.Finding) bool { return f.Code == codeTooMany }) {
			count = "At least " + count // Validation has a cap of its own.
		}
		shown = append(shown, analysis.Finding{Diagnostic: xcsp.Diagnostic{
			Code:     codeTooMany,
			Severity: cmp.Or(severity, xcsp.SeverityInformation),
			Span:     v.TagName(v.Instance.Root()),
			Message: fmt.Sprintf("%s not shown (maxDiagnostics is %d); fix-all and the totals cover everything",
				count, v.Settings.MaxDiagnostics),
		}})
	}
	return shown
}

// analysisFindings returns a list that the caller may modify.
func analysisFindings(v *document.View) (findings []analysis.Finding, omitted int) {
	if v.Result == nil {
		return nil, 0
	}
	limit := v.Settings.MaxDiagnostics
	if len(v.Settings.Severity) > 0 {
		limit = -1 // The user's severities change which are the gravest.
	}
	findings, omitted = v.Result.Findings(limit)
	findings = slices.Clone(findings)
	if v.Verdict == document.Unsatisfiable {
		// Where there is no solution, it is no news that a value is in none.
		findings, omitted = slices.DeleteFunc(findings, func(f analysis.Finding) bool { return len(f.Example) > 0 || f.Unnecessary }), 0
	}
	if blame := blameFindings(v); blame != nil {
		findings = append(slices.DeleteFunc(findings, func(f analysis.Finding) bool { return f.Code == analysis.CodeUnsatisfiable }), blame...)
	}
	return findings, omitted
}

// blameFindings are the error of an unsatisfiable model and the marks on its core, unless filtering's own error will do.
func blameFindings(v *document.View) []analysis.Finding {
	switch {
	case v.Core != nil:
		blame := v.Result.CoreFindings(v.Core)
		if v.Client.ExplanationView {
			blame[0].Related = nil // The list of problems would show each constraint twice, and so would the hover.
		}
		return blame
	case v.Verdict == document.Unsatisfiable:
		return v.Result.CoreFindings(&analysis.Explanation{Removed: true})
	default:
		return nil
	}
}
