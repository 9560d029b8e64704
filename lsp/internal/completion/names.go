package completion

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

func (v completer) valueCandidates(c cursor) []candidate {
	switch key := c.element + " " + c.attribute; key {
	case "variable domain":
		return v.declared(xcsp.SymbolDomain)
	case "constraint scope", "block scope":
		// A variable stands once in a scope.
		word := v.wordAround(c.offset, "")
		before, after := v.Text[c.tag:word.Start], v.tagText(word.End-1)
		after = after[:strings.IndexAny(after+`"`, `"'`)]
		used := map[string]bool{}
		for name := range strings.FieldsSeq(before[strings.LastIndexAny(before, `"'`)+1:] + " " + after) {
			used[name] = true
		}
		return slices.DeleteFunc(v.declared(xcsp.SymbolVariable), func(c candidate) bool { return used[c.label] })
	case "constraint reference":
		called := slices.Concat(v.declared(xcsp.SymbolPredicate), globalCandidates())
		for i := range called {
			called[i].takesParameters = true
		}
		return slices.Concat(v.declared(xcsp.SymbolRelation), called)
	case "var name":
		return v.operandCandidates(c.tag)
	default:
		candidates := keywords(attributeValues[key])
		for i := range candidates {
			if label := candidates[i].label; strings.Contains(label, " ") {
				candidates[i].snippet = label // Neovim cuts a plain item at its first blank.
			}
		}
		return candidates
	}
}

// textCandidates are for the elements that hold text, and not other elements.
func (v completer) textCandidates(c cursor) ([]candidate, bool) {
	switch name := c.parent.Name(); name {
	case "functional", "postfix":
		return slices.Concat(v.operandCandidates(c.offset-1), operatorCandidates(name), keywords([]string{"true", "false"})), true
	case "infix", "ci":
		return v.operandCandidates(c.offset - 1), true
	case "parameters":
		if c.parent.Parent().Name() == "constraint" {
			return v.operandCandidates(c.offset - 1), true
		}
		return keywords([]string{"int"}), true
	default:
		return nil, false
	}
}

// operandCandidates are the formals of the predicate at offset, or the scope of the constraint.
func (v completer) operandCandidates(offset int) []candidate {
	var candidates []candidate
	switch owner, ok := v.ItemAt(offset); {
	case ok && owner.Kind == xcsp.SymbolPredicate:
		for _, formal := range v.Instance.Predicates[owner.Index].Formals {
			candidates = append(candidates, candidate{label: formal.Name, kind: protocol.CompletionItemKindVariable, detail: fixed("parameter")})
		}
	case ok && owner.Kind == xcsp.SymbolConstraint:
		for _, variable := range v.Instance.Constraints[owner.Index].Scope {
			if variable >= 0 {
				candidates = append(candidates, v.candidateFor(xcsp.Symbol{Kind: xcsp.SymbolVariable, Index: variable}))
			}
		}
	}
	return candidates
}

func (v completer) declared(kind xcsp.SymbolKind) []candidate {
	count, at := v.Items(kind)
	candidates := make([]candidate, 0, count)
	for i := range count {
		if name, _ := at(i).Element.Attribute("name"); name.Value != "" {
			candidates = append(candidates, v.candidateFor(xcsp.Symbol{Kind: kind, Index: i}))
		}
	}
	return candidates
}

func (v completer) candidateFor(symbol xcsp.Symbol) candidate {
	c := candidate{label: v.Item(symbol).Name}
	switch i := symbol.Index; symbol.Kind {
	case xcsp.SymbolDomain:
		c.kind, c.detail = protocol.CompletionItemKindEnum, func() string { return document.Values(v.Instance.Domains[i].Intervals).String() }
	case xcsp.SymbolRelation:
		c.kind, c.detail = protocol.CompletionItemKindStruct, func() string { return wording.DescribeRelation(&v.Instance.Relations[i]) }
	case xcsp.SymbolPredicate:
		p := &v.Instance.Predicates[i]
		c.kind, c.detail = protocol.CompletionItemKindFunction, func() string { return xcsp.PredicateFormula(p.Formals, p.Body) }
	default:
		c.kind = protocol.CompletionItemKindVariable
		if domain := v.DomainOf(i); domain != nil {
			c.detail = func() string { return document.Values(domain.Intervals).String() }
		}
	}
	return c
}

func globalCandidates() []candidate {
	var candidates []candidate
	for _, global := range xcsp.Globals() {
		candidates = append(candidates, candidate{
			label: "global:" + global.Name, kind: protocol.CompletionItemKindFunction, detail: fixed(global.Signature + ": " + global.Meaning),
		})
	}
	return candidates
}

func operatorCandidates(notation string) []candidate {
	var candidates []candidate
	for _, o := range render.Operators {
		if o.Op == xcsp.OpAllDifferent { // It is read, but other tools refuse it.
			continue
		}
		c := candidate{label: o.Op.String(), kind: protocol.CompletionItemKindOperator, detail: fixed(o.Signature() + ": " + o.Meaning)}
		if notation == "functional" {
			c.snippet = c.label + "(" + wording.JoinFirst(len(strings.Fields(o.Operands)), wording.MaxTerms, ",", func(i int) string { return fmt.Sprint("$", i+1) }) + ")"
		}
		candidates = append(candidates, c)
	}
	return candidates
}

func keywords(words []string) []candidate {
	candidates := make([]candidate, len(words))
	for i, word := range words {
		candidates[i] = candidate{label: word, kind: protocol.CompletionItemKindKeyword}
	}
	return candidates
}
