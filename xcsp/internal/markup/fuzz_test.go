package markup

import (
	"fmt"
	"strings"
	"testing"

	"github.com/beevik/etree"
)

// formatTree writes what etree reads in an element of the untouched text.
func formatTree(out *strings.Builder, e *etree.Element) {
	fmt.Fprintf(out, "<%s", e.Tag)
	for _, a := range e.Attr {
		fmt.Fprintf(out, " %s=%q", a.FullKey(), a.Value)
	}
	out.WriteByte('>')
	for _, token := range e.Child {
		switch token := token.(type) {
		case *etree.Element:
			formatTree(out, token)
		case *etree.CharData:
			out.WriteString(withoutLineEnds.Replace(token.Data))
		}
	}
	out.WriteString("</>")
}

// etree turns each kind of line end into LF, which the scanner has no need to do.
var withoutLineEnds = strings.NewReplacer("\r", "", "\n", "")

func formatNode(out *strings.Builder, d *Document, node int32) {
	fmt.Fprintf(out, "<%s", d.Name(node))
	for index, last := d.AttributeRange(node); index < last; index++ {
		fmt.Fprintf(out, " %s=%q", d.AttributeName(index), d.AttributeValue(index))
	}
	out.WriteByte('>')
	data := d.Content(node)
	for at, b := range []byte(data.Text) {
		if b == ChildByte {
			formatNode(out, d, data.Node(at))
		} else if b != '\r' && b != '\n' {
			out.WriteByte(b)
		}
	}
	out.WriteString("</>")
}

// FuzzScannerAgainstEtree checks that the scanner misses no fault that etree
// finds, that etree takes every repaired copy, and that both read a sound text alike.
func FuzzScannerAgainstEtree(f *testing.F) {
	for _, seed := range []string{
		"\uFEFF<?xml version='1.0'?>\r\n<!DOCTYPE a [<!ENTITY e '>'>]><a xmlns:p='u'><p:b c = \"1\r\n&lt;\" é='&#xE9;'/></a>",
		"<a>1<!-- c -->2<![CDATA[<&]]>&amp;&#10;<?p q?><b></b ></a><!-- end -->",
		"<a><b c='1' c='2'd=3 e <b c=\"><b></c></a>x<a>", "<a>&e; & ]]> \x00\xFF<!-- -- --><![CDATA[<?</", "<a:b:c/>",
		"\u00A0<a\u00A0b\u200B=\u00A0'\u22121' c=\u201Cd\u201D e=\"f\u201D>1\u00A0&#160;<b\u200Bb/></a\u00A0>", "<a><b><a></b>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d := Scan(t.Context(), text, Parents{"a": nil, "b": {"a"}})
		if d.TooDeep != nil {
			return
		}
		if d.Parse(t.Context(), nil); !d.parsed {
			t.Fatalf("etree refuses the repaired copy: %v", d.Faults)
		}
		for _, fault := range d.Faults {
			_ = text[fault.Span.Start:fault.Span.End]
		}
		var got, want strings.Builder
		if len(d.Nodes) > 0 {
			formatNode(&got, d, 0)
		}
		if len(d.Faults) > 0 || len(d.Lookalikes) > 0 {
			return
		}
		tree := etree.NewDocument()
		if err := tree.ReadFromString(text); err != nil {
			t.Fatalf("the scanner misses a fault: %v", err)
		}
		if tree.Root() != nil {
			formatTree(&want, tree.Root())
		}
		if got.String() != want.String() {
			t.Fatalf("got %s, etree has %s", &got, &want)
		}
	})
}
