package markup

import (
	"cmp"
	"slices"
	"strings"
)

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

// SetAttribute returns the edit that gives an attribute a value, which must need
// no escaping. A new attribute goes last, with the quotes of its neighbour.
func SetAttribute(e Element, name, value string) Edit {
	if a, ok := e.Attribute(name); ok {
		return Edit{a.ValueSpan, value}
	}
	at, quote := NameSpan(e).End, Quote(e)
	for a := range Attributes(e) {
		at = a.ValueSpan.End
		if opening := e.doc.Text[a.ValueSpan.Start-1 : a.ValueSpan.Start]; strings.HasPrefix(e.doc.Text[at:], opening) {
			at, quote = at+1, opening
		}
	}
	return Edit{Span{at, at}, " " + name + "=" + quote + value + quote}
}

// Quote returns the quotation mark of the first attribute of e or, failing that, of its first child.
func Quote(e Element) string {
	for a := range Attributes(e) {
		if Source(e, Span{a.ValueSpan.Start - 1, a.ValueSpan.Start}) == "'" {
			return "'"
		}
		return `"`
	}
	for child := range e.Children() {
		return Quote(child)
	}
	return `"`
}

// ReplaceToken returns the edit that writes a token in place of another. Comments and
// CDATA delimiters that split the old token are kept, after the new one.
func ReplaceToken(e Element, span Span, token string) Edit {
	for _, mark := range e.doc.NonData(span) {
		token += Source(e, mark)
	}
	return Edit{span, token}
}

// InTextOrder sorts the edits of one change.
func InTextOrder(edits []Edit) []Edit {
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
	return edits
}
