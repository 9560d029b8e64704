package action

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/explain"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// explainCommand takes a question or a position. With neither, it asks why there is no solution.
func explainCommand(rev *schedule.Revision, arguments []protocol.LSPAny) wire.Task {
	return func(ctx context.Context) (any, error) {
		result, err := rev.AwaitResult(ctx)
		if err != nil {
			return nil, err
		}
		v, err := rev.View(ctx)
		if err != nil {
			return nil, err
		}
		if !v.Instance.Valid() {
			return nil, jsonrpc2.NewError(wire.CodeRequestFailed, "nothing can be explained until the errors are mended")
		}
		var question string
		if len(arguments) > 0 && protocol.Unmarshal(arguments[0], &question) != nil {
			var at protocol.Position
			if protocol.Unmarshal(arguments[0], &at) != nil {
				return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes a URI, and a question or a position", explain.Command)
			}
			question = explain.QuestionAt(v, v.OffsetOf(at))
		}
		if err := rev.Explain(result, question); err != nil {
			return nil, jsonrpc2.NewError(wire.CodeRequestFailed, err.Error())
		}
		return nil, nil
	}
}

// offerExplanation is about the gravest finding at the cursor. It is never run on save. A client
// without a view gets only a message, so it is offered that in a full menu, and where there is no fix.
func offerExplanation(v *document.View, params *protocol.CodeActionParams) []offer {
	hasView, invoked := v.Client.ExplanationView, params.Context.TriggerKind == protocol.CodeActionTriggerKindInvoked
	if len(params.Context.Only) > 0 && (isAutomatic(params) || !hasView) {
		return nil
	}
	for _, f := range findingsAt(v, params) {
		if question, ok := explain.QuestionOn(v.Instance, f); ok && (hasView || invoked || explain.IsBlame(f)) {
			const title = "Explain why"
			return []offer{{action: protocol.CodeAction{Title: title, Command: commandOn(v, title, explain.Command, wire.Encode(question))}}}
		}
	}
	return nil
}

// ArgumentParams name a fact of an explanation.
type ArgumentParams struct {
	URI         string `json:"uri"`
	Explanation int64  `json:"explanation"`
	Fact        int    `json:"fact"`
}

// Argument answers with the steps that show a fact.
func (h Handler) Argument(params *ArgumentParams) (wire.Task, error) {
	rev := h.Scheduler.Revision(params.URI)
	return func(context.Context) (any, error) {
		if rev != nil && rev.Inquiry() != nil {
			if steps, ok := rev.Inquiry().Open(params.Explanation, params.Fact); ok {
				return steps, nil
			}
		}
		return nil, jsonrpc2.NewError(wire.CodeRequestFailed, "this explanation is no longer held: ask for it again")
	}, nil
}
