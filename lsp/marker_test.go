package lsp

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/feature"
	"github.com/xcspls/xcspls/xcsp"
)

// The files of testdata/server are instances with markers, each a comment on
// lines of its own that is taken out before the text is opened:
//
//	<variable name="x" domain="d"/>
//	<!-- @definition `domain="‸d"` `<domain name="«d»"` -->
//
// Arguments stand in backticks. A place is a piece of the text with ‸ for the
// cursor or «» around a span; it is sought on the line above the marker, and
// must otherwise be unique. An expected text that starts with ! must be absent.
// Each file runs with LF and with CRLF, and markerChecks lists the markers.

var (
	markerPattern   = regexp.MustCompile(`(?ms)^[ \t]*<!-- @(\w+)(.*?)-->\n`)
	argumentPattern = regexp.MustCompile("`` (.*?) ``|`([^`]*)`")
)

type marker struct {
	*editor
	kind      string
	arguments []string
	above     xcsp.Span // The line before the marker.
	line      int
}

var markerChecks = map[string]func(*marker, []diagnostic){
	"diagnostic": (*marker).diagnostic, // span code message...; a file marks all its diagnostics or none
	"related":    (*marker).related,    // code span...
	"fix":        (*marker).fix,        // place title text...
	"definition": (*marker).locations,  // place span...
	"references": (*marker).locations,
	"highlights": (*marker).locations,
	"rename":     (*marker).rename,    // place span...
	"refuse":     (*marker).refuse,    // place name message
	"hover":      (*marker).hoverAt,   // place text...; with no text, there is no hover
	"complete":   (*marker).complete,  // place label...; with no label, there is none
	"accept":     (*marker).accept,    // place label text...
	"signature":  (*marker).signature, // place label, with «» around the active parameter; with no label, there is none
	"close":      (*marker).closeTag,  // place text...
	"outline":    (*marker).outline,   // entry...
	"folds":      (*marker).folds,     // "first line … last line"...
	"tokens":     (*marker).tokens,    // "text:type"... for the line above
	"inlay":      (*marker).inlay,     // label... for the line above
	"lenses":     (*marker).lensList,  // "title: command"...
	"solve":      (*marker).solve,     // message
}

func parseMarkers(source string) (text string, markers []*marker) {
	at := 0
	for _, match := range markerPattern.FindAllStringSubmatchIndex(source, -1) {
		text += source[at:match[0]]
		at = match[1]
		m := &marker{kind: source[match[2]:match[3]], line: strings.Count(source[:match[0]], "\n") + 1}
		m.above = xcsp.Span{Start: strings.Count(text, "\n") - 1} // A line number, until the line ends are chosen.
		for _, argument := range argumentPattern.FindAllStringSubmatch(source[match[4]:match[5]], -1) {
			m.arguments = append(m.arguments, argument[1]+argument[2])
		}
		markers = append(markers, m)
	}
	return text + source[at:], markers
}

func markedFiles(t *testing.T) []string {
	paths, _ := filepath.Glob("../testdata/server/*.xml")
	if len(paths) == 0 {
		t.Fatal("there are no marked files")
	}
	return paths
}

func TestMarkers(t *testing.T) {
	for _, path := range markedFiles(t) {
		for name, lineEnd := range map[string]string{"LF": "\n", "CRLF": "\r\n"} {
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) { runMarkers(t, path, lineEnd) })
		}
	}
}

func runMarkers(t *testing.T, path, lineEnd string) {
	text, markers := parseMarkers(readFile(t, path))
	if len(markers) == 0 {
		t.Fatal("the file has no markers")
	}
	e := start(t, modernClient, nil)
	e.open(strings.ReplaceAll(text, "\n", lineEnd))
	var diagnostics []diagnostic
	if xcsp.Parse(e.text).Kind == xcsp.DocumentXCSP {
		var status event
		if status, diagnostics = e.done(); status.Status == "unsatisfiable" && !slices.Contains(codesOf(diagnostics), "unsatisfiable-core") {
			diagnostics = e.next(published).Diagnostics
		}
	}

	starts, marked := splitLines(e.text).starts, 0
	for _, m := range markers {
		if line := m.above.Start; line >= 0 {
			m.above = xcsp.Span{Start: starts[line], End: starts[line+1]}
		} else {
			m.above = xcsp.Span{}
		}
		if m.kind == "diagnostic" {
			marked++
		}
		m.editor = e
		if markerChecks[m.kind] == nil {
			t.Fatalf("line %d: unknown marker @%s", m.line, m.kind)
		}
		markerChecks[m.kind](m, diagnostics)
	}
	if marked > 0 && marked != len(diagnostics) {
		t.Errorf("%d diagnostics are marked; got %+v", marked, diagnostics)
	}
}

