package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// documentParams reads the synchronisation messages. The protocol's own types
// respell the URI, and take a null range for an insertion at the start.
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

func (s *server) didSave(params *documentParams) {
	if rev := s.scheduler.Revision(params.TextDocument.URI); rev != nil {
		rev.AnalyzeAndReport()
	}
}

func (s *server) didClose(params *documentParams) { s.scheduler.Close(params.TextDocument.URI) }

type configurationParams struct {
	Settings any `json:"settings"`
}

func (s *server) didChangeConfiguration(params *configurationParams) {
	if params.Settings != nil || !s.client.Configuration {
		s.scheduler.Configure(params.Settings)
		return
	}
	// The client only says that something changed, and waits to be asked.
	s.client.Spawn("configuration", func() {
		var sections []any
		query := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(wire.ServerName)}}}
		if s.client.Call(protocol.MethodWorkspaceConfiguration, query, &sections) == nil && len(sections) == 1 {
			s.scheduler.Configure(sections[0])
		}
	})
}
