package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/action"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/completion"
	"github.com/xcspls/xcspls/lsp/internal/feature"
	"github.com/xcspls/xcspls/lsp/internal/hover"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// routes lists every message that the server understands.
func (s *server) routes() map[string]wire.Method {
	actions := action.Handler{Scheduler: s.scheduler}
	return map[string]wire.Method{
		protocol.MethodInitialize:                      wire.Inline(s.initialize),
		protocol.MethodInitialized:                     wire.Notification(s.initialized),
		protocol.MethodShutdown:                        wire.Inline(s.shutdown),
		protocol.MethodExit:                            wire.Notification(s.exit),
		protocol.MethodCancelRequest:                   wire.Notification(s.cancelRequest),
		protocol.MethodWindowWorkDoneProgressCancel:    wire.Notification(s.client.CancelProgress),
		protocol.MethodWorkspaceDidChangeConfiguration: wire.Notification(s.didChangeConfiguration),
		protocol.MethodTextDocumentDidOpen:             wire.Notification(s.didOpen),
		protocol.MethodTextDocumentDidChange:           wire.Notification(s.didChange),
		protocol.MethodTextDocumentDidSave:             wire.Notification(s.didSave),
		protocol.MethodTextDocumentDidClose:            wire.Notification(s.didClose),

		protocol.MethodWorkspaceExecuteCommand: wire.Inline(actions.Execute),
		protocol.MethodCodeActionResolve:       wire.Request(actions.Resolve),

		"xcspls/argument": wire.Request(actions.Argument),
		"xcspls/locate":   onInstance(s, feature.Locate),

		protocol.MethodTextDocumentCodeAction:          onRevision(s, action.List),
		protocol.MethodTextDocumentCodeLens:            onInstance(s, action.Lenses),
		protocol.MethodTextDocumentCompletion:          onDocument(s, completion.Complete),
		protocol.MethodTextDocumentDefinition:          onInstance(s, feature.Definition),
		protocol.MethodTextDocumentDocumentHighlight:   onInstance(s, feature.Highlights),
		protocol.MethodTextDocumentDocumentSymbol:      onInstance(s, feature.Outline),
		protocol.MethodTextDocumentFoldingRange:        onInstance(s, feature.Folding),
		protocol.MethodTextDocumentFormatting:          onInstance(s, feature.Format),
		protocol.MethodTextDocumentRangeFormatting:     onInstance(s, feature.FormatRange),
		protocol.MethodTextDocumentHover:               onInstance(s, hover.Hover),
		protocol.MethodTextDocumentInlayHint:           onInstance(s, feature.InlayHints),
		protocol.MethodTextDocumentOnTypeFormatting:    onInstance(s, completion.CloseTag),
		protocol.MethodTextDocumentPrepareRename:       onInstance(s, feature.PrepareRename),
		protocol.MethodTextDocumentReferences:          onInstance(s, feature.References),
		protocol.MethodTextDocumentRename:              onInstance(s, feature.Rename),
		protocol.MethodTextDocumentSemanticTokensFull:  onInstance(s, feature.AllTokens),
		protocol.MethodTextDocumentSemanticTokensRange: onInstance(s, feature.TokensInRange),
		protocol.MethodTextDocumentSignatureHelp:       onInstance(s, completion.SignatureHelp),
	}
}

func serverCapabilities(editor *client.Capabilities) protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	capabilities := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      &protocol.SaveOptions{IncludeText: new(false)},
		},
		ExecuteCommandProvider:          protocol.ExecuteCommandOptions{Commands: action.Commands()},
		CodeActionProvider:              yes,
		CodeLensProvider:                &protocol.CodeLensOptions{},
		CompletionProvider:              &protocol.CompletionOptions{TriggerCharacters: []string{"<", `"`, "(", ",", " "}},
		DefinitionProvider:              yes,
		DocumentFormattingProvider:      yes,
		DocumentRangeFormattingProvider: yes,
		DocumentHighlightProvider:       yes,
		DocumentSymbolProvider:          yes,
		FoldingRangeProvider:            yes,
		HoverProvider:                   yes,
		InlayHintProvider:               yes,
		ReferencesProvider:              yes,
		RenameProvider:                  yes,
		SemanticTokensProvider:          &protocol.SemanticTokensOptions{Legend: feature.TokenLegend, Full: yes, Range: yes},
		SignatureHelpProvider:           &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ",", "[", " "}},

		DocumentOnTypeFormattingProvider: protocol.DocumentOnTypeFormattingOptions{FirstTriggerCharacter: ">"},
	}
	// The protocol allows these options only for a client that declares what they need.
	if editor.ActionLiterals {
		capabilities.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: action.Kinds(), ResolveProvider: new(true)}
	}
	if editor.PrepareRename {
		capabilities.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return capabilities
}
