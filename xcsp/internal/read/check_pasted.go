package read

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// checkPasted reports the characters that text gains in a PDF or a web page. The
// scanner has read each as its plain twin, so one diagnostic and one fix serve for all of a kind.
func (r *reader) checkPasted() {
	var harmless, quotes, inNames []markup.Lookalike
	for rest := r.Doc.Lookalikes; len(rest) > 0 && !r.Cancelled(); {
		l, run := rest[0], rest[:gapLength(rest)]
		switch rest = rest[len(run):]; {
		case l.Unreadable && strings.ContainsAny(l.Text, `"'`):
			quotes = append(quotes, run...)
		case l.Unreadable:
			inNames = append(inNames, run...)
		case !l.InMarkup && r.isProse(l.Span.Start):
		case r.isAmbiguous(run):
			r.reportAmbiguous(run)
		default:
			harmless = append(harmless, run...)
		}
	}
	r.reportPasted(diagnostic.SeverityError, quotes, "XML takes only straight quotes round a value, not this %s", "Straighten the quotes")
	r.reportPasted(diagnostic.SeverityError, inNames, "this name holds a pasted character: a %s", "Clean the names")
	r.reportPasted(diagnostic.SeverityWarning, harmless, "this %s is read as plain text would be, but other tools may refuse it", "Replace the pasted characters with plain ones")
}

func (r *reader) reportPasted(severity diagnostic.Severity, all []markup.Lookalike, message, title string) {
	if len(all) == 0 {
		return
	}
	d := r.Addf(severity, diagnostic.CodePastedCharacter, all[0].Span, message, all[0].Name())
	if len(all) > 1 {
		d.Message += fmt.Sprintf("; the file has %d such characters", len(all))
	}
	for _, l := range all[1:min(len(all), 10)] {
		d.WithRelated(l.Span, l.Name())
	}
	in := r.Instance
	d.WithFix(title, func() []markup.Edit { return rewrite.ReplaceLookalikes(in, all) })
}

// gapLength is the number of lookalikes at the start that together make one gap, or 1.
func gapLength(list []markup.Lookalike) int {
	isGap := func(l markup.Lookalike) bool { return strings.TrimSpace(l.Text) == "" }
	n := 1
	for n < len(list) && isGap(list[n-1]) && isGap(list[n]) && list[n-1].Span.End == list[n].Span.Start {
		n++
	}
	return n
}

// isProse reports whether an offset lies in text that is not read, where any character is at home.
func (r *reader) isProse(offset int) bool {
	e := r.ElementAt(offset)
	rule := syntax.Vocabulary[e.Name()]
	prose := e.Name() == "presentation"
	for a := range markup.Attributes(e) {
		if rule != nil && a.ValueSpan.Start <= offset && offset < a.ValueSpan.End {
			isRead := slices.Contains(slices.Concat(rule.Required, rule.Checked, rule.FrodoAttributes), a.Name) || a.Name == "agent"
			prose = !isRead || prose && a.Name == "name" && r.distributed()
		}
	}
	for ; e.Exists(); e = e.Parent() { // The outermost of these decides.
		if rule := syntax.Vocabulary[e.Name()]; !r.knows(rule) || rule.Content == syntax.HoldsAnything {
			prose = e.Name() != "math"
		}
	}
	return prose
}

// isAmbiguous reports whether a gap or a dash stands between digits, as in 1 000 or in a range.
func (r *reader) isAmbiguous(run []markup.Lookalike) bool {
	const digits = "0123456789"
	before, after := r.Text[:run[0].Span.Start], r.Text[run[len(run)-1].Span.End:]
	stem := strings.TrimRight(before, digits)
	if run[0].InMarkup || stem == before || after == "" || !strings.Contains(digits, after[:1]) {
		return false
	}
	var text strings.Builder
	for _, l := range run {
		text.WriteString(l.Text)
	}
	switch text.String() {
	case " ": // The digits that end a name, as in V1, begin no number.
		last, _ := utf8.DecodeLastRuneInString(stem)
		return last != '_' && !unicode.IsLetter(last)
	case "-":
		return run[0].Char != '\u2212'
	}
	return text.Len() == 0
}

func (r *reader) reportAmbiguous(run []markup.Lookalike) {
	span := markup.Span{Start: run[0].Span.Start, End: run[len(run)-1].Span.End}
	if run[0].Text == "-" {
		r.Errorf(diagnostic.CodePastedCharacter, span, "this %s between digits may be a minus or make an interval", run[0].Name()).
			WithEdits("Replace with ..", markup.Edit{Span: span, Text: ".."}).
			WithEdits("Replace with a space and a minus", markup.Edit{Span: span, Text: " -"})
		return
	}
	r.Errorf(diagnostic.CodePastedCharacter, span, "this %s between digits may separate two numbers or stand inside one", run[0].Name()).
		WithEdits("Replace with a space", markup.Edit{Span: span, Text: " "}).
		WithEdits("Remove it, to make one number", markup.Edit{Span: span})
}
