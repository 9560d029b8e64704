package analysis_test

import (
	"bytes"
	"compress/bzip2"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// knownInstances holds public instances, and a table of their figures. It lies beside the repository.
const knownInstances = "../../shared/instances"

// readKnownFile returns a file of knownInstances, decompressed.
func readKnownFile(tb testing.TB, name string) []byte {
	tb.Helper()
	if _, err := os.Stat(knownInstances); err != nil {
		tb.Skip("the public instances are not here:", err)
	}
	data, err := os.ReadFile(filepath.Join(knownInstances, name))
	var reader io.Reader = bytes.NewReader(data)
	switch filepath.Ext(name) {
	case ".bz2":
		reader = bzip2.NewReader(reader)
	case ".xz":
		reader, err = xz.NewReader(reader)
	case ".lzma":
		reader, err = lzma.NewReader(reader)
	}
	if err == nil {
		data, err = io.ReadAll(reader)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func parseKnownFile(tb testing.TB, name string) *xcsp.Instance {
	tb.Helper()
	text, _, err := xcsp.Decode(readKnownFile(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	return xcsp.Parse(text)
}

// forEachKnownFile checks each row of the table, given by column. A figure that is not known is absent.
func forEachKnownFile(t *testing.T, check func(t *testing.T, in *xcsp.Instance, row map[string]string)) {
	lines := strings.Split(strings.TrimSpace(string(readKnownFile(t, "expected.tsv"))), "\n")
	columns := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			if cell != "?" {
				row[columns[i]] = cell
			}
		}
		if testing.Short() && !strings.HasPrefix(row["file"], "cases/") {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			t.Parallel()
			check(t, parseKnownFile(t, row["file"]), row)
		})
	}
}

// figuresOf writes a result as the table does.
func figuresOf(result *analysis.Result) string {
	if result.Status == analysis.Unsatisfiable || result.Status == analysis.Invalid {
		return string(result.Status)
	}
	return fmt.Sprintf("%d/%d", result.After.Values, result.After.Tuples)
}

func TestKnownFigures(t *testing.T) {
	forEachKnownFile(t, func(t *testing.T, in *xcsp.Instance, row map[string]string) {
		if !in.Valid() {
			t.Fatal("the file is invalid")
		}
		for _, level := range everyLevel {
			if want, known := row[string(level)]; known {
				result := analysis.Analyze(t.Context(), in, analysis.Options{Level: level})
				if got := figuresOf(result); got != want || !result.Complete {
					t.Errorf("%s leaves %s, complete %t; want %s", level, got, result.Complete, want)
				}
			}
		}
		checkKnownCount(t, in, row)
	})
}

func checkKnownCount(t *testing.T, in *xcsp.Instance, row map[string]string) {
	t.Helper()
	if want, known := row["solutions"]; known {
		if got := analysis.Analyze(t.Context(), in, analysis.Options{}).Count(t.Context()); got.Count != want {
			t.Errorf("counted %q solutions %v, want %s", got.Count, got.Notes, want)
		}
	}
}

func TestFixAllOnKnownFiles(t *testing.T) {
	forEachKnownFile(t, func(t *testing.T, in *xcsp.Instance, row map[string]string) {
		var options analysis.Options
		if row["scdc"] == "" {
			options.Level = analysis.AC // On some of these files sCDC is too slow for a test.
		}
		result := analysis.Analyze(t.Context(), in, options)
		edits := result.FixAll()
		if len(edits) == 0 {
			if result.Status == analysis.Reducible {
				t.Error("a reducible file gets no edit")
			}
			return
		}
		after := applyFix(t, in, edits)
		again := analysis.Analyze(t.Context(), after, options)
		if again.Status != analysis.Consistent || again.After != result.After || len(again.FixAll()) > 0 {
			t.Errorf("filtering left %v, but the fixed file is %s with %v", result.After, again.Status, again.After)
		}
		checkKnownCount(t, after, row)
	})
}

func BenchmarkFixAll(b *testing.B) {
	for _, name := range []string{"scen11", "driverlogw-09"} {
		b.Run(name, func(b *testing.B) {
			in := parseKnownFile(b, "paper/"+name+".xml")
			result := analysis.Analyze(b.Context(), in, analysis.Options{})
			b.ReportAllocs()
			for b.Loop() {
				xcsp.Apply(in.Text, result.FixAll())
			}
		})
	}
}
