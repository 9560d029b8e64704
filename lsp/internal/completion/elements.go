package completion

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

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
	// The "<" stays as typed: clients match, and some replace, only the word before the cursor.
	candidates := v.elementCandidates(c)
	for i := range candidates {
		candidates[i].snippet = candidates[i].snippet[len("<"):]
	}
	return candidates, word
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

// elementCandidates are whole elements.
func (v completer) elementCandidates(c cursor) []candidate {
	var candidates []candidate
	for _, name := range v.childrenOf(c.parent) {
		info := vocabulary[name]
		snippet := v.fitted(cmp.Or(info.snippet, "<"+name+">$0</"+name+">"), name)
		candidates = append(candidates, candidate{label: name, kind: protocol.CompletionItemKindSnippet, detail: fixed(info.summary), snippet: snippet})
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
