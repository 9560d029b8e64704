package client

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// Capabilities are the client's abilities that change what the server sends.
type Capabilities struct {
	ApplyEdit        bool
	VersionedEdits   bool
	LazyEdits        bool
	DisabledActions  bool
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
	FadedDiagnostics bool
	ActionLiterals   bool
	PrepareRename    bool
	ParameterOffsets bool

	// The protocol has no capability for these.
	MarksSaves       bool // It says that a request for code actions on save is automatic.
	OnlyLFEndsLines  bool // Against the protocol, it never counts a lone CR as a line end.
	MissesLoneCRs    bool // It does not always count one. Helix does only within the text that a change replaces.
	ExplanationView  bool // It is one of the project's own clients, which draw explanations and copy solutions.
	FixAllAsQuickFix bool // Its menu of fixes leaves source actions out.
	// MisplacesExtraEdits is for a client that applies a completion's additional edits last, at their old columns.
	MisplacesExtraEdits bool
}

// The beginnings of the names of clients, in lower case.
var (
	markingSaves = []string{"visual studio code", "code-server", "code - oss", "vscodium", "cursor", "sublime text"}
	countingLFs  = []string{"neovim", "eglot", "emacs"}
)

// InitializeParams is read loosely: protocol.InitializeParams would refuse a client for one odd capability that the server never reads.
type InitializeParams struct {
	ProcessID             any `json:"processId"`
	ClientInfo            any `json:"clientInfo"`
	Capabilities          any `json:"capabilities"`
	InitializationOptions any `json:"initializationOptions"`
}

// ReadCapabilities reads what the client declares.
func ReadCapabilities(params *InitializeParams) Capabilities {
	declared, options := params.Capabilities, params.InitializationOptions
	has := func(path string) bool { return wire.Lookup(declared, path) == true }
	lists := func(path string, item any) bool {
		list, _ := wire.Lookup(declared, path).([]any)
		return slices.Contains(list, item)
	}
	option := func(key string) bool {
		return wire.Lookup(options, key) == true || wire.Lookup(options, wire.ServerName+"."+key) == true
	}
	name, _ := wire.Lookup(params.ClientInfo, "name").(string)
	isAmong := func(names ...string) bool {
		return slices.ContainsFunc(names, func(known string) bool { return strings.HasPrefix(strings.ToLower(name), known) })
	}
	rangeLimit, _ := wire.Lookup(declared, "textDocument.foldingRange.rangeLimit").(float64)
	markdown := lists("textDocument.hover.contentFormat", "markdown")
	return Capabilities{
		ApplyEdit:        has("workspace.applyEdit"),
		VersionedEdits:   has("workspace.workspaceEdit.documentChanges"),
		LazyEdits:        lists("textDocument.codeAction.resolveSupport.properties", "edit"),
		DisabledActions:  has("textDocument.codeAction.disabledSupport"),
		Configuration:    has("workspace.configuration"),
		Progress:         has("window.workDoneProgress"),
		RefreshLenses:    has("workspace.codeLens.refreshSupport"),
		RefreshHints:     has("workspace.inlayHint.refreshSupport"),
		Markdown:         markdown,
		Links:            markdown && !isAmong("neovim"),
		Images:           markdown && option("hoverImages"),
		Snippets:         has("textDocument.completion.completionItem.snippetSupport"),
		NestedOutline:    has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		MaxFoldingRanges: int(rangeLimit),
		FadedDiagnostics: lists("textDocument.publishDiagnostics.tagSupport.valueSet", float64(protocol.DiagnosticTagUnnecessary)),
		ActionLiterals:   wire.Lookup(declared, "textDocument.codeAction.codeActionLiteralSupport") != nil,
		PrepareRename:    has("textDocument.rename.prepareSupport"),
		ParameterOffsets: has("textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
		MarksSaves:       option("marksSaves") || isAmong(markingSaves...),
		ExplanationView:  option("explanationView"),
		FixAllAsQuickFix: option("fixAllAsQuickFix"),
		OnlyLFEndsLines:  isAmong(countingLFs...),
		MissesLoneCRs:    isAmong(countingLFs...) || isAmong("helix"),

		MisplacesExtraEdits: isAmong("neovim", "eglot", "helix"),
	}
}
