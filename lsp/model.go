package lsp

import (
	"slices"
	"sort"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// This file holds the questions about the model that several features ask.

// tagName is the span of an element's name in its start tag.
func (v *view) tagName(e xcsp.Element) xcsp.Span {
	span := e.Span()
	start := min(span.Start+1, span.End)
	if length := strings.IndexAny(v.text[start:span.End], " \t\r\n/><"); length >= 0 {
		return xcsp.Span{Start: start, End: start + length}
	}
	return xcsp.Span{Start: start, End: span.End}
}

// itemKinds are the kinds of symbol that an element defines.
var itemKinds = []xcsp.SymbolKind{
	xcsp.SymbolDomain, xcsp.SymbolVariable, xcsp.SymbolRelation, xcsp.SymbolPredicate, xcsp.SymbolConstraint,
}

// items returns how many definitions there are of a kind, and each by its
// index. For a formal parameter they are the predicates.
func (v *view) items(kind xcsp.SymbolKind) (int, func(int) *xcsp.Item) {
	in := v.in
	switch kind {
	case xcsp.SymbolDomain:
		return len(in.Domains), func(i int) *xcsp.Item { return &in.Domains[i].Item }
	case xcsp.SymbolVariable:
		return len(in.Variables), func(i int) *xcsp.Item { return &in.Variables[i].Item }
	case xcsp.SymbolRelation:
		return len(in.Relations), func(i int) *xcsp.Item { return &in.Relations[i].Item }
	case xcsp.SymbolConstraint:
		return len(in.Constraints), func(i int) *xcsp.Item { return &in.Constraints[i].Item }
	default:
		return len(in.Predicates), func(i int) *xcsp.Item { return &in.Predicates[i].Item }
	}
}

func (v *view) item(symbol xcsp.Symbol) *xcsp.Item {
	_, at := v.items(symbol.Kind)
	return at(symbol.Index)
}

// declaration returns a symbol's name, and where it is declared.
func (v *view) declaration(symbol xcsp.Symbol) (string, xcsp.Span) {
	if symbol.Kind == xcsp.SymbolFormal {
		formal := v.in.Predicates[symbol.Index].Formals[symbol.Formal]
		return formal.Name, formal.Span
	}
	item := v.item(symbol)
	return item.Name, item.NameSpan
}

// kindName is the word for a symbol's kind.
func (v *view) kindName(symbol xcsp.Symbol) string {
	if symbol.Kind == xcsp.SymbolPredicate && v.in.Predicates[symbol.Index].IsFunction {
		return "function"
	}
	return [...]string{"domain", "variable", "relation", "predicate", "constraint", "parameter"}[symbol.Kind]
}

// itemAt finds the definition whose element holds offset.
func (v *view) itemAt(offset int) (xcsp.Symbol, bool) {
	for _, kind := range itemKinds {
		count, at := v.items(kind)
		i := sort.Search(count, func(i int) bool { return at(i).Element.Span().Start > offset }) - 1
		if i >= 0 && offset < at(i).Element.Span().End {
			return xcsp.Symbol{Kind: kind, Index: i}, true
		}
	}
	return xcsp.Symbol{}, false
}

// occurrenceAt finds the name under the cursor, or else the one that ends there.
func (v *view) occurrenceAt(offset int) (found xcsp.Occurrence, ok bool) {
	for occurrence := range v.in.Occurrences(point(offset)) {
		if touches(occurrence.Span, point(offset)) {
			found, ok = occurrence, true
		}
	}
	return found, ok
}

// users lists the variables of a domain, or the constraints that use any other definition.
func (v *view) users(symbol xcsp.Symbol) []int {
	var users []int
	if symbol.Kind == xcsp.SymbolDomain {
		for i := range v.in.Variables {
			if v.in.Variables[i].Domain == symbol.Index {
				users = append(users, i)
			}
		}
		return users
	}
	for i := range v.in.Constraints {
		c := &v.in.Constraints[i]
		if symbol.Kind == xcsp.SymbolVariable && slices.Contains(c.Scope, symbol.Index) ||
			symbol.Kind == xcsp.SymbolRelation && c.Relation == symbol.Index ||
			symbol.Kind == xcsp.SymbolPredicate && c.Predicate == symbol.Index {
			users = append(users, i)
		}
	}
	return users
}

// domainOf returns nil where the variable or its domain is not resolved.
func (v *view) domainOf(variable int) *xcsp.Domain {
	if variable < 0 || v.in.Variables[variable].Domain < 0 {
		return nil
	}
	return &v.in.Domains[v.in.Variables[variable].Domain]
}

func (v *view) variableName(variable int) string {
	if variable < 0 {
		return "?"
	}
	return clip(v.in.Variables[variable].Name)
}

// walk visits the nodes of an expression, which may be nil.
func walk(e *xcsp.Expr, visit func(*xcsp.Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, operand := range e.Operands {
		walk(operand, visit)
	}
}
