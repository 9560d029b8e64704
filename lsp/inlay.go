package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
)

// maxInlayHints matters only to clients that ask for the whole document and not for a screen.
const maxInlayHints = 5000

// inlayHints follow each variable with its value in the solution found, and with what filtering left.
func inlayHints(_ context.Context, v *view, params *protocol.InlayHintParams) (any, error) {
	within := v.mapper().rangeToSpan(params.Range)
	solution := v.search.solution()
	hints := []protocol.InlayHint{}
	for i := 0; i < len(v.in.Variables) && len(hints) < maxInlayHints; i++ {
		end := v.in.Variables[i].Element.Span().End
		if !touches(point(end), within) {
			continue
		}
		add := func(label, tooltip string) {
			hints = append(hints, protocol.InlayHint{
				Position:    v.mapper().offsetToPosition(end),
				Label:       protocol.String(label),
				Tooltip:     protocol.String(tooltip),
				PaddingLeft: new(true),
			})
		}
		if solution != nil {
			add(fmt.Sprintf("= %d", solution[i]), "Its value in the solution found")
		}
		if left, ok := v.remaining(i); ok && left.size() < v.domainOf(i).Size() {
			add(leftOf(left, v.domainOf(i).Intervals), fmt.Sprintf("After %s: %v", v.filteringName(), left))
		}
	}
	return hints, nil
}
