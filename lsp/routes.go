package lsp

import (
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

// routes lists every message that the server understands.
func (s *server) routes() map[string]method {
	return map[string]method{
		protocol.MethodInitialize:                      inline(s.initialize),
		protocol.MethodShutdown:                        inline(s.shutdown),
		protocol.MethodExit:                            notification(s.exit),
		protocol.MethodCancelRequest:                   notification(s.cancelRequest),
		protocol.MethodWindowWorkDoneProgressCancel:    notification(s.cancelProgress),
		protocol.MethodWorkspaceDidChangeConfiguration: notification(s.didChangeConfiguration),
		protocol.MethodTextDocumentDidOpen:             notification(s.didOpen),
		protocol.MethodTextDocumentDidChange:           notification(s.didChange),
		protocol.MethodTextDocumentDidSave:             notification(s.didSave),
		protocol.MethodTextDocumentDidClose:            notification(s.didClose),

		protocol.MethodWorkspaceExecuteCommand: inline(s.executeCommand),
		protocol.MethodCodeActionResolve:       request(s.resolveCodeAction),

		protocol.MethodTextDocumentCodeAction: feature(s, s.codeActions),
	}
}

func serverCapabilities() protocol.ServerCapabilities {
	return protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      &protocol.SaveOptions{IncludeText: new(false)},
		},
		CodeActionProvider: &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, kindFixAll},
			ResolveProvider: new(true),
		},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
	}
}
