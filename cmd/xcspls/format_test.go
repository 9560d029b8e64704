package main

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/xcspls/xcspls/xcsp"
)

var (
	unindent = strings.NewReplacer("\n      ", "\n", "\n    ", "\n", "\n  ", "\n")
	untidy   = strings.NewReplacer(`nbTuples="8"`, `nbTuples="1"`, "9 13|10 13|", "10 13|9 13|")
)

func TestFormatAndTidy(t *testing.T) {
	meetings := enterSamples(t)
	put(t, "a.xml", untidy.Replace(unindent.Replace(meetings)))
	if got := expect(t, 0, "format", "a.xml").stdout; got != untidy.Replace(meetings) {
		t.Errorf("format prints\n%s", got)
	}
	if got := expect(t, 0, "format", "--tidy", "a.xml").stdout; got != meetings {
		t.Errorf("format --tidy prints\n%s", got)
	}
	put(t, "a.xml", untidy.Replace(meetings))
	expect(t, 0, "format", "--check", "a.xml")
	wantText(t, expect(t, 0, "format", "--tidy", "--diff", "a.xml").stdout, "\n+      9 13|10 13|")
	if got := expect(t, 1, "format", "--tidy", "--check", "a.xml", "meetings.xml").stdout; got != "a.xml\n" {
		t.Errorf("--check prints %q", got)
	}
	expect(t, 2, "format", "a.xml", "meetings.xml")
	expect(t, 2, "format", "-w", "--check", "a.xml")
	expect(t, 2, "format", "more/pom.xml")
}

func TestFormatWritesAFolderPastAMalformedFile(t *testing.T) {
	meetings := strings.ReplaceAll(enterSamples(t), "UTF-8", "UTF-16")
	utf16 := func(text string) string {
		text, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		must(t, err)
		return text
	}
	const malformed, other = "<instance>\n<domains></instance>", "<project>\n<a/></project>"
	put(t, "f/a.xml", malformed)
	put(t, "f/b.xml", utf16(unindent.Replace(meetings)))
	put(t, "f/pom.xml", other)
	wantText(t, expect(t, 1, "format", "-w", "f").stderr, "a.xml:2:2: error: <domains> is not closed")
	if get(t, "f/a.xml") != malformed || get(t, "f/b.xml") != utf16(meetings) || get(t, "f/pom.xml") != other {
		t.Errorf("the files are %q, %.200q and %q", get(t, "f/a.xml"), get(t, "f/b.xml"), get(t, "f/pom.xml"))
	}
}

func TestComposedEditsDoWhatBothDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(text, typed string) (edits []xcsp.Edit) {
		for at := random.IntN(4); at <= len(text); at += random.IntN(4) {
			span := xcsp.Span{Start: at, End: min(len(text), at+random.IntN(4))}
			edits, at = append(edits, xcsp.Edit{Span: span, Text: typed[:random.IntN(4)]}), span.End
		}
		return edits
	}
	for range 2000 {
		const text = "abcdefghijkl"
		first := draw(text, "123")
		between := xcsp.Apply(text, first)
		second := draw(between, "XYZ")
		if got, want := xcsp.Apply(text, compose(between, first, second)), xcsp.Apply(between, second); got != want {
			t.Fatalf("%v and then %v give %q, want %q", first, second, got, want)
		}
	}
}
