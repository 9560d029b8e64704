package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

const (
	maxReferences = 5000
	// Highlights are asked for at every cursor move and matter only on screen,
	// so they are sought within this many bytes of the cursor.
	highlightReach = 64 << 10
)

func definition(_ context.Context, v *view, params *protocol.DefinitionParams) (any, error) {
	at, ok := v.occurrenceAt(v.offsetOf(params.Position))
	if !ok {
		return nil, nil
	}
	_, span := v.declaration(at.Symbol)
	return []protocol.Location{v.locationOf(span)}, nil
}

func (s *server) references(_ context.Context, v *view, params *protocol.ReferenceParams) (any, error) {
	at, ok := v.occurrenceAt(v.offsetOf(params.Position))
	if !ok {
		return nil, nil
	}
	locations, count := []protocol.Location{}, 0
	for _, occurrence := range v.occurrencesOf(at.Symbol, v.wholeText()) {
		if occurrence.Definition && !params.Context.IncludeDeclaration {
			continue
		}
		if count++; count <= maxReferences {
			locations = append(locations, v.locationOf(occurrence.Span))
		}
	}
	if count > maxReferences {
		s.show(protocol.MessageTypeInfo,
			fmt.Sprintf("showing the first %s of %s", grouped(maxReferences), plural(count, "reference")))
	}
	return locations, nil
}

func highlights(_ context.Context, v *view, params *protocol.DocumentHighlightParams) (any, error) {
	offset := v.offsetOf(params.Position)
	at, ok := v.occurrenceAt(offset)
	if !ok {
		return nil, nil
	}
	near := xcsp.Span{Start: max(0, offset-highlightReach), End: min(len(v.text), offset+highlightReach)}
	var found []protocol.DocumentHighlight
	for _, occurrence := range v.occurrencesOf(at.Symbol, near) {
		kind := protocol.DocumentHighlightKindRead
		if occurrence.Definition {
			kind = protocol.DocumentHighlightKindWrite
		}
		found = append(found, protocol.DocumentHighlight{Range: v.rangeOf(occurrence.Span), Kind: kind})
	}
	return found, nil
}

func (v *view) wholeText() xcsp.Span { return xcsp.Span{End: len(v.text)} }

func (v *view) occurrencesOf(symbol xcsp.Symbol, within xcsp.Span) []xcsp.Occurrence {
	if symbol.Kind == xcsp.SymbolFormal {
		within = v.item(symbol).Element.Span()
	}
	var found []xcsp.Occurrence
	for occurrence := range v.in.Occurrences(within) {
		if occurrence.Symbol == symbol {
			found = append(found, occurrence)
		}
	}
	return found
}
