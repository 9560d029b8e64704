package rewrite

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// markupIn returns the comments, instructions, CDATA delimiters and extensions
// in a span: what must stay when the span is erased.
func markupIn(in *model.Instance, span markup.Span) string {
	kept := in.Doc.NonData(span)
	for node := in.Doc.FirstNodeFrom(span.Start); int(node) < len(in.Doc.Nodes); node++ {
		e := markup.ElementOf(in.Doc, node)
		if e.Span().Start >= span.End {
			break
		}
		if e.Name() == "extension" && e.Span().End <= span.End {
			kept = append(kept, e.Span())
		}
	}
	slices.SortFunc(kept, func(a, b markup.Span) int { return cmp.Compare(a.Start, b.Start) })
	var text []byte
	at := span.Start
	for _, span := range kept {
		if span.Start >= at { // Or else it is inside an extension.
			text, at = append(text, in.Text[span.Start:span.End]...), span.End
		}
	}
	return string(text)
}

// characterData returns a span that holds no element as XML reads it.
func characterData(in *model.Instance, span markup.Span) string { return in.Doc.Value(span).Text }

// patch collects edits in any order. Insertions at one place keep theirs.
type patch struct {
	in    *model.Instance
	edits []markup.Edit
	// corrections are the counts still to mend. One yields to an edit of the same
	// attribute, and goes with its element.
	corrections map[markup.Element][]model.Count
}

func (p *patch) text(span markup.Span) string { return p.in.Text[span.Start:span.End] }

func (p *patch) replace(span markup.Span, text string) {
	if p.text(span) != text {
		p.edits = append(p.edits, markup.Edit{Span: span, Text: p.besideFalseBlanks(span, text)})
	}
}

func (p *patch) insert(at int, text string) { p.replace(markup.Span{Start: at, End: at}, text) }

// erase removes the data in a span, but neither its comments nor the ends of CDATA sections.
func (p *patch) erase(span markup.Span) { p.replace(span, markupIn(p.in, span)) }

func (p *patch) setAttribute(e markup.Element, name, value string) {
	edit := markup.SetAttribute(e, name, value)
	p.replace(edit.Span, edit.Text)
	if counts, wrong := p.corrections[e]; wrong {
		p.corrections[e] = slices.DeleteFunc(counts, func(c model.Count) bool { return c.Attribute == name })
	}
}

// joinDistance is how close two edits must be to become one. A relation that
// loses every third tuple thus gets one edit and not thousands.
const joinDistance = 24

// finish returns the edits as one change.
func (p *patch) finish() []markup.Edit {
	for _, counts := range p.corrections {
		for _, c := range counts {
			p.edits = append(p.edits, c.Edit())
		}
	}
	var joined []markup.Edit
	for rest := markup.InTextOrder(p.edits); len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Span.Start-rest[n-1].Span.End <= joinDistance {
			n++
		}
		span := markup.Span{Start: rest[0].Span.Start, End: rest[n-1].Span.End}
		joined, rest = append(joined, markup.Edit{Span: span, Text: p.edited(span, rest[:n])}), rest[n:]
	}
	return joined
}

// edited returns the text of a span after edits that lie within it.
func (p *patch) edited(span markup.Span, edits []markup.Edit) string {
	if len(edits) == 1 && edits[0].Span == span {
		return edits[0].Text
	}
	shifted := make([]markup.Edit, len(edits))
	for i, edit := range edits {
		shifted[i] = markup.Edit{Span: markup.Span{Start: edit.Span.Start - span.Start, End: edit.Span.End - span.Start}, Text: edit.Text}
	}
	return markup.Apply(p.text(span), shifted)
}

// commentOrLookalike also matches the markup within which "<!--" starts no comment.
var commentOrLookalike = regexp.MustCompile(`(?s)<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>`)

// splitComments returns text without its comments, and the comments.
func splitComments(text string) (rest string, comments []string) {
	if !strings.Contains(text, "<!--") {
		return text, nil
	}
	rest = commentOrLookalike.ReplaceAllStringFunc(text, func(match string) string {
		if !strings.HasPrefix(match, "<!--") {
			return match
		}
		comments = append(comments, match)
		return ""
	})
	return rest, comments
}

