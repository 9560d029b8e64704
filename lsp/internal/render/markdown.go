// Package render writes Markdown, and draws relations as SVG or text. It never
// lets text from a document become markup, and never chooses what to say.
package render

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// maxSaid bounds one piece of running text, in characters.
const maxSaid = 600

// Markdown is a text about a document, in Markdown if the client reads it. Every
// method takes plain text, so nothing from the document can become markup.
type Markdown struct {
	view *document.View
	out  strings.Builder
}

// NewMarkdown starts an empty text.
func NewMarkdown(v *document.View) *Markdown { return &Markdown{view: v} }

// Content returns what has been written.
func (m *Markdown) Content() *protocol.MarkupContent {
	kind := protocol.MarkupKindPlainText
	if m.view.Client.Markdown {
		kind = protocol.MarkupKindMarkdown
	}
	return &protocol.MarkupContent{Kind: kind, Value: m.out.String()}
}

// markup writes what only Markdown needs.
func (m *Markdown) markup(syntax string) *Markdown {
	if m.view.Client.Markdown {
		m.out.WriteString(syntax)
	}
	return m
}

// Paragraph starts a paragraph.
func (m *Markdown) Paragraph() *Markdown {
	if m.out.Len() > 0 {
		m.out.WriteString("\n\n")
	}
	return m
}

// ListItem starts a line of a list, with a marker such as "-" or "1.".
func (m *Markdown) ListItem(marker string) *Markdown {
	m.out.WriteString("\n" + marker + " ")
	return m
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

// Say writes running text.
func (m *Markdown) Say(text string) *Markdown {
	text = wording.ClipTo(text, maxSaid)
	if m.view.Client.Markdown {
		text = inlineMarkup.ReplaceAllStringFunc(text, escape)
		if so := m.out.String(); so == "" || strings.HasSuffix(so, "\n") || strings.HasSuffix(so, " ") {
			text = leadingMarkup.ReplaceAllStringFunc(text, escape)
		}
	}
	m.out.WriteString(text)
	return m
}

// Sayf is Say with a format.
func (m *Markdown) Sayf(format string, args ...any) *Markdown {
	return m.Say(fmt.Sprintf(format, args...))
}

// fence is a run of at least that many backticks that text does not hold.
func fence(text string, least int) string {
	for _, run := range backticks.FindAllString(text, -1) {
		least = max(least, len(run)+1)
	}
	return strings.Repeat("`", least)
}

// Bold writes running text in bold.
func (m *Markdown) Bold(text string) *Markdown { return m.markup("**").Say(text).markup("**") }

// Code writes words in a fixed-width font.
func (m *Markdown) Code(text string) *Markdown {
	open := fence(text, 1)
	pad := ""
	if len(open) > 1 || text == "" {
		pad = " "
	}
	m.markup(open + pad).out.WriteString(text)
	return m.markup(pad + open)
}

// Block writes lines in a fixed-width font.
func (m *Markdown) Block(text string) {
	open := fence(text, 3)
	m.Paragraph().markup(open + "text\n").out.WriteString(text)
	m.markup("\n" + open)
}

var linkTarget = strings.NewReplacer(" ", "%20", "(", "%28", ")", "%29", "<", "%3C", ">", "%3E", `\`, "%5C", `"`, "%22")

// VS Code unescapes the brackets in the text of a link, and then reads that as Markdown again.
var linkBrackets = strings.NewReplacer(`\[`, "&#91;", `\]`, "&#93;")

// Link writes the name of a definition, leading to it.
func (m *Markdown) Link(symbol xcsp.Symbol) *Markdown {
	text, span := m.view.Declaration(symbol)
	at := m.view.Mapper().OffsetToPosition(span.Start)
	target, _, _ := strings.Cut(string(m.view.URI), "#")
	if !m.view.Client.Links {
		return m.Say(wording.Clip(text))
	}
	text = linkBrackets.Replace(inlineMarkup.ReplaceAllStringFunc(wording.Clip(text), escape))
	return m.markup(fmt.Sprintf("[%s](%s#L%d,%d)", text, linkTarget.Replace(target), at.Line+1, at.Character+1))
}

// CommandLink writes a link that runs a command, in the form that VS Code reads.
func (m *Markdown) CommandLink(title, command string, arguments ...any) *Markdown {
	// VS Code decodes the query twice.
	query := url.PathEscape(strings.ReplaceAll(string(wire.Encode(arguments)), "%", "%25"))
	return m.markup("[").Say(title).markup("](command:" + command + "?" + strings.ReplaceAll(query, "&", "%26") + ")")
}

// Links lists the first of some definitions, and counts the rest.
func (m *Markdown) Links(kind xcsp.SymbolKind, indexes []int) *Markdown {
	const limit = 8
	for i, index := range indexes[:min(len(indexes), limit)] {
		if i > 0 {
			m.Say(", ")
		}
		m.Link(xcsp.Symbol{Kind: kind, Index: index})
	}
	if len(indexes) > limit {
		m.Sayf(" and %s more", wording.Grouped(len(indexes)-limit))
	}
	return m
}

// Sentence writes a sentence of an explanation, with its constraints as links.
func (m *Markdown) Sentence(phrases analysis.Sentence) *Markdown {
	const limit = 24
	for _, phrase := range phrases[:min(len(phrases), limit)] {
		if phrase.Constraint >= 0 {
			m.Link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: phrase.Constraint})
		} else {
			m.Say(phrase.Text)
		}
	}
	if len(phrases) > limit {
		m.Say(" …")
	}
	return m
}
