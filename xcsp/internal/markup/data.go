package markup

import (
	"sort"
	"strings"
)

// ChildByte is the byte that stands for a child element in [Data.Text].
const ChildByte = 0

// Data is character data as XML defines it, with the way back to the source:
// references are decoded, and comments and CDATA delimiters are gone.
type Data struct {
	Text string

	start int   // The source offset of Text, when there are no runs.
	runs  []run // Empty when Text is a slice of the source, as it nearly always is.
}

// run is a stretch of Data.Text that comes from one place. Only its first and
// last byte have a source offset when the two lengths differ.
type run struct {
	at         int32 // The offset in Data.Text.
	start, end int32
	node       int32
}

// Content returns the character data of a node, with a ChildByte for each child.
func (d *Document) Content(node int32) Data {
	n := &d.Nodes[node]
	return d.data(Span{int(n.TagEnd), int(n.ContentEnd)}, node+1, n.Next)
}

// Value returns the character data of an attribute value.
func (d *Document) Value(value Span) Data { return d.data(value, 0, 0) }

func (d *Document) data(span Span, child, lastChild int32) Data {
	if child == lastChild && len(d.marksIn(span)) == 0 {
		return Data{Text: d.Text[span.Start:span.End], start: span.Start}
	}
	runs := 1
	for n := child; n < lastChild; n = d.Nodes[n].Next {
		runs += 2
	}
	b := dataBuilder{doc: d, runs: make([]run, 0, runs)}
	at := span.Start
	for ; child < lastChild; child = d.Nodes[child].Next {
		n := &d.Nodes[child]
		b.addText(Span{at, int(n.Start)})
		b.add(string(rune(ChildByte)), n.Start, n.End, child)
		at = int(n.End)
	}
	b.addText(Span{at, span.End})
	return Data{Text: b.text.String(), start: span.Start, runs: b.runs}
}

type dataBuilder struct {
	doc  *Document
	text strings.Builder
	runs []run
}

func (b *dataBuilder) addText(span Span) {
	at := int32(span.Start)
	for _, m := range b.doc.marksIn(span) {
		b.add(b.doc.Text[at:m.start], at, m.start, None)
		if m.char != 0 {
			b.add(plain(m.char), m.start, m.end, None)
		}
		at = m.end
	}
	b.add(b.doc.Text[at:span.End], at, int32(span.End), None)
}

func (b *dataBuilder) add(text string, start, end, node int32) {
	if text != "" {
		b.runs = append(b.runs, run{int32(b.text.Len()), start, end, node})
		b.text.WriteString(text)
	}
}

// Span returns where Text[start:end] is written.
func (t *Data) Span(start, end int) Span {
	if len(t.runs) == 0 {
		return Span{t.start + start, t.start + end}
	}
	return t.spanInRuns(start, end)
}

func (t *Data) spanInRuns(start, end int) Span {
	from := t.offset(start, t.runAt(start))
	if end == start {
		return Span{from, from}
	}
	return Span{from, t.offset(end, t.runAt(end-1))}
}

// offset maps a position that lies in a run, or at its end.
func (t *Data) offset(at, index int) int {
	r, end := t.runs[index], len(t.Text)
	if index+1 < len(t.runs) {
		end = int(t.runs[index+1].at)
	}
	if at == end {
		return int(r.end)
	}
	return int(r.start) + at - int(r.at)
}

func (t *Data) runAt(at int) int {
	return sort.Search(len(t.runs), func(i int) bool { return int(t.runs[i].at) > at }) - 1
}

// Node returns the child for which the ChildByte at an offset stands.
func (t *Data) Node(at int) int32 { return t.runs[t.runAt(at)].node }
