package schedule

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

// maxOfferedFixes bounds what is kept when a client asks at every cursor move.
const maxOfferedFixes = 64

// offeredFixes are the latest fixes sent for a document. The client does not
// say when it applies one, so the server recognises the text that results.
type offeredFixes struct {
	snapshotID int64
	text       string
	changes    [][]xcsp.Edit
}

// OfferFix is WorkspaceEdit for a fix, whose result is analysed at once.
func (rev *Revision) OfferFix(edits []xcsp.Edit) (*protocol.WorkspaceEdit, error) {
	rev.mu.Lock()
	offered := &rev.offered
	if offered.snapshotID < rev.ID {
		*offered = offeredFixes{snapshotID: rev.ID, text: rev.Text}
	}
	if offered.snapshotID == rev.ID {
		recent := offered.changes[max(0, len(offered.changes)+1-maxOfferedFixes):]
		offered.changes = append(recent, edits)
	}
	rev.mu.Unlock()
	return rev.WorkspaceEdit(edits)
}

// isOfferedFix reports whether the text of rev is what one of the server's fixes makes.
func (rev *Revision) isOfferedFix() bool {
	rev.mu.Lock()
	offered := rev.offered
	rev.mu.Unlock()
	return slices.ContainsFunc(offered.changes, func(edits []xcsp.Edit) bool {
		size := len(offered.text)
		for _, edit := range edits {
			size += len(edit.Text) - (edit.Span.End - edit.Span.Start)
		}
		return size == len(rev.Text) && xcsp.Apply(offered.text, edits) == rev.Text
	})
}
