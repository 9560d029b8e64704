package action

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/explain"
)

// Commands of the project's own clients: only they can reach the clipboard, or ask for text.
const (
	clientCopySolution = "xcspls.copySolution"
	clientCheckAnswer  = "xcspls.checkAnswer"
)

// Lenses stand on the root: one for filtering, and the rest for search.
func Lenses(_ context.Context, v *document.View, _ *protocol.CodeLensParams) (any, error) {
	commands := []protocol.Command{filteringLens(v)}
	if v.Instance.Valid() && v.Instance.Filterable && !v.Unsatisfiable() {
		commands = append(commands, searchLens(v))
	}
	if v.Search.Solution() != nil && !v.Search.Last {
		commands = append(commands, commandOn(v, "Next solution", commandNextSolution))
	}
	if v.Search.Solution() != nil && v.Client.ExplanationView {
		commands = append(commands, commandOn(v, "Copy solution", clientCopySolution), commandOn(v, "Check my answer", clientCheckAnswer))
	}
	lenses := make([]protocol.CodeLens, len(commands))
	for i, command := range commands {
		lenses[i] = protocol.CodeLens{Range: v.RangeOf(v.TagName(v.Instance.Root())), Command: command}
		lenses[i].Range.Start.Character += uint32(i) // Neovim 0.12 shuffles those that start together.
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
	case v.Unsatisfiable():
		return commandOn(v, v.Summary()+" · explain", explain.Command)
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
		return commandOn(v, v.Search.Words()+" · hide", commandCancelSolve)
	}
}
