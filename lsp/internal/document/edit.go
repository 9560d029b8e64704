package document

import (
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// maxEdits bounds one change, because Neovim goes over the whole buffer for each
// edit: the 18,000 of a large fix-all would freeze it for minutes.
const maxEdits = 100

// Editable fails, with words for the user, when an edit might land in the wrong place.
func (snap *Snapshot) Editable() error {
	if warnings := snap.LineEndDiagnostics(); warnings != nil {
		return jsonrpc2.NewError(wire.CodeRequestFailed, warnings[0].Message)
	}
	return nil
}

// TextEdits converts edits for the protocol, unless the snapshot is not Editable.
// Every edit that the server sends must come from here.
func (snap *Snapshot) TextEdits(edits []xcsp.Edit) ([]protocol.TextEdit, error) {
	if err := snap.Editable(); err != nil {
		return nil, err
	}
	edits = coalesce(snap.Text, edits, maxEdits)
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: snap.RangeOf(edit.Span), NewText: edit.Text}
	}
	return converted, nil
}

// WorkspaceEdit is TextEdits with the version, if the client takes one. It fails if the text has changed since.
func (snap *Snapshot) WorkspaceEdit(edits []xcsp.Edit) (*protocol.WorkspaceEdit, error) {
	converted, err := snap.TextEdits(edits)
	if err != nil {
		return nil, err
	}
	if snap.Current.Err() != nil {
		return nil, protocol.ErrContentModified
	}
	if !snap.client.VersionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{snap.URI: converted}}, nil
	}
	change := &protocol.TextDocumentEdit{}
	change.TextDocument.URI, change.TextDocument.Version = snap.URI, new(snap.Version)
	for i := range converted {
		change.Edits = append(change.Edits, &converted[i])
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}, nil
}

// coalesce makes the same change in at most limit edits. It leaves the widest
// gaps between edits alone, and rewrites the narrower ones with their own text.
func coalesce(text string, edits []xcsp.Edit, limit int) []xcsp.Edit {
	if len(edits) <= limit {
		return edits
	}
	gaps := make([]int, len(edits)-1)
	for i := range gaps {
		gaps[i] = edits[i+1].Span.Start - edits[i].Span.End
	}
	widestBridged := slices.Sorted(slices.Values(gaps))[len(gaps)-limit]

	var merged []xcsp.Edit
	var replacement strings.Builder
	start := edits[0].Span.Start
	for i, edit := range edits {
		if i > 0 && gaps[i-1] > widestBridged {
			start = edit.Span.Start
		}
		replacement.WriteString(edit.Text)
		if i < len(gaps) && gaps[i] <= widestBridged {
			replacement.WriteString(text[edit.Span.End:edits[i+1].Span.Start])
			continue
		}
		merged = append(merged, xcsp.Edit{Span: xcsp.Span{Start: start, End: edit.Span.End}, Text: replacement.String()})
		replacement.Reset()
	}
	return merged
}
