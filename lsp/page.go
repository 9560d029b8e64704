package lsp

import (
	"fmt"
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// A page is the text of a hover, in Markdown if the client reads it. Every
// method takes plain text, so nothing from the document can become markup.
type page struct {
	*view
	out strings.Builder
}

func (p *page) content() *protocol.MarkupContent {
	kind := protocol.MarkupKindPlainText
	if p.client.markdown {
		kind = protocol.MarkupKindMarkdown
	}
	return &protocol.MarkupContent{Kind: kind, Value: p.out.String()}
}

// markup writes what only Markdown needs.
func (p *page) markup(syntax string) *page {
	if p.client.markdown {
		p.out.WriteString(syntax)
	}
	return p
}

func (p *page) paragraph() *page {
	if p.out.Len() > 0 {
		p.out.WriteString("\n\n")
	}
	return p
}

// listItem starts a line of a list, with a marker such as "-" or "1.".
func (p *page) listItem(marker string) *page {
	p.out.WriteString("\n" + marker + " ")
	return p
}

var (
	// What could start markup within a line, a link that is made unasked, or an icon.
	// An underscore inside a word cannot, and some editors would show its escape.
	inlineMarkup = regexp.MustCompile("[\\\\`*\\[\\]<>&~|#!$@]|\\b_+|_+\\b|:/|(?i:www)\\.")
	// What could start a list or underline a heading.
	leadingMarkup = regexp.MustCompile(`^(\d*[.)]|[-+=])`)
	backticks     = regexp.MustCompile("`+")
)

// escape defuses a match of the patterns above.
func escape(match string) string {
	if match[0] == '_' {
		return strings.Repeat(`\_`, len(match))
	}
	return match[:len(match)-1] + `\` + match[len(match)-1:]
}

func (p *page) say(text string) *page {
	text = clipTo(text, maxFormula)
	if p.client.markdown {
		text = inlineMarkup.ReplaceAllStringFunc(text, escape)
		if so := p.out.String(); so == "" || strings.HasSuffix(so, "\n") || strings.HasSuffix(so, " ") {
			text = leadingMarkup.ReplaceAllStringFunc(text, escape)
		}
	}
	p.out.WriteString(text)
	return p
}

func (p *page) sayf(format string, args ...any) *page { return p.say(fmt.Sprintf(format, args...)) }

// fence is a run of at least that many backticks that text does not hold.
func fence(text string, least int) string {
	for _, run := range backticks.FindAllString(text, -1) {
		least = max(least, len(run)+1)
	}
	return strings.Repeat("`", least)
}

func (p *page) code(text string) *page {
	open := fence(text, 1)
	pad := ""
	if len(open) > 1 || text == "" {
		pad = " "
	}
	p.markup(open + pad).out.WriteString(text)
	return p.markup(pad + open)
}

// block writes lines in a fixed-width font.
func (p *page) block(text string) {
	open := fence(text, 3)
	p.paragraph().markup(open + "text\n").out.WriteString(text)
	p.markup("\n" + open)
}

var linkTarget = strings.NewReplacer(" ", "%20", "(", "%28", ")", "%29", "<", "%3C", ">", "%3E", `\`, "%5C", `"`, "%22")

// VS Code unescapes the brackets in the text of a link, and then reads that as Markdown again.
var linkBrackets = strings.NewReplacer(`\[`, "&#91;", `\]`, "&#93;")

// link writes the name of a definition, leading to it.
func (p *page) link(symbol xcsp.Symbol) *page {
	text, span := p.declaration(symbol)
	at := p.mapper().offsetToPosition(span.Start)
	target, _, _ := strings.Cut(string(p.doc.uri), "#")
	if !p.client.links {
		return p.say(clip(text))
	}
	text = linkBrackets.Replace(inlineMarkup.ReplaceAllStringFunc(clip(text), escape))
	return p.markup(fmt.Sprintf("[%s](%s#L%d,%d)", text, linkTarget.Replace(target), at.Line+1, at.Character+1))
}

// links lists the first of some definitions, and counts the rest.
func (p *page) links(kind xcsp.SymbolKind, indexes []int) *page {
	const limit = 8
	for i, index := range indexes[:min(len(indexes), limit)] {
		if i > 0 {
			p.say(", ")
		}
		p.link(xcsp.Symbol{Kind: kind, Index: index})
	}
	if len(indexes) > limit {
		p.sayf(" and %s more", grouped(len(indexes)-limit))
	}
	return p
}

// sentence writes a sentence of an explanation, with its constraints as links.
func (p *page) sentence(phrases analysis.Sentence) *page {
	const limit = 24
	for _, phrase := range phrases[:min(len(phrases), limit)] {
		if phrase.Constraint >= 0 {
			p.link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: phrase.Constraint})
		} else {
			p.say(phrase.Text)
		}
	}
	if len(phrases) > limit {
		p.say(" …")
	}
	return p
}
