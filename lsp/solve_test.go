package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func solutionHints(e *editor) int {
	return len(slices.DeleteFunc(e.inlayHints(), func(hint inlayHint) bool { return !strings.HasPrefix(hint.Label, "= ") }))
}

func TestASolutionIsShownUntilTheNextEdit(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(meetings(t))
	e.done()
	for _, hide := range []func(){func() { e.execute("xcspls.cancelSolve") }, func() { e.replace("At what", "at what") }} {
		e.mustCall("workspace/executeCommand", e.lenses()[1], nil)
		contains(t, e.next(shown).Message, "Solution found", "standup = ")
		e.save()
		same(t, "values shown", solutionHints(e), 5)
		hide()
		same(t, "values shown", solutionHints(e), 0)
		same(t, "lens", e.lenses()[1].Title, "Find a solution")
	}
}

func TestASearchCanBeCancelled(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(pigeons(20))
	e.done()
	stops := []func(token string){
		func(string) { e.mustCall("workspace/executeCommand", e.lenses()[1], nil) },
		func(token string) { e.notify("window/workDoneProgress/cancel", object{"token": token}) },
		func(string) { e.replace("<instance>", "<instance> ") },
	}
	for _, stop := range stops {
		e.drain()
		e.execute("xcspls.solve")
		same(t, "lens", e.lenses()[1].Command, "xcspls.cancelSolve")
		token := e.await(func(got event) bool { return got.Value.Kind == "begin" }).Token
		stop(token)
		e.await(func(got event) bool { return got.Token == token && got.Value.Kind == "end" })
		for e.lenses()[1].Command != "xcspls.solve" {
			e.next("workspace/codeLens/refresh")
		}
	}
}

func TestSearchesWithoutASolution(t *testing.T) {
	unknownGlobal := strings.Replace(meetings(t), `reference="roomFree"`, `reference="global:mystery"`, 1)
	for text, want := range map[string]string{pigeons(5): "No solution", unknownGlobal: "could not decide", "<instance><domains>": "mend the errors"} {
		e := start(t, plainClient, nil)
		e.open(text)
		e.execute("xcspls.solve")
		contains(t, e.next(shown).Message, want)
		same(t, fmt.Sprint("values shown with ", want), solutionHints(e), 0)
	}
}
