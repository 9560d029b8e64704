package markup

import (
	"iter"
	"strings"
)

// Element is an XML element of the text, possibly half typed. The zero value is
// no element, and has no name, attributes or children.
type Element struct {
	doc   *Document
	index int32
}

// Attribute is an attribute of an element.
type Attribute struct {
	Name, Value string
	NameSpan    Span
	ValueSpan   Span // Without the quotes.
}

// ElementOf returns the element at a node, or none for [None].
func ElementOf(doc *Document, index int32) Element {
	if index == None {
		return Element{}
	}
	return Element{doc, index}
}

// Exists is false for the zero Element.
func (e Element) Exists() bool { return e.doc != nil }

var noNode = Node{Parent: None}

// NodeOf returns where the tags of e are, and whether they are sound.
func NodeOf(e Element) *Node {
	if e.doc == nil {
		return &noNode
	}
	return &e.doc.Nodes[e.index]
}

// Name is the local name, without a namespace prefix.
func (e Element) Name() string {
	if e.doc == nil {
		return ""
	}
	return e.doc.Name(e.index)
}

// NameSpan is where diagnostics about the whole element go.
func NameSpan(e Element) Span {
	if e.doc == nil {
		return Span{}
	}
	return e.doc.NameSpan(e.index)
}

// EndNameSpan is the span of the name in the end tag, if that repeats it.
func EndNameSpan(e Element) (Span, bool) { return e.doc.EndNameSpan(e.index) }

// DocumentOf returns the document that holds e.
func DocumentOf(e Element) *Document { return e.doc }

// DataOf returns the character data directly in e.
func DataOf(e Element) Data { return e.doc.Content(e.index) }

// Compare orders elements as the text does.
func Compare(a, b Element) int { return int(a.index - b.index) }

// Span runs from the start tag to the end tag, both included.
func (e Element) Span() Span { return Span{int(NodeOf(e).Start), int(NodeOf(e).End)} }

// Content is what lies between the tags. For <a/> it is empty, at the end of Span.
func (e Element) Content() Span { return Span{int(NodeOf(e).TagEnd), int(NodeOf(e).ContentEnd)} }

// Source returns the text of a span in the element's document.
func Source(e Element, span Span) string {
	if e.doc == nil {
		return ""
	}
	return e.doc.Text[span.Start:span.End]
}

// Parent returns the enclosing element.
func (e Element) Parent() Element { return ElementOf(e.doc, NodeOf(e).Parent) }

// Children yields the child elements.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for child, end := e.index+1, NodeOf(e).Next; child < end; child = e.doc.Nodes[child].Next {
			if !yield(Element{e.doc, child}) {
				return
			}
		}
	}
}

// Child returns the first child of a name.
func Child(e Element, name string) Element {
	for child := range e.Children() {
		if child.Name() == name {
			return child
		}
	}
	return Element{}
}

// AttributeRange returns the indexes of the attributes of e, the last excluded.
func AttributeRange(e Element) (first, last int32) {
	if e.doc == nil {
		return 0, 0
	}
	return e.doc.AttributeRange(e.index)
}

// AttributeAt returns the attribute at an index of [AttributeRange].
func AttributeAt(e Element, index int32) Attribute {
	name, value := e.doc.AttributeSpans(index)
	return Attribute{e.doc.AttributeName(index), e.doc.AttributeValue(index), name, value}
}

// Attributes yields the attributes.
func Attributes(e Element) iter.Seq[Attribute] {
	return func(yield func(Attribute) bool) {
		for index, last := AttributeRange(e); index < last; index++ {
			if !yield(AttributeAt(e, index)) {
				return
			}
		}
	}
}

// Attribute finds an attribute by name.
func (e Element) Attribute(name string) (a Attribute, found bool) {
	index := e.attributeIndex(name)
	if found = index != None; found {
		nameSpan, valueSpan := e.doc.AttributeSpans(index)
		a.Name, a.Value, a.NameSpan, a.ValueSpan = name, e.doc.AttributeValue(index), nameSpan, valueSpan
	}
	return a, found
}

func (e Element) attributeIndex(name string) int32 {
	for index, last := AttributeRange(e); index < last; index++ {
		if e.doc.AttributeName(index) == name {
			return index
		}
	}
	return None
}

// Has reports whether e has an attribute.
func Has(e Element, name string) bool { return e.attributeIndex(name) != None }

// Value returns an attribute's value without surrounding blanks, or "".
func Value(e Element, name string) string {
	if index := e.attributeIndex(name); index != None {
		return strings.TrimSpace(e.doc.AttributeValue(index))
	}
	return ""
}

// CountChildren counts the children of a name.
func CountChildren(e Element, name string) int {
	n := 0
	for child := range e.Children() {
		if child.Name() == name {
			n++
		}
	}
	return n
}
