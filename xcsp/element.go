package xcsp

import (
	"iter"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// Element is an XML element of the text, possibly half typed. The zero value is
// no element, and has no name, attributes or children.
type Element struct {
	doc   *markup.Document
	index int32
}

// Attribute is an attribute of an element.
type Attribute struct {
	Name, Value string
	NameSpan    Span
	ValueSpan   Span // Without the quotes.
}

// Root returns the root element.
func (in *Instance) Root() Element {
	if in.doc == nil || len(in.doc.Nodes) == 0 {
		return Element{}
	}
	return Element{in.doc, 0}
}

// ElementAt returns the innermost element that holds offset. One that is not
// closed yet also holds the offset at its end.
func (in *Instance) ElementAt(offset int) Element {
	if in.doc == nil {
		return Element{}
	}
	return elementOf(in.doc, in.doc.NodeAt(offset))
}

func elementOf(doc *markup.Document, index int32) Element {
	if index == markup.None {
		return Element{}
	}
	return Element{doc, index}
}

// Exists is false for the zero Element.
func (e Element) Exists() bool { return e.doc != nil }

var noNode = markup.Node{Parent: markup.None}

func (e Element) node() *markup.Node {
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

// nameSpan is where diagnostics about the whole element go.
func (e Element) nameSpan() Span {
	if e.doc == nil {
		return Span{}
	}
	return Span(e.doc.NameSpan(e.index))
}

// Span runs from the start tag to the end tag, both included.
func (e Element) Span() Span { return Span{int(e.node().Start), int(e.node().End)} }

// Content is what lies between the tags. For <a/> it is empty, at the end of Span.
func (e Element) Content() Span { return Span{int(e.node().TagEnd), int(e.node().ContentEnd)} }

// source returns the text of a span in the element's document.
func (e Element) source(span Span) string {
	if e.doc == nil {
		return ""
	}
	return e.doc.Text[span.Start:span.End]
}

// Parent returns the enclosing element.
func (e Element) Parent() Element { return elementOf(e.doc, e.node().Parent) }

// Children yields the child elements.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for child, end := e.index+1, e.node().Next; child < end; child = e.doc.Nodes[child].Next {
			if !yield(Element{e.doc, child}) {
				return
			}
		}
	}
}

// child returns the first child of a name.
func (e Element) child(name string) Element {
	for child := range e.Children() {
		if child.Name() == name {
			return child
		}
	}
	return Element{}
}

func (e Element) attributeRange() (first, last int32) {
	if e.doc == nil {
		return 0, 0
	}
	return e.doc.AttributeRange(e.index)
}

func (e Element) attributeAt(index int32) Attribute {
	name, value := e.doc.AttributeSpans(index)
	return Attribute{e.doc.AttributeName(index), e.doc.AttributeValue(index), Span(name), Span(value)}
}

// attributes yields the attributes.
func (e Element) attributes() iter.Seq[Attribute] {
	return func(yield func(Attribute) bool) {
		for index, last := e.attributeRange(); index < last; index++ {
			if !yield(e.attributeAt(index)) {
				return
			}
		}
	}
}

// Attribute finds an attribute by name.
func (e Element) Attribute(name string) (a Attribute, found bool) {
	index := e.attributeIndex(name)
	if found = index != markup.None; found {
		nameSpan, valueSpan := e.doc.AttributeSpans(index)
		a.Name, a.Value, a.NameSpan, a.ValueSpan = name, e.doc.AttributeValue(index), Span(nameSpan), Span(valueSpan)
	}
	return a, found
}

func (e Element) attributeIndex(name string) int32 {
	for index, last := e.attributeRange(); index < last; index++ {
		if e.doc.AttributeName(index) == name {
			return index
		}
	}
	return markup.None
}

func (e Element) has(name string) bool { return e.attributeIndex(name) != markup.None }

// value returns an attribute's value without surrounding blanks, or "".
func (e Element) value(name string) string {
	if index := e.attributeIndex(name); index != markup.None {
		return strings.TrimSpace(e.doc.AttributeValue(index))
	}
	return ""
}

// setAttribute returns the edit that gives an attribute a value, which must need
// no escaping. A new attribute goes last, with the quotes of its neighbour.
func (e Element) setAttribute(name, value string) Edit {
	if a, ok := e.Attribute(name); ok {
		return Edit{a.ValueSpan, value}
	}
	at, quote := e.nameSpan().End, e.quote()
	for a := range e.attributes() {
		at = a.ValueSpan.End
		if opening := e.doc.Text[a.ValueSpan.Start-1 : a.ValueSpan.Start]; strings.HasPrefix(e.doc.Text[at:], opening) {
			at, quote = at+1, opening
		}
	}
	return Edit{Span{at, at}, " " + name + "=" + quote + value + quote}
}

// quote returns the quotation mark of the first attribute of e or, failing that, of its first child.
func (e Element) quote() string {
	for a := range e.attributes() {
		if e.source(Span{a.ValueSpan.Start - 1, a.ValueSpan.Start}) == "'" {
			return "'"
		}
		return `"`
	}
	for child := range e.Children() {
		return child.quote()
	}
	return `"`
}

// replace returns the edit that writes a token in place of another. Comments and
// CDATA delimiters that split the old token are kept, after the new one.
func (e Element) replace(span Span, token string) Edit {
	for _, aside := range e.doc.Asides(markup.Span(span)) {
		token += e.source(Span(aside))
	}
	return Edit{span, token}
}
