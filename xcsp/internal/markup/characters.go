package markup

import (
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

// The classes of bytes. Those above ASCII pass for name characters until validName looks closer.
const (
	space = 1 << iota
	nameStart
	nameChar
	simpleName // Needs no closer look in a name.
	ordinary   // Needs no closer look in text.
)

var classes = func() (table [256]uint8) {
	for b := range table {
		switch {
		case b == ' ' || b == '\t' || b == '\r' || b == '\n':
			table[b] = space | ordinary
		case 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || b == '_':
			table[b] = nameStart | nameChar | simpleName | ordinary
		case '0' <= b && b <= '9' || b == '-' || b == '.':
			table[b] = nameChar | simpleName | ordinary
		case b == ':':
			table[b] = nameStart | nameChar | ordinary
		case b >= utf8.RuneSelf:
			table[b] = nameStart | nameChar
		case b > ' ' && b != '<' && b != '&' && b != '>':
			table[b] = ordinary
		}
	}
	return table
}()

// skip returns the first offset, from at, of a byte that is not of a class.
func skip(text string, at int, class uint8) int {
	for at < len(text) && classes[text[at]]&class != 0 {
		at++
	}
	return at
}

// skipOrdinary is skip for long text, such as tuples: it branches once for eight bytes.
func skipOrdinary(text string, at int) int {
	for ; at+8 <= len(text); at += 8 {
		b := text[at : at+8]
		if classes[b[0]]&classes[b[1]]&classes[b[2]]&classes[b[3]]&
			classes[b[4]]&classes[b[5]]&classes[b[6]]&classes[b[7]]&ordinary == 0 {
			break
		}
	}
	return skip(text, at, ordinary)
}

// validName leaves unusual names to the decoder that etree uses, so that the two agree.
func validName(name string) bool {
	if name == "" || classes[name[0]]&nameStart == 0 {
		return false
	}
	if skip(name, 0, simpleName) == len(name) {
		return true
	}
	_, err := xml.NewDecoder(strings.NewReader("<" + name + "/>")).RawToken()
	return err == nil
}

func localName(name string) string {
	if colon := strings.IndexByte(name, ':'); colon > 0 && colon < len(name)-1 {
		return name[colon+1:]
	}
	return name
}

func legal(char rune) bool {
	return char == '\t' || char == '\n' || char == '\r' || ' ' <= char && char <= 0xD7FF ||
		0xE000 <= char && char <= 0xFFFD || 0x10000 <= char && char <= utf8.MaxRune
}

// scanText reads character data, up to the next "<".
func (s *scanner) scanText() {
	if !s.poll(s.at) {
		return
	}
	start := s.at
	if s.at = skip(s.Text, s.at, space); len(s.open) == 0 {
		s.skipSpace()
	}
	if s.at == len(s.Text) || s.Text[s.at] == '<' {
		return
	}
	end := len(s.Text)
	if length := strings.IndexByte(s.Text[s.at:], '<'); length >= 0 {
		end = s.at + length
	}
	if len(s.open) == 0 {
		s.fault(s.at, start+len(strings.TrimRight(s.Text[start:end], " \t\r\n")), "text lies outside the root element")
	}
	s.checkCharacters(s.at, end, true)
	s.at = end
}

// checkCharacters reports whether a span holds only what XML allows in text.
// It marks the references, if they count there, and each NUL, which would pass for a ChildByte.
func (s *scanner) checkCharacters(at, end int, references bool) bool {
	valid := true
	for start := at; at < end && s.poll(at); {
		stop := min(end, at+pollInterval)
		if at = skipOrdinary(s.Text[:stop], at); at == stop {
			continue
		}
		char, size := utf8.DecodeRuneInString(s.Text[at:end])
		switch {
		case char == '&' && references:
			var known bool
			size, known = s.scanReference(at, end)
			valid = valid && known
		case char == '>' && strings.HasSuffix(s.Text[start:at], "]]"):
			s.fault(at-2, at+1, "]]> ends no CDATA section; write ]]&gt;")
			valid = false
		case char == utf8.RuneError && size == 1:
			s.fault(at, at+1, "the byte 0x%02X is not UTF-8", s.Text[at])
			valid = false
		case !legal(char):
			s.fault(at, at+size, "XML does not allow the character %U", char)
			if char == ChildByte && (len(s.marks) == 0 || s.marks[len(s.marks)-1].end != int32(at)) {
				s.mark(at, at+1, ' ')
			} else if char == ChildByte {
				s.marks[len(s.marks)-1].end++
			}
			valid = false
		case lookalikes[char].name != "":
			s.markCharacter(at, at+size, char)
		}
		at += size
	}
	return valid
}

// markCharacter marks a reference or a lookalike.
func (s *scanner) markCharacter(start, end int, char rune) {
	s.mark(start, end, char)
	if l, found := lookalikes[char]; found {
		s.note(Lookalike{Edit: Edit{Span{start, end}, l.plain}, Char: char})
	}
}

var entities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "apos": '\'', "quot": '"'}

// scanReference reads what starts with the "&" at an offset.
func (s *scanner) scanReference(at, end int) (size int, known bool) {
	nameAt := at + 1
	if nameAt < end && s.Text[nameAt] == '#' {
		nameAt++
	}
	semicolon := skip(s.Text[:end], nameAt, nameChar)
	if semicolon == end || s.Text[semicolon] != ';' {
		s.fault(at, at+1, "& starts no reference; write &amp; for the character")
		return 1, false
	}
	name := s.Text[at+1 : semicolon]
	char := entities[name]
	if digits, numeric := strings.CutPrefix(name, "#"); numeric {
		char = numericReference(digits)
	}
	if known = legal(char); known {
		s.markCharacter(at, semicolon+1, char)
	} else {
		s.fault(at, semicolon+1, "&%s; is neither a predefined entity nor a legal character, and no other is expanded", name)
		s.mark(at, semicolon+1, ' ')
	}
	return semicolon + 1 - at, known
}

func numericReference(digits string) rune {
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil {
		return 0
	}
	return rune(code)
}