// copyElement returns the text of e under another name and after a change. Its
// comments and IDs stay with the original.
func (p *patch) copyElement(e markup.Element, name string, change func(*patch)) string {
	duplicate := patch{in: p.in}
	if counts := p.corrections[e]; len(counts) > 0 {
		duplicate.corrections = map[markup.Element][]model.Count{e: slices.Clone(counts)}
	}
	duplicate.setAttribute(e, "name", name)
	change(&duplicate)
	text, _ := splitComments(p.edited(e.Span(), duplicate.finish()))
	return withoutIDs(text)
}

// withoutIDs returns an element's text with no xml:id at any depth, since a document may have each only once.
func withoutIDs(text string) string {
	if !strings.Contains(text, "xml:id") {
		return text
	}
	var edits []markup.Edit
	doc := markup.Scan(context.Background(), text, nil)
	for node := range int32(len(doc.Nodes)) {
		if id, present := markup.ElementOf(doc, node).Attribute("xml:id"); present {
			start := len(strings.TrimRight(text[:id.NameSpan.Start], syntax.Blanks))
			edits = append(edits, markup.Edit{Span: markup.Span{Start: start, End: id.ValueSpan.End + len(`"`)}})
		}
	}
	return markup.Apply(text, edits)
}

// deleteElement removes e, with its line if it stands alone. Its comments stay.
func (p *patch) deleteElement(e markup.Element) {
	span := e.Span()
	delete(p.corrections, e)
	_, comments := splitComments(p.text(span))
	margin := p.margin(e)
	if len(comments) == 0 && (!hasLineEnd(margin) || p.endsLine(span.End)) {
		span.Start -= len(margin)
	}
	p.replace(span, strings.Join(comments, margin))
}

func hasLineEnd(text string) bool { return strings.ContainsAny(text, "\r\n") }

func (p *patch) skipBlanks(at int) int {
	return len(p.in.Text) - len(strings.TrimLeft(p.in.Text[at:], " \t"))
}

// endsLine reports whether only blanks follow an offset on its line.
func (p *patch) endsLine(at int) bool {
	at = p.skipBlanks(at)
	return at == len(p.in.Text) || hasLineEnd(p.in.Text[at:at+1])
}

// margin returns what sets e off from what precedes it: the blanks before it,
// and one line end if it starts a line.
func (p *patch) margin(e markup.Element) string {
	before := p.in.Text[:e.Span().Start]
	rest := strings.TrimSuffix(strings.TrimSuffix(strings.TrimRight(before, " \t"), "\n"), "\r")
	return before[len(rest):]
}

// after returns where a sibling of e goes: past any comment that ends e's line.
func (p *patch) after(e markup.Element) int {
	end := e.Span().End
	for at := p.skipBlanks(end); strings.HasPrefix(p.in.Text[at:], "<!--"); at = p.skipBlanks(at) {
		_, rest, _ := strings.Cut(p.in.Text[at+len("<!--"):], "-->")
		if at = len(p.in.Text) - len(rest); p.endsLine(at) {
			return at
		}
	}
	return end
}

// insertAfter adds an element after a sibling, laid out like it.
func (p *patch) insertAfter(sibling markup.Element, element string) {
	p.insert(p.after(sibling), p.margin(sibling)+element)
}

// prepend puts content first in e, which may be written <e/>.
func (p *patch) prepend(e markup.Element, content string) {
	end := e.Span().End
	if start := e.Content().Start; start < end {
		p.insert(start, content)
		return
	}
	p.replace(markup.Span{Start: end - len("/>"), End: end}, ">"+content+"</"+p.prefix(e)+e.Name()+">")
}

// prefix returns the namespace prefix of e with its colon, or nothing.
func (p *patch) prefix(e markup.Element) string {
	return p.text(markup.Span{Start: e.Span().Start + 1, End: markup.NameSpan(e).Start})
}

// tagStyle is the way to write new elements so that they look like their neighbours.
type tagStyle struct{ prefix, quote string }

// styleIn returns the style for the children of parent, with the quotes of like.
func (p *patch) styleIn(parent, like markup.Element) tagStyle {
	return tagStyle{p.prefix(parent), markup.Quote(like)}
}

// element writes an element. Its attributes are names and escaped values in turn.
func (s tagStyle) element(name, content string, attributes ...string) string {
	parts := append(make([]string, 0, 40), "<", s.prefix, name)
	for pair := range slices.Chunk(attributes, 2) {
		parts = append(parts, " ", pair[0], "=", s.quote, pair[1], s.quote)
	}
	if content == "" {
		return strings.Join(append(parts, "/>"), "")
	}
	return strings.Join(append(parts, ">", content, "</", s.prefix, name, ">"), "")
}
