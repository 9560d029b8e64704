package rewrite

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// entry is one item of a list in the text: a piece of a domain, a tuple with
// its cost, or a weight element with its tuples.
type entry struct {
	span    markup.Span
	dropped bool
}

// tagged reports whether a span ends with an element that is a whole item, such as <tuple> but not <i>.
func (p *patch) tagged(span markup.Span) bool {
	return p.in.Text[span.End-1] == '>' && p.in.ElementAt(span.End-1).Name() != "i"
}

// dropEntries erases the dropped entries of a list, and the separators that
// they leave over. The separator is "|" or " ", and content holds the list.
func (p *patch) dropEntries(entries []entry, content markup.Span, separator string) {
	for first := 0; first < len(entries); first++ {
		if !entries[first].dropped {
			continue
		}
		next := first + 1
		for next < len(entries) && entries[next].dropped {
			next++
		}
		switch {
		case first == 0 && next == len(entries):
			p.erase(content) // The official checker refuses an empty list that holds a blank.
		case first == 0:
			p.erase(markup.Span{Start: entries[0].span.Start, End: entries[next].span.Start})
		case next == len(entries):
			p.erase(markup.Span{Start: entries[first-1].span.End, End: entries[next-1].span.End})
		default:
			p.dropBetween(entries[first-1:next+1], separator)
		}
		first = next
	}
}

// dropBetween erases all between the first entry and the last but one of the
// gaps: one that separates and, so that lines and comments stay put, holds either.
func (p *patch) dropBetween(entries []entry, separator string) {
	const separates, endsLine, holdsMarkup = 4, 2, 1
	var kept markup.Span
	best := -1
	for i := range entries[1:] {
		gap := markup.Span{Start: entries[i].span.End, End: entries[i+1].span.Start}
		data, rank := p.text(gap), 0
		if strings.Contains(data, "<") {
			data, _ = splitComments(data)
			rank += holdsMarkup
		}
		if hasLineEnd(data) {
			rank += endsLine
		}
		if p.separates(gap, separator) {
			rank += separates
		}
		if rank > best {
			kept, best = gap, rank
		}
	}
	left, right := entries[0].span, entries[len(entries)-1].span
	p.erase(markup.Span{Start: left.End, End: kept.Start})
	p.erase(markup.Span{Start: kept.End, End: right.Start})
	if best < separates && !p.tagged(left) {
		p.insert(left.End, separator)
	}
}

// separates reports whether a gap holds the separator outside any element.
func (p *patch) separates(gap markup.Span, separator string) bool {
	if strings.Contains(p.text(gap), "<") && p.in.Doc.FirstNodeFrom(gap.Start) != p.in.Doc.FirstNodeFrom(gap.End) {
		e := markup.ElementOf(p.in.Doc, p.in.Doc.FirstNodeFrom(gap.Start)).Span()
		return p.separates(markup.Span{Start: gap.Start, End: e.Start}, separator) || p.separates(markup.Span{Start: e.End, End: gap.End}, separator)
	}
	if separator == " " {
		separator = syntax.Blanks
	}
	return strings.ContainsAny(characterData(p.in, gap), separator)
}
