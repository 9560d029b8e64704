package lsp

import (
	"strings"
	"testing"
)

type conversion struct {
	Text, Format string
	Refusal      *struct {
		Line      int
		Message   string
		Objective bool
	}
}

func (e *editor) convert(more ...any) (answer conversion) {
	e.mustCall("workspace/executeCommand", object{"command": "xcspls.convert", "arguments": append([]any{e.uri}, more...)}, &answer)
	return answer
}

func TestConvertThereAndBack(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(meetings(t))
	e.replace("9..", "8..") // The command must see what is not saved.
	there := e.convert()
	if there.Format != "XCSP3" || !strings.Contains(there.Text, "> 8..") {
		t.Fatalf("got %+v", there)
	}

	e.uri = "untitled:three"
	e.open(strings.Replace(there.Text, "<variables>", "<objectives><minimize> demo </minimize></objectives><variables>", 1))
	actions := e.quickFixes(e.find("instance"))
	if len(actions) != 1 || actions[0].Command.Command != "xcspls.convert" {
		t.Errorf("the hint offers %+v", actions)
	}
	same(t, "actions on save", len(e.actions(e.whole(), object{"only": fixAllOnly})), 0)
	if got := e.convert(); got.Text != "" || got.Refusal == nil || !got.Refusal.Objective || got.Refusal.Line != 5 {
		t.Errorf("got %+v, want a refusal of the objective on line 5", got)
	}
	if got := e.convert(object{"dropObjective": true}); got.Format != "XCSP 2.1" || !strings.Contains(got.Text, `<variable name="demo"`) {
		t.Errorf("got %+v", got)
	}
}
