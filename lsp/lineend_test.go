package lsp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

func hasLoneCR(text string) bool { return strings.Contains(strings.ReplaceAll(text, "\r\n", ""), "\r") }

func withLoneCR(t *testing.T) string { return strings.Replace(meetings(t), "At what", "At\rwhat", 1) }

// positionByLFs counts as Neovim and Emacs do.
func positionByLFs(text string, offset int) position {
	return positionIn(strings.ReplaceAll(text, "\r", " "), offset)
}

// typeOver is replace for an editor that counts lines in its own way.
func (e *editor) typeOver(count func(string, int) position, old, typed string) {
	start := e.find(old)
	change := object{"range": textRange{count(e.text, start), count(e.text, start+len(old))}, "text": typed}
	e.text, e.version = strings.Replace(e.text, old, typed, 1), e.version+1
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": e.uri, "version": e.version}, "contentChanges": []object{change}})
}

// It asks every route, so that a new feature cannot pass the gate by.
func TestNoEditIsSentBesideALoneCR(t *testing.T) {
	editsOffered := func(e *editor) (methods []string) {
		for _, method := range featureMethods() {
			for _, place := range []string{`review" domain`, "<domains", `early"/>`} {
				var answer any
				_ = e.call(method, e.at(e.find(place)), &answer)
				if sent := fmt.Sprint(answer); strings.Contains(sent, "newText") || strings.Contains(sent, "quickfix") || strings.Contains(sent, "fixAll") {
					methods = append(methods, method)
				}
			}
		}
		return methods
	}
	forBothClients(t, nil, func(t *testing.T, e *editor) {
		e.open(meetings(t))
		e.done()
		contains(t, fmt.Sprint(editsOffered(e)), "codeAction", "codeLens", "completion", "rename")

		e.close()
		e.open(withLoneCR(t))
		_, diagnostics := e.done()
		contains(t, fmt.Sprint(diagnostics), "lone-carriage-return line 2 has", "delete it", "removable-tuples")
		same(t, "edits offered", editsOffered(e), nil)
		contains(t, fmt.Sprint(e.call("textDocument/rename", e.at(e.find("early")), nil)), "lone carriage return")
		contains(t, fmt.Sprint(e.call("workspace/executeCommand", commandCall{Command: "xcspls.fixAll", Arguments: []any{e.uri}}, nil)), "lone carriage return")
	})
}

func TestMendingALoneCRBringsFixesBack(t *testing.T) {
	for _, c := range []struct {
		name  string
		count func(string, int) position
	}{{"Neovim", positionByLFs}, {"helix", positionIn}, {"", positionByLFs}, {"", positionIn}} {
		for _, typed := range []string{"", "\n"} {
			e := startAs(t, c.name, plainClient)
			e.open(withLoneCR(t))
			if c.name == "Neovim" {
				e.typeOver(c.count, `name="meetings"`, `name="m"`)
			}
			e.typeOver(c.count, "\r", typed)
			e.change(e.editsOf(e.actions(e.whole(), object{"only": fixAllOnly})[0]))
			status, diagnostics := e.done()
			same(t, "outcome", fmt.Sprint(status.Status, withoutRedundancy(diagnostics)), "consistent[]")
			same(t, "the editor's text", len(xcsp.Parse(e.text).Diagnostics), 0)
		}
	}
}

func TestAChangeInDoubtStopsEditsUntilTheFileIsReopened(t *testing.T) {
	e := start(t, plainClient, nil)
	e.open(withLoneCR(t))
	e.typeOver(positionByLFs, e.text[e.find("<!--"):e.find("<instance")], "") // The server's copy keeps a part of it, but no CR.
	diagnostics := e.validated()
	same(t, "codes", codesOf(diagnostics), []string{"lone-carriage-return"})
	contains(t, diagnostics[0].Message, "reopen")
	contains(t, fmt.Sprint(e.call("textDocument/rename", e.at(e.find("early")), nil)), "reopen")
	e.close()
	e.open(e.text)
	e.done()
	same(t, "fixes", len(e.quickFixes(e.find("booking"))), 1)
}

func TestAFileWithOneKindOfLineEndGetsNoWarning(t *testing.T) {
	for _, c := range []struct {
		name, end string
		warned    bool
	}{{"", "\r", false}, {"", "\r\n", false}, {"Neovim", "\r\n", false}, {"Neovim", "\r", true}, {"helix", "\r", true}} {
		e := startAs(t, c.name, plainClient)
		e.open(strings.ReplaceAll(meetings(t), "\n", c.end))
		_, diagnostics := e.done()
		same(t, fmt.Sprintf("%q in %s", c.end, c.name), slices.Contains(codesOf(diagnostics), "lone-carriage-return"), c.warned)
	}
}

// Whichever way the client counts, the server has its text or knows that it may not.
func TestChangesPastLoneCRsAreNeverMisreadInSilence(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for i := range 30000 {
		byLFs, known := i%3 > 0, i%3 == 2
		text := randomText(random, 12) + "a\n"
		count := positionIn
		if byLFs {
			count = positionByLFs
		}
		var places []int
		for offset := range text {
			if known || !strings.HasSuffix(text[:offset+1], "\r\n") {
				places = append(places, offset)
			}
		}
		first := random.IntN(len(places))
		start, end, typed := places[first], places[first+random.IntN(min(3, len(places)-first))], randomText(random, 3)
		change := document.Change{
			Range:       &protocol.Range{Start: toProtocol(count(text, start)), End: toProtocol(count(text, end))},
			RangeLength: new(len(utf16.Encode([]rune(text[start:end])))),
			Text:        typed,
		}
		editor := &client.Client{Session: t.Context(), Capabilities: client.Capabilities{OnlyLFEndsLines: known, MissesLoneCRs: known}}
		got := document.Open(editor, "a.xml", 1, text).Next(2, []document.Change{change})
		if got.OutOfStep && (known || !hasLoneCR(text)) || !got.OutOfStep && got.Text != text[:start]+typed+text[end:] {
			t.Fatalf("%q with %s (by LFs %v, known %v): got %q, out of step %v", text, wire.Encode(change), byLFs, known, got.Text, got.OutOfStep)
		}
	}
}
