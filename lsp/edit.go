package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/xcsp"
)

// workspaceEdit converts edits of snap, with its version if the client takes
// one. It fails if the text has changed since.
func (s *server) workspaceEdit(snap *snapshot, edits []xcsp.Edit) (*protocol.WorkspaceEdit, error) {
	edits = coalesce(snap.text, edits, maxEdits)
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: snap.rangeOf(edit.Span), NewText: edit.Text}
	}
	if snap.ctx.Err() != nil {
		return nil, protocol.ErrContentModified
	}
	if !s.client.versionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{snap.doc.uri: converted}}, nil
	}
	change := &protocol.TextDocumentEdit{}
	change.TextDocument.URI, change.TextDocument.Version = snap.doc.uri, new(snap.version)
	for i := range converted {
		change.Edits = append(change.Edits, &converted[i])
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}, nil
}

// maxOfferedFixes bounds what is kept when a client asks at every cursor move.
const maxOfferedFixes = 64

// offeredFixes are the latest fixes sent for a document. The client does not
// say when it applies one, so the server recognises the text that results.
type offeredFixes struct {
	snapshotID int
	text       string
	changes    [][]xcsp.Edit
}

// offerFix is workspaceEdit for a fix, whose result is analysed at once.
func (s *server) offerFix(snap *snapshot, edits []xcsp.Edit) (*protocol.WorkspaceEdit, error) {
	s.mu.Lock()
	offered := &snap.doc.offered
	if offered.snapshotID < snap.id {
		*offered = offeredFixes{snapshotID: snap.id, text: snap.text}
	}
	if offered.snapshotID == snap.id {
		recent := offered.changes[max(0, len(offered.changes)+1-maxOfferedFixes):]
		offered.changes = append(recent, edits)
	}
	s.mu.Unlock()
	return s.workspaceEdit(snap, edits)
}

// isOfferedFix reports whether the text of snap is what one of the server's fixes makes.
func (s *server) isOfferedFix(snap *snapshot) bool {
	s.mu.Lock()
	offered := snap.doc.offered
	s.mu.Unlock()
	return slices.ContainsFunc(offered.changes, func(edits []xcsp.Edit) bool {
		size := len(offered.text)
		for _, edit := range edits {
			size += len(edit.Text) - (edit.Span.End - edit.Span.Start)
		}
		return size == len(snap.text) && xcsp.Apply(offered.text, edits) == snap.text
	})
}
