package action

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/xcsp"
)

// quickFixes offers the fixes of the diagnostics in the range. Failing those, it
// offers the fixes of the ones that the client names, which in Neovim are all
// on the cursor's line. Their ranges are not read: Neovim counts them in bytes.
func quickFixes(v *document.View, params *protocol.CodeActionParams) []offer {
	span := v.Mapper().RangeToSpan(params.Range)
	if offers := fixesWhere(v, func(d *xcsp.Diagnostic) bool { return document.Touches(d.Span, span) }); len(offers) > 0 {
		return offers
	}
	named := map[protocol.String]bool{}
	for _, diagnostic := range params.Context.Diagnostics {
		if message, ok := diagnostic.Message.(protocol.String); ok {
			named[message] = true
		}
	}
	return fixesWhere(v, func(d *xcsp.Diagnostic) bool {
		return named[protocol.String(d.Message)] && v.Mapper().LineOf(d.Span.Start) == int(params.Range.Start.Line)
	})
}

func fixesWhere(v *document.View, wanted func(*xcsp.Diagnostic) bool) []offer {
	var offers []offer
	for i := range v.Shown {
		d := &v.Shown[i].Diagnostic
		if !wanted(d) {
			continue
		}
		for rank, fix := range d.Fixes {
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
