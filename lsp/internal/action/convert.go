package action

import (
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert"
)

const commandConvert = "xcspls.convert"

// conversion is the answer to commandConvert. A refusal is an answer and not an
// error, so that a client can offer to drop the objective.
type conversion struct {
	Text    string             `json:"text,omitzero"`
	Format  string             `json:"format,omitzero"`
	Refusal *conversionRefusal `json:"refusal,omitzero"`
}

type conversionRefusal struct {
	Line      int    `json:"line"`
	Message   string `json:"message"`
	Objective bool   `json:"objective"`
}

func convertCommand(rev *schedule.Revision, arguments []protocol.LSPAny) wire.Task {
	return func(ctx context.Context) (any, error) {
		var options struct {
			DropObjective bool `json:"dropObjective"`
		}
		if len(arguments) > 1 || len(arguments) == 1 && protocol.Unmarshal(arguments[0], &options) != nil {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, `%s takes a URI, and perhaps {"dropObjective": true}`, commandConvert)
		}
		in, err := rev.Parse(ctx)
		if err != nil {
			return nil, err
		}
		text, err := convert.Convert(ctx, in, convert.Options{DropObjective: options.DropObjective})
		if refused, ok := errors.AsType[*convert.Error](err); ok {
			return conversion{Refusal: (*conversionRefusal)(refused)}, nil
		}
		if in.Kind == xcsp.DocumentXCSP3 {
			return conversion{Text: text, Format: "XCSP 2.1"}, err
		}
		return conversion{Text: text, Format: "XCSP3"}, err
	}
}

// offerConversion lists the one action of an XCSP3 document, wherever the cursor is.
func offerConversion(v *document.View, params *protocol.CodeActionParams) any {
	if !admits(params.Context.Only, protocol.CodeActionKindQuickFix) {
		return nil
	}
	command := commandOn(v, "Convert to XCSP 2.1, in a new document", commandConvert)
	if !v.Client.ActionLiterals {
		return []protocol.Command{command}
	}
	action := protocol.CodeAction{Title: command.Title, Kind: new(protocol.CodeActionKindQuickFix), Command: command}
	for i := range v.Instance.Diagnostics { // Its one hint.
		action.Diagnostics = append(action.Diagnostics, v.DiagnosticOf(&v.Instance.Diagnostics[i]))
	}
	return []protocol.CodeAction{action}
}
