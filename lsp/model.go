package lsp

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// tagName is the span of an element's name in its start tag.
func (v *view) tagName(e xcsp.Element) xcsp.Span {
	if !e.Exists() {
		return xcsp.Span{}
	}
	span := e.Span()
	start := min(span.Start+1, span.End)
	if length := strings.IndexAny(v.text[start:span.End], " \t\r\n/><"); length >= 0 {
		return xcsp.Span{Start: start, End: start + length}
	}
	return xcsp.Span{Start: start, End: span.End}
}
