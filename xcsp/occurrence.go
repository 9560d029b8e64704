package xcsp

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"sort"
	"strings"
)

// SymbolKind is the kind of thing that a name stands for.
type SymbolKind int

// The kinds of symbol.
const (
	SymbolDomain SymbolKind = iota
	SymbolVariable
	SymbolRelation
	SymbolPredicate
	SymbolConstraint
	SymbolFormal
)

// Symbol identifies a definition. Index is into the list of its kind; for a
// formal it is that of the predicate, and Formal is the position there.
type Symbol struct {
	Kind          SymbolKind
	Index, Formal int
}

// Occurrence is one place where a symbol's name is written.
type Occurrence struct {
	Symbol     Symbol
	Span       Span
	Definition bool
}

// mentionKind numbers, after the lists of definitions, the elements that only
// name variables: the blocks of a QCSP, and a presentation with a solution.
const mentionKind = SymbolConstraint + 1

// Occurrences yields, in the order of the text, the resolved names that touch
// within, in every notation. Its cost depends on the items that within touches.
func (in *Instance) Occurrences(within Span) iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		f := occurrenceFinder{Instance: in}
		for kind, index := range in.itemsIn(within) {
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
func (in *Instance) itemsIn(within Span) iter.Seq2[SymbolKind, int] {
	span := func(kind SymbolKind, index int) Span {
		if kind == mentionKind {
			return in.mentions[index].Span()
		}
		return in.definition(kind, index).Element.Span()
	}
	return func(yield func(SymbolKind, int) bool) {
		var next, end [mentionKind + 1]int
		for kind := range mentionKind + 1 {
			n := len(in.mentions)
			if kind != mentionKind {
				n = in.definitionCount(kind)
			}
			next[kind] = sort.Search(n, func(i int) bool { return span(kind, i).End >= within.Start })
			end[kind] = sort.Search(n, func(i int) bool { return span(kind, i).Start > within.End })
		}
		for {
			first := SymbolKind(-1)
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

// occurrenceFinder reads the names of an item again, which spares the model a span for each.
type occurrenceFinder struct {
	*Instance
	found []Occurrence
}

func (f *occurrenceFinder) find(kind SymbolKind, index int) {
	if kind == mentionKind {
		f.findInScope(f.mentions[index])
		f.findInSolution(f.mentions[index])
		return
	}
	item := f.definition(kind, index)
	if a, _ := item.Element.Attribute("name"); a.Value != "" {
		f.found = append(f.found, Occurrence{Symbol{Kind: kind, Index: index}, item.NameSpan, true})
	}
	switch kind {
	case SymbolVariable:
		a, _ := item.Element.Attribute("domain")
		f.reference(SymbolDomain, f.Variables[index].Domain, a.ValueSpan)
	case SymbolPredicate:
		f.findFormals(index)
	case SymbolConstraint:
		f.findInConstraint(&f.Constraints[index])
	}
}

func (f *occurrenceFinder) reference(kind SymbolKind, index int, span Span) {
	if index >= 0 {
		f.found = append(f.found, Occurrence{Symbol: Symbol{Kind: kind, Index: index}, Span: span})
	}
}

func (f *occurrenceFinder) findInScope(e Element) {
	a, _ := e.Attribute("scope")
	l := e.attributeLexer(a)
	for t := l.next(); t.kind != tokenEnd; t = l.next() {
		f.reference(SymbolVariable, f.lookup(SymbolVariable, t.text), t.span)
	}
}

// assignedName matches the name in one "name=value" of a solution.
var assignedName = regexp.MustCompile(`([^\s,;=()\[\]{}]+)\s*=`)

func (f *occurrenceFinder) findInSolution(e Element) {
	a, _ := e.Attribute("solution")
	text := f.Text[a.ValueSpan.Start:a.ValueSpan.End]
	for _, at := range assignedName.FindAllStringSubmatchIndex(text, -1) {
		f.reference(SymbolVariable, f.lookup(SymbolVariable, text[at[2]:at[3]]), Span{a.ValueSpan.Start + at[2], a.ValueSpan.Start + at[3]})
	}
}

func (f *occurrenceFinder) findInConstraint(c *Constraint) {
	f.findInScope(c.Element)
	a, _ := c.Element.Attribute("reference")
	f.reference(SymbolRelation, c.Relation, a.ValueSpan)
	f.reference(SymbolPredicate, c.Predicate, a.ValueSpan)
	delimiters := argumentDelimiters
	if c.Predicate >= 0 || c.Relation >= 0 {
		delimiters = blanksOnly
	}
	argumentWords(c.Element.child("parameters"), delimiters, func(t token) {
		isKey := delimiters == argumentDelimiters && strings.HasPrefix(t.text, "/")
		if t.kind == tokenName || t.kind == tokenWord && !isKey && !looksLikeInteger(t.text) {
			f.reference(SymbolVariable, f.lookup(SymbolVariable, t.text), t.span)
		}
	})
}

func (f *occurrenceFinder) findFormals(index int) {
	p := &f.Predicates[index]
	for position, formal := range p.Formals {
		f.found = append(f.found, Occurrence{Symbol{SymbolFormal, index, position}, formal.Span, true})
	}
	positions := p.formalPositions()
	for notation := range p.Element.child("expression").Children() {
		formalUses(notation, positions, func(position int, span Span) {
			f.found = append(f.found, Occurrence{Symbol: Symbol{SymbolFormal, index, position}, Span: span})
		})
	}
}
