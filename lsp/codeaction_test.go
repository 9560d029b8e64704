package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

var fixAllOnly = []string{"source.fixAll.xcspls"}

func forBothClients(t *testing.T, options object, test func(*testing.T, *editor)) {
	for name, client := range map[string]string{"lazy": modernClient, "whole": plainClient} {
		t.Run(name, func(t *testing.T) { test(t, start(t, client, options)) })
	}
}

func kindsOf(actions []codeAction) string {
	var kinds []string
	for _, a := range actions {
		kinds = append(kinds, a.Kind)
	}
	return strings.Join(kinds, " ")
}

// withoutRedundancy drops the hints on constraints that a fix has left nothing to forbid.
func withoutRedundancy(diagnostics []diagnostic) []diagnostic {
	return slices.DeleteFunc(diagnostics, func(d diagnostic) bool { return d.Code == "redundant-constraint" })
}

func TestQuickFixesOneAfterAnother(t *testing.T) {
	forBothClients(t, nil, func(t *testing.T, e *editor) {
		e.open(strings.ReplaceAll(strings.ReplaceAll(meetings(t), "\n", ""), "At what", "é😀 At what"))
		e.done()
		e.change(e.editsOf(e.quickFixes(e.find(`review" domain`))[0]))
		e.done()
		e.change(e.editsOf(e.quickFixes(e.find("booking"))[0]))
		status, diagnostics := e.done()
		same(t, "outcome", fmt.Sprint(status.Status, withoutRedundancy(diagnostics)), "consistent[]")
		contains(t, e.text, `nbValues="2">11..12<`, " 11 13|11 14|11 15|12 14|12 15 ")
	})
}

func TestEditsAreLazyOrWholeAsTheClientCan(t *testing.T) {
	for client, lazy := range map[string]bool{modernClient: true, plainClient: false} {
		e := start(t, client, nil)
		e.open(meetings(t))
		e.done()
		actions := e.actions(e.whole(), object{})
		same(t, "kinds", kindsOf(actions), strings.Repeat("quickfix ", 6)+"source.fixAll.xcspls")
		for _, a := range actions {
			same(t, "lacks its edit", a.Edit == nil, lazy)
			e.mustCall("codeAction/resolve", a, &a)
			same(t, "versioned", a.Edit.DocumentChanges != nil, lazy)
			same(t, "unversioned", a.Edit.Changes != nil, !lazy)
		}
	}
}

func TestNoFixComesFromAnOldText(t *testing.T) {
	changes := map[string]func(*editor){
		"edit":   func(e *editor) { e.replace("12 13|", "") },
		"undone": func(e *editor) { e.replace("At what", "at what"); e.replace("at what", "At what"); e.save(); e.done() },
		"close":  (*editor).close,
		// The version is the same again, but the text is not.
		"reopen": func(e *editor) { e.close(); e.open(" " + e.text[strings.Index(e.text, "<!--"):]); e.done() },
	}
	for name, change := range changes {
		e := start(t, modernClient, object{"analyzeOnChange": false})
		e.open(meetings(t))
		e.done()
		actions := e.actions(e.whole(), object{})
		same(t, "actions", len(actions), 7)
		change(e)
		for _, a := range actions {
			same(t, name+": "+a.Title, errorCode(e.call("codeAction/resolve", a, nil)), contentModified)
		}
	}
}

func TestAfterAnEditFixesAreOfTheNewText(t *testing.T) {
	forBothClients(t, object{"analyzeOnChange": false}, func(t *testing.T, e *editor) {
		e.open(meetings(t))
		_, old := e.done()
		// Now review can be 9, which the old analysis would remove.
		e.replace(`scope="standup planning" reference="apart"`, `scope="standup planning" reference="before"`)
		e.replace(`name="early" nbValues="2">9..10`, `name="early" nbValues="2">7..8`)
		same(t, "quick fixes", kindsOf(e.actions(e.whole(), object{"only": []string{"quickfix"}, "diagnostics": sentBack(old)})), "")

		e.change(e.editsOf(e.actions(e.whole(), object{"only": fixAllOnly})[0]))
		contains(t, e.text, ">9..12<", `nbValues="1">7<`)
	})
}

