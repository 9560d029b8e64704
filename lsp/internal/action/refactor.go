package action

import (
	"context"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// offerRefactorings is for the item at the start of the range, or after the white space there.
func offerRefactorings(v *document.View, params *protocol.CodeActionParams) (offers []offer) {
	rest := v.Text[v.Mapper().RangeToSpan(params.Range).Start:]
	start := len(v.Text) - len(strings.TrimLeft(rest, " \t"))
	for _, r := range v.Instance.Refactorings(start) {
		o := offer{fixID{Start: start}, protocol.CodeAction{Title: r.Title}}
		if r.Refusal != nil && v.Client.DisabledActions {
			o.action.Disabled = protocol.CodeActionDisabled{Reason: r.Refusal.Error()}
		}
		offers = append(offers, o)
	}
	return offers
}

// A refusal is the failure of a refactoring for a reason that the user is to be told.
type refusal struct{ error }

func (r refusal) Unwrap() error { return jsonrpc2.NewError(wire.CodeRequestFailed, r.Error()) }

func refactoringEdits(ctx context.Context, rev *schedule.Revision, id fixID) ([]xcsp.Edit, error) {
	v, err := rev.View(ctx)
	if err != nil {
		return nil, err
	}
	for _, r := range v.Instance.Refactorings(id.Start) {
		if r.Title != id.Title {
			continue
		}
		edits, err := r.Edits(ctx)
		if err != nil && ctx.Err() == nil {
			err = refusal{err}
		}
		return edits, err
	}
	return nil, protocol.ErrContentModified
}
