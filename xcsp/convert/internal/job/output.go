package job

import (
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/xcspls/xcspls/xcsp"
)

// Output is an XML document being written. etree gets one item at a time, since
// a tree of them all would be many times the size of its text.
type Output struct {
	job   *Job
	text  strings.Builder
	depth int
}

var (
	writeSettings = &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
	commentSafe   = strings.NewReplacer("--", "- - ")
)

// NewOutput starts a document, with room for what has been charged.
func (j *Job) NewOutput() *Output {
	o := &Output{job: j}
	o.text.Grow(int(j.charged))
	o.Add(etree.NewProcInst("xml", `version="1.0" encoding="UTF-8"`))
	return o
}

// Element makes an element from its name, its text, and pairs of an attribute
// and a value. An attribute with no value is left out.
func Element(name, text string, attributes ...string) *etree.Element {
	e := etree.NewElement(name)
	for i := 0; i < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			e.CreateAttr(attributes[i], attributes[i+1])
		}
	}
	if text != "" {
		e.SetText(text)
	}
	return e
}

// Add writes an item on a line of its own.
func (o *Output) Add(item etree.Token) {
	o.indent()
	item.WriteTo(&o.text, writeSettings)
	o.text.WriteByte('\n')
	o.job.Step(1)
	if o.text.Len() > xcsp.MaxTextSize {
		o.job.refuseSize()
	}
}

// Comment writes any text as a comment.
func (o *Output) Comment(text string) {
	o.Add(etree.NewComment(" " + strings.Join(strings.Fields(commentSafe.Replace(text)), " ") + " "))
}

// Within writes an empty element around what content writes.
func (o *Output) Within(e *etree.Element, content func()) {
	var tag strings.Builder
	e.WriteTo(&tag, writeSettings)
	o.indent()
	o.text.WriteString(strings.TrimSuffix(tag.String(), "/>") + ">\n")
	o.depth++
	content()
	o.depth--
	o.indent()
	o.text.WriteString("</" + e.Tag + ">\n")
}

func (o *Output) indent() { o.text.WriteString(strings.Repeat("  ", o.depth)) }

func (o *Output) String() string { return o.text.String() }

// Join spells each item, with blanks between them.
func Join[T any](items []T, spell func(T) string) string {
	var text strings.Builder
	for i, item := range items {
		if i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(spell(item))
	}
	return text.String()
}

// Decimal spells an integer.
func Decimal(value int64) string { return strconv.FormatInt(value, 10) }

// Names is a name space.
type Names map[string]int // The last suffix that was tried on each name.

// Claim takes a name, or that name with a suffix if it is taken.
func (n Names) Claim(wanted string) string {
	name := wanted
	for n[name] > 0 {
		n[wanted]++
		name = wanted + "_" + strconv.Itoa(n[wanted])
	}
	n[name] = 1
	return name
}