// sentBack gives diagnostics as a client sends them back.
func sentBack(diagnostics []diagnostic) []object {
	var sent []object
	for _, d := range diagnostics {
		sent = append(sent, object{"range": d.Range, "code": d.Code, "message": d.Message})
	}
	return sent
}

func TestFixAllOnSaveIsOptIn(t *testing.T) {
	forBothClients(t, nil, func(t *testing.T, e *editor) {
		e.open(meetings(t))
		onSave := object{"only": fixAllOnly, "triggerKind": 2}
		same(t, "off", kindsOf(e.actions(e.whole(), onSave)), "")
		same(t, "invoked", kindsOf(e.actions(e.whole(), object{"only": fixAllOnly, "triggerKind": 1})), "source.fixAll.xcspls")
		same(t, "another's", kindsOf(e.actions(e.whole(), object{"only": []string{"source.fixAll.xml", "source.fix"}})), "")

		e.configure(object{"fixAllOnSave": true})
		e.change(e.editsOf(e.actions(e.whole(), onSave)[0]))
		status, _ := e.done()
		same(t, "status", status.Status, "consistent")
		same(t, "a second time", kindsOf(e.actions(e.whole(), onSave)), "")
	})
}

func TestNoEditorsSaveFixesAllUnasked(t *testing.T) {
	const broad, exact = "source.fixAll", "source.fixAll.xcspls"
	const unmarked, invoked, automatic = 0, 1, 2
	tests := []struct {
		client, only string
		trigger      int
		isSave       bool
	}{
		{"helix", broad, invoked, true},
		{"helix", "source", invoked, true},
		{"Zed", broad, unmarked, true},
		{"Sublime Text LSP", exact, automatic, true},
		{"Visual Studio Code", broad, automatic, true},
		{"Visual Studio Code", exact, automatic, true},
		{"Visual Studio Code", broad, unmarked, true},
		{"Neovim", broad, invoked, true},
		{"", broad, invoked, true},
		{"", broad + " source.organizeImports", unmarked, true},
		{"Visual Studio Code - Insiders", broad, invoked, false},
		{"code-server", "source", invoked, false},
		{"helix", "", invoked, false},
		{"helix", exact, invoked, false},
		{"Zed", "quickfix " + exact, unmarked, false},
	}
	for _, test := range tests {
		e := startAs(t, test.client, modernClient)
		e.open(meetings(t))
		asked := object{"only": strings.Fields(test.only)}
		if test.trigger != unmarked {
			asked["triggerKind"] = test.trigger
		}
		offered := func() bool { return strings.Contains(kindsOf(e.actions(e.whole(), asked)), exact) }
		same(t, fmt.Sprint(test), offered(), !test.isSave)
		e.configure(object{"fixAllOnSave": true})
		same(t, fmt.Sprint(test, " with fixAllOnSave"), offered(), true)
	}

	e := start(t, modernClient, object{"marksSaves": true})
	e.open(meetings(t))
	same(t, "a client that vouches for itself", kindsOf(e.actions(e.whole(), object{"only": []string{broad}, "triggerKind": invoked})), exact)
}

func TestFixAllCommand(t *testing.T) {
	forBothClients(t, nil, func(t *testing.T, e *editor) {
		e.open(strings.Replace(meetings(t), `nbVariables="5"`, `nbVariables="9"`, 1))
		e.change(e.editsOf(codeAction{Command: &commandCall{Command: "xcspls.fixAll", Arguments: []any{e.uri}}}))
		contains(t, e.text, `nbVariables="5"`, ">11..12<")
		e.execute("xcspls.fixAll")
		contains(t, e.next(shown).Message, "nothing to fix")
		e.replace(`domain="early"`, `domain="none"`)
		e.execute("xcspls.fixAll")
		contains(t, e.next(shown).Message, "mend the errors")
	})
}

