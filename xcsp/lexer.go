package xcsp

import (
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

const blanks = " \t\r\n"

func isSpace(b byte) bool { return b <= ' ' && (b == ' ' || b == '\n' || b == '\t' || b == '\r') }

func skipSpaces(text string, at int) int {
	for at < len(text) && isSpace(text[at]) {
		at++
	}
	return at
}

func isBlank(text string) bool { return skipSpaces(text, 0) == len(text) }

type tokenKind uint8

const (
	tokenEnd     tokenKind = iota
	tokenWord              // Abridged: an integer, a name or anything else.
	tokenInteger           // <i>, as its content.
	tokenName              // <var>, as its name.
	tokenSymbol            // One delimiter.
	tokenElement           // Any other element, as its name.
)

// token is a unit of the abridged or the tagged notation.
type token struct {
	kind    tokenKind
	text    string
	span    Span    // Where text is written.
	element Element // For the tagged notation.
}

// String describes a token in a message.
func (t token) String() string {
	switch t.kind {
	case tokenEnd:
		return "nothing"
	case tokenElement:
		return "<" + t.text + ">"
	default:
		return strconv.Quote(excerpt(t.text).String())
	}
}

// whole is the span of the token with its tags.
func (t *token) whole() Span {
	if t.element.Exists() {
		return t.element.Span()
	}
	return t.span
}

func (t *token) isSymbol(text string) bool  { return t.kind == tokenSymbol && t.text == text }
func (t *token) isElement(name string) bool { return t.kind == tokenElement && t.text == name }
func (t *token) mayBeName() bool            { return t.kind == tokenWord || t.kind == tokenName }
func (t *token) mayBeInteger() bool         { return t.kind == tokenWord || t.kind == tokenInteger }

func (t *token) integer() (int64, bool) {
	if !t.mayBeInteger() {
		return 0, false
	}
	return parseInteger(t.text)
}

// delimiters marks the bytes that end a word.
type delimiters [256]bool

func delimitedBy(symbols string) *delimiters {
	var d delimiters
	for _, b := range []byte(symbols + blanks) {
		d[b] = true
	}
	d[markup.Child] = true
	return &d
}

var blanksOnly = delimitedBy("")

// lexer splits the content of an element, or the value of an attribute, into
// tokens. Like a blank, it skips extensions and unknown elements.
type lexer struct {
	doc        *markup.Document
	data       markup.Data
	at         int
	delimiters *delimiters
}

func (e Element) lexer(d *delimiters) lexer {
	if !e.Exists() {
		return lexer{delimiters: d}
	}
	return lexer{doc: e.doc, data: e.doc.Content(e.index), delimiters: d}
}

func (e Element) attributeLexer(a Attribute) lexer {
	return lexer{doc: e.doc, data: e.doc.Value(markup.Span(a.ValueSpan)), delimiters: blanksOnly}
}

func (l *lexer) span(start, end int) Span { return Span(l.data.Span(start, end)) }

func (l *lexer) next() token {
	text := l.data.Text
	for ; l.at < len(text); l.at++ {
		start, b := l.at, text[l.at]
		switch {
		case !l.delimiters[b]:
			end := start + 1
			for end < len(text) && !l.delimiters[text[end]] {
				end++
			}
			l.at = end
			return token{kind: tokenWord, text: text[start:end], span: l.span(start, end)}
		case isSpace(b):
		case b != markup.Child:
			l.at++
			return token{kind: tokenSymbol, text: text[start:l.at], span: l.span(start, l.at)}
		default:
			if t, ok := taggedToken(Element{l.doc, l.data.Node(start)}); ok {
				l.at++
				return t
			}
		}
	}
	return token{span: l.span(len(text), len(text))}
}

func (l *lexer) peek() token {
	ahead := *l
	return ahead.next()
}

// taggedToken is false for what is no part of the tagged notation. checkStructure reports that.
func taggedToken(e Element) (token, bool) {
	switch name := e.Name(); name {
	case "i":
		return e.contentToken(tokenInteger), true
	case "var":
		return e.attributeToken(tokenName, "name"), true
	default:
		rule := vocabulary[name]
		return token{tokenElement, name, e.nameSpan(), e}, rule != nil && rule.parents == nil && rule.content != holdsAnything
	}
}

// contentToken takes all the content of an element, but for extensions at its ends, as one token.
func (e Element) contentToken(kind tokenKind) token {
	const padding = blanks + "\x00"
	data := e.doc.Content(e.index)
	text := strings.TrimLeft(data.Text, padding)
	start := len(data.Text) - len(text)
	text = strings.TrimRight(text, padding)
	if text == "" {
		return token{kind, "", e.nameSpan(), e}
	}
	return token{kind, text, Span(data.Span(start, start+len(text))), e}
}

func (e Element) attributeToken(kind tokenKind, name string) token {
	a, present := e.Attribute(name)
	if !present {
		a.ValueSpan = e.nameSpan()
	}
	return token{kind, strings.TrimSpace(a.Value), a.ValueSpan, e}
}
