package feature

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// maxTabSize is far beyond any real setting.
const maxTabSize = 16

// Format indents the document.
func Format(_ context.Context, v *document.View, params *protocol.DocumentFormattingParams) (any, error) {
	return formatWithin(v, params.Options, xcsp.Span{End: len(v.Text)})
}

// FormatRange indents the lines of a range. One that ends where a line starts leaves that line out.
func FormatRange(_ context.Context, v *document.View, params *protocol.DocumentRangeFormattingParams) (any, error) {
	span := v.Mapper().RangeToSpan(params.Range)
	if span.End > span.Start && strings.ContainsAny(v.Text[span.End-1:span.End], "\r\n") {
		span.End--
	}
	lines := xcsp.Span{Start: strings.LastIndexAny(v.Text[:span.Start], "\r\n") + 1, End: len(v.Text)}
	if rest := strings.IndexAny(v.Text[span.End:], "\r\n"); rest >= 0 {
		lines.End = span.End + rest
	}
	return formatWithin(v, params.Options, lines)
}

func formatWithin(v *document.View, options protocol.FormattingOptions, lines xcsp.Span) (any, error) {
	unit := "\t"
	if options.InsertSpaces {
		unit = strings.Repeat(" ", int(min(options.TabSize, maxTabSize)))
	}
	edits, err := v.Instance.Format(unit)
	if err != nil {
		return nil, nil // The diagnostics say what is malformed, and a save must not raise a message.
	}
	return v.TextEdits(slices.DeleteFunc(edits, func(e xcsp.Edit) bool { return e.Span.Start < lines.Start || e.Span.End > lines.End }))
}
