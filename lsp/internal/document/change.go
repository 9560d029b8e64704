package document

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

// A Change is one step of a didChange.
type Change struct {
	Range *protocol.Range `json:"range"` // Nil for the whole text.
	Text  string          `json:"text"`
}

// TextAfter returns the text after changes, each of which speaks of the text
// that the one before left. An applied fix comes back as thousands of changes,
// last first. These do not move one another, so they are made in one pass.
func (snap *Snapshot) TextAfter(changes []Change) string {
	text, lines := snap.Text, snap.Mapper
	for len(changes) > 0 {
		if changes[0].Range == nil {
			text, changes = changes[0].Text, changes[1:]
		} else {
			edits := independentEdits(lines(), changes)
			text, changes = xcsp.Apply(text, edits), changes[len(edits):]
		}
		lines = func() *Mapper { return NewMapper(text) }
	}
	return text
}

// independentEdits converts as many of the first changes as each lie before the last.
func independentEdits(m *Mapper, changes []Change) []xcsp.Edit {
	var edits []xcsp.Edit
	for _, change := range changes {
		if change.Range == nil {
			break
		}
		span := m.RangeToSpan(*change.Range)
		if len(edits) > 0 {
			limit := edits[len(edits)-1].Span.Start
			// Where they meet, the earlier change may have lengthened the line or completed a CRLF.
			meets := span.End == limit && m.SpanToRange(span) == *change.Range && !strings.HasSuffix(m.text[:limit], "\r")
			if span.End >= limit && !meets {
				break
			}
		}
		edits = append(edits, xcsp.Edit{Span: span, Text: change.Text})
	}
	slices.Reverse(edits)
	return edits
}
