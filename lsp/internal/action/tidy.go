package action

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	kindTidy  = protocol.CodeActionKindSource + ".tidy." + wire.ServerName
	titleTidy = "Tidy: correct counts, sort, and remove repeats"
)

// offerTidy answers a save too, since nothing is lost. Only a cursor move, which names no kind, goes without.
func offerTidy(v *document.View, params *protocol.CodeActionParams) []offer {
	if len(params.Context.Only) == 0 && isAutomatic(params) || len(v.Instance.Tidy()) == 0 {
		return nil
	}
	return []offer{{action: protocol.CodeAction{Title: titleTidy}}}
}

func tidyEdits(ctx context.Context, rev *schedule.Revision, _ fixID) ([]xcsp.Edit, error) {
	v, err := rev.View(ctx)
	if err != nil {
		return nil, err
	}
	return v.Instance.Tidy(), nil
}
