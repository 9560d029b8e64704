// Package feature answers the requests that take one file each: navigation, rename,
// outline, folding, tokens and inlay hints. It never waits for an analysis.
package feature

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	maxReferences = 5000
	// Highlights are asked for at every cursor move and matter only on screen,
	// so they are sought within this many bytes of the cursor.
	highlightReach = 64 << 10
)

// Definition finds where the name at the cursor is declared.
func Definition(_ context.Context, v *document.View, params *protocol.DefinitionParams) (any, error) {
	at, ok := v.OccurrenceAt(v.OffsetOf(params.Position))
	if !ok {
		return nil, nil
	}
	_, span := v.Declaration(at.Symbol)
	return []protocol.Location{v.LocationOf(span)}, nil
}

// References finds the uses of the name at the cursor.
func References(_ context.Context, v *document.View, params *protocol.ReferenceParams) (any, error) {
	at, ok := v.OccurrenceAt(v.OffsetOf(params.Position))
	if !ok {
		return nil, nil
	}
	locations, count := []protocol.Location{}, 0
	for _, occurrence := range v.OccurrencesOf(at.Symbol, v.WholeText()) {
		if occurrence.Definition && !params.Context.IncludeDeclaration {
			continue
		}
		if count++; count <= maxReferences {
			locations = append(locations, v.LocationOf(occurrence.Span))
		}
	}
	if count > maxReferences {
		v.Client.Show(protocol.MessageTypeInfo,
			fmt.Sprintf("showing the first %s of %s", wording.Grouped(maxReferences), wording.Plural(count, "reference")))
	}
	return locations, nil
}

// Highlights is References near the cursor.
func Highlights(_ context.Context, v *document.View, params *protocol.DocumentHighlightParams) (any, error) {
	offset := v.OffsetOf(params.Position)
	at, ok := v.OccurrenceAt(offset)
	if !ok {
		return nil, nil
	}
	near := xcsp.Span{Start: max(0, offset-highlightReach), End: min(len(v.Text), offset+highlightReach)}
	var found []protocol.DocumentHighlight
	for _, occurrence := range v.OccurrencesOf(at.Symbol, near) {
		kind := protocol.DocumentHighlightKindRead
		if occurrence.Definition {
			kind = protocol.DocumentHighlightKindWrite
		}
		found = append(found, protocol.DocumentHighlight{Range: v.RangeOf(occurrence.Span), Kind: kind})
	}
	return found, nil
}
