// Package completion offers what may be typed at the cursor. It never relies on the
// tag being typed to be well formed, and never waits for an analysis.
package completion

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// maxCompletions bounds a list. A longer one is narrowed as the user types.
const maxCompletions = 200

// expressionStops end a word inside an expression or a list of arguments.
const expressionStops = "(),[]{}/+*%!=&|?:;"

// A candidate is one thing that may be typed at the cursor.
type candidate struct {
	label   string
	kind    protocol.CompletionItemKind
	detail  func() string // Computed only for those that are sent.
	snippet string        // Empty when the label is what is inserted.
	filter  string        // Empty when the label is what the typed text is matched with.
}

func fixed(detail string) func() string { return func() string { return detail } }

// A completer finds the candidates of one request.
type completer struct{ *document.View }

// Complete lists what may be typed at the cursor, also in a document that is still empty.
func Complete(_ context.Context, view *document.View, params *protocol.CompletionParams) (any, error) {
	v := completer{view}
	c := v.cursorAt(v.OffsetOf(params.Position))
	if v.Instance.Kind != xcsp.DocumentXCSP && !v.beginsInstance(c) {
		return nil, nil
	}
	candidates, replaced := v.candidates(c)
	list := &protocol.CompletionList{IsIncomplete: len(candidates) > maxCompletions}
	if list.IsIncomplete {
		typed := v.Text[replaced.Start:c.offset]
		candidates = slices.DeleteFunc(candidates, func(c candidate) bool {
			return len(c.label) < len(typed) || !strings.EqualFold(c.label[:len(typed)], typed)
		})
	}
	for rank, c := range candidates[:min(len(candidates), maxCompletions)] {
		item, ok := v.completionItem(c, rank, replaced)
		if !ok {
			return nil, nil
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

// beginsInstance reports whether there is no root yet, or only the first letters of ours.
func (v completer) beginsInstance(c cursor) bool {
	if v.Instance.Kind == xcsp.DocumentEmpty {
		return true
	}
	return c.place == placeStartTagName && !c.parent.Exists() &&
		strings.HasPrefix("instance", v.Text[c.tag+1:c.offset]) && strings.Trim(v.Text[c.offset:], blanks+">") == ""
}

var placeholder = regexp.MustCompile(`\$\d|\$\{\d(?::(?:\$\d)?([^}]*)|\|([^,]*)[^}]*)\}`)

// completionItem is false when no edit may be sent. An error would be shown at each key.
func (v completer) completionItem(c candidate, rank int, replaced xcsp.Span) (protocol.CompletionItem, bool) {
	edits, err := v.TextEdits([]xcsp.Edit{{Span: replaced, Text: cmp.Or(c.snippet, xmlEscaper.Replace(c.label))}})
	if err != nil {
		return protocol.CompletionItem{}, false
	}
	edit := &edits[0]
	item := protocol.CompletionItem{
		Label:      c.label,
		Kind:       c.kind,
		TextEdit:   edit,
		SortText:   protocol.NewOptional(fmt.Sprintf("%03d", rank)),
		FilterText: protocol.NewOptional(cmp.Or(c.filter, c.label)),
	}
	if c.detail != nil {
		item.Detail = protocol.NewOptional(c.detail())
	}
	switch {
	case c.snippet == "":
	case v.Client.Snippets:
		item.InsertTextFormat = protocol.InsertTextFormatSnippet
	default:
		edit.NewText = placeholder.ReplaceAllString(c.snippet, "$1$2")
	}
	return item, true
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "'", "&apos;")

// candidates returns what fits at the cursor, and the text that it would replace.
func (v completer) candidates(c cursor) ([]candidate, xcsp.Span) {
	switch c.place {
	case placeStartTagName:
		return v.startTagCandidates(c)
	case placeEndTagName:
		word := v.wordAround(c.offset, "/")
		if !c.parent.Exists() {
			return nil, word
		}
		if strings.HasPrefix(v.Text[word.End:], ">") {
			word.End++
		}
		open := v.TagName(c.parent)
		return []candidate{{label: v.Text[open.Start:open.End] + ">", kind: protocol.CompletionItemKindKeyword}}, word
	case placeAttributeName:
		return v.attributeCandidates(c)
	case placeAttributeValue:
		return v.valueCandidates(c), v.wordAround(c.offset, "")
	case placeContent:
		if candidates, isText := v.textCandidates(c); isText {
			return candidates, v.wordAround(c.offset, expressionStops)
		}
		return v.elementCandidates(c, ""), v.wordAround(c.offset, "")
	default:
		return nil, document.Point(c.offset)
	}
}

func (v completer) startTagCandidates(c cursor) ([]candidate, xcsp.Span) {
	word := v.wordAround(c.offset, "/")
	rest, _, _ := strings.Cut(v.Text[word.End:min(len(v.Text), word.End+longestWord)], "\n")
	if strings.Contains(v.tagText(c.tag), "=") && strings.TrimSpace(rest) != "" {
		// The tag has its attributes already, so only its name is completed.
		return keywords(v.childrenOf(c.parent)), word
	}
	if strings.HasPrefix(rest, ">") { // The editor closed the bracket.
		word.End++
	}
	return v.elementCandidates(c, "<"), xcsp.Span{Start: c.tag, End: word.End}
}

// childrenOf lists the elements that may still be added to parent.
func (v completer) childrenOf(parent xcsp.Element) []string {
	if !parent.Exists() {
		if v.Instance.Kind == xcsp.DocumentXCSP && v.Instance.Root().Content().Start < v.Instance.Root().Span().End {
			return nil
		}
		return []string{"instance"}
	}
	names := slices.Clone(vocabulary[parent.Name()].children)
	if len(names) > 1 { // An element with several kinds of child takes one of each.
		for child := range parent.Children() {
			if child.Content().End < child.Span().End || strings.HasSuffix(v.Text[:child.Span().End], "/>") {
				names = slices.DeleteFunc(names, func(name string) bool { return name == child.Name() })
			}
		}
	}
	return names
}

// elementCandidates are whole elements. typed is what the user has put before the name.
func (v completer) elementCandidates(c cursor, typed string) []candidate {
	var candidates []candidate
	add := func(name, label, summary, snippet string) {
		candidates = append(candidates, candidate{label, protocol.CompletionItemKindSnippet, fixed(summary), snippet, typed + name})
	}
	for _, name := range v.childrenOf(c.parent) {
		info := vocabulary[name]
		add(name, name, info.summary, cmp.Or(info.snippet, "<"+name+">$0</"+name+">"))
		if name == "constraint" {
			add(name, "constraint with parameters", "A predicate or a global applied to variables", constraintWithParameters)
		}
	}
	return candidates
}

func (v completer) attributeCandidates(c cursor) ([]candidate, xcsp.Span) {
	word := v.wordAround(c.offset, "=/")
	others := v.Text[c.tag:word.Start] + v.tagText(word.End-1)
	present := map[string]bool{}
	for _, match := range attributeName.FindAllStringSubmatch(others, 64) {
		present[match[1]] = true
	}
	var candidates []candidate
	for _, name := range vocabulary[c.element].attributes {
		if present[name] {
			continue
		}
		next := candidate{label: name, kind: protocol.CompletionItemKindProperty}
		if !strings.HasPrefix(v.Text[word.End:], "=") {
			next.snippet = name + `="$1"`
		}
		candidates = append(candidates, next)
	}
	return candidates, word
}

var attributeName = regexp.MustCompile(`(\w+)\s*=`)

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
		return slices.Concat(v.declared(xcsp.SymbolRelation), v.declared(xcsp.SymbolPredicate), globalCandidates())
	case "var name":
		return v.operandCandidates(c.tag)
	default:
		return keywords(attributeValues[key])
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
		if at(i).Name != "" {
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
		c.kind, c.detail = protocol.CompletionItemKindFunction, func() string {
			return xcsp.PredicateFormula(v.Instance.Predicates[i].Formals, v.Instance.Predicates[i].Body)
		}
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
