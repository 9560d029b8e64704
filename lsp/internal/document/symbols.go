package document

import (
	"slices"
	"sort"
	"strings"

	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// TagName is the span of an element's name in its start tag.
func (v *View) TagName(e xcsp.Element) xcsp.Span {
	span := e.Span()
	start := min(span.Start+1, span.End)
	if length := strings.IndexAny(v.Text[start:span.End], " \t\r\n/><"); length >= 0 {
		return xcsp.Span{Start: start, End: start + length}
	}
	return xcsp.Span{Start: start, End: span.End}
}

// ItemKinds are the kinds of symbol that an element defines.
var ItemKinds = []xcsp.SymbolKind{
	xcsp.SymbolDomain, xcsp.SymbolVariable, xcsp.SymbolRelation, xcsp.SymbolPredicate, xcsp.SymbolConstraint,
}

// Items returns how many definitions there are of a kind, and each by its
// index. For a formal parameter they are the predicates.
func (v *View) Items(kind xcsp.SymbolKind) (int, func(int) *xcsp.Item) {
	in := v.Instance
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

// Item returns the definition of a symbol.
func (v *View) Item(symbol xcsp.Symbol) *xcsp.Item {
	_, at := v.Items(symbol.Kind)
	return at(symbol.Index)
}

// Declaration returns a symbol's name, and where it is declared.
func (v *View) Declaration(symbol xcsp.Symbol) (string, xcsp.Span) {
	if symbol.Kind == xcsp.SymbolFormal {
		formal := v.Instance.Predicates[symbol.Index].Formals[symbol.Formal]
		return formal.Name, formal.Span
	}
	item := v.Item(symbol)
	return item.Name, item.NameSpan
}

// KindName is the word for a symbol's kind.
func (v *View) KindName(symbol xcsp.Symbol) string {
	if symbol.Kind == xcsp.SymbolPredicate && v.Instance.Predicates[symbol.Index].IsFunction {
		return "function"
	}
	return [...]string{"domain", "variable", "relation", "predicate", "constraint", "parameter"}[symbol.Kind]
}

// ItemAt finds the definition whose element holds offset.
func (v *View) ItemAt(offset int) (xcsp.Symbol, bool) {
	for _, kind := range ItemKinds {
		count, at := v.Items(kind)
		i := sort.Search(count, func(i int) bool { return at(i).Element.Span().Start > offset }) - 1
		if i >= 0 && offset < at(i).Element.Span().End {
			return xcsp.Symbol{Kind: kind, Index: i}, true
		}
	}
	return xcsp.Symbol{}, false
}

// OccurrenceAt finds the name under the cursor, or else the one that ends there.
func (v *View) OccurrenceAt(offset int) (found xcsp.Occurrence, ok bool) {
	for occurrence := range v.Instance.Occurrences(Point(offset)) {
		if Touches(occurrence.Span, Point(offset)) {
			found, ok = occurrence, true
		}
	}
	return found, ok
}

// Users lists the variables of a domain, or the constraints that use any other definition.
func (v *View) Users(symbol xcsp.Symbol) []int {
	var users []int
	if symbol.Kind == xcsp.SymbolDomain {
		for i := range v.Instance.Variables {
			if v.Instance.Variables[i].Domain == symbol.Index {
				users = append(users, i)
			}
		}
		return users
	}
	for i := range v.Instance.Constraints {
		c := &v.Instance.Constraints[i]
		if symbol.Kind == xcsp.SymbolVariable && slices.Contains(c.Scope, symbol.Index) ||
			symbol.Kind == xcsp.SymbolRelation && c.Relation == symbol.Index ||
			symbol.Kind == xcsp.SymbolPredicate && c.Predicate == symbol.Index {
			users = append(users, i)
		}
	}
	return users
}

// DomainOf returns nil where the variable or its domain is not resolved.
func (v *View) DomainOf(variable int) *xcsp.Domain {
	if variable < 0 || v.Instance.Variables[variable].Domain < 0 {
		return nil
	}
	return &v.Instance.Domains[v.Instance.Variables[variable].Domain]
}

// VariableName is clipped, and "?" for a variable that is not resolved.
func (v *View) VariableName(variable int) string {
	if variable < 0 {
		return "?"
	}
	return wording.Clip(v.Instance.Variables[variable].Name)
}

// Walk visits the nodes of an expression, which may be nil.
func Walk(e *xcsp.Expr, visit func(*xcsp.Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, operand := range e.Operands {
		Walk(operand, visit)
	}
}

// WholeText is the span of the document.
func (v *View) WholeText() xcsp.Span { return xcsp.Span{End: len(v.Text)} }

// OccurrencesOf lists where a symbol is declared or used.
func (v *View) OccurrencesOf(symbol xcsp.Symbol, within xcsp.Span) []xcsp.Occurrence {
	if symbol.Kind == xcsp.SymbolFormal {
		within = v.Item(symbol).Element.Span()
	}
	var found []xcsp.Occurrence
	for occurrence := range v.Instance.Occurrences(within) {
		if occurrence.Symbol == symbol {
			found = append(found, occurrence)
		}
	}
	return found
}
