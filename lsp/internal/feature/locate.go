package feature

import (
	"context"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// LocateParams name a variable, a predicate or a constraint, as a link of an explanation does.
type LocateParams struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
}

// Locate answers with the place of a definition in the current text, or null.
func Locate(_ context.Context, v *document.View, params *LocateParams) (any, error) {
	kind, known := map[string]xcsp.SymbolKind{
		"variable": xcsp.SymbolVariable, "predicate": xcsp.SymbolPredicate, "constraint": xcsp.SymbolConstraint,
	}[params.Kind]
	count, item := v.Items(kind)
	for i := 0; known && i < count; i++ {
		if item(i).Name == params.Name {
			return new(v.RangeOf(item(i).NameSpan)), nil
		}
	}
	return nil, nil
}
