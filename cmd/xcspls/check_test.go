package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
)

// repeat joins format applied to 0, 1, ... count-1.
func repeat(count int, format string) string {
	var out strings.Builder
	for i := range count {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

// instanceText is an instance whose variables x0, x1, ... share one domain. The sections follow them.
func instanceText(variables int, domain, sections string) string {
	return fmt.Sprintf(`<instance><presentation format="XCSP 2.1"/>
<domains><domain name="d">%s</domain></domains>
<variables>
%s</variables>
%s</instance>`, domain, repeat(variables, "<variable name=\"x%d\" domain=\"d\"/>\n"), sections)
}

// cliqueText is an instance that applies a predicate on a and b to every two variables.
func cliqueText(variables int, domain, expression string) string {
	var constraints strings.Builder
	for x := range variables {
		for y := range x {
			fmt.Fprintf(&constraints, `<constraint name="c%[1]d_%[2]d" arity="2" scope="x%[1]d x%[2]d" reference="p"><parameters>x%[1]d x%[2]d</parameters></constraint>`+"\n", y, x)
		}
	}
	return instanceText(variables, domain, predicateText("int a int b", expression)+"<constraints>"+constraints.String()+"</constraints>")
}

func predicateText(formals, expression string) string {
	return `<predicates><predicate name="p"><parameters>` + formals + `</parameters>
<expression><functional>` + expression + `</functional></expression></predicate></predicates>`
}

func reportsOf(t *testing.T, got outcome) []checkReport {
	t.Helper()
	var reports []checkReport
	for line := range strings.Lines(got.stdout) {
		var report checkReport
		must(t, json.Unmarshal([]byte(line), &report))
		reports = append(reports, report)
	}
	if len(reports) == 0 {
		t.Fatalf("no report: %+v", got)
	}
	return reports
}

func TestStrictFailsOnAFinding(t *testing.T) {
	enterSamples(t)
	expect(t, 0, "check", "meetings.xml")
	expect(t, 1, "check", "--strict", "meetings.xml")
}

func TestCapKeepsTheGravestAndAllTotals(t *testing.T) {
	t.Chdir(t.TempDir())
	// Every variable but the last loses a value, and the last line has a warning.
	const count = 600
	put(t, "many.xml", instanceText(count+1, "0..1",
		`<relations><relation name="r" arity="1" nbTuples="1" semantics="supports">0</relation></relations><constraints nbConstraints="1">`+
			repeat(count, `<constraint name="c%[1]d" arity="1" scope="x%[1]d" reference="r"/>`)+`</constraints>`))
	all := reportsOf(t, expect(t, 0, "check", "--format", "json", "--all", "many.xml"))[0]
	capped := reportsOf(t, expect(t, 0, "check", "--format", "json", "many.xml"))[0]
	if len(all.Diagnostics) <= count || all.Omitted != 0 {
		t.Errorf("--all lists %d and omits %d", len(all.Diagnostics), all.Omitted)
	}
	if len(capped.Diagnostics) != 500 || capped.Omitted != len(all.Diagnostics)-500 {
		t.Errorf("of %d, check lists %d and omits %d", len(all.Diagnostics), len(capped.Diagnostics), capped.Omitted)
	}
	if last := capped.Diagnostics[499]; last.Severity != "warning" || last.Line <= count {
		t.Errorf("the last diagnostic is %+v, want the warning on the last line", last)
	}
	if capped.After.Values != count+2 {
		t.Errorf("%d values are left, want %d", capped.After.Values, count+2)
	}
	wantText(t, expect(t, 0, "check", "many.xml").stdout, fmt.Sprintf("many.xml: %d more not shown", capped.Omitted))
}

func TestFolderWalk(t *testing.T) {
	meetings := enterSamples(t)
	for _, name := range []string{"a.XML", "deep/er/b.xcsp", "notes.txt", ".git/c.xml", ".#a.xml"} {
		put(t, "tree/"+name, meetings)
	}
	put(t, "tree/empty.xml", "")
	must(t, os.Symlink("tree", "link"))
	var files []string
	for _, report := range reportsOf(t, expect(t, 0, "check", "--format", "json", "link")) {
		files = append(files, report.File)
	}
	if want := []string{"link/a.XML", "link/deep/er/b.xcsp"}; !slices.Equal(files, want) {
		t.Errorf("checked %q, want %q", files, want)
	}
	must(t, os.Mkdir("nothing", 0o777))
	wantText(t, expect(t, 2, "check", "nothing").stderr, "no XCSP 2.1 instance")
}

func TestStandardInput(t *testing.T) {
	meetings := enterSamples(t)
	want := strings.ReplaceAll(expect(t, 0, "check", "meetings.xml").stdout, "meetings.xml", "-")
	if got := execute(t.Context(), meetings, "check", "-"); got.stdout != want {
		t.Errorf("got %+v, want %s", got, want)
	}
	if got := execute(t.Context(), meetings, "fix", "-w", "-"); got.status != 2 {
		t.Errorf("fix -w -: %+v", got)
	}
}

func TestTimeoutGivesAnIncompleteResult(t *testing.T) {
	enterSamples(t)
	report := reportsOf(t, expect(t, 0, "check", "--format", "json", "--timeout", "1ns", "meetings.xml"))[0]
	if report.Complete || !slices.ContainsFunc(report.Diagnostics, func(d located) bool { return d.Code == analysis.CodeIncomplete }) {
		t.Errorf("got %+v", report)
	}
}

func TestInterruptEndsTheRun(t *testing.T) {
	meetings := enterSamples(t)
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	got := execute(ctx, "", "check", "--format", "json", "meetings.xml", "ring.xml")
	if reports := reportsOf(t, got); got.status != 2 || len(reports) != 1 || reports[0].Complete {
		t.Errorf("check: %+v", got)
	}
	// The wrong count would be corrected even by an analysis that has found nothing.
	miscounted := strings.Replace(meetings, `nbVariables="5"`, `nbVariables="4"`, 1)
	put(t, "a.xml", miscounted)
	if got := execute(ctx, "", "fix", "-w", "a.xml"); got.status != 2 || get(t, "a.xml") != miscounted {
		t.Errorf("fix -w: %+v", got)
	}
	wantText(t, execute(ctx, "", "fix", "a.xml").stdout, `nbVariables="5"`)
}

func TestCursor(t *testing.T) {
	const text = "a\r\né😀b\rc\n\nd"
	cursor := cursor{text: text}
	for _, want := range []struct {
		letter       string
		line, column int
	}{{"a", 1, 1}, {"b", 2, 3}, {"c", 3, 1}, {"d", 5, 1}} {
		if line, column := cursor.advance(strings.Index(text, want.letter)); line != want.line || column != want.column {
			t.Errorf("got %d:%d, want %v", line, column, want)
		}
	}
}
