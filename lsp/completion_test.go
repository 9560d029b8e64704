package lsp

import (
	"slices"
	"strings"
	"testing"
)

func TestTheNewInstanceHasNothingToReport(t *testing.T) {
	e := start(t, plainClient, nil)
	e.open("")
	_, items := e.completions(0)
	e.change([]textEdit{items[0].TextEdit})
	status, diagnostics := e.done()
	same(t, "status", status.Status, "consistent")
	same(t, "diagnostics", codesOf(diagnostics), nil)
}

func (m *marker) signature([]diagnostic) {
	var help struct {
		Signatures []struct {
			Label      string
			Parameters []struct{ Label [2]int }
		}
		ActiveParameter int
	}
	m.ask("signatureHelp", m.cursor(), &help)
	var got []string
	for _, s := range help.Signatures {
		if help.ActiveParameter < len(s.Parameters) {
			at := s.Parameters[help.ActiveParameter].Label
			s.Label = s.Label[:at[0]] + "«" + s.Label[at[0]:at[1]] + "»" + s.Label[at[1]:]
		}
		got = append(got, s.Label)
	}
	m.expectList(got, m.arguments[1:])
}

func (m *marker) closeTag([]diagnostic) {
	var edits []textEdit
	params := m.at(m.cursor())
	params["ch"], params["options"] = ">", object{"tabSize": 2, "insertSpaces": true}
	m.mustCall("textDocument/onTypeFormatting", params, &edits)
	var got []string
	for _, edit := range edits {
		got = append(got, edit.NewText)
		same(m, "the place of the end tag", edit.Range, textRange{positionIn(m.text, m.cursor()), positionIn(m.text, m.cursor())})
	}
	m.expectList(got, m.arguments[1:])
}

func TestABlankOpensCompletionOnlyInAScope(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(strings.Replace(meetings(t), `scope="standup `, `scope="standup  `, 1))
	for before, want := range map[string]bool{`scope="standup `: true, "<variable ": false} {
		params := e.at(strings.Index(e.text, before) + len(before))
		params["context"] = object{"triggerKind": 2, "triggerCharacter": " "}
		var list struct{ Items []completionItem }
		e.mustCall("textDocument/completion", params, &list)
		same(t, "a list after "+before, len(list.Items) > 0, want)
	}
}

func TestNeovimGetsTheParametersByACommand(t *testing.T) {
	e := startAs(t, "Neovim", modernClient)
	e.open(strings.Replace(meetings(t), "</constraints>", `<constraint scope="retro review" reference=""/></constraints>`, 1))
	labels, items := e.completions(e.find(`"/></constraints>`))
	item := items[slices.Index(labels, "global:allDifferent")]
	same(t, "additional edits", len(item.AdditionalTextEdits), 0)
	e.change([]textEdit{item.TextEdit})
	e.mustCall("workspace/executeCommand", object{"command": item.Command.Command, "arguments": item.Command.Arguments}, nil)
	if got := e.edited(e.editsIn(new(e.next("workspace/applyEdit").Edit))); !strings.Contains(got, "<parameters>[ retro review ]</parameters>") {
		t.Errorf("got %s", got)
	}
}
