package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
)

// callTimeout bounds the wait for an answer that takes the client no work.
const callTimeout = 10 * time.Second

// capabilities are the client's abilities that change what the server sends.
type capabilities struct {
	applyEdit        bool
	versionedEdits   bool
	lazyEdits        bool
	configuration    bool
	progress         bool
	refreshLenses    bool
	refreshHints     bool
	markdown         bool
	links            bool // Neovim would print their targets, and cannot follow them.
	images           bool
	snippets         bool
	nestedOutline    bool
	maxFoldingRanges int // Zero when the client sets no limit.
}

func readCapabilities(params *initializeParams) capabilities {
	declared, options := params.Capabilities, params.InitializationOptions
	has := func(path string) bool { return lookup(declared, path) == true }
	lists := func(path string, item any) bool {
		list, _ := lookup(declared, path).([]any)
		return slices.Contains(list, item)
	}
	rangeLimit, _ := lookup(declared, "textDocument.foldingRange.rangeLimit").(float64)
	markdown := lists("textDocument.hover.contentFormat", "markdown")
	return capabilities{
		applyEdit:        has("workspace.applyEdit"),
		versionedEdits:   has("workspace.workspaceEdit.documentChanges"),
		lazyEdits:        lists("textDocument.codeAction.resolveSupport.properties", "edit"),
		configuration:    has("workspace.configuration"),
		progress:         has("window.workDoneProgress"),
		refreshLenses:    has("workspace.codeLens.refreshSupport"),
		refreshHints:     has("workspace.inlayHint.refreshSupport"),
		markdown:         markdown,
		links:            markdown && lookup(params.ClientInfo, "name") != "Neovim",
		images:           markdown && (lookup(options, "hoverImages") == true || lookup(options, name+".hoverImages") == true),
		snippets:         has("textDocument.completion.completionItem.snippetSupport"),
		nestedOutline:    has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		maxFoldingRanges: int(rangeLimit),
	}
}

// lookup follows a dotted path through decoded JSON. It is nil where the path ends early.
func lookup(value any, path string) any {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}

// notify sends a notification. A failure means that the connection is gone, which serve reports.
func (s *server) notify(methodName string, params any) {
	_ = s.conn.Notify(s.ctx, methodName, params)
}

// call sends a request. On the read loop it would never see the answer.
func (s *server) call(methodName string, params, result any) error {
	ctx, cancel := context.WithTimeout(s.ctx, callTimeout)
	defer cancel()
	_, err := s.conn.Call(ctx, methodName, params, result)
	return err
}

func (s *server) log(format string, args ...any) {
	s.notify(protocol.MethodWindowLogMessage,
		&protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: fmt.Sprintf(format, args...)})
}

// show puts a message before the user. VS Code makes a link of "[a](b)" even
// here, and a name from the document must not become one.
func (s *server) show(kind protocol.MessageType, message string) {
	s.notify(protocol.MethodWindowShowMessage,
		&protocol.ShowMessageParams{Type: kind, Message: name + ": " + withoutLinks(message)})
}

func withoutLinks(message string) string { return strings.ReplaceAll(message, "](", "] (") }

// refresh has the client ask again for what depends on an analysis or a search.
func (s *server) refresh() {
	ask := func(methodName string) {
		s.spawn(methodName, func() { _ = s.call(methodName, nil, nil) })
	}
	if s.client.refreshLenses {
		ask(protocol.MethodWorkspaceCodeLensRefresh)
	}
	if s.client.refreshHints {
		ask(protocol.MethodWorkspaceInlayHintRefresh)
	}
}
