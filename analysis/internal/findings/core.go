package findings

import (
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// maxRelated is how many constraints of a core the unsatisfiable finding links to.
const maxRelated = 200

// CoreFindings returns the findings that replace those of code "unsatisfiable"
// once a core is known: that finding with related places, and a mark on each constraint.
func (r *Reporter) CoreFindings(core *proof.Explanation) []Finding {
	if !r.Refuted() {
		return nil
	}
	findings := []Finding{r.unsatisfiable()}
	size := len(core.Constraints)
	if size > 0 {
		findings[0].Message += "; " + proof.PhraseCore(r.In, core).String()
	}
	for k, c := range core.Constraints {
		constraint := &r.In.Constraints[c]
		message := constraint.Name + " is one of " + words.Grouped(int64(size)) + " constraints that cannot all hold"
		if size == 1 {
			message = constraint.Name + " cannot hold"
		}
		if !core.Minimal {
			message += " (the set may not be minimal)"
		}
		if k < maxRelated {
			findings[0].Related = append(findings[0].Related, xcsp.Related{Span: constraint.NameSpan, Message: message})
		}
		findings = append(findings, Finding{Diagnostic: xcsp.Diagnostic{
			Code: codes.UnsatisfiableCore, Severity: xcsp.SeverityInformation, Span: constraint.NameSpan, Message: message,
		}})
	}
	return findings
}
