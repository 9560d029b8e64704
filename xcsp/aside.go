package xcsp

import (
	"cmp"
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// markupIn returns the comments, instructions, CDATA delimiters and extensions
// in a span: what must stay when the span is erased.
func (in *Instance) markupIn(span Span) string {
	var kept []Span
	for _, aside := range in.doc.Asides(markup.Span(span)) {
		kept = append(kept, Span(aside))
	}
	for node := in.doc.FirstNodeFrom(span.Start); int(node) < len(in.doc.Nodes); node++ {
		e := Element{in.doc, node}
		if e.Span().Start >= span.End {
			break
		}
		if e.Name() == "extension" && e.Span().End <= span.End {
			kept = append(kept, e.Span())
		}
	}
	slices.SortFunc(kept, func(a, b Span) int { return cmp.Compare(a.Start, b.Start) })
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
func (in *Instance) characterData(span Span) string { return in.doc.Value(markup.Span(span)).Text }
