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

		protocol.MethodTextDocumentCodeAction:          feature(s, s.codeActions),
		protocol.MethodTextDocumentCodeLens:            feature(s, codeLenses),
		protocol.MethodTextDocumentCompletion:          onDocument(s, completion),
		protocol.MethodTextDocumentDefinition:          feature(s, definition),
		protocol.MethodTextDocumentDocumentHighlight:   feature(s, highlights),
		protocol.MethodTextDocumentDocumentSymbol:      feature(s, outline),
		protocol.MethodTextDocumentFoldingRange:        feature(s, folding),
		protocol.MethodTextDocumentHover:               feature(s, hover),
		protocol.MethodTextDocumentInlayHint:           feature(s, inlayHints),
		protocol.MethodTextDocumentPrepareRename:       feature(s, prepareRename),
		protocol.MethodTextDocumentReferences:          feature(s, s.references),
		protocol.MethodTextDocumentRename:              feature(s, s.rename),
		protocol.MethodTextDocumentSemanticTokensFull:  feature(s, allTokens),
		protocol.MethodTextDocumentSemanticTokensRange: feature(s, tokensInRange),
	}
}

func serverCapabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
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
		ExecuteCommandProvider:    protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
		CodeLensProvider:          &protocol.CodeLensOptions{},
		CompletionProvider:        &protocol.CompletionOptions{TriggerCharacters: []string{"<", `"`, "(", ","}},
		DefinitionProvider:        yes,
		DocumentHighlightProvider: yes,
		DocumentSymbolProvider:    yes,
		FoldingRangeProvider:      yes,
		HoverProvider:             yes,
		InlayHintProvider:         yes,
		ReferencesProvider:        yes,
		RenameProvider:            &protocol.RenameOptions{PrepareProvider: new(true)},
		SemanticTokensProvider:    &protocol.SemanticTokensOptions{Legend: tokenLegend, Full: yes, Range: yes},
	}
}
