package main

import (
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/xeipuuv/gojsonschema"

	"github.com/xcspls/xcspls/xcsp"
)

func TestIgnore(t *testing.T) {
	enterSamples(t)
	got := expect(t, 1, "check", "--strict", "--ignore", "dead-tuple,removable-tuples", "--ignore", "dead-value", "meetings.xml").stdout
	if lines := strings.Split(got, "\n"); len(lines) != 3 || !strings.HasSuffix(lines[0], "[singleton-inconsistent-value]") {
		t.Errorf("got %s", got)
	}
	expect(t, 0, "check", "--strict", "--ignore", "singleton-inconsistent-value,removable-tuples", "meetings.xml")
	expect(t, 1, "check", "--ignore", "undefined-name", "invalid.xml") // It is still invalid.
}

func TestIgnoredFindingsDoNotUseUpTheCap(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "many.xml", instanceText(600, "0..1",
		`<relations><relation name="r" arity="1" nbTuples="1" semantics="supports">0</relation></relations><constraints>`+
			repeat(600, `<constraint name="c%[1]d" arity="1" scope="x%[1]d" reference="r"/>`)+`</constraints>`))
	report := reportsOf(t, expect(t, 0, "check", "--format", "json", "--ignore", "arc-inconsistent-value", "many.xml"))[0]
	if report.Omitted != 0 || !slices.ContainsFunc(report.Diagnostics, func(d located) bool { return d.Code == "dead-value" }) {
		t.Errorf("got %+v", report)
	}
}

func TestQuiet(t *testing.T) {
	enterSamples(t)
	const want = "meetings.xml: 12 of 14 values and 26 of 39 tuples left\nring.xml: unsatisfiable\n2 files: 1 reducible, 1 unsatisfiable\n"
	if got := expect(t, 1, "check", "--quiet", "meetings.xml", "ring.xml").stdout; got != want {
		t.Errorf("got %s", got)
	}
	whole := reportsOf(t, expect(t, 0, "check", "--format", "json", "meetings.xml"))[0]
	quiet := reportsOf(t, expect(t, 1, "check", "--format", "json", "--quiet", "--strict", "meetings.xml"))[0]
	if len(quiet.Diagnostics) != 0 || quiet.Omitted != len(whole.Diagnostics) {
		t.Errorf("got %+v", quiet)
	}
}

// sarifSchema is the schema of SARIF 2.1.0, from the one string in the library's
// schema.go. The library's own Validate checks a re-encoded copy, and not our bytes.
func sarifSchema(t *testing.T) gojsonschema.JSONLoader {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", reflect.TypeFor[sarif.Report]().PkgPath()).Output()
	must(t, err)
	source := get(t, filepath.Join(strings.TrimSpace(string(folder)), "schema.go"))
	return gojsonschema.NewStringLoader(strings.Split(source, "`")[1])
}

// sarifRun validates a log, and returns its one run.
func sarifRun(t *testing.T, schema gojsonschema.JSONLoader, text string) *sarif.Run {
	t.Helper()
	validation, err := gojsonschema.Validate(schema, gojsonschema.NewStringLoader(text))
	must(t, err)
	log, err := sarif.FromString(text)
	must(t, err)
	if !validation.Valid() || len(log.Runs) != 1 {
		t.Fatalf("%v in %s", validation.Errors(), text)
	}
	return log.Runs[0]
}

func TestSARIF(t *testing.T) {
	schema := sarifSchema(t)
	enterSamples(t)
	put(t, "my models/é#1.xml", "<instance>\n<domains/><variables><variable name=\"é😀\" domain=\"{0}[a](b)\"/></variables></instance>")
	paths := []string{"meetings.xml", "ring.xml", "./my models"}
	run := sarifRun(t, schema, expect(t, 2, slices.Concat([]string{"check", "--format", "sarif", "missing.xml"}, paths)...).stdout)
	var want []located
	for _, report := range reportsOf(t, expect(t, 1, slices.Concat([]string{"check", "--format", "json"}, paths)...)) {
		want = append(want, report.Diagnostics...)
	}
	if len(run.Results) != len(want) || *run.Invocations[0].ExecutionSuccessful {
		t.Fatalf("%d results for %d diagnostics, or a success despite the missing file", len(run.Results), len(want))
	}
	for i, result := range run.Results {
		region := result.Locations[0].PhysicalLocation.Region
		if *result.RuleID != want[i].Code || *region.StartLine != want[i].Line || *region.StartColumn != want[i].Column {
			t.Errorf("result %d is not %+v", i, want[i])
		}
	}
	undefined := run.Results[slices.IndexFunc(want, func(d located) bool { return d.Code == "undefined-name" })]
	place := undefined.Locations[0].PhysicalLocation
	if *place.ArtifactLocation.URI != "my%20models/%C3%A9%231.xml" || *place.Region.StartColumn != 50 || *place.Region.EndColumn != 59 || undefined.Level != "error" {
		t.Errorf("%s at %s, columns %d to %d", undefined.Level, *place.ArtifactLocation.URI, *place.Region.StartColumn, *place.Region.EndColumn)
	}
	wantText(t, *undefined.Message.Text, `{{0}}[a\](b)`)

	clean := expect(t, 0, "check", "--format", "sarif", "more/clean.xcsp").stdout
	wantText(t, clean, `"results":[]`)
	if !*sarifRun(t, schema, clean).Invocations[0].ExecutionSuccessful {
		t.Error("a clean file is a failure")
	}
}

func TestExcerptMarksItsSpan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	filler := func() string {
		pieces := []string{"a", " ", "\t", "é", "e\u0301", "漢", "\x1b[2J", "\u202e", "12|"}
		var text strings.Builder
		for range random.IntN(1 << random.IntN(9)) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		return text.String()
	}
	for range 2000 {
		head, columns := "above\r\n"+filler(), minColumns+random.IntN(100)
		line, indent, length := excerpt(head+"XYZ"+filler()+"\nbelow", xcsp.Span{Start: len(head), End: len(head) + 3}, columns)
		before, _, found := strings.Cut(line, "XYZ")
		if !found || widthOf(before) != indent || length != 3 || widthOf(line) > columns || strings.ContainsAny(line, "\x1b\u202e\t\r\nw") {
			t.Fatalf("in %d columns: %q, marked from %d for %d", columns, line, indent, length)
		}
	}
}

func TestWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.xml", "B.XML", "c.txt", "set[1]/d.xml"} {
		put(t, name, "")
	}
	got := expandWildcards([]string{"check", "--ignore=*", "*.xml", "set[1]/?.xml", "*/d.xml", "*.none", "-"})
	want := []string{"check", "--ignore=*", "B.XML", "a.xml", "set[1]/d.xml", "set[1]/d.xml", "*.none", "-"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
