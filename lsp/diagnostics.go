package lsp

import (
	"cmp"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// codeTooMany is on the diagnostic that counts those left out.
const codeTooMany = "too-many-diagnostics"

// sources are what a snapshot's diagnostics depend on, beside its text.
type sources struct {
	result   *analysis.Result
	core     *analysis.Explanation
	settings *settings
}

// validate publishes a snapshot for the first time, which withdraws the findings
// of the one before. It returns when that is done, whoever began it.
func (s *server) validate(snap *snapshot) {
	snap.validated.Do(func() { s.publish(snap) })
}

// publish sends all that is now known to be wrong with snap.
func (s *server) publish(snap *snapshot) {
	snap.publishing.Lock()
	defer snap.publishing.Unlock()
	v, err := s.view(snap.ctx, snap)
	if err != nil {
		return
	}
	shown := v.shown
	if from := (sources{v.result, v.core, v.settings}); from != v.shownFrom {
		shown = v.findingsToShow()
		s.learn(snap, func(known *knowledge) { known.shown, known.shownFrom = shown, from })
	}

	params := &protocol.PublishDiagnosticsParams{URI: snap.doc.uri, Version: protocol.NewOptional(snap.version)}
	for i := range shown {
		params.Diagnostics = append(params.Diagnostics, snap.diagnosticOf(&shown[i].Diagnostic))
	}
	isXCSP := v.in.Kind == xcsp.DocumentXCSP
	s.whileCurrent(snap, func() {
		if isXCSP || len(shown) > 0 || snap.doc.hasDiagnostics {
			snap.doc.hasDiagnostics = isXCSP || len(shown) > 0
			s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
		}
	})
	if !isXCSP {
		s.clearStatus(snap)
	}
}

// findingsToShow merges validation and analysis under the user's settings, the gravest first.
func (v *view) findingsToShow() []analysis.Finding {
	if v.in.Kind != xcsp.DocumentXCSP && v.in.Kind != xcsp.DocumentXCSP3 {
		return nil
	}
	all, omitted := v.analysisFindings()
	for _, diagnostic := range v.in.Diagnostics {
		all = append(all, analysis.Finding{Diagnostic: diagnostic})
	}
	for i := range all {
		if severity, ok := v.settings.severity[all[i].Code]; ok {
			all[i].Severity = severity
		}
	}
	all = slices.DeleteFunc(all, func(f analysis.Finding) bool { return f.Severity == severityOff })
	slices.SortStableFunc(all, func(a, b analysis.Finding) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Span.Start, b.Span.Start))
	})

	kept := min(len(all), v.settings.maxDiagnostics)
	omitted += len(all) - kept
	shown := slices.Clone(all[:kept])
	if severity, set := v.settings.severity[codeTooMany]; omitted > 0 && (!set || severity != severityOff) {
		count := plural(omitted, "more diagnostic")
		if slices.ContainsFunc(all[kept:], func(f analysis.Finding) bool { return f.Code == codeTooMany }) {
			count = "At least " + count // Validation has a cap of its own.
		}
		shown = append(shown, analysis.Finding{Diagnostic: xcsp.Diagnostic{
			Code:     codeTooMany,
			Severity: cmp.Or(severity, xcsp.SeverityInformation),
			Span:     v.tagName(v.in.Root()),
			Message: fmt.Sprintf("%s not shown (maxDiagnostics is %d); fix-all and the totals cover everything",
				count, v.settings.maxDiagnostics),
		}})
	}
	return shown
}

// analysisFindings returns a list that the caller may modify.
func (v *view) analysisFindings() (findings []analysis.Finding, omitted int) {
	if v.result == nil {
		return nil, 0
	}
	limit := v.settings.maxDiagnostics
	if len(v.settings.severity) > 0 {
		limit = -1 // The user's severities change which are the gravest.
	}
	findings, omitted = v.result.Findings(limit)
	findings = slices.Clone(findings)
	if v.core != nil {
		findings = slices.DeleteFunc(findings, func(f analysis.Finding) bool { return f.Code == analysis.CodeUnsatisfiable })
		findings = append(findings, v.result.CoreFindings(v.core)...)
	}
	return findings, omitted
}

func (snap *snapshot) diagnosticOf(d *xcsp.Diagnostic) protocol.Diagnostic {
	diagnostic := protocol.Diagnostic{
		Range:    snap.rangeOf(d.Span),
		Severity: protocol.DiagnosticSeverity(d.Severity),
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional(name),
		Message:  protocol.String(d.Message),
	}
	if d.Unnecessary {
		diagnostic.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, related := range d.Related {
		diagnostic.RelatedInformation = append(diagnostic.RelatedInformation,
			protocol.DiagnosticRelatedInformation{Location: snap.locationOf(related.Span), Message: related.Message})
	}
	return diagnostic
}
