package completion

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// CloseTag answers a typed ">" with the end tag, unless the element has one.
// So a tag is closed once, even when another server closes tags too.
func CloseTag(_ context.Context, v *document.View, params *protocol.DocumentOnTypeFormattingParams) (any, error) {
	offset := v.OffsetOf(params.Position)
	typed, e := v.Text[:offset], v.Instance.ElementAt(max(0, offset-1))
	if !strings.HasSuffix(typed, ">") || strings.HasSuffix(typed, "/>") || !e.Exists() || e.Content().Start != offset || !lacksEndTag(e) {
		return []protocol.TextEdit{}, nil
	}
	name := v.TagName(e)
	return v.TextEdits([]xcsp.Edit{{Span: document.Point(offset), Text: "</" + v.Text[name.Start:name.End] + ">"}})
}

// lacksEndTag is also true of an element that has taken the end tag of a namesake around it.
func lacksEndTag(e xcsp.Element) bool {
	for name := e.Name(); e.Exists(); e = e.Parent() {
		if e.Name() == name && e.Content().End == e.Span().End {
			return true
		}
	}
	return false
}