func (m *marker) fail(format string, args ...any) {
	m.Errorf("line %d: @%s: %s", m.line, m.kind, fmt.Sprintf(format, args...))
}

func (m *marker) place(argument string) xcsp.Span {
	before, rest, _ := strings.Cut(strings.Replace(argument, "‸", "«»", 1), "«")
	inside, after, ok := strings.Cut(rest, "»")
	plain := before + inside + after
	at := strings.Index(m.text[m.above.Start:m.above.End], plain)
	if at >= 0 {
		at += m.above.Start
	} else if at = strings.Index(m.text, plain); strings.Count(m.text, plain) != 1 {
		ok = false
	}
	if !ok {
		m.Fatalf("line %d: %q is not one place", m.line, argument)
	}
	return xcsp.Span{Start: at + len(before), End: at + len(before) + len(inside)}
}

func (m *marker) cursor() int { return m.place(m.arguments[0]).Start }

func (m *marker) expect(has func(string) bool, got any, wanted []string) {
	for _, text := range wanted {
		if text, absent := strings.CutPrefix(text, "!"); has(text) == absent {
			m.fail("%q present: %v; got\n%v", text, absent, got)
		}
	}
}

func (m *marker) expectIn(got string, wanted []string) {
	got = strings.ReplaceAll(got, "\r\n", "\n")
	m.expect(func(text string) bool { return strings.Contains(got, text) }, got, wanted)
}

func (m *marker) expectList(got, wanted []string) {
	if !slices.Equal(got, wanted) {
		m.fail("got %q\nwant %q", got, wanted)
	}
}

func (m *marker) expectSpans(got []location, places []string) {
	describe := func(span xcsp.Span) string {
		return fmt.Sprintf("%v %s", positionIn(m.text, span.Start), m.text[span.Start:span.End])
	}
	var found, wanted []string
	for _, l := range got {
		found = append(found, describe(splitLines(m.text).span(l.Range)))
	}
	for _, place := range places {
		wanted = append(wanted, describe(m.place(place)))
	}
	m.expectList(found, wanted)
}

func (m *marker) diagnostic(all []diagnostic) {
	for _, d := range all {
		if splitLines(m.text).span(d.Range) == m.place(m.arguments[0]) && d.Code == m.arguments[1] {
			m.expectIn(fmt.Sprintf("%s severity=%d tags=%v", d.Message, d.Severity, d.Tags), m.arguments[2:])
			return
		}
	}
	m.fail("not among %+v", all)
}

func (m *marker) related(all []diagnostic) {
	var found []location
	for _, d := range all {
		for _, related := range d.RelatedInformation {
			if d.Code == m.arguments[0] {
				found = append(found, related.Location)
			}
		}
	}
	m.expectSpans(found, m.arguments[1:])
}

func (m *marker) fix([]diagnostic) {
	actions := m.quickFixes(m.cursor())
	if i := slices.IndexFunc(actions, func(a codeAction) bool { return strings.Contains(a.Title, m.arguments[1]) }); i >= 0 {
		m.expectIn(m.edited(m.editsOf(actions[i])), m.arguments[2:])
	} else {
		m.fail("not among %+v", actions)
	}
}

func (m *marker) locations([]diagnostic) {
	var found []location
	m.ask(strings.Replace(m.kind, "highlights", "documentHighlight", 1), m.cursor(), &found)
	m.expectSpans(found, m.arguments[1:])
}

func (m *marker) rename([]diagnostic) {
	var prepared struct {
		Range       textRange
		Placeholder string
	}
	m.ask("prepareRename", m.cursor(), &prepared)
	if span := splitLines(m.text).span(prepared.Range); !document.Touches(span, document.Point(m.cursor())) || m.text[span.Start:span.End] != prepared.Placeholder {
		m.fail("prepared %+v", prepared)
	}
	var edit editOfWorkspace
	m.ask("rename", m.cursor(), &edit)
	var found []location
	for _, one := range m.editsIn(&edit) {
		found = append(found, location{Range: one.Range})
		m.expectList([]string{one.NewText}, []string{"renamed"})
	}
	m.expectSpans(found, m.arguments[1:])
}

