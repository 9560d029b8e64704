package document

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

// A Change is one step of a didChange. The protocol's own type takes a null range for an insertion at the start.
type Change struct {
	Range       *protocol.Range `json:"range"` // Nil for the whole text.
	RangeLength *int            `json:"rangeLength"`
	Text        string          `json:"text"`
}

// Next makes the snapshot after changes, each of which speaks of the text that
// the one before left. An applied fix comes back as thousands of changes, last
// first. These do not move one another, so they are made in one pass.
func (snap *Snapshot) Next(version int32, changes []Change) *Snapshot {
	text, mapper, outOfStep := snap.Text, snap.Mapper, snap.OutOfStep
	for len(changes) > 0 {
		switch first := changes[0]; {
		case first.Range == nil:
			text, changes, outOfStep = first.Text, changes[1:], false
		case !outOfStep && snap.linesInDoubt(text):
			span, sure := spanInDoubt(text, first)
			text, changes, outOfStep = text[:span.Start]+first.Text+text[span.End:], changes[1:], !sure
		default:
			edits := independentEdits(mapper(), changes)
			text, changes = xcsp.Apply(text, edits), changes[len(edits):]
		}
		mapper = func() *Mapper { return snap.mapperOf(text) }
	}
	next := snap.snapshot(version, text)
	next.OutOfStep = outOfStep
	return next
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
