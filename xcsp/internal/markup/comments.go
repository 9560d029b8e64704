package markup

import (
	"encoding/xml"
	"io"
	"strings"
)

// scanUntil moves past a construct, and returns the span between its delimiters.
// One that never ends is reported, and only its opening is skipped.
func (s *scanner) scanUntil(opening, closing, what string) (Span, bool) {
	start := s.at
	s.at += len(opening)
	length := -1
	if !s.absent[closing] {
		length = strings.Index(s.Text[s.at:], closing)
	}
	if length < 0 {
		s.absent[closing] = true
		s.fault(start, s.at, "the %s lacks its %s", what, closing)
		s.mark(start, s.at, 0)
		return Span{}, false
	}
	inside := Span{s.at, s.at + length}
	s.at = inside.End + len(closing)
	return inside, true
}

func (s *scanner) scanComment() {
	start := s.at
	inside, ok := s.scanUntil("<!--", "-->", "comment")
	if !ok {
		return
	}
	if at := strings.Index(s.Text[inside.Start:inside.End+1], "--"); at >= 0 {
		s.harmlessFault(inside.Start+at, inside.Start+at+2, "XML does not allow -- inside a comment")
	}
	s.mark(start, s.at, 0)
}

func (s *scanner) scanCDATA() {
	start := s.at
	inside, ok := s.scanUntil("<![CDATA[", "]]>", "CDATA section")
	if !ok {
		return
	}
	if len(s.open) == 0 {
		s.fault(start, inside.Start, "text lies outside the root element")
	}
	s.mark(start, inside.Start, 0)
	s.checkCharacters(inside.Start, inside.End, false)
	s.mark(inside.End, s.at, 0)
}

func (s *scanner) scanInstruction() {
	start := s.at
	inside, ok := s.scanUntil("<?", "?>", "instruction")
	if !ok {
		return
	}
	end := s.at
	s.at = inside.Start
	target := s.scanName()
	targetEnd := s.at
	if s.at = end; target == "xml" {
		s.noteInDeclaration(inside)
	}
	switch {
	case !validName(target):
		s.fault(start, targetEnd, "an instruction starts with a name")
	case target == "xml" && start > 0 && s.Text[:start] != byteOrderMark:
		s.harmlessFault(start, targetEnd, "the XML declaration must be the very first thing in the file")
	case target == "xml" && len(s.Lookalikes) == 0:
		if _, err := s.decode(start); err != nil {
			s.harmlessFault(start, s.at, "only XML 1.0 is known, and the file is read as such")
		}
	}
	s.mark(start, s.at, 0)
}

// scanDoctype skips the declaration, which is never interpreted.
func (s *scanner) scanDoctype() {
	const opening = "<!DOCTYPE"
	start := s.at
	s.at += len(opening)
	if len(s.Nodes) > 0 || s.doctype {
		s.fault(start, s.at, "a DOCTYPE may stand only once, before the root element")
	} else if length, err := s.decode(start); err != nil {
		s.fault(start, s.at, "the DOCTYPE lacks its >")
	} else {
		s.at = start + length
	}
	s.doctype = true
	s.mark(start, s.at, 0)
}

// decode returns the length of the token at an offset, according to etree's decoder.
func (s *scanner) decode(at int) (int, error) {
	decoder := xml.NewDecoder(strings.NewReader(s.Text[at:]))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	_, err := decoder.RawToken()
	return int(decoder.InputOffset()), err
}
