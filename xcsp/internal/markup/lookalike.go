package markup

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Lookalike is a character that text gains when it is typeset, in place of a plain one.
type Lookalike struct {
	Edit // Writes the plain text in its place.
	Char rune
	// InMarkup is true for one in a tag or outside the root, where XML does not allow it.
	InMarkup bool
	// Unreadable is true for a curly quote, and for one within the name of a tag or an attribute.
	Unreadable bool
}

// Name is what people call the character, with its code.
func (l Lookalike) Name() string {
	return fmt.Sprintf("%s (%U)", cmp.Or(lookalikes[l.Char].name, "curly quote"), l.Char)
}

// lookalikes gives the plain text as which each character is read.
var lookalikes = func() map[rune]struct{ name, plain string } {
	table := map[rune]struct{ name, plain string }{}
	for _, group := range []struct{ name, plain, chars string }{
		{"no-break space", " ", "\u00A0\u2007\u202F"},
		{"typographic space", " ", "\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200A\u205F\u3000"},
		{"line separator", " ", "\u0085\u2028\u2029"},
		{"zero-width space", "", "\u200B\u2060\uFEFF"},
		{"zero-width joiner", "", "\u200D"}, {"zero-width non-joiner", "", "\u200C"},
		{"direction mark", "", "\u200E\u200F"}, {"soft hyphen", "", "\u00AD"},
		{"minus sign", "-", "\u2212\uFE63\uFF0D"}, {"dash", "-", "\u2010\u2011\u2012\u2013\u2014"},
		{"typographic bar", "|", "\u2223"}, {"typographic asterisk", "*", "\u2217"}, {"ellipsis", "..", "\u2026"},
		{"ligature", "ff", "\uFB00"}, {"ligature", "fi", "\uFB01"}, {"ligature", "fl", "\uFB02"},
		{"ligature", "ffi", "\uFB03"}, {"ligature", "ffl", "\uFB04"},
	} {
		for _, char := range group.chars {
			table[char] = struct{ name, plain string }{group.name, group.plain}
		}
	}
	return table
}()

const (
	curlyDouble = "\u201C\u201D\u201E\u201F\u2033"
	curlySingle = "\u2018\u2019\u201A\u201B\u2032"
)

// plain returns the text as which a character is read.
func plain(char rune) string {
	if l, found := lookalikes[char]; found {
		return l.plain
	}
	return string(char)
}

// plainText is plain for each character of a text.
func plainText(text string) string {
	var out strings.Builder
	for _, char := range text {
		out.WriteString(plain(char))
	}
	return out.String()
}

// IsFalseBlank reports whether a character is read as a space, but is none.
func IsFalseBlank(char rune) bool { return lookalikes[char].plain == " " }

func isInvisible(char rune) bool { return plain(char) == "" }

// note records a lookalike once, though the scanner may pass it twice.
func (s *scanner) note(l Lookalike) {
	if n := len(s.Lookalikes); n == 0 || s.Lookalikes[n-1].Span.End <= l.Span.Start {
		s.Lookalikes = append(s.Lookalikes, l)
	}
}

func (s *scanner) noteInMarkup(at int, char rune, text string, unreadable bool) {
	s.note(Lookalike{Edit{Span{at, at + utf8.RuneLen(char)}, text}, char, true, unreadable})
}

// skipSpace moves past blanks in markup, and past what passes for them.
func (s *scanner) skipSpace() {
	for s.at = skip(s.Text, s.at, space); s.at < len(s.Text) && s.Text[s.at] >= utf8.RuneSelf; s.at = skip(s.Text, s.at, space) {
		char, size := utf8.DecodeRuneInString(s.Text[s.at:])
		if !IsFalseBlank(char) && !isInvisible(char) {
			return
		}
		s.noteInMarkup(s.at, char, plain(char), false)
		s.at += size
	}
}

// scanName reads a name, which ends where what passes for a blank begins.
func (s *scanner) scanName() string {
	start := s.at
	if s.at = skip(s.Text, start, simpleName); s.at == len(s.Text) || classes[s.Text[s.at]]&nameChar == 0 {
		return s.Text[start:s.at]
	}
	for s.at < len(s.Text) && classes[s.Text[s.at]]&nameChar != 0 {
		char, size := utf8.DecodeRuneInString(s.Text[s.at:])
		if IsFalseBlank(char) {
			break
		}
		s.at += size
	}
	name := strings.TrimRightFunc(s.Text[start:s.at], isInvisible)
	s.at = start + len(name)
	for at, char := range name {
		if _, found := lookalikes[char]; found {
			s.noteInMarkup(start+at, char, plain(char), true)
		}
	}
	return name
}

// straight returns the quotation mark for which a curly one stands, or "".
func straight(char rune) string {
	switch {
	case strings.ContainsRune(curlyDouble, char):
		return `"`
	case strings.ContainsRune(curlySingle, char):
		return "'"
	}
	return ""
}

// scanCurlyValue reads a value that has a curly quote at either end, and reports whether it is one.
func (s *scanner) scanCurlyValue(n *Node, a *attribute) bool {
	opening, size := utf8.DecodeRuneInString(s.Text[s.at:])
	quote, start := cmp.Or(straight(opening), string(opening)), s.at+size
	if quote != `"` && quote != "'" {
		return false
	}
	length := strings.IndexFunc(s.Text[start:], func(char rune) bool { return char == '<' || cmp.Or(straight(char), string(char)) == quote })
	if length < 0 || s.Text[start+length] == '<' {
		return false
	}
	closing, size := utf8.DecodeRuneInString(s.Text[start+length:])
	if straight(opening) == "" && straight(closing) == "" {
		return false
	}
	if straight(opening) != "" {
		s.noteInMarkup(s.at, opening, quote, true)
	}
	s.checkCharacters(start, start+length, true)
	if straight(closing) != "" {
		s.noteInMarkup(start+length, closing, quote, true)
	}
	a.valueStart, a.valueEnd, a.broken, n.Broken = int32(start), int32(start+length), true, true
	s.at = start + length + size
	return true
}

// noteInDeclaration records the lookalikes of the XML declaration.
func (s *scanner) noteInDeclaration(inside Span) {
	for at, char := range s.Text[inside.Start:inside.End] {
		if quote := straight(char); quote != "" {
			s.noteInMarkup(inside.Start+at, char, quote, true)
		} else if _, found := lookalikes[char]; found {
			s.noteInMarkup(inside.Start+at, char, plain(char), false)
		}
	}
}
