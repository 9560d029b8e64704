// Package markup reads XML and remembers where everything is written.
//
// etree gives no offsets and loses all that follows a fault. So [Scan] first
// finds the span of each tag and attribute, reports what is malformed and goes
// on. [Document.Parse] then hands etree a repaired copy of the elements that have or
// hold attributes, and pairs its tree with those spans in document order. The
// package never knows what an element means.
package markup

import (
	"slices"
	"sort"
	"strings"
)

// MaxDepth is the deepest nesting of elements that is read.
const MaxDepth = 1000

// None is the index of no node.
const None = -1

// Span is a half-open range of byte offsets into the text.
type Span struct{ Start, End int }

// Document is the elements of a text. It holds almost no pointers, which keeps
// it out of the collector's way.
type Document struct {
	Text   string
	Nodes  []Node // In document order. The first is the root.
	Faults []Fault
	// Lookalikes are in the order of the text. Those in comments are left out.
	Lookalikes []Lookalike
	// TooDeep is the start tag that passed MaxDepth and ended the scan, or nil.
	TooDeep *Span

	attributes []attribute
	decoded    map[int32]string // The attribute values that differ from their source.
	marks      []mark
	parsed     bool // etree has read every tag.
}

// Node is an element. For <a/>, TagEnd and ContentEnd equal End.
type Node struct {
	Start, TagEnd, ContentEnd, End int32

	Parent int32
	Next   int32 // The first node that is not a descendant.

	localStart, nameEnd int32
	firstAttribute      int32

	Broken   bool // The start tag is malformed.
	Unclosed bool // The end tag is missing.
}

// Fault is a breach of well-formedness.
type Fault struct {
	Span    Span
	Message string
	// Harmless is true when the document can still be read in one way only.
	Harmless bool
}

type attribute struct {
	nameStart, nameEnd, valueStart, valueEnd int32

	broken bool
}

// mark is markup other than an element: a comment, an instruction, a CDATA
// delimiter or a reference. A lookalike in character data is one too.
type mark struct {
	start, end int32
	char       rune // What it stands for, or 0 for nothing.
}

// Name returns the name of a node, without its prefix.
func (d *Document) Name(node int32) string {
	n := &d.Nodes[node]
	return d.Text[n.localStart:n.nameEnd]
}

// NameSpan returns the span of Name in the start tag.
func (d *Document) NameSpan(node int32) Span {
	n := &d.Nodes[node]
	return Span{int(n.localStart), int(n.nameEnd)}
}

// EndNameSpan returns the span of Name in the end tag, if that repeats it.
func (d *Document) EndNameSpan(node int32) (Span, bool) {
	n := &d.Nodes[node]
	shift := n.ContentEnd + 1 - n.Start
	ok := strings.HasPrefix(d.Text[n.ContentEnd:n.End], "</"+d.qualifiedName(node))
	return Span{int(n.localStart + shift), int(n.nameEnd + shift)}, ok
}

func (d *Document) qualifiedName(node int32) string {
	n := &d.Nodes[node]
	return d.Text[n.Start+1 : n.nameEnd]
}

// AttributeRange returns the indexes of a node's attributes, the last excluded.
func (d *Document) AttributeRange(node int32) (first, last int32) {
	if int(node)+1 < len(d.Nodes) {
		return d.Nodes[node].firstAttribute, d.Nodes[node+1].firstAttribute
	}
	return d.Nodes[node].firstAttribute, int32(len(d.attributes))
}

// AttributeName returns the name of the attribute at an index, with its prefix.
func (d *Document) AttributeName(index int32) string {
	a := &d.attributes[index]
	return d.Text[a.nameStart:a.nameEnd]
}

// AttributeValue returns the value of the attribute at an index.
func (d *Document) AttributeValue(index int32) string {
	if len(d.decoded) > 0 {
		if decoded, ok := d.decoded[index]; ok {
			return decoded
		}
	}
	a := &d.attributes[index]
	return d.Text[a.valueStart:a.valueEnd]
}

// AttributeSpans returns where the attribute at an index is written.
func (d *Document) AttributeSpans(index int32) (name, value Span) {
	a := &d.attributes[index]
	return Span{int(a.nameStart), int(a.nameEnd)}, Span{int(a.valueStart), int(a.valueEnd)}
}

// NodeAt returns the innermost node that holds offset, or None. An unclosed
// node holds its end too, since that is where its author is typing.
func (d *Document) NodeAt(offset int) int32 {
	node := d.FirstNodeFrom(offset+1) - 1
	for node != None {
		n := &d.Nodes[node]
		if offset < int(n.End) || offset == int(n.End) && n.Unclosed {
			break
		}
		node = n.Parent
	}
	return node
}

// FirstNodeFrom returns the first node that starts at or after offset, or the number of nodes.
func (d *Document) FirstNodeFrom(offset int) int32 {
	return int32(sort.Search(len(d.Nodes), func(i int) bool { return int(d.Nodes[i].Start) >= offset }))
}

// marksIn returns the marks that start in a span.
func (d *Document) marksIn(span Span) []mark {
	if n := len(d.marks); n == 0 || int(d.marks[n-1].start) < span.Start {
		return nil // Most files have none past their prolog.
	}
	from := func(offset int) int {
		return sort.Search(len(d.marks), func(i int) bool { return int(d.marks[i].start) >= offset })
	}
	return d.marks[from(span.Start):from(span.End)]
}

// NonData returns the comments, instructions and CDATA delimiters in a span.
func (d *Document) NonData(span Span) []Span {
	var marks []Span
	for _, m := range d.marksIn(span) {
		if m.char == 0 {
			marks = append(marks, Span{int(m.start), int(m.end)})
		}
	}
	return marks
}

// InCDATA reports whether an offset lies in a CDATA section.
func (d *Document) InCDATA(offset int) bool {
	for _, m := range slices.Backward(d.marksIn(Span{0, offset})) {
		if m.char == 0 {
			return d.Text[m.start:m.end] == "<![CDATA["
		}
	}
	return false
}
