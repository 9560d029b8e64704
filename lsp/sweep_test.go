package lsp

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

var damageRounds = flag.Int("damage", 10, "how many damaged copies of each marked file to sweep")

// featureMethods lists every request about a document.
func featureMethods() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(newServer("").methods)), func(method string) bool {
		return !strings.HasPrefix(method, "textDocument/") || strings.HasPrefix(method, "textDocument/did")
	})
}

var wholeDocumentMethods = []string{
	"textDocument/codeLens", "textDocument/documentSymbol", "textDocument/foldingRange", "textDocument/semanticTokens/full",
}

// probe makes every request at an offset, and checks what clients insist on.
func (e *editor) probe(offset int, methods []string) {
	params, lines := e.at(offset), splitLines(e.text)
	for _, method := range methods {
		var answer any
		err := e.call(method, params, &answer)
		if err != nil && (method != "textDocument/rename" || errorCode(err) != int(wire.CodeRequestFailed)) {
			e.Errorf("%v", err)
		}
		e.checkAnswer(answer, lines, offset)
		if e.Failed() {
			e.Fatalf("%s at ‸ in:\n%s‸%s", method, e.text[:offset], e.text[offset:])
		}
	}
}

func rangeIn(value any) (textRange, bool) {
	number := func(path string) int { n, _ := wire.Lookup(value, path).(float64); return int(n) }
	r := textRange{position{number("start.line"), number("start.character")}, position{number("end.line"), number("end.character")}}
	return r, wire.Lookup(value, "start") != nil
}

func (e *editor) checkAnswer(answer any, lines lineTable, offset int) {
	if list, ok := answer.([]any); ok {
		for _, item := range list {
			e.checkAnswer(item, lines, offset)
		}
		return
	}
	fields, _ := answer.(map[string]any)
	if r, ok := rangeIn(fields); ok && (lines.offset(r.Start) > lines.offset(r.End) || r.End.Line >= len(lines.starts)) {
		e.Errorf("bad range %v", r)
	}
	if r, ok := rangeIn(wire.Lookup(fields, "textEdit.range")); ok && (r.Start.Line != r.End.Line || !document.Touches(lines.span(r), document.Point(offset))) {
		e.Errorf("a completion must replace text at the cursor, on one line: %v", fields)
	}
	if inner, ok := rangeIn(fields["selectionRange"]); ok {
		outer, _ := rangeIn(fields["range"])
		if a, b := lines.span(outer), lines.span(inner); b.Start < a.Start || b.End > a.End || strings.TrimSpace(fmt.Sprint(fields["name"])) == "" {
			e.Errorf("a symbol must have a name, and hold its selection: %v", fields)
		}
	}
	for _, field := range fields {
		e.checkAnswer(field, lines, offset)
	}
}

func placeMethods() []string {
	return slices.DeleteFunc(featureMethods(), func(method string) bool { return slices.Contains(wholeDocumentMethods, method) })
}

func TestEveryRequestAtEveryOffset(t *testing.T) {
	for _, file := range []string{"half-typed.xml", "values.xml"} {
		text, _ := parseMarkers(readFile(t, "../testdata/server/"+file))
		e := start(t, modernClient, object{"hoverImages": true})
		e.open(text)
		e.done()
		methods := placeMethods()
		for offset := range text + " " {
			e.probe(offset, methods)
		}
	}
}

func TestEveryRequestWhileTyping(t *testing.T) {
	text, _ := parseMarkers(readFile(t, "../testdata/server/navigation.xml"))
	e := start(t, plainClient, nil)
	e.open("")
	methods := featureMethods()
	for _, typed := range text {
		end := e.whole().End
		e.change([]textEdit{{textRange{end, end}, string(typed)}})
		if !unicode.IsLetter(typed) { // A letter seldom changes what the server sees.
			e.probe(len(e.text), methods)
		}
		e.drain()
	}
}

func TestEveryRequestOnDamagedDocuments(t *testing.T) {
	scraps := []string{"", "", "<", ">", `"`, "'", "</", "/>", "<!--", "<![CDATA[", "&", "(", ")", "|", " ", "\n", "é😀", "-", "9", "=", ":", "<x>", "</constraint>"}
	methods := featureMethods()
	for _, path := range markedFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			random := rand.New(rand.NewPCG(5, 6))
			text, _ := parseMarkers(readFile(t, path))
			boundary := func(text string, offset int) int {
				for offset = max(0, min(offset, len(text))); offset < len(text) && !utf8.RuneStart(text[offset]); {
					offset++
				}
				return offset
			}
			e := start(t, plainClient, nil)
			for range *damageRounds {
				damaged, at := text, 0
				for range 1 + random.IntN(2) {
					at = boundary(damaged, random.IntN(len(damaged)+1))
					damaged = damaged[:at] + scraps[random.IntN(len(scraps))] + damaged[boundary(damaged, at+random.IntN(3)*random.IntN(12)):]
				}
				e.open(damaged)
				for _, offset := range []int{at - 3, at, at + 1, at + 5, random.IntN(len(damaged) + 1)} {
					e.probe(boundary(damaged, offset), methods)
				}
				e.drain()
			}
		})
	}
}
