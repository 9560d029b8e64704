// Package syntax knows the elements and attributes of the format, and splits their
// data into tokens, abridged and tagged alike. It never resolves a name.
package syntax

import (
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// Blanks are the white space of XML.
const Blanks = " \t\r\n"

func isSpace(b byte) bool { return b <= ' ' && (b == ' ' || b == '\n' || b == '\t' || b == '\r') }

// SkipSpaces returns the first offset from at that holds no blank.
func SkipSpaces(text string, at int) int {
	for at < len(text) && isSpace(text[at]) {
		at++
	}
	return at
}

// IsBlank reports whether text is only white space.
func IsBlank(text string) bool { return SkipSpaces(text, 0) == len(text) }

type tokenKind uint8

// The kinds of token.
const (
	TokenEnd     tokenKind = iota
	TokenWord              // Abridged: an integer, a name or anything else.
	TokenInteger           // <i>, as its content.
	TokenName              // <var>, as its name.
	TokenSymbol            // One delimiter.
	TokenElement           // Any other element, as its name.
)

// Token is a unit of the abridged or the tagged notation.
type Token struct {
	Kind    tokenKind
	Text    string
	Span    markup.Span    // Where text is written.
	Element markup.Element // For the tagged notation.
}

// String describes a token in a message.
func (t Token) String() string {
	switch t.Kind {
	case TokenEnd:
		return "nothing"
	case TokenElement:
		return "<" + t.Text + ">"
	default:
		return strconv.Quote(diagnostic.Excerpt(t.Text).String())
	}
}

// Whole is the span of the token with its tags.
func (t *Token) Whole() markup.Span {
	if t.Element.Exists() {
		return t.Element.Span()
	}
	return t.Span
}

// IsSymbol reports whether t is a given delimiter.
func (t *Token) IsSymbol(text string) bool { return t.Kind == TokenSymbol && t.Text == text }

// IsElement reports whether t is a given element.
func (t *Token) IsElement(name string) bool { return t.Kind == TokenElement && t.Text == name }

// MayBeName is true for a word and for <var>.
func (t *Token) MayBeName() bool { return t.Kind == TokenWord || t.Kind == TokenName }

// MayBeInteger is true for a word and for <i>.
func (t *Token) MayBeInteger() bool { return t.Kind == TokenWord || t.Kind == TokenInteger }

// Integer returns the value of t, if it is one.
func (t *Token) Integer() (int64, bool) {
	if !t.MayBeInteger() {
		return 0, false
	}
	return number.ParseInteger(t.Text)
}

// Delimiters marks the bytes that end a word.
type Delimiters [256]bool

// DelimitedBy makes words end at some symbols, as well as at blanks and elements.
func DelimitedBy(symbols string) *Delimiters {
	var d Delimiters
	for _, b := range []byte(symbols + Blanks) {
		d[b] = true
	}
	d[markup.ChildByte] = true
	return &d
}

// BlanksOnly splits a plain list.
var BlanksOnly = DelimitedBy("")

// Lexer splits the content of an element, or the value of an attribute, into
// tokens. Like a blank, it skips extensions and unknown elements.
type Lexer struct {
	doc        *markup.Document
	Data       markup.Data
	At         int
	delimiters *Delimiters
}

// Lex starts on the content of an element.
func Lex(e markup.Element, d *Delimiters) Lexer {
	if !e.Exists() {
		return Lexer{delimiters: d}
	}
	return Lexer{doc: markup.DocumentOf(e), Data: markup.DataOf(e), delimiters: d}
}

// LexAttribute starts on the value of an attribute.
func LexAttribute(e markup.Element, a markup.Attribute) Lexer {
	return Lexer{doc: markup.DocumentOf(e), Data: markup.DocumentOf(e).Value(a.ValueSpan), delimiters: BlanksOnly}
}

// Span returns where a part of the data is written.
func (l *Lexer) Span(start, end int) markup.Span { return l.Data.Span(start, end) }

// Next takes a token.
func (l *Lexer) Next() Token {
	text := l.Data.Text
	for ; l.At < len(text); l.At++ {
		start, b := l.At, text[l.At]
		switch {
		case !l.delimiters[b]:
			end := start + 1
			for end < len(text) && !l.delimiters[text[end]] {
				end++
			}
			l.At = end
			return Token{Kind: TokenWord, Text: text[start:end], Span: l.Span(start, end)}
		case isSpace(b):
		case b != markup.ChildByte:
			l.At++
			return Token{Kind: TokenSymbol, Text: text[start:l.At], Span: l.Span(start, l.At)}
		default:
			if t, ok := TaggedToken(markup.ElementOf(l.doc, l.Data.Node(start))); ok {
				l.At++
				return t
			}
		}
	}
	return Token{Span: l.Span(len(text), len(text))}
}

// Peek returns the next token without taking it.
func (l *Lexer) Peek() Token {
	ahead := *l
	return ahead.Next()
}

// TaggedToken is false for what is no part of the tagged notation. checkStructure reports that.
func TaggedToken(e markup.Element) (Token, bool) {
	switch name := e.Name(); name {
	case "i":
		return ContentToken(e, TokenInteger), true
	case "var":
		return AttributeToken(e, TokenName, "name"), true
	default:
		rule := Vocabulary[name]
		return Token{TokenElement, name, markup.NameSpan(e), e}, rule != nil && rule.Parents == nil && rule.Content != HoldsAnything
	}
}

// ContentToken takes all the content of an element, but for extensions at its ends, as one token.
func ContentToken(e markup.Element, kind tokenKind) Token {
	const padding = Blanks + "\x00"
	data := markup.DataOf(e)
	text := strings.TrimLeft(data.Text, padding)
	start := len(data.Text) - len(text)
	text = strings.TrimRight(text, padding)
	if text == "" {
		return Token{kind, "", markup.NameSpan(e), e}
	}
	return Token{kind, text, data.Span(start, start+len(text)), e}
}

// AttributeToken takes the value of an attribute as one token.
func AttributeToken(e markup.Element, kind tokenKind, name string) Token {
	a, present := e.Attribute(name)
	if !present {
		a.ValueSpan = markup.NameSpan(e)
	}
	return Token{kind, strings.TrimSpace(a.Value), a.ValueSpan, e}
}

// StrayText returns the span of the first run of words directly in an element.
func StrayText(e markup.Element) (markup.Span, bool) {
	at := e.Content().Start
	blank := true
	for child := range e.Children() {
		blank = blank && IsBlank(markup.DocumentOf(e).Text[at:markup.NodeOf(child).Start])
		at = int(markup.NodeOf(child).End)
	}
	if blank && IsBlank(markup.Source(e, markup.Span{Start: at, End: e.Content().End})) {
		return markup.Span{}, false
	}
	// What is not blank may yet be only comments.
	data := markup.DataOf(e)
	start := len(data.Text) - len(strings.TrimLeft(data.Text, Blanks+"\x00"))
	line := data.Text[start:]
	if end := strings.IndexAny(line, "\r\n\x00"); end >= 0 {
		line = line[:end]
	}
	return data.Span(start, start+len(strings.TrimRight(line, Blanks))), line != ""
}

// AcceptColon takes a colon if one comes next.
func (l *Lexer) AcceptColon() bool {
	text, at := l.Data.Text, SkipSpaces(l.Data.Text, l.At)
	found := at < len(text) && text[at] == ':'
	if found {
		l.At = at + 1
	}
	return found
}