func (m *marker) refuse([]diagnostic) {
	params := m.at(m.cursor())
	params["newName"] = m.arguments[1]
	m.expectIn(fmt.Sprint(m.call("textDocument/rename", params, nil)), m.arguments[2:])
}

func (m *marker) hoverAt([]diagnostic) {
	got := m.hover(m.cursor())
	if len(m.arguments) == 1 && got != "" {
		m.fail("got %q", got)
	}
	// Where links lead has a test of its own.
	m.expectIn(regexp.MustCompile(`\]\(file:[^)]*\)`).ReplaceAllString(got, "]"), m.arguments[1:])
}

type completionItem struct {
	Label    string
	TextEdit textEdit
	Command  commandCall

	AdditionalTextEdits []textEdit
}

func (e *editor) completions(offset int) (labels []string, items []completionItem) {
	var list struct{ Items []completionItem }
	e.ask("completion", offset, &list)
	for _, item := range list.Items {
		labels = append(labels, item.Label)
	}
	return labels, list.Items
}

func (m *marker) complete([]diagnostic) {
	labels, _ := m.completions(m.cursor())
	if len(m.arguments) == 1 {
		m.expectList(labels, nil)
	}
	m.expect(func(label string) bool { return slices.Contains(labels, label) }, labels, m.arguments[1:])
}

func (m *marker) accept([]diagnostic) {
	labels, items := m.completions(m.cursor())
	if i := slices.Index(labels, m.arguments[1]); i >= 0 {
		m.expectIn(m.edited(append([]textEdit{items[i].TextEdit}, items[i].AdditionalTextEdits...)), m.arguments[2:])
	} else {
		m.fail("not among %q", labels)
	}
}

type outlineNode struct {
	Name, Detail          string
	Range, SelectionRange textRange
	Children              []outlineNode
}

func (m *marker) outline([]diagnostic) {
	var sections []outlineNode
	m.ask("documentSymbol", 0, &sections)
	var entries []string
	for _, section := range sections {
		entries = append(entries, strings.TrimSpace(section.Name+" "+section.Detail))
		for _, item := range section.Children {
			entries = append(entries, strings.TrimSpace("- "+item.Name+" "+item.Detail))
		}
	}
	m.expectList(entries, m.arguments)
}

func (m *marker) folds([]diagnostic) {
	var folds []struct{ StartLine, EndLine int }
	m.ask("foldingRange", 0, &folds)
	lines := strings.Split(m.text, "\n")
	var found []string
	for _, fold := range folds {
		found = append(found, strings.Fields(lines[fold.StartLine])[0]+" … "+strings.Fields(lines[fold.EndLine])[0])
	}
	m.expectList(found, m.arguments)
}

func (m *marker) tokens([]diagnostic) {
	within := textRange{positionIn(m.text, m.above.Start), positionIn(m.text, m.above.End)}
	for _, method := range []string{"full", "range"} {
		var tokens struct{ Data []int }
		m.mustCall("textDocument/semanticTokens/"+method, m.about(object{"range": within}), &tokens)
		var at position
		var found []string
		for token := range slices.Chunk(tokens.Data, 5) {
			if token[0] > 0 {
				at = position{Line: at.Line + token[0]}
			}
			at.Character += token[1]
			if at.Line == within.Start.Line {
				span := splitLines(m.text).span(textRange{at, position{at.Line, at.Character + token[2]}})
				found = append(found, m.text[span.Start:span.End]+":"+feature.TokenLegend.TokenTypes[token[3]]+strings.Repeat("*", token[4]&1))
			}
		}
		m.expectList(found, m.arguments)
	}
}

func (m *marker) inlay([]diagnostic) {
	var labels []string
	for _, hint := range m.inlayHints() {
		if hint.Position.Line == positionIn(m.text, m.above.Start).Line {
			labels = append(labels, hint.Label)
		}
	}
	m.expectList(labels, m.arguments)
}

func (m *marker) lensList([]diagnostic) {
	var found []string
	for _, lens := range m.lenses() {
		found = append(found, regexp.MustCompile(` \(\d+ nodes?\)`).ReplaceAllString(lens.Title, "")+": "+lens.Command)
		m.expectList([]string{fmt.Sprint(lens.Arguments...)}, []string{m.uri})
	}
	m.expectList(found, m.arguments)
}

func (m *marker) solve([]diagnostic) {
	m.execute("xcspls.solve")
	m.expectIn(m.next(shown).Message, m.arguments)
}
