// Package occurrence finds where names are written, for navigation and renaming.
// It never reports a fault.
package occurrence

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/notation"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Symbol identifies a definition. Index is into the list of its kind; for a
// formal it is that of the predicate, and Formal is the position there.
type Symbol struct {
	Kind          model.SymbolKind
	Index, Formal int
}

// Occurrence is one place where a symbol's name is written.
type Occurrence struct {
	Symbol     Symbol
	Span       markup.Span
	Definition bool
}

// mentionKind numbers, after the lists of definitions, the elements that only
// name variables: the blocks of a QCSP, and a presentation with a solution.
const mentionKind = model.SymbolConstraint + 1

// In yields, in the order of the text, the resolved names that touch
// within, in every notation. Its cost depends on the items that within touches.
func In(in *model.Instance, within markup.Span) iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		f := finder{Instance: in}
		for kind, index := range itemsIn(in, within) {
			f.found = f.found[:0]
			f.find(kind, index)
			slices.SortFunc(f.found, func(a, b Occurrence) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
			for _, o := range f.found {
				if o.Span.End >= within.Start && o.Span.Start <= within.End && !yield(o) {
					return
				}
			}
		}
	}
}

// itemsIn merges the definitions and mentions that touch a span.
func itemsIn(in *model.Instance, within markup.Span) iter.Seq2[model.SymbolKind, int] {
	span := func(kind model.SymbolKind, index int) markup.Span {
		if kind == mentionKind {
			return in.Mentions[index].Span()
		}
		return in.Definition(kind, index).Element.Span()
	}
	return func(yield func(model.SymbolKind, int) bool) {
		var next, end [mentionKind + 1]int
		for kind := range mentionKind + 1 {
			n := len(in.Mentions)
			if kind != mentionKind {
				n = in.DefinitionCount(kind)
			}
			next[kind] = sort.Search(n, func(i int) bool { return span(kind, i).End >= within.Start })
			end[kind] = sort.Search(n, func(i int) bool { return span(kind, i).Start > within.End })
		}
		for {
			first := model.SymbolKind(-1)
			for kind := range mentionKind + 1 {
				if next[kind] < end[kind] && (first < 0 || span(kind, next[kind]).Start < span(first, next[first]).Start) {
					first = kind
				}
			}
			if first < 0 || !yield(first, next[first]) {
				return
			}
			next[first]++
		}
	}
}

// finder reads the names of an item again, which spares the model a span for each.
type finder struct {
	*model.Instance
	found []Occurrence
}

func (f *finder) find(kind model.SymbolKind, index int) {
	if kind == mentionKind {
		f.findInScope(f.Mentions[index])
		f.findInSolution(f.Mentions[index])
		return
	}
	item := f.Definition(kind, index)
	if a, _ := item.Element.Attribute("name"); a.Value != "" {
		f.found = append(f.found, Occurrence{Symbol{Kind: kind, Index: index}, item.NameSpan, true})
	}
	switch kind {
	case model.SymbolVariable:
		a, _ := item.Element.Attribute("domain")
		f.reference(model.SymbolDomain, f.Variables[index].Domain, a.ValueSpan)
	case model.SymbolPredicate:
		f.findFormals(index)
	case model.SymbolConstraint:
		f.findInConstraint(&f.Constraints[index])
	}
}

func (f *finder) reference(kind model.SymbolKind, index int, span markup.Span) {
	if index >= 0 {
		f.found = append(f.found, Occurrence{Symbol: Symbol{Kind: kind, Index: index}, Span: span})
	}
}

func (f *finder) findInScope(e markup.Element) {
	a, _ := e.Attribute("scope")
	l := syntax.LexAttribute(e, a)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		f.reference(model.SymbolVariable, f.Lookup(model.SymbolVariable, t.Text), t.Span)
	}
}

// assignedName matches the name in one "name=value" of a solution.
var assignedName = regexp.MustCompile(`([^\s,;=()\[\]{}]+)\s*=`)

func (f *finder) findInSolution(e markup.Element) {
	a, _ := e.Attribute("solution")
	text := f.Text[a.ValueSpan.Start:a.ValueSpan.End]
	for _, at := range assignedName.FindAllStringSubmatchIndex(text, -1) {
		f.reference(model.SymbolVariable, f.Lookup(model.SymbolVariable, text[at[2]:at[3]]), markup.Span{Start: a.ValueSpan.Start + at[2], End: a.ValueSpan.Start + at[3]})
	}
}

func (f *finder) findInConstraint(c *model.Constraint) {
	f.findInScope(c.Element)
	a, _ := c.Element.Attribute("reference")
	f.reference(model.SymbolRelation, c.Relation, a.ValueSpan)
	f.reference(model.SymbolPredicate, c.Predicate, a.ValueSpan)
	if c.Global == nil && c.Predicate < 0 && c.Relation < 0 {
		f.findInCustomers(c.Element)
	}
	delimiters := global.ArgumentDelimiters
	if c.Predicate >= 0 || c.Relation >= 0 {
		delimiters = syntax.BlanksOnly
	}
	global.ArgumentWords(markup.Child(c.Element, "parameters"), delimiters, func(t syntax.Token) {
		isKey := delimiters == global.ArgumentDelimiters && strings.HasPrefix(t.Text, "/")
		if t.Kind == syntax.TokenName || t.Kind == syntax.TokenWord && !isKey && !number.LooksLikeInteger(t.Text) {
			f.reference(model.SymbolVariable, f.Lookup(model.SymbolVariable, t.Text), t.Span)
		}
	})
}

// findInCustomers finds the variables that FRODO's vehicle_routing names in attributes.
func (f *finder) findInCustomers(constraint markup.Element) {
	for customer := range markup.Child(markup.Child(constraint, "parameters"), "customers").Children() {
		for a := range markup.Attributes(customer) {
			if a.Name == "varName" || a.Name == "uncertaintyAngleVar" {
				f.reference(model.SymbolVariable, f.Lookup(model.SymbolVariable, a.Value), a.ValueSpan)
			}
		}
	}
}

func (f *finder) findFormals(index int) {
	p := &f.Predicates[index]
	for position, formal := range p.Formals {
		f.found = append(f.found, Occurrence{Symbol{model.SymbolFormal, index, position}, formal.Span, true})
	}
	positions := model.FormalPositions(p)
	for e := range markup.Child(p.Element, "expression").Children() {
		notation.FormalUses(e, positions, func(position int, span markup.Span) {
			f.found = append(f.found, Occurrence{Symbol: Symbol{model.SymbolFormal, index, position}, Span: span})
		})
	}
}
