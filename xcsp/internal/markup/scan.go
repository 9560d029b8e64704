package markup

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

const (
	maxFaults = 1000
	// hopeless is the number of faults after which the rest of a text is not read.
	hopeless = 200_000
	// pollInterval is the number of bytes between two looks at the context.
	pollInterval = 128 << 10
	// maxReserved bounds the room made on the strength of a count of bytes.
	maxReserved = 1 << 20
)

// Parents gives, for each element of a vocabulary, the elements in which it may
// stand. It guides the recovery from a missing end tag.
type Parents map[string][]string

type scanner struct {
	*Document
	ctx        context.Context
	parents    Parents
	at         int
	nextPoll   int
	open       []int32
	faultCount int
	// recovering is set for a second scan, once the tags are known not to
	// balance. The first must not guess, or it would reject well-formed XML.
	recovering bool
	unbalanced bool
	stopped    bool
	doctype    bool
	absent     map[string]bool // The delimiters that the rest of the text lacks.
}

// Scan finds the elements of a text of less than 2 GiB. The result is partial if ctx ends.
func Scan(ctx context.Context, text string, parents Parents) *Document {
	nodes := make([]Node, 0, nodesToReserve(text))
	attributes := make([]attribute, 0, min(strings.Count(text, "="), maxReserved))
	scan := func(recovering bool) *scanner {
		doc := &Document{Text: text, Nodes: nodes, attributes: attributes}
		s := &scanner{Document: doc, ctx: ctx, parents: parents, recovering: recovering, absent: map[string]bool{}}
		s.scanDocument()
		return s
	}
	s := scan(false)
	if s.unbalanced {
		s = scan(true)
	}
	return s.Document
}

// nodesToReserve counts the tags of a text. Where they are too many to trust, it
// judges by the end tags at the start, since to grow a list of millions is slow.
func nodesToReserve(text string) int {
	const sample = 64 << 10
	tags := strings.Count(text, "<")
	if tags <= maxReserved {
		return tags
	}
	start := text[:sample]
	ends := min(strings.Count(start, "</"), sample/len("<i>0</i>"))
	return max(maxReserved, min(tags/2+tags/16, (ends+ends/8)*(len(text)/sample)))
}

func (s *scanner) scanDocument() {
	if strings.HasPrefix(s.Text, byteOrderMark) {
		s.at = len(byteOrderMark)
	}
	for s.scanText(); s.at < len(s.Text) && !s.stopped && s.faultCount < hopeless; s.scanText() {
		if !s.scanBareTags() {
			s.scanMarkup()
		}
	}
	if len(s.open) > 0 && !s.recovering && !s.stopped {
		s.unbalanced = true
		return
	}
	s.abandon(0, s.at)
}

func (s *scanner) scanMarkup() {
	switch rest := s.Text[s.at+1:]; {
	case rest != "" && classes[rest[0]]&nameStart != 0:
		s.scanStartTag()
	case strings.HasPrefix(rest, "/"):
		s.scanEndTag()
	case strings.HasPrefix(rest, "!--"):
		s.scanComment()
	case strings.HasPrefix(rest, "![CDATA["):
		s.scanCDATA()
	case strings.HasPrefix(rest, "!DOCTYPE"):
		s.scanDoctype()
	case strings.HasPrefix(rest, "?"):
		s.scanInstruction()
	default:
		s.fault(s.at, s.at+1, "< starts no tag; write &lt; for the character")
		s.mark(s.at, s.at+1, 0)
		s.at++
	}
}

// poll reports whether the scan may go on from an offset.
func (s *scanner) poll(at int) bool {
	if at >= s.nextPoll {
		s.nextPoll = at + pollInterval
		s.stopped = s.stopped || s.ctx.Err() != nil
	}
	return !s.stopped
}

func (s *scanner) fault(start, end int, format string, args ...any) {
	if s.faultCount++; len(s.Faults) < 2*maxFaults {
		s.Faults = append(s.Faults, Fault{Span: Span{start, end}, Message: fmt.Sprintf(format, args...)})
	}
}

// harmlessFault leaves room for the other faults, however many of these there are.
func (s *scanner) harmlessFault(start, end int, message string) {
	if len(s.Faults) < maxFaults {
		s.Faults = append(s.Faults, Fault{Span: Span{start, end}, Message: message, Harmless: true})
	}
}

func (s *scanner) mark(start, end int, char rune) {
	s.marks = append(s.marks, mark{int32(start), int32(end), char})
}

// imbalance reports whether the scan can go on past tags that do not balance.
func (s *scanner) imbalance() bool {
	if !s.recovering {
		s.unbalanced, s.stopped = true, true
	}
	return s.recovering
}

// makeRoom abandons the open elements that lie between a new one and its usual parent.
func (s *scanner) makeRoom(name string, at int) {
	parents := s.parents[name]
	if len(parents) == 0 {
		return
	}
	for depth := len(s.open); depth > 0; depth-- {
		if slices.Contains(parents, s.Name(s.open[depth-1])) {
			s.abandon(depth, at)
			return
		}
	}
}

// abandon ends, at an offset, the open elements past a depth, which lack their end tags.
func (s *scanner) abandon(depth, at int) {
	for len(s.open) > depth {
		node := s.open[len(s.open)-1]
		n := &s.Nodes[node]
		n.Unclosed = true
		if !n.Broken && !s.stopped {
			s.fault(int(n.Start)+1, int(n.nameEnd), "<%s> is not closed", s.qualifiedName(node))
		}
		s.closeInnermost(at, at)
	}
}

func (s *scanner) closeInnermost(contentEnd, end int) {
	n := &s.Nodes[s.open[len(s.open)-1]]
	n.ContentEnd, n.End, n.Next = int32(contentEnd), int32(end), int32(len(s.Nodes))
	s.open = s.open[:len(s.open)-1]
}

func (s *scanner) scanEndTag() {
	start := s.at
	s.at += len("</")
	name := s.scanName()
	nameEnd := s.at
	s.skipSpace()
	whole := s.accept(">")
	if !whole {
		s.at = nameEnd
		s.fault(start, nameEnd, "the end tag </%s lacks its >", name)
	}
	depth := len(s.open)
	for depth > 0 && s.qualifiedName(s.open[depth-1]) != name {
		depth--
	}
	if (depth == 0 || depth < len(s.open)) && !s.imbalance() {
		return
	}
	switch {
	case depth > 0:
		s.abandon(depth, start)
		s.closeInnermost(start, s.at)
	case s.misspeltEndTag(name):
		if whole {
			s.fault(start, s.at, "</%s> does not match <%s>", name, s.qualifiedName(s.open[len(s.open)-1]))
		}
		s.closeInnermost(start, s.at)
	default:
		if whole {
			s.fault(start, s.at, "</%s> closes nothing", name)
		}
		s.mark(start, s.at, 0)
	}
}

// misspeltEndTag guesses whether an end tag that matches nothing was meant for
// the innermost element: it was if one of the two names is unknown.
func (s *scanner) misspeltEndTag(name string) bool {
	if len(s.open) < 2 {
		return false
	}
	_, knownEnd := s.parents[localName(name)]
	_, knownStart := s.parents[s.Name(s.open[len(s.open)-1])]
	return !knownEnd || !knownStart
}

func (s *scanner) accept(token string) bool {
	found := strings.HasPrefix(s.Text[s.at:], token)
	if found {
		s.at += len(token)
	}
	return found
}
