package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
)

func TestMain(m *testing.M) {
	launchIfAsked()
	m.Run()
}

func execute(t *testing.T, arguments ...string) (string, error) {
	var out strings.Builder
	cmd := newCommand()
	cmd.SetArgs(arguments)
	cmd.SetOut(&out)
	cmd.SetErr(&out)
	err := cmd.ExecuteContext(t.Context())
	return out.String(), err
}

func TestEveryRowIsMeasured(t *testing.T) {
	built := &bench{}
	if err := built.build(t.Context(), t.TempDir()); err != nil {
		t.Fatal(err)
	}
	out, err := execute(t, "--tiny", "--runs", "1", "--rounds", "4", "--only", "^ring", "--binary", built.binary, "--baseline", built.binary)
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	tables := strings.Split(out, "### ")[1:]
	if len(tables) != len(rows) {
		t.Fatalf("%d tables for %d rows:\n%s", len(tables), len(rows), out)
	}
	// So short an analysis may end before it can be disturbed.
	measured := regexp.MustCompile(`\| (ring-10-20|chain-10-10) \| \d|the analysis ends before`)
	for _, table := range tables {
		if !measured.MatchString(table) {
			t.Errorf("no figure in\n%s", table)
		}
	}
}

func TestFamiliesAreCleanInstances(t *testing.T) {
	b := &bench{tiny: true, folder: t.TempDir()}
	for _, s := range b.generated() {
		l, err := s.load()
		if err != nil {
			t.Fatalf("%s: %v", s.name, err)
		}
		for _, d := range l.Diagnostics {
			// The filled cells of a Latin square share the relation of its holes.
			if d.Code != "tuple-outside-domain" {
				t.Errorf("%s: %s", s.name, d.Message)
			}
		}
		want, known := map[string]string{
			"pigeons-5": "0", "knights-5-5": "0", "haystacks-4": "0", "queens-6": "4", "langford-2-4": "2",
			"wide-ordered-5": "1", "wide-queens-6": "4", "wide-golomb-4-6": "2",
		}[s.name]
		if !known {
			continue
		}
		if got := analysis.Analyze(t.Context(), l.Instance, analysis.Options{}).Count(t.Context()).Count; got != want {
			t.Errorf("%s has %s solutions, want %s", s.name, got, want)
		}
	}
}

func TestGivenFiles(t *testing.T) {
	folder := t.TempDir()
	m := newModel()
	queens(m, []int{5})
	for name, text := range map[string][]byte{"a_b.xml": m.text(), "pom.xml": []byte("<project/>"), "notes.txt": nil} {
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// The filter row runs no binary, so any will do.
	out, err := execute(t, "--rows", "filter", "--runs", "1", "--binary", os.Args[0], folder)
	if err != nil || !regexp.MustCompile(`\| a\\_b( \| [\d.]+){4} \|`).MatchString(out) || !strings.Contains(out, "- pom: not a valid") || strings.Contains(out, "notes") {
		t.Errorf("%v\n%s", err, out)
	}
	for _, arguments := range [][]string{{"--rows", "speed"}, {"--runs", "0"}, {"--only", "("}, {"--only", "none"}, {filepath.Join(folder, "absent")}} {
		if _, err := execute(t, arguments...); err == nil {
			t.Errorf("%v is accepted", arguments)
		}
	}
}
