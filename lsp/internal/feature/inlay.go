package feature

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
)

// maxInlayHints matters only to clients that ask for the whole document and not for a screen.
const maxInlayHints = 5000

// InlayHints give each variable one hint at most, since an editor runs two together.
func InlayHints(_ context.Context, v *document.View, params *protocol.InlayHintParams) (any, error) {
	within := v.Mapper().RangeToSpan(params.Range)
	hints := []protocol.InlayHint{}
	for i := 0; i < len(v.Instance.Variables) && len(hints) < maxInlayHints; i++ {
		end := v.Instance.Variables[i].Element.Span().End
		if !document.Touches(document.Point(end), within) {
			continue
		}
		if label, tooltip := inlayHint(v, i); label != "" {
			hints = append(hints, protocol.InlayHint{
				Position:    v.Mapper().OffsetToPosition(end),
				Label:       protocol.String(label),
				Tooltip:     protocol.String(tooltip),
				PaddingLeft: new(true),
			})
		}
	}
	return hints, nil
}

// inlayHint is a variable's value in the solution shown, or else what filtering left of it.
func inlayHint(v *document.View, variable int) (label, tooltip string) {
	if solution := v.Search.Solution(); solution != nil {
		return fmt.Sprintf("= %d", solution[variable]), "Its value in the solution found"
	}
	if left, ok := v.Remaining(variable); ok && left.Size() < v.DomainOf(variable).Size() {
		return left.LeftOf(v.DomainOf(variable).Intervals), fmt.Sprintf("After %s: %v", v.FilteringName(), left)
	}
	return "", ""
}
