package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func fourRegions(t *testing.T) string { return readFile(t, "../testdata/examples/four-regions.xml") }

// ample lets a short search end on a loaded machine.
var ample = object{"searchTimeout": "1m"}

func (e *editor) verdict() event {
	e.Helper()
	return e.await(func(got event) bool { return e.isDone(got) && got.Search != "running" })
}

// core waits for the marks on the constraints to blame.
func (e *editor) core() []diagnostic {
	e.Helper()
	return e.await(func(got event) bool { return slices.Contains(codesOf(got.Diagnostics), "unsatisfiable-core") }).Diagnostics
}

func TestSearchRefutesWhatFilteringCannot(t *testing.T) {
	e := start(t, modernClient, ample)
	e.open(fourRegions(t))
	status := e.verdict()
	same(t, "status", fmt.Sprint(status.Status, " ", status.Search), "consistent unsatisfiable")
	contains(t, status.Summary, "unsatisfiable")
	var marked []string
	for _, d := range e.core() {
		span := splitLines(e.text).span(d.Range)
		marked = append(marked, fmt.Sprint(d.Severity, e.text[span.Start:span.End]))
	}
	same(t, "severity of the first", marked[0][0], '1')
	same(t, "marks", fmt.Sprint(marked[1:]), "[3c0 3c1 3c2 3c3 3c4 3c5]")
	same(t, "lenses", fmt.Sprint(len(e.lenses()), e.lenses()[0].Command), "1xcspls.explain")

	e.replace(`nbValues="3">1..3`, `nbValues="4">1..4`)
	e.save()
	same(t, "verdict", e.verdict().Search, "satisfiable")
	same(t, "values shown", solutionHints(e), 0)
}

func TestARefutedModelHasNoOtherFindings(t *testing.T) {
	text := strings.Replace(fourRegions(t), `scope="d e" reference="differ"><parameters>d e`, `scope="e" reference="differ"><parameters>e 1`, 1)
	e := start(t, modernClient, ample)
	e.open(strings.Replace(text, `"c6" arity="2"`, `"c6" arity="1"`, 1))
	e.await(func(got event) bool { return slices.Contains(codesOf(got.Diagnostics), "arc-inconsistent-value") })
	same(t, "codes", fmt.Sprint(slices.Compact(codesOf(e.core()))), "[unsatisfiable unsatisfiable-core]")
	same(t, "inlay hints", len(e.inlayHints()), 0)
}

func TestTheSearchNeverDelaysTheFindings(t *testing.T) {
	e := start(t, modernClient, object{"searchTimeout": "1h"})
	e.open(pigeons(20))
	status, _ := e.done()
	same(t, "status", fmt.Sprint(status.Status, " ", status.Search), "consistent running")
	e.configure(object{"searchTimeout": "1ms"})
	same(t, "verdict", e.verdict().Search, "unknown")
}

func TestTheUsersSearchSettlesTheVerdict(t *testing.T) {
	e := start(t, modernClient, object{"searchTimeout": 0})
	e.open(fourRegions(t))
	same(t, "verdict", e.verdict().Search, "")
	e.execute("xcspls.solve")
	same(t, "verdict", e.verdict().Search, "unsatisfiable")
	same(t, "diagnostics", len(e.core()), 7)
}

func TestNextSolutionGoesThroughThemAll(t *testing.T) {
	e := opened(t, modernClient, withView, model(2, 3, "lt(a,b)", chain(2)))
	var seen []string
	for range 3 {
		e.execute("xcspls.nextSolution")
		e.next(shown)
		var solution string
		e.mustCall("workspace/executeCommand", commandCall{Command: "xcspls.solution", Arguments: []any{e.uri}}, &solution)
		hints := e.inlayHints()
		same(t, "hints", strings.ReplaceAll(fmt.Sprintf("V0%s V1%s", hints[0].Label, hints[1].Label), "= ", "="), solution)
		same(t, "what Explain makes of it", e.explain(solution).Title, "Is this a solution?")
		seen = append(seen, solution)
	}
	slices.Sort(seen)
	same(t, "solutions", fmt.Sprint(seen), "[V0=0 V1=1 V0=0 V1=2 V0=1 V1=2]")
	e.mustCall("workspace/executeCommand", e.lenses()[2], nil)
	contains(t, e.next(shown).Message, "no more")
	same(t, "lenses", e.lenses()[1].Title+", "+e.lenses()[2].Title, "Solution 3, the last · hide, Copy solution")
	same(t, "values shown", solutionHints(e), 2)
}

func TestThereMayBeNoSolutionToCopy(t *testing.T) {
	e := opened(t, modernClient, nil, dinner(t))
	contains(t, fmt.Sprint(e.call("workspace/executeCommand", commandCall{Command: "xcspls.solution", Arguments: []any{e.uri}}, nil)), "no solution")
}
