package lsp

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

// maxTokens bounds an answer that clients ask for again after every edit.
const maxTokens = 50_000

// The types of names are in the order of xcsp.SymbolKind, and the others follow.
var tokenLegend = protocol.SemanticTokensLegend{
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

func allTokens(_ context.Context, v *view, _ *protocol.SemanticTokensParams) (any, error) {
	return v.encodeTokens(v.tokens(v.wholeText())), nil
}

func tokensInRange(_ context.Context, v *view, params *protocol.SemanticTokensRangeParams) (any, error) {
	return v.encodeTokens(v.tokens(v.mapper().rangeToSpan(params.Range))), nil
}

// tokens marks what an XML grammar cannot tell apart: names, and the parts of expressions.
func (v *view) tokens(within xcsp.Span) []token {
	var tokens []token
	for occurrence := range v.in.Occurrences(within) {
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
		if touches(t.span, within) {
			tokens = append(tokens, t)
		}
	}
	for i := range v.in.Predicates {
		if p := &v.in.Predicates[i]; touches(p.Element.Span(), within) {
			walk(p.Body, func(e *xcsp.Expr) {
				if e.Op != xcsp.OpFormal {
					add(token{span: e.Span, kind: tokenKindOf(e.Op)})
				}
			})
		}
	}
	for i := range v.in.Constraints {
		if c := &v.in.Constraints[i]; c.Global != nil && touches(c.Element.Span(), within) {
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
func (v *view) encodeTokens(tokens []token) *protocol.SemanticTokens {
	data := make([]uint32, 0, 5*len(tokens))
	var last protocol.Position
	end := 0
	for _, t := range tokens {
		r := v.rangeOf(t.span)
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
