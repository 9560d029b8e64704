package markup

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"strings"

	"github.com/beevik/etree"

	"github.com/xcspls/xcspls/xcsp/internal/parallel"
)

// chunkSize is the number of elements that etree gets at a time. etree can be
// neither shared nor interrupted, and its tree is many times the size of its
// text. Chunks of about a millisecond answer all three.
const chunkSize = 512

var errUnpaired = errors.New("its tree does not match the tags")

// chunk is a run of nodes in document order, the last excluded.
type chunk struct {
	doc         *Document
	first, last int32
	decoded     map[int32]string
	err         error
}

// Parse has etree read the elements, and takes their names and attribute values
// from its tree. It spares the tags that were read for previous, which may be nil.
func (d *Document) Parse(ctx context.Context, previous *Document) {
	chunks := make([]chunk, (len(d.Nodes)+chunkSize-1)/chunkSize)
	parallel.For(ctx, len(chunks), func(i int) {
		c := &chunks[i]
		*c = chunk{doc: d, first: int32(i * chunkSize), last: int32(min((i+1)*chunkSize, len(d.Nodes)))}
		if !d.hasAttributes(c.first, c.last) {
			return
		}
		// An edit leaves a node's distance to one end of the document unchanged.
		if previous == nil || !c.reuse(previous, 0) && !c.reuse(previous, int32(len(previous.Nodes)-len(d.Nodes))) {
			c.err = c.parse()
		}
	})
	d.decoded, d.parsed = map[int32]string{}, ctx.Err() == nil
	for _, c := range chunks {
		maps.Copy(d.decoded, c.decoded)
		if c.err != nil {
			d.parsed = false
			d.Faults = append(d.Faults, Fault{Span: d.NameSpan(c.first), Message: "the XML parser fails after this point: " + c.err.Error()})
		}
	}
}

// hasAttributes reports whether any of a run of nodes has an attribute.
func (d *Document) hasAttributes(first, last int32) bool {
	from, _ := d.AttributeRange(first)
	_, to := d.AttributeRange(last - 1)
	return from < to
}

// skipBare moves past the siblings that have no attribute at any depth, up to
// end. etree would have nothing to decode in them, and tagged tuples are millions.
func (c *chunk) skipBare(node, end int32) int32 {
	for node < end && !c.doc.hasAttributes(node, c.end(node)) {
		node = c.end(node)
	}
	return node
}

// end is the first node of the chunk that follows a node and its descendants.
func (c *chunk) end(node int32) int32 { return min(c.doc.Nodes[node].Next, c.last) }

func (c *chunk) parse() error {
	tree := etree.NewDocument()
	tree.ReadSettings.PreserveDuplicateAttrs = true
	if _, err := tree.ReadFrom(c.repairedCopy()); err != nil {
		return err
	}
	if !c.pairChildren(&tree.Element, c.first, c.last) {
		return errUnpaired
	}
	return nil
}

// repairedCopy writes the chunk's elements as well-formed XML.
func (c *chunk) repairedCopy() *bytes.Buffer {
	d := c.doc
	size := 0
	for _, n := range d.Nodes[c.first:c.last] {
		size += int(n.TagEnd-n.Start) + int(n.End-n.ContentEnd)
	}
	out := bytes.NewBuffer(make([]byte, 0, size))
	c.writeSiblings(out, c.first, c.last)
	return out
}

func (c *chunk) writeSiblings(out *bytes.Buffer, first, end int32) {
	for node := c.skipBare(first, end); node < end; node = c.skipBare(c.end(node), end) {
		c.write(out, node)
	}
}

// write copies a node with its descendants in the chunk.
func (c *chunk) write(out *bytes.Buffer, node int32) {
	d := c.doc
	n := &d.Nodes[node]
	if n.Broken || len(d.Lookalikes) > 0 {
		c.writeRepairedTag(out, node)
	} else {
		out.WriteString(strings.TrimRight(d.startTag(node), "/>"))
	}
	if node+1 == c.end(node) {
		out.WriteString("/>")
		return
	}
	out.WriteByte('>')
	c.writeSiblings(out, node+1, c.end(node))
	out.WriteString("</")
	out.WriteString(d.qualifiedName(node))
	out.WriteByte('>')
}

// writeRepairedTag writes the name and the sound attributes of a start tag.
func (c *chunk) writeRepairedTag(out *bytes.Buffer, node int32) {
	d := c.doc
	out.WriteString("<" + d.qualifiedName(node))
	first, last := d.AttributeRange(node)
	for _, a := range d.attributes[first:last] {
		if !a.broken {
			out.WriteString(" " + d.Text[a.nameStart:a.nameEnd] + "=" + d.Text[a.valueStart-1:a.valueEnd+1])
		}
	}
}

func (d *Document) startTag(node int32) string {
	return d.Text[d.Nodes[node].Start:d.Nodes[node].TagEnd]
}

// pairChildren pairs the children of an element with the siblings from node up to end.
func (c *chunk) pairChildren(parent *etree.Element, node, end int32) bool {
	for _, token := range parent.Child {
		node = c.skipBare(node, end)
		element, ok := token.(*etree.Element)
		if !ok || node == end || !c.pair(element, node) || !c.pairChildren(element, node+1, c.end(node)) {
			return false
		}
		node = c.end(node)
	}
	return c.skipBare(node, end) == end
}

// pair records what etree read in a start tag. A string that the source spells
// the same way is kept as a span, so that nothing of the tree stays alive.
func (c *chunk) pair(element *etree.Element, node int32) bool {
	d := c.doc
	read := element.Attr
	first, last := d.AttributeRange(node)
	for index := first; index < last; index++ {
		a := &d.attributes[index]
		if a.broken {
			continue
		}
		if len(read) == 0 || read[0].FullKey() != d.AttributeName(index) {
			return false
		}
		value := read[0].Value
		if len(d.Lookalikes) > 0 {
			value = plainText(value)
		}
		if value != d.Text[a.valueStart:a.valueEnd] {
			c.record(index, value)
		}
		read = read[1:]
	}
	return len(read) == 0 && element.Tag == d.Name(node)
}

func (c *chunk) record(index int32, value string) {
	if c.decoded == nil {
		c.decoded = map[int32]string{}
	}
	c.decoded[index] = value
}

// reuse takes the chunk's results from the nodes of previous that lie shift
// further on, if their start tags are the same.
func (c *chunk) reuse(previous *Document, shift int32) bool {
	d := c.doc
	if !previous.parsed || c.first+shift < 0 || int(c.last+shift) > len(previous.Nodes) {
		return false
	}
	for node := c.first; node < c.last; node++ {
		if d.Nodes[node].Broken || d.startTag(node) != previous.startTag(node+shift) {
			return false
		}
	}
	if len(previous.decoded) > 0 {
		first, _ := d.AttributeRange(c.first)
		_, last := d.AttributeRange(c.last - 1)
		old, _ := previous.AttributeRange(c.first + shift)
		for index := first; index < last; index++ {
			if value, ok := previous.decoded[old+index-first]; ok {
				c.record(index, value)
			}
		}
	}
	return true
}
