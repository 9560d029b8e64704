package action

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/xcsp"
)

// findingsAt lists the diagnostics in the range. Failing those, it lists the
// ones that the client names, which in Neovim are all on the cursor's line.
// Their ranges are not read: Neovim counts them in bytes.
func findingsAt(v *document.View, params *protocol.CodeActionParams) []*analysis.Finding {
	span := v.Mapper().RangeToSpan(params.Range)
	found := findingsWhere(v, func(f *analysis.Finding) bool { return document.Touches(f.Span, span) })
	if slices.ContainsFunc(found, func(f *analysis.Finding) bool { return len(f.Fixes) > 0 }) {
		return found
	}
	named := map[protocol.String]bool{}
	for _, diagnostic := range params.Context.Diagnostics {
		if message, ok := diagnostic.Message.(protocol.String); ok {
			named[message] = true
		}
	}
	return append(found, findingsWhere(v, func(f *analysis.Finding) bool {
		return named[protocol.String(f.Message)] && v.Mapper().LineOf(f.Span.Start) == int(params.Range.Start.Line)
	})...)
}

func findingsWhere(v *document.View, wanted func(*analysis.Finding) bool) (found []*analysis.Finding) {
	for i := range v.Shown {
		if wanted(&v.Shown[i]) {
			found = append(found, &v.Shown[i])
		}
	}
	return found
}

// quickFixes offers each fix once, though a variable's two findings may share one.
func quickFixes(v *document.View, params *protocol.CodeActionParams) []offer {
	var offers []offer
	for _, f := range findingsAt(v, params) {
		d := &f.Diagnostic
		for rank, fix := range d.Fixes {
			if slices.ContainsFunc(offers, func(o offer) bool { return o.id.Start == d.Span.Start && o.action.Title == fix.Title }) {
				continue
			}
			offers = append(offers, offer{fixID{Code: d.Code, Start: d.Span.Start}, protocol.CodeAction{
				Title:       fix.Title,
				Diagnostics: []protocol.Diagnostic{v.DiagnosticOf(d)},
				IsPreferred: new(rank == 0),
			}})
		}
	}
	return offers
}

func quickFixEdits(ctx context.Context, rev *schedule.Revision, id fixID) ([]xcsp.Edit, error) {
	v, err := rev.View(ctx)
	if err != nil {
		return nil, err
	}
	for i := range v.Shown {
		if d := &v.Shown[i]; d.Code == id.Code && d.Span.Start == id.Start {
			if at := slices.IndexFunc(d.Fixes, func(fix xcsp.Fix) bool { return fix.Title == id.Title }); at >= 0 {
				return d.Fixes[at].Edits(), nil
			}
		}
	}
	return nil, protocol.ErrContentModified // A change of settings has withdrawn it.
}
