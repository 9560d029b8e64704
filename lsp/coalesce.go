package lsp

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// maxEdits bounds one change, because Neovim goes over the whole buffer for each
// edit: the 18,000 of a large fix-all would freeze it for minutes.
const maxEdits = 100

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
