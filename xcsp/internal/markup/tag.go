package markup

import "strings"

func (s *scanner) scanStartTag() {
	start := s.at
	s.at++
	name := s.scanName()
	if !validName(name) {
		s.fault(start+1, s.at, "%q is not an XML name", name)
		s.mark(start, s.at, 0)
		return
	}
	local := localName(name)
	if s.recovering {
		s.makeRoom(local, start)
	}
	if len(s.open) == MaxDepth {
		if s.imbalance() {
			s.TooDeep, s.stopped = &Span{start, s.at}, true
		}
		s.at = start
		return
	}
	parent := int32(None)
	if len(s.open) > 0 {
		parent = s.open[len(s.open)-1]
	} else if len(s.Nodes) > 0 {
		s.fault(start+1, s.at, "<%s> lies outside the root element", name)
	}
	s.open = append(s.open, int32(len(s.Nodes)))
	s.Nodes = append(s.Nodes, Node{
		Start: int32(start), Parent: parent, firstAttribute: int32(len(s.attributes)),
		localStart: int32(s.at - len(local)), nameEnd: int32(s.at),
	})
	n := &s.Nodes[len(s.Nodes)-1]
	empty := s.scanAttributes(n)
	n.TagEnd = int32(s.at)
	if empty {
		s.closeInnermost(s.at, s.at)
	}
}

// tagFault reports only the first fault of a tag, since the others tend to follow from it.
func (s *scanner) tagFault(n *Node, start, end int, format string, args ...any) {
	if !n.Broken {
		n.Broken = true
		s.fault(start, end, format, args...)
	}
}

// scanAttributes reads the rest of a start tag, and reports whether it ends in "/>".
func (s *scanner) scanAttributes(n *Node) (empty bool) {
	for s.poll(s.at) {
		before := s.at
		s.skipSpace()
		switch {
		case s.at == len(s.Text) || s.Text[s.at] == '<':
			s.tagFault(n, int(n.Start), int(n.nameEnd), "the tag %s lacks its >", s.Text[n.Start:n.nameEnd])
			return false
		case classes[s.Text[s.at]]&nameChar != 0:
			s.scanAttribute(n, s.at > before)
		case s.accept(">"):
			return false
		case s.accept("/>"):
			return true
		default:
			s.tagFault(n, s.at, s.at+1, "unexpected %q in a tag", s.Text[s.at])
			s.at++
		}
	}
	return false
}

func (s *scanner) scanAttribute(n *Node, spaced bool) {
	start := s.at
	name := s.scanName()
	end := s.at
	s.skipSpace()
	if !s.accept("=") {
		s.at = end
		s.tagFault(n, start, end, `%s needs a value, as in %[1]s="..."`, name)
		return
	}
	a := attribute{nameStart: int32(start), nameEnd: int32(end), broken: !validName(name)}
	switch {
	case a.broken:
		s.tagFault(n, start, end, "%q is not an XML name", name)
	case !spaced:
		s.tagFault(n, start, end, "a space is missing before %s", name)
	case s.hasAttribute(n, name):
		s.tagFault(n, start, end, "the attribute %s is given twice", name)
	}
	if s.scanValue(n, &a) {
		s.attributes = append(s.attributes, a)
	}
}

// hasAttribute looks only at the first attributes, to stay linear. They
// outnumber by far those that any element of the format takes.
func (s *scanner) hasAttribute(n *Node, name string) bool {
	earlier := s.attributes[n.firstAttribute:]
	for i := range earlier[:min(len(earlier), 256)] {
		if s.Text[earlier[i].nameStart:earlier[i].nameEnd] == name {
			return true
		}
	}
	return false
}

// scanValue reads what follows the "=", and reports whether there is a value.
func (s *scanner) scanValue(n *Node, a *attribute) bool {
	afterEquals := s.at
	s.skipSpace()
	if s.at == len(s.Text) || s.Text[s.at] != '"' && s.Text[s.at] != '\'' {
		if s.scanCurlyValue(n, a) {
			return true
		}
		s.tagFault(n, int(a.nameStart), int(a.nameEnd), "the value of %s needs quotes", s.Text[a.nameStart:a.nameEnd])
		s.at = afterEquals
		found := s.scanName() != ""
		a.valueStart, a.valueEnd, a.broken = int32(afterEquals), int32(s.at), true
		return found
	}
	quote, start := s.Text[s.at], s.at+1
	end, plain := start, true
	for ; end < len(s.Text) && s.Text[end] != quote && s.Text[end] != '<'; end++ {
		plain = plain && classes[s.Text[end]]&ordinary != 0
	}
	// A value that lacks its straight closing quote runs on to a "<", or into the next value.
	runsOn := end+1 >= len(s.Text) || s.Text[end] == '<' || classes[s.Text[end+1]]&simpleName != 0
	if !plain && runsOn && s.scanCurlyValue(n, a) {
		return true
	}
	s.at = end + 1
	if end == len(s.Text) || s.Text[end] == '<' {
		end = start + unterminatedLength(s.Text[start:end])
		s.at, a.broken = end, true
		s.tagFault(n, start-1, end, "the value of %s lacks its closing quote, or holds a <", s.Text[a.nameStart:a.nameEnd])
	}
	if !plain && !s.checkCharacters(start, end, true) {
		a.broken, n.Broken = true, true
	}
	a.valueStart, a.valueEnd = int32(start), int32(end)
	return true
}

// unterminatedLength guesses how much of the text after an opening quote is the value.
func unterminatedLength(text string) int {
	end := strings.IndexAny(text, ">\r\n")
	if end < 0 {
		return len(text)
	}
	if strings.HasSuffix(text[:end+1], "/>") {
		end--
	}
	return end
}

// scanBareTags is the fast path, for tagged tuples. It reads on through sound tags
// with no attribute and the plain text between them, and reports whether there was one.
func (s *scanner) scanBareTags() bool {
	text, start := s.Text, s.at
	for at := start; !s.recovering && 0 < len(s.open) && len(s.open) < MaxDepth && at+1 < len(text) && text[at] == '<' && s.poll(at); {
		parent, closing := s.open[len(s.open)-1], text[at+1] == '/'
		name := at + 1
		if closing {
			name++
		}
		end := skip(text, name, simpleName)
		if end == len(text) || text[end] != '>' || classes[text[name]]&nameStart == 0 || closing && text[name:end] != s.qualifiedName(parent) {
			break
		}
		if s.at = end + 1; closing {
			s.closeInnermost(at, s.at)
		} else {
			s.open = append(s.open, int32(len(s.Nodes)))
			s.Nodes = append(s.Nodes, Node{
				Start: int32(at), TagEnd: int32(s.at), Parent: parent, firstAttribute: int32(len(s.attributes)),
				localStart: int32(name), nameEnd: int32(end),
			})
		}
		at = skip(text[:min(len(text), s.at+shortText)], s.at, ordinary)
	}
	return s.at > start
}

// shortText is the most that the fast path reads between two tags. scanText is quicker on more.
const shortText = 64
