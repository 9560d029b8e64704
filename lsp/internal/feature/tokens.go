package feature

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// maxTokens bounds an answer that clients ask for again after every edit.
const maxTokens = 50_000

// TokenLegend has the types of names in the order of xcsp.SymbolKind, and the others follow.
var TokenLegend = protocol.SemanticTokensLegend{
	TokenTypes:     []string{"type", "variable", "struct", "function", "property", "parameter", "operator", "number", "keyword"},
	TokenModifiers: []string{"declaration", "defaultLibrary"},
}

const (
	tokenOperator = uint32(xcsp.SymbolFormal) + 1 + iota
	tokenNumber
	tokenKeyword
)

const (
	modifierDeclaration = 1 << iota
	modifierDefaultLibrary
)

type token struct {
	span            xcsp.Span
	kind, modifiers uint32
}

// AllTokens gives the semantic tokens of a document.
func AllTokens(_ context.Context, v *document.View, _ *protocol.SemanticTokensParams) (any, error) {
	return encodeTokens(v, tokens(v, v.WholeText())), nil
}

// TokensInRange gives those of a part of it.
func TokensInRange(_ context.Context, v *document.View, params *protocol.SemanticTokensRangeParams) (any, error) {
	return encodeTokens(v, tokens(v, v.Mapper().RangeToSpan(params.Range))), nil
}

// tokens marks what an XML grammar cannot tell apart: names, and the parts of expressions.
func tokens(v *document.View, within xcsp.Span) []token {
	var tokens []token
	for occurrence := range v.Instance.Occurrences(within) {
		if len(tokens) == maxTokens {
			within.End = occurrence.Span.Start
			break
		}
		t := token{span: occurrence.Span, kind: uint32(occurrence.Symbol.Kind)}
		if occurrence.Definition {
			t.modifiers = modifierDeclaration
		}
		tokens = append(tokens, t)
	}
	add := func(t token) {
		if document.Touches(t.span, within) {
			tokens = append(tokens, t)
		}
	}
	for i := range v.Instance.Predicates {
		if p := &v.Instance.Predicates[i]; document.Touches(p.Element.Span(), within) {
			document.Walk(p.Body, func(e *xcsp.Expr) {
				if e.Op != xcsp.OpFormal {
					add(token{span: e.Span, kind: tokenKindOf(e.Op)})
				}
			})
		}
	}
	for i := range v.Instance.Constraints {
		if c := &v.Instance.Constraints[i]; c.Global != nil && document.Touches(c.Element.Span(), within) {
			reference, _ := c.Element.Attribute("reference")
			add(token{reference.ValueSpan, uint32(xcsp.SymbolPredicate), modifierDefaultLibrary})
		}
	}
	slices.SortFunc(tokens, func(a, b token) int { return cmp.Compare(a.span.Start, b.span.Start) })
	return tokens[:min(len(tokens), maxTokens)]
}

func tokenKindOf(op xcsp.Op) uint32 {
	switch op {
	case xcsp.OpInteger:
		return tokenNumber
	case xcsp.OpBoolean:
		return tokenKeyword
	default:
		return tokenOperator
	}
}

// encodeTokens leaves out what clients refuse: tokens that are empty, overlap or span lines.
func encodeTokens(v *document.View, tokens []token) *protocol.SemanticTokens {
	data := make([]uint32, 0, 5*len(tokens))
	var last protocol.Position
	end := 0
	for _, t := range tokens {
		r := v.RangeOf(t.span)
		if t.span.Start < end || r.Start.Line != r.End.Line || r.Start == r.End {
			continue
		}
		if r.Start.Line != last.Line {
			last.Character = 0
		}
		data = append(data, r.Start.Line-last.Line, r.Start.Character-last.Character, r.End.Character-r.Start.Character, t.kind, t.modifiers)
		last, end = r.Start, t.span.End
	}
	return &protocol.SemanticTokens{Data: data}
}
