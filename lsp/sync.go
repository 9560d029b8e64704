package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// documentParams reads didOpen and didChange. The protocol's own types respell the URI, and some clients compare strings.
type documentParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []document.Change `json:"contentChanges"`
}

func (s *server) didOpen(params *documentParams) {
	s.scheduler.Open(params.TextDocument.URI, params.TextDocument.Version, params.TextDocument.Text)
}

func (s *server) didChange(params *documentParams) {
	s.scheduler.Change(params.TextDocument.URI, params.TextDocument.Version, params.ContentChanges)
}

func (s *server) didSave(params *protocol.DidSaveTextDocumentParams) {
	if rev := s.scheduler.Revision(string(params.TextDocument.URI)); rev != nil {
		rev.Save()
	}
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) {
	s.scheduler.Close(string(params.TextDocument.URI))
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) {
	// Some clients only say that something changed, and wait to be asked.
	if !s.scheduler.Configure(wire.Loose(params.Settings)) {
		s.scheduler.AskForSettings()
	}
}
