package action

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
)

// Lenses stand on the root: one for filtering and one for search.
func Lenses(_ context.Context, v *document.View, _ *protocol.CodeLensParams) (any, error) {
	at := v.RangeOf(v.TagName(v.Instance.Root()))
	lenses := []protocol.CodeLens{{Range: at, Command: filteringLens(v)}}
	if v.Instance.Valid() && v.Instance.Filterable && (v.Result == nil || v.Result.Status != analysis.Unsatisfiable) {
		lenses = append(lenses, protocol.CodeLens{Range: at, Command: searchLens(v)})
	}
	return lenses, nil
}

func filteringLens(v *document.View) protocol.Command {
	switch {
	case !v.Instance.Valid():
		return commandOn(v, "Not filtered until the errors are mended", commandAnalyze)
	case v.Analysing:
		return commandOn(v, "Filtering…", commandAnalyze)
	case v.Result == nil:
		return commandOn(v, "Analyse", commandAnalyze)
	case !v.Client.ApplyEdit || v.Editable() != nil:
		return commandOn(v, v.Result.Summary(), commandAnalyze)
	case v.Result.Status == analysis.Reducible:
		return commandOn(v, "Fix all · "+v.Result.Summary(), commandFixAll)
	case v.Result.Status == analysis.Consistent && !v.Result.Interrupted:
		return commandOn(v, v.Result.Summary(), commandFixAll)
	default:
		return commandOn(v, v.Result.Summary(), commandAnalyze)
	}
}

func searchLens(v *document.View) protocol.Command {
	switch {
	case v.Search == nil:
		return commandOn(v, "Find a solution", commandSolve)
	case v.Search.Running():
		return commandOn(v, "Solving… cancel", commandCancelSolve)
	default:
		return commandOn(v, v.Search.Verdict()+" · hide", commandCancelSolve)
	}
}
