package findings

import (
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	// maxRelated is how many constraints of a core the unsatisfiable finding links to.
	maxRelated = 10
	// maxUnshrunk is the size past which a set that is not minimal points at nothing.
	maxUnshrunk = 200
)

// CoreFindings returns the finding "unsatisfiable" with related places, and a mark on each constraint of a core.
func (r *Reporter) CoreFindings(core *proof.Explanation) []Finding {
	first := Finding{Diagnostic: xcsp.Diagnostic{
		Code: codes.Unsatisfiable, Severity: xcsp.SeverityError, Message: "the instance has no solution: a search finds none",
	}}
	switch {
	case r.Refuted():
		first = r.unsatisfiable()
	case core.Removed && len(core.Steps) == 0:
		first.Span = r.InstanceSpan()
	default:
		return nil
	}
	if len(core.Constraints) > 0 {
		first.Message += "; " + proof.PhraseCore(r.In, core).String()
	}
	findings := []Finding{first}
	if !core.Minimal && len(core.Constraints) > maxUnshrunk {
		return findings
	}
	for k, c := range core.Constraints {
		constraint := &r.In.Constraints[c]
		stated := constraint.Name + ": " + r.In.Formula(constraint)
		if k < maxRelated {
			findings[0].Related = append(findings[0].Related, xcsp.Related{Span: constraint.NameSpan, Message: stated})
		}
		findings = append(findings, Finding{Diagnostic: xcsp.Diagnostic{
			Code: codes.UnsatisfiableCore, Severity: xcsp.SeverityInformation, Span: constraint.NameSpan, Message: stated + " (part of the conflict)",
		}})
	}
	return findings
}
