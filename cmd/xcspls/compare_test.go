package main

import (
	"encoding/csv"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// triangle says a < b < c and a < c, on values up to 3.
const triangle = `<instance><domains><domain name="D">0..3</domain></domains>
<variables><variable name="a" domain="D"/><variable name="b" domain="D"/><variable name="c" domain="D"/></variables>
<relations><relation name="R" arity="2" semantics="supports">0 1|0 2|0 3|1 2|1 3|2 3</relation></relations>
<constraints><constraint name="ab" scope="a b" reference="R"/><constraint name="bc" scope="b c" reference="R"/>
<constraint name="ac" scope="a c" reference="R"/></constraints></instance>`

func compareText(t *testing.T, instance string, flags ...string) (status int, stdout, stderr string) {
	var out, errors strings.Builder
	status = run(t.Context(), slices.Concat([]string{"compare", "-"}, flags), strings.NewReader(instance), &out, &errors)
	return status, out.String(), errors.String()
}

func TestCompareText(t *testing.T) {
	status, out, _ := compareText(t, triangle)
	want := `-: variables 3, edges 3, density 100.00%, 3-cliques 1
  algorithm     filter s    build s        MiB     values          λ
  AC3rm # # #          6         10
  SAC-SDS # # #          6         10
  sCPC8 # # #          6          9
  sCPC2001 # # #          6          9
  sCDC-1 # # #          6          9
  engine-scdc # # #          6          9
`
	if got := regexp.MustCompile(`  +\d+\.\d+`).ReplaceAllString(out, " #"); status != 0 || got != want {
		t.Errorf("status %d:\n%s", status, out)
	}
}

func TestCompareCSV(t *testing.T) {
	_, out, _ := compareText(t, triangle, "--format", "csv", "--algorithms", "scdc-1, Engine-AC")
	records, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if err != nil || len(records) != 3 {
		t.Fatalf("%v:\n%s", err, out)
	}
	for i, want := range []string{
		"file variables edges density cliques algorithm outcome values tuples",
		"- 3 3 1.000000 1 sCDC-1 fixpoint 6 9",
		"- 3 3 1.000000 1 engine-ac fixpoint 6 10",
	} {
		if got := strings.Join(slices.Delete(records[i], 7, 10), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCompareOutcomes(t *testing.T) {
	replace := func(old, replacement string) string { return strings.Replace(triangle, old, replacement, 1) }
	for _, c := range []struct{ instance, memory, plain, engine string }{
		{replace(`scope="a c"`, `scope="c a"`), "0", "unsatisfiable", "unsatisfiable"},
		{replace(`scope="a c" reference="R"`, `scope="a b c" reference="global:allDifferent"`), "0", "not a binary network", "fixpoint"},
		{replace(`scope="a c" reference="R"`, `scope="a c" reference="global:unheardOf"`), "0", "a constraint or a variable is left out", "a constraint or a variable is left out"},
		{replace("0..3", "0..99999"), "100", "out of memory", "fixpoint"},
	} {
		status, out, _ := compareText(t, c.instance, "--format", "json", "--memory", c.memory, "--algorithms", "sCPC8,engine-scdc")
		var report struct{ Algorithms []map[string]any }
		if err := json.Unmarshal([]byte(out), &report); err != nil || status != 0 {
			t.Fatalf("status %d, %v:\n%s", status, err, out)
		}
		for i, want := range []string{c.plain, c.engine} {
			_, counted := report.Algorithms[i]["tuples"]
			if report.Algorithms[i]["outcome"] != want || counted != (want == "fixpoint" || want == "unsatisfiable") {
				t.Errorf("got %v, want %s", report.Algorithms[i], want)
			}
		}
	}
}

func TestCompareRefusals(t *testing.T) {
	if status, out, errors := compareText(t, strings.Replace(triangle, "0..3", "three", 1)); status != 1 || out != "" || !strings.Contains(errors, "-:1:") {
		t.Errorf("an invalid file gives status %d, %q and %q", status, out, errors)
	}
	if status, _, errors := compareText(t, triangle, "--algorithms", "PC2"); status != 2 || !strings.Contains(errors, "sCPC2001") {
		t.Errorf("an unknown algorithm gives status %d and %q", status, errors)
	}
}
