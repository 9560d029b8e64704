package client

import (
	"slices"

	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// Capabilities are the client's abilities that change what the server sends.
type Capabilities struct {
	ApplyEdit        bool
	VersionedEdits   bool
	LazyEdits        bool
	Configuration    bool
	Progress         bool
	RefreshLenses    bool
	RefreshHints     bool
	Markdown         bool
	Links            bool // Neovim would print their targets, and cannot follow them.
	Images           bool
	Snippets         bool
	NestedOutline    bool
	MaxFoldingRanges int // Zero when the client sets no limit.
}

// ReadCapabilities reads what the client declares.
func ReadCapabilities(params *InitializeParams) Capabilities {
	declared, options := params.Capabilities, params.InitializationOptions
	has := func(path string) bool { return wire.Lookup(declared, path) == true }
	lists := func(path string, item any) bool {
		list, _ := wire.Lookup(declared, path).([]any)
		return slices.Contains(list, item)
	}
	rangeLimit, _ := wire.Lookup(declared, "textDocument.foldingRange.rangeLimit").(float64)
	markdown := lists("textDocument.hover.contentFormat", "markdown")
	return Capabilities{
		ApplyEdit:        has("workspace.applyEdit"),
		VersionedEdits:   has("workspace.workspaceEdit.documentChanges"),
		LazyEdits:        lists("textDocument.codeAction.resolveSupport.properties", "edit"),
		Configuration:    has("workspace.configuration"),
		Progress:         has("window.workDoneProgress"),
		RefreshLenses:    has("workspace.codeLens.refreshSupport"),
		RefreshHints:     has("workspace.inlayHint.refreshSupport"),
		Markdown:         markdown,
		Links:            markdown && wire.Lookup(params.ClientInfo, "name") != "Neovim",
		Images:           markdown && (wire.Lookup(options, "hoverImages") == true || wire.Lookup(options, wire.ServerName+".hoverImages") == true),
		Snippets:         has("textDocument.completion.completionItem.snippetSupport"),
		NestedOutline:    has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		MaxFoldingRanges: int(rangeLimit),
	}
}

// InitializeParams is read loosely: protocol.InitializeParams refuses the []
// that Lua clients send for an empty object.
type InitializeParams struct {
	ClientInfo            any `json:"clientInfo"`
	Capabilities          any `json:"capabilities"`
	InitializationOptions any `json:"initializationOptions"`
}
