package action

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/completion"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// addParametersCommand follows the completion of a reference, in clients that cannot take the edit with the item.
func addParametersCommand(rev *schedule.Revision, arguments []protocol.LSPAny) wire.Task {
	return func(ctx context.Context) (any, error) {
		var position protocol.Position
		if len(arguments) != 1 || protocol.Unmarshal(arguments[0], &position) != nil {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes a URI and a position", completion.CommandAddParameters)
		}
		v, err := rev.View(ctx)
		if err != nil {
			return nil, err
		}
		constraint := v.Instance.ElementAt(v.OffsetOf(position))
		reference, _ := constraint.Attribute("reference")
		if edits := v.Instance.AddParameters(constraint, reference.Value); len(edits) > 0 {
			return nil, applyFix(ctx, rev, "Add the parameters", edits)
		}
		return nil, nil
	}
}
