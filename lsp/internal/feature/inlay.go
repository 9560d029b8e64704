package feature

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
)

// maxInlayHints matters only to clients that ask for the whole document and not for a screen.
const maxInlayHints = 5000

// InlayHints follow each variable with its value in the solution found, and with what filtering left.
func InlayHints(_ context.Context, v *document.View, params *protocol.InlayHintParams) (any, error) {
	within := v.Mapper().RangeToSpan(params.Range)
	solution := v.Search.Solution()
	hints := []protocol.InlayHint{}
	for i := 0; i < len(v.Instance.Variables) && len(hints) < maxInlayHints; i++ {
		end := v.Instance.Variables[i].Element.Span().End
		if !document.Touches(document.Point(end), within) {
			continue
		}
		add := func(label, tooltip string) {
			hints = append(hints, protocol.InlayHint{
				Position:    v.Mapper().OffsetToPosition(end),
				Label:       protocol.String(label),
				Tooltip:     protocol.String(tooltip),
				PaddingLeft: new(true),
			})
		}
		if solution != nil {
			add(fmt.Sprintf("= %d", solution[i]), "Its value in the solution found")
		}
		if left, ok := v.Remaining(i); ok && left.Size() < v.DomainOf(i).Size() {
			add(left.LeftOf(v.DomainOf(i).Intervals), fmt.Sprintf("After %s: %v", v.FilteringName(), left))
		}
	}
	return hints, nil
}
