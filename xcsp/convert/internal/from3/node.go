package from3

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// document is the XML, with a record of what has been read in it. Whatever is
// left unread is refused, so a reader cannot ignore anything by mistake.
type document struct {
	*markup.Document
	job                      *job.Job
	taken, textRead, checked []bool // For each element.
	attrRead                 []bool
	ids                      map[string]node
}

// node is an element.
type node struct {
	doc   *document
	index int32
}

func readDocument(j *job.Job) node {
	if len(j.Instance.Text) > xcsp.MaxTextSize {
		j.Refuse("the text is longer than the limit of %d MiB", xcsp.MaxTextSize>>20)
	}
	d := &document{Document: markup.Scan(j.Context, j.Instance.Text, nil), job: j, ids: map[string]node{}}
	if d.TooDeep != nil {
		j.At.Offset = d.TooDeep.Start
		j.Refuse("elements are nested deeper than the limit of %d", markup.MaxDepth)
	}
	d.Parse(j.Context, nil)
	j.Step(len(d.Nodes))
	for _, fault := range d.Faults {
		if !fault.Harmless {
			j.At.Offset = fault.Span.Start
			j.Refuse("%s", fault.Message)
		}
	}
	_, attributes := d.AttributeRange(int32(len(d.Nodes) - 1))
	d.attrRead = make([]bool, attributes)
	d.taken, d.textRead, d.checked = make([]bool, len(d.Nodes)), make([]bool, len(d.Nodes)), make([]bool, len(d.Nodes))
	for i := len(d.Nodes) - 1; i >= 0; i-- {
		n := node{d, int32(i)}
		if id := n.attribute("id"); id != "" {
			d.ids[id] = n
		}
	}
	return node{d, 0}
}

func (n node) name() string { return n.doc.Name(n.index) }

// enter makes n the place of refusals.
func (n node) enter() {
	n.doc.job.At = job.Place{Offset: int(n.doc.Nodes[n.index].Start), Subject: "<" + job.Excerpt(n.name()) + ">"}
}

func (n node) refuse(format string, args ...any) {
	n.enter()
	n.doc.job.Refuse(format, args...)
}

// attribute reads an attribute, which is empty if absent.
func (n node) attribute(name string) string {
	for a, last := n.doc.AttributeRange(n.index); a < last; a++ {
		if n.doc.AttributeName(a) == name {
			n.doc.attrRead[a] = true
			return strings.TrimSpace(n.doc.AttributeValue(a))
		}
	}
	return ""
}

// choice reads an attribute that has one of some values, the first if it is absent.
func (n node) choice(name string, values ...string) string {
	value := n.attribute(name)
	if value == "" {
		return values[0]
	}
	if !slices.Contains(values, value) {
		n.refuse("%s=%q cannot be converted; only %s can", name, job.Excerpt(value), strings.Join(values, " or "))
	}
	return value
}

// number reads an attribute that is an integer of 32 bits.
func (n node) number(name string, absent int64) int64 {
	text := n.attribute(name)
	if text == "" {
		return absent
	}
	value, ok := parseInteger(text)
	if !ok || value != int64(int32(value)) {
		n.refuse("%s=%q is not an integer of 32 bits", name, job.Excerpt(text))
	}
	return value
}

// remark is what the author says of n, for a comment.
func (n node) remark() string {
	remark := n.attribute("note")
	if class := n.attribute("class"); class != "" {
		remark += " (" + class + ")"
	}
	return strings.TrimSpace(remark)
}

// all lists the child elements without reading them.
func (n node) all() (children []node) {
	nodes := n.doc.Nodes
	for i := n.index + 1; i < nodes[n.index].Next; i = nodes[i].Next {
		children = append(children, node{n.doc, i})
	}
	return children
}

// children reads the child elements with a name, or all if that is empty.
func (n node) children(name string) []node {
	children := slices.DeleteFunc(n.all(), func(child node) bool { return name != "" && child.name() != name })
	for _, child := range children {
		n.doc.taken[child.index] = true
	}
	return children
}

// child reads an optional child.
func (n node) child(name string) (node, bool) {
	children := n.children(name)
	if len(children) == 0 {
		return node{}, false
	}
	if len(children) > 1 {
		children[1].refuse("a second one in <%s> cannot be converted", n.name())
	}
	return children[0], true
}

// need reads a mandatory child.
func (n node) need(name string) node {
	child, ok := n.child(name)
	if !ok {
		others := job.Join(n.all(), func(other node) string { return "<" + other.name() + ">" })
		n.refuse("it has no <%s>, among its children [%s]", name, job.Excerpt(others))
	}
	return child
}

// bare is like need, for a child that may lose its tags when it is alone.
func (n node) bare(name string) node {
	if n.doc.Nodes[n.index].Next == n.index+1 {
		return n
	}
	return n.need(name)
}

// text reads the character data of n, or of the element that its "as" names.
func (n node) text() string {
	const longestChain = 100 // So that a circle ends.
	at := n
	for range longestChain {
		if children := at.all(); len(children) > 0 && at == n {
			children[0].refuse("it cannot be converted inside <%s>", n.name())
		} else if len(children) > 0 {
			n.refuse("as=%q names an element with children", job.Excerpt(n.attribute("as")))
		}
		text, as := strings.TrimSpace(n.doc.Content(at.index).Text), at.attribute("as")
		if as == "" {
			n.doc.textRead[n.index] = true
			return text
		}
		next, ok := n.doc.ids[as]
		if !ok || text != "" || next.name() != at.name() && (!next.holdsDomain() || !at.holdsDomain()) {
			at.refuse("as=%q must stand on an empty element, and name another of its kind", job.Excerpt(as))
		}
		at = next
	}
	n.refuse("as=%q leads to no content", job.Excerpt(n.attribute("as")))
	return ""
}

func (n node) holdsDomain() bool {
	return n.name() == "var" || n.name() == "array" || n.name() == "domain"
}

// skip passes over all that is in n, and reports whether there is anything.
func (n node) skip() bool {
	d := n.doc
	d.checked[n.index] = true
	return len(n.all()) > 0 || strings.TrimSpace(d.Content(n.index).Text) != ""
}

// refuseUnread refuses the first element, attribute or text in n that has not been read.
func (n node) refuseUnread() {
	if n.doc.checked[n.index] {
		return
	}
	n.doc.checked[n.index] = true
	n.refuseUnreadAttributes()
	if !n.doc.textRead[n.index] {
		isBlank := func(c rune) bool { return c == markup.ChildByte || c == ' ' || c == '\t' || c == '\r' || c == '\n' }
		if words := strings.FieldsFunc(n.doc.Content(n.index).Text, isBlank); len(words) > 0 {
			n.refuse("the text %q means nothing here", job.Excerpt(words[0]))
		}
	}
	for _, child := range n.all() {
		if !n.doc.taken[child.index] {
			child.refuse("it cannot be converted inside this <%s>", n.name())
		}
		child.refuseUnread()
	}
}

// refuseUnreadAttributes spares those that are named, and those that any element may have.
func (n node) refuseUnreadAttributes(spared ...string) {
	for a, last := n.doc.AttributeRange(n.index); a < last; a++ {
		name := n.doc.AttributeName(a)
		harmless := name == "note" || name == "class" || name == "xmlns" || strings.HasPrefix(name, "xmlns:") || strings.HasPrefix(name, "xsi:")
		if !n.doc.attrRead[a] && !harmless && !slices.Contains(spared, name) {
			n.refuse("the attribute %s=%q cannot be converted", job.Excerpt(name), job.Excerpt(n.doc.AttributeValue(a)))
		}
	}
}