func TestNeovimsColumnsAreNotTrusted(t *testing.T) {
	e := start(t, plainClient, nil)
	e.open(strings.ReplaceAll(strings.ReplaceAll(meetings(t), "\n", ""), "At what", strings.Repeat("é😀", 40)))
	_, diagnostics := e.done()
	// It sends all the diagnostics of the line, in byte columns.
	for i, d := range diagnostics {
		span := splitLines(e.text).span(d.Range)
		diagnostics[i].Range = textRange{position{0, span.Start}, position{0, span.End}}
	}
	ask := func(offset int) []codeAction {
		where := positionIn(e.text, offset)
		return e.actions(textRange{where, where}, object{"only": []string{"quickfix"}, "diagnostics": sentBack(diagnostics)})
	}
	actions := ask(e.find("booking"))
	same(t, "on a finding", len(actions), 1)
	contains(t, e.edited(e.editsOf(actions[0])), "|11 15|12 14|12 15 ", "9..12")
	same(t, "beside the findings", len(ask(0)), 6)
}

func TestCursorMovesInALargeFileComputeNoEdits(t *testing.T) {
	e := start(t, plainClient, nil)
	e.open(meetings(t) + "<!--" + strings.Repeat("x", 256<<10) + "-->")
	e.done()
	where := positionIn(e.text, e.find("booking"))
	lazy := e.actions(textRange{where, where}, object{"triggerKind": 2})
	whole := e.quickFixes(e.find("booking"))
	if len(lazy) != 1 || lazy[0].Edit != nil || whole[0].Edit == nil {
		t.Fatalf("got %+v on a move and %+v on request", lazy, whole)
	}
	same(t, "edits", e.editsOf(lazy[0]), e.editsOf(whole[0]))
	e.replace("At what", "at what")
	same(t, "after an edit", errorCode(e.call("workspace/executeCommand", lazy[0].Command, nil)), contentModified)
}

func TestSeverityAndCap(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(strings.Replace(meetings(t), `nbVariables="5"`, `nbVariables="9"`, 1))
	_, all := e.done()
	if !slices.IsSortedFunc(all, func(a, b diagnostic) int { return a.Severity - b.Severity }) {
		t.Errorf("not the gravest first: %+v", all)
	}

	e.configure(object{"maxDiagnostics": 2})
	capped := e.next(published).Diagnostics
	same(t, "kept", capped[:2], all[:2])
	same(t, "count", len(capped), 3)
	contains(t, capped[2].Message, fmt.Sprintf("%d more diagnostics", len(all)-2))

	e.configure(object{"maxDiagnostics": 1, "severity": object{"dead-tuple": "error", "dead-value": "off"}})
	capped = e.next(published).Diagnostics
	same(t, "raised", fmt.Sprint(capped[0].Code, capped[0].Severity), "dead-tuple1")
	contains(t, capped[1].Message, fmt.Sprintf("%d more diagnostics", len(all)-2))
	contains(t, e.edited(e.editsOf(e.actions(e.whole(), object{"only": fixAllOnly})[0])), ">11..12<", `nbVariables="5"`)

	e.configure(object{"maxDiagnostics": nil, "severity": []any{}})
	same(t, "reset", e.next(published).Diagnostics, all)
}

func TestAFixThatTheEditorRefusesIsAnError(t *testing.T) {
	e := start(t, modernClient, nil)
	e.mu.Lock()
	e.readOnly = true
	e.mu.Unlock()
	e.open(meetings(t))
	err := e.call("workspace/executeCommand", commandCall{Command: "xcspls.fixAll", Arguments: []any{e.uri}}, nil)
	contains(t, fmt.Sprint(err), "did not apply the fix: read-only")
}
