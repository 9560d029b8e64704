package rewrite

import (
	"unicode/utf8"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// ReplaceLookalikes writes plain text over pasted characters.
func ReplaceLookalikes(in *model.Instance, pasted []markup.Lookalike) []markup.Edit {
	p := patch{in: in}
	for _, l := range pasted {
		p.edits = append(p.edits, l.Edit)
	}
	return p.finish()
}

// besideFalseBlanks pads the new text of a span with a space on each side where a
// pasted blank touches it. Left alone between two digits, that would be an error.
func (p *patch) besideFalseBlanks(span markup.Span, text string) string {
	if len(p.in.Doc.Lookalikes) == 0 {
		return text
	}
	if before, _ := utf8.DecodeLastRuneInString(p.in.Text[:span.Start]); markup.IsFalseBlank(before) {
		text = " " + text
	}
	if after, _ := utf8.DecodeRuneInString(p.in.Text[span.End:]); markup.IsFalseBlank(after) {
		text += " "
	}
	return text
}
