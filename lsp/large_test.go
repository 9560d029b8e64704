package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"github.com/xcspls/xcspls/lsp/internal/wire"
)

func TestAnswersAreBoundedOnManyConstraints(t *testing.T) {
	const count = 12_000
	e := start(t, modernClient, object{"level": "ac"})
	// Every variable but the last loses a value.
	e.open(model(count, 3, "and(gt(a,0),ge(b,0))", chain(count)))
	_, diagnostics := e.done()
	same(t, "diagnostics", len(diagnostics), 501)
	contains(t, diagnostics[500].Message, "11,499 more diagnostics")
	same(t, "hints", len(e.inlayHints()), 5000)

	use := e.find(`reference="P`) + len(`reference="`)
	var references, highlights []location
	e.ask("references", use, &references)
	same(t, "references", len(references), 5000)
	contains(t, e.next(shown).Message, "first 5,000 of 12,000 references")
	if e.ask("documentHighlight", use, &highlights); len(highlights) < 100 || len(highlights) > 1000 {
		t.Errorf("got %d highlights", len(highlights))
	}
	var rename editOfWorkspace
	e.ask("rename", use, &rename)
	same(t, "all renamed", e.edited(e.editsIn(&rename)) == strings.ReplaceAll(e.text, `"P"`, `"renamed"`), true)
	contains(t, e.hover(use), "Used by 11,999 constraints", "and 11,991 more")

	var sections []outlineNode
	e.ask("documentSymbol", 0, &sections)
	constraints := sections[len(sections)-1].Children
	same(t, "end of the outline", constraints[1000].Name, "… 10,999 more")
	var folds []struct{ StartLine int }
	e.ask("foldingRange", 0, &folds)
	same(t, "folds", len(folds), 5000)

	var tokens struct{ Data []int }
	e.ask("semanticTokens/full", 0, &tokens)
	same(t, "tokens", len(tokens.Data), 5*50_000)
	last := e.find(`scope="V11998`) + len(`scope="`)
	e.ask("semanticTokens/range", last, &tokens)
	same(t, "a token past the bound", len(tokens.Data), 5)

	labels, _ := e.completions(last)
	same(t, "completions", len(labels), 200)
	labels, _ = e.completions(last + len("V1199"))
	same(t, "narrowed", fmt.Sprint(len(labels), slices.Contains(labels, "V11990")), "10 true")

	e.change(e.editsOf(e.actions(e.whole(), object{"only": fixAllOnly})[0]))
	status, _ := e.done()
	same(t, "after fix-all", status.Status, "consistent")
}

func TestPositionsOnAVeryLongLine(t *testing.T) {
	e := start(t, plainClient, nil)
	e.open(longLine())
	_, diagnostics := e.done()
	span := splitLines(e.text).span(diagnostics[0].Range)
	same(t, "place", span.Start, e.find(`nbConstraints="2`)+len(`nbConstraints="`))
	contains(t, e.hover(e.find("|379 378|")+len("|379 3")), "y = 378 in C0")

	e.change(e.editsOf(e.quickFixes(span.Start)[0]))
	e.done()
	e.replace("|379 379<", "<")
	contains(t, e.validated()[0].Message, "144399")
	same(t, "text", strings.HasSuffix(e.text, `<constraints nbConstraints="1"><constraint name="C0" arity="2" scope="x y" reference="R"/></constraints></instance>`), true)
}

func TestFixAllOnPublicInstances(t *testing.T) {
	for file, tuples := range map[string]int{"paper/scen11.xml": 4_828_650, "paper/driverlogw-09.xml": 18_958} {
		e := start(t, modernClient, object{"timeout": 0})
		e.open(public(t, file))
		status, diagnostics := e.done()
		same(t, "tuples left", status.After.Tuples, tuples)
		same(t, "diagnostics", len(diagnostics), 501)
		e.change(e.editsOf(e.actions(e.whole(), object{"only": fixAllOnly})[0]))
		status, diagnostics = e.done()
		same(t, "after fix-all", fmt.Sprint(status.Status, status.Before.Tuples, len(withoutRedundancy(diagnostics))), fmt.Sprint("consistent", tuples, 0))
	}
}

// BenchmarkFeatures times each request, with its encoding, where its answer is largest.
func BenchmarkFeatures(b *testing.B) {
	documents := []struct{ name, text, before string }{
		{"haystacks-40", public(b, "paper/haystacks-40.xml"), `reference="`},
		{"long-line", longLine(), "|379 37"},
	}
	for _, d := range documents {
		e := start(b, modernClient, withImages)
		e.open(d.text)
		e.done()
		params := e.at(strings.LastIndex(e.text, d.before) + len(d.before))
		for _, method := range featureMethods() {
			b.Run(d.name+strings.TrimPrefix(method, "textDocument"), func(b *testing.B) {
				var answer jsonrpc2.RawMessage
				for b.Loop() {
					if _, err := e.conn.Call(b.Context(), method, params, &answer); err != nil && errorCode(err) != int(wire.CodeRequestFailed) {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(len(answer)), "bytes")
			})
		}
	}
}
