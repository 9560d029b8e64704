package action

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/completion"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/explain"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	commandAnalyze      = "xcspls.analyze"
	commandFixAll       = "xcspls.fixAll"
	commandApplyFix     = "xcspls.applyFix"
	commandSolve        = "xcspls.solve"
	commandCancelSolve  = "xcspls.cancelSolve"
	commandNextSolution = "xcspls.nextSolution"
	commandSolution     = "xcspls.solution"
)

// commands take a document and the arguments after its URI. They run on the
// read loop, and return a task for the part that waits, or nil.
var commands = map[string]func(*schedule.Revision, []protocol.LSPAny) wire.Task{
	commandAnalyze:      atOnce((*schedule.Revision).Reanalyze),
	commandFixAll:       fixAllCommand,
	commandApplyFix:     applyFixCommand,
	commandSolve:        atOnce((*schedule.Revision).StartSearch),
	commandCancelSolve:  atOnce((*schedule.Revision).CancelSearch),
	commandNextSolution: atOnce((*schedule.Revision).NextSolution),
	commandSolution:     solutionCommand,
	explain.Command:     explainCommand,
	commandConvert:      convertCommand,

	completion.CommandAddParameters: addParametersCommand,
}

// atOnce makes a command that takes no arguments and never waits.
func atOnce(do func(*schedule.Revision)) func(*schedule.Revision, []protocol.LSPAny) wire.Task {
	return func(rev *schedule.Revision, _ []protocol.LSPAny) wire.Task {
		do(rev)
		return nil
	}
}

// Commands lists the names of the commands.
func Commands() []string { return slices.Sorted(maps.Keys(commands)) }

// commandOn makes a command on this document, for the client to send back.
func commandOn(v *document.View, title, command string, arguments ...protocol.LSPAny) protocol.Command {
	arguments = append([]protocol.LSPAny{wire.Encode(string(v.URI))}, arguments...)
	return protocol.Command{Title: title, Command: command, Arguments: arguments}
}

// Execute runs a command.
func (h Handler) Execute(params *protocol.ExecuteCommandParams) (any, error) {
	command := commands[params.Command]
	if command == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "unknown command %q", params.Command)
	}
	var spelling string
	if len(params.Arguments) == 0 || protocol.Unmarshal(params.Arguments[0], &spelling) != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes the URI of a document", params.Command)
	}
	rev := h.Scheduler.Revision(spelling)
	if rev == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", spelling)
	}
	if rest := command(rev, params.Arguments[1:]); rest != nil {
		return rest, nil
	}
	return nil, nil
}

// solutionCommand answers with the solution shown, written so that it can be asked about again.
func solutionCommand(rev *schedule.Revision, _ []protocol.LSPAny) wire.Task {
	return func(ctx context.Context) (any, error) {
		solution := rev.AwaitSolution(ctx)
		in, err := rev.Parse(ctx)
		if err != nil || solution == nil {
			return nil, jsonrpc2.NewError(wire.CodeRequestFailed, "no solution was found")
		}
		assignments := make([]analysis.Assignment, len(solution))
		for x, value := range solution {
			assignments[x] = analysis.Assignment{Variable: x, Value: value}
		}
		return explain.QuestionOf(in, assignments...), nil
	}
}

func applyFixCommand(rev *schedule.Revision, arguments []protocol.LSPAny) wire.Task {
	return func(ctx context.Context) (any, error) {
		if len(arguments) != 1 {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes a URI and a fix", commandApplyFix)
		}
		id, err := decodeFixID(arguments[0])
		if err != nil {
			return nil, err
		}
		edits, err := editsOf(ctx, rev, id)
		if err != nil {
			return nil, err
		}
		return nil, applyFix(ctx, rev, id.Title, edits)
	}
}

// applyFix asks the client to make the edits.
func applyFix(ctx context.Context, rev *schedule.Revision, label string, edits []xcsp.Edit) error {
	edit, err := rev.OfferFix(edits)
	if err != nil {
		return err
	}
	return rev.Client.Apply(ctx, label, edit)
}
