// Package completion helps while typing: what may come at the cursor, the signature
// being filled in, and end tags. It never relies on the tag being typed to be well
// formed, and never waits for an analysis.
package completion

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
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
	// takesParameters is set for a reference, which brings the constraint's <parameters> with it.
	takesParameters bool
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
	if blank := params.Context.TriggerCharacter; blank != nil && *blank == " " && c.attribute != "scope" {
		return nil, nil // Anywhere else, a list after every blank would be in the way.
	}
	candidates, replaced := v.candidates(c)
	list := &protocol.CompletionList{IsIncomplete: len(candidates) > maxCompletions}
	if list.IsIncomplete {
		typed := v.Text[replaced.Start:c.offset]
		candidates = slices.DeleteFunc(candidates, func(c candidate) bool {
			return len(c.label) < len(typed) || !strings.EqualFold(c.label[:len(typed)], typed)
		})
	}
	for rank, candidate := range candidates[:min(len(candidates), maxCompletions)] {
		item, ok := v.completionItem(candidate, rank, replaced)
		if !ok {
			return nil, nil
		}
		if candidate.takesParameters {
			v.addParameters(&item, c)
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

// completionItem is false when no edit may be sent. An error would be shown at each key.
func (v completer) completionItem(c candidate, rank int, replaced xcsp.Span) (protocol.CompletionItem, bool) {
	edits, err := v.TextEdits([]xcsp.Edit{{Span: replaced, Text: cmp.Or(c.snippet, xmlEscaper.Replace(c.label))}})
	if err != nil {
		return protocol.CompletionItem{}, false
	}
	edit := &edits[0]
	item := protocol.CompletionItem{
		Label:    c.label,
		Kind:     c.kind,
		TextEdit: edit,
		SortText: protocol.NewOptional(fmt.Sprintf("%03d", rank)),
		// Neovim 0.11 takes an item with an edit and no filter text as already matching what is typed.
		FilterText: protocol.NewOptional(c.label),
	}
	if c.detail != nil {
		item.Detail = protocol.NewOptional(c.detail())
	}
	switch {
	case c.snippet == "":
	case v.Client.Snippets:
		item.InsertTextFormat = protocol.InsertTextFormatSnippet
	default:
		edit.NewText = withDefaults(c.snippet)
	}
	return item, true
}

// CommandAddParameters takes a document and the position of a constraint in it.
const CommandAddParameters = "xcspls.addParameters"

// addParameters makes the choice of a reference write the parameters too, unless there are some.
func (v completer) addParameters(item *protocol.CompletionItem, c cursor) {
	edits := v.Instance.AddParameters(v.Instance.ElementAt(c.tag), item.Label)
	switch {
	case len(edits) == 0:
	case v.Client.MisplacesExtraEdits:
		item.Command = protocol.Command{
			Title:     "Add the parameters",
			Command:   CommandAddParameters,
			Arguments: []protocol.LSPAny{wire.Encode(string(v.URI)), wire.Encode(v.RangeOf(document.Point(c.tag)).Start)},
		}
	default:
		item.AdditionalTextEdits, _ = v.TextEdits(edits)
	}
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
		return v.elementCandidates(c), v.wordAround(c.offset, "")
	default:
		return nil, document.Point(c.offset)
	}
}
