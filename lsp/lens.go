package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
)

// codeLenses stand on the root: one for filtering and one for search.
func codeLenses(_ context.Context, v *view, _ *protocol.CodeLensParams) (any, error) {
	at := v.rangeOf(v.tagName(v.in.Root()))
	lenses := []protocol.CodeLens{{Range: at, Command: v.filteringLens()}}
	if v.in.Valid() && v.in.Filterable && (v.result == nil || v.result.Status != analysis.Unsatisfiable) {
		lenses = append(lenses, protocol.CodeLens{Range: at, Command: v.searchLens()})
	}
	return lenses, nil
}

func (v *view) filteringLens() protocol.Command {
	switch {
	case !v.in.Valid():
		return v.command("Not filtered until the errors are mended", commandAnalyze)
	case v.analysing:
		return v.command("Filtering…", commandAnalyze)
	case v.result == nil:
		return v.command("Analyse", commandAnalyze)
	case v.result.Status == analysis.Reducible:
		return v.command("Fix all · "+v.result.Summary(), commandFixAll)
	case v.result.Status == analysis.Consistent && !v.result.Interrupted:
		return v.command(v.result.Summary(), commandFixAll)
	default:
		return v.command(v.result.Summary(), commandAnalyze)
	}
}

func (v *view) searchLens() protocol.Command {
	switch {
	case v.search == nil:
		return v.command("Find a solution", commandSolve)
	case v.search.running():
		return v.command("Solving… cancel", commandCancelSolve)
	default:
		return v.command(verdictWords(v.search.outcome)+" · hide", commandCancelSolve)
	}
}
