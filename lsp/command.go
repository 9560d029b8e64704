package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	commandAnalyze     = "xcspls.analyze"
	commandFixAll      = "xcspls.fixAll"
	commandApplyFix    = "xcspls.applyFix"
	commandSolve       = "xcspls.solve"
	commandCancelSolve = "xcspls.cancelSolve"
)

// commands take a document and the arguments after its URI. They run on the
// read loop, and return a task for the part that waits, or nil.
var commands = map[string]func(*server, *snapshot, []protocol.LSPAny) task{
	commandAnalyze:     (*server).analyzeCommand,
	commandFixAll:      (*server).fixAllCommand,
	commandApplyFix:    (*server).applyFixCommand,
	commandSolve:       (*server).solveCommand,
	commandCancelSolve: (*server).cancelSolveCommand,
}

// command makes a command on this document, for the client to send back.
func (snap *snapshot) command(title, command string, arguments ...protocol.LSPAny) protocol.Command {
	arguments = append([]protocol.LSPAny{encode(string(snap.doc.uri))}, arguments...)
	return protocol.Command{Title: title, Command: command, Arguments: arguments}
}

func (s *server) executeCommand(params *protocol.ExecuteCommandParams) (any, error) {
	command := commands[params.Command]
	if command == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "unknown command %q", params.Command)
	}
	var spelling string
	if len(params.Arguments) == 0 || protocol.Unmarshal(params.Arguments[0], &spelling) != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes the URI of a document", params.Command)
	}
	snap := s.snapshotOf(spelling)
	if snap == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", spelling)
	}
	if rest := command(s, snap, params.Arguments[1:]); rest != nil {
		return rest, nil
	}
	return nil, nil
}

// analyzeCommand is like a save, but also tries again after a time-out.
func (s *server) analyzeCommand(snap *snapshot, _ []protocol.LSPAny) task {
	s.mu.Lock()
	if known := snap.known; !known.analysing && known.result != nil && known.result.Interrupted {
		snap.run.cancel()
	}
	s.mu.Unlock()
	s.analyzeAndReport(snap)
	s.refresh()
	return nil
}

func (s *server) fixAllCommand(snap *snapshot, _ []protocol.LSPAny) task {
	return func(ctx context.Context) (any, error) {
		result, err := s.awaitResult(ctx, snap)
		if err != nil {
			return nil, err
		}
		edits := result.FixAll()
		if len(edits) == 0 {
			s.show(protocol.MessageTypeInfo, whyNothingToFix(result))
			return nil, nil
		}
		if err := s.applyFix(ctx, snap, titleFixAll, edits); err != nil {
			return nil, err
		}
		if result.Interrupted {
			s.show(protocol.MessageTypeInfo, "the analysis was cut short, so more may be removable")
		}
		return nil, nil
	}
}

func whyNothingToFix(result *analysis.Result) string {
	switch result.Status {
	case analysis.Invalid:
		return "nothing was fixed: mend the errors first"
	case analysis.Unsatisfiable:
		return "nothing was fixed: the model is unsatisfiable"
	default:
		return "nothing to fix (" + result.Summary() + ")"
	}
}

func (s *server) applyFixCommand(snap *snapshot, arguments []protocol.LSPAny) task {
	return func(ctx context.Context) (any, error) {
		if len(arguments) != 1 {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes a URI and a fix", commandApplyFix)
		}
		id, err := decodeFixID(arguments[0])
		if err != nil {
			return nil, err
		}
		edits, err := s.editsOf(ctx, snap, id)
		if err != nil {
			return nil, err
		}
		return nil, s.applyFix(ctx, snap, id.Title, edits)
	}
}

// applyFix asks the client to make the edits.
func (s *server) applyFix(ctx context.Context, snap *snapshot, label string, edits []xcsp.Edit) error {
	edit, err := s.offerFix(snap, edits)
	if err != nil {
		return err
	}
	var answer protocol.ApplyWorkspaceEditResult
	params := &protocol.ApplyWorkspaceEditParams{Label: &label, Edit: *edit}
	if _, err := s.conn.Call(ctx, protocol.MethodWorkspaceApplyEdit, params, &answer); err != nil {
		return jsonrpc2.Errorf(codeRequestFailed, "the editor did not apply the fix: %v", err)
	}
	if !answer.Applied {
		reason := "the text may have changed"
		if answer.FailureReason != nil {
			reason = *answer.FailureReason
		}
		return jsonrpc2.Errorf(codeRequestFailed, "the editor did not apply the fix: %s", reason)
	}
	return nil
}
