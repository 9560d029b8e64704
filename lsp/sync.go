package lsp

import (
	"runtime/debug"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/xcsp"
)

// releaseSize is the size of text from which closing a document gives its memory back at once.
const releaseSize = 256 << 10

// documentParams reads the synchronisation messages. The protocol's own types
// respell the URI, and take a null range for an insertion at the start.
type documentParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []contentChange `json:"contentChanges"`
}

type contentChange struct {
	Range *protocol.Range `json:"range"` // Nil for the whole text.
	Text  string          `json:"text"`
}

func (s *server) didOpen(params *documentParams) {
	s.didClose(params)
	opened := params.TextDocument
	s.mu.Lock()
	snap := s.installLocked(&document{uri: uri.URI(opened.URI)}, opened.Version, opened.Text)
	s.mu.Unlock()
	s.analyzeAndReport(snap)
}

func (s *server) didChange(params *documentParams) {
	old := s.snapshotOf(params.TextDocument.URI)
	if old == nil {
		return
	}
	text := applyChanges(old, params.ContentChanges)
	s.mu.Lock()
	snap := s.installLocked(old.doc, params.TextDocument.Version, text)
	s.mu.Unlock()
	s.afterEdit(snap)
}

func (s *server) didSave(params *documentParams) {
	if snap := s.snapshotOf(params.TextDocument.URI); snap != nil {
		s.analyzeAndReport(snap)
	}
}

func (s *server) didClose(params *documentParams) {
	snap := s.snapshotOf(params.TextDocument.URI)
	if snap == nil {
		return
	}
	snap.retire()
	s.mu.Lock()
	delete(s.snapshots, documentKey(params.TextDocument.URI))
	s.mu.Unlock()

	s.sending.Lock()
	defer s.sending.Unlock()
	if snap.doc.hasDiagnostics {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: snap.doc.uri})
	}
	if len(snap.text) >= releaseSize {
		s.spawn("releasing memory", debug.FreeOSMemory)
	}
}

// applyChanges returns the text after changes, each of which speaks of the text
// that the one before left. An applied fix comes back as thousands of changes,
// last first. These do not move one another, so they are made in one pass.
func applyChanges(old *snapshot, changes []contentChange) string {
	text, lines := old.text, old.mapper
	for len(changes) > 0 {
		if changes[0].Range == nil {
			text, changes = changes[0].Text, changes[1:]
		} else {
			edits := independentEdits(lines(), changes)
			text, changes = xcsp.Apply(text, edits), changes[len(edits):]
		}
		lines = func() *mapper { return newMapper(text) }
	}
	return text
}

// independentEdits converts as many of the first changes as each lie before the last.
func independentEdits(m *mapper, changes []contentChange) []xcsp.Edit {
	var edits []xcsp.Edit
	for _, change := range changes {
		if change.Range == nil {
			break
		}
		span := m.rangeToSpan(*change.Range)
		if len(edits) > 0 {
			limit := edits[len(edits)-1].Span.Start
			// Where they meet, the earlier change may have lengthened the line or completed a CRLF.
			meets := span.End == limit && m.spanToRange(span) == *change.Range && !strings.HasSuffix(m.text[:limit], "\r")
			if span.End >= limit && !meets {
				break
			}
		}
		edits = append(edits, xcsp.Edit{Span: span, Text: change.Text})
	}
	slices.Reverse(edits)
	return edits
}
