package xcsp

import "strings"

// Edit replaces a span of the text. The edits of one change are in the order of
// the text and do not overlap.
type Edit struct {
	Span Span
	Text string
}

// Apply returns text with the edits of one change made.
func Apply(text string, edits []Edit) string {
	size := len(text)
	for _, edit := range edits {
		size += len(edit.Text) - (edit.Span.End - edit.Span.Start)
	}
	var out strings.Builder
	out.Grow(size)
	at := 0
	for _, edit := range edits {
		out.WriteString(text[at:edit.Span.Start])
		out.WriteString(edit.Text)
		at = edit.Span.End
	}
	out.WriteString(text[at:])
	return out.String()
}
