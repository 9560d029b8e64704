package lsp

import "testing"

func TestTheNewInstanceHasNothingToReport(t *testing.T) {
	e := start(t, plainClient, nil)
	e.open("")
	_, items := e.completions(0)
	e.change([]textEdit{items[0].TextEdit})
	status, diagnostics := e.done()
	same(t, "status", status.Status, "consistent")
	same(t, "diagnostics", codesOf(diagnostics), nil)
}
