package feature

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

const maxFoldingRanges = 5000

// Folding folds elements down to their end tag. It takes the outer ones first,
// so that every section folds however many items it has.
func Folding(_ context.Context, v *document.View, _ *protocol.FoldingRangeParams) (any, error) {
	limit := maxFoldingRanges
	if asked := v.Client.MaxFoldingRanges; asked > 0 {
		limit = min(limit, asked)
	}
	ranges := []protocol.FoldingRange{}
	starts := map[int]bool{} // Editors take one fold to a line.
	var queue []xcsp.Element
	add := func(e xcsp.Element) {
		first, last := v.Mapper().LineOf(e.Span().Start), v.Mapper().LineOf(e.Span().End)-1
		if first >= last {
			return
		}
		queue = append(queue, e)
		if !starts[first] {
			starts[first] = true
			ranges = append(ranges, protocol.FoldingRange{StartLine: uint32(first), EndLine: uint32(last)})
		}
	}
	for add(v.Instance.Root()); len(queue) > 0; queue = queue[1:] {
		for child := range queue[0].Children() {
			if len(ranges) >= limit {
				break
			}
			add(child)
		}
	}
	slices.SortFunc(ranges, func(a, b protocol.FoldingRange) int { return cmp.Compare(a.StartLine, b.StartLine) })
	return ranges, nil
}
