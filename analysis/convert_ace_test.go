package analysis_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// aceJar is where .ci/run installs the solver ACE, an independent reader of XCSP3.
const aceJar = "../.tools/ace.jar"

// export is an XCSP3 text, and its number of solutions.
type export struct{ name, text, count string }

func needACE(t *testing.T) {
	_, noJava := exec.LookPath("java")
	if _, noJar := os.Stat(aceJar); noJava != nil || noJar != nil || testing.Short() {
		t.Skip("needs java, the jar that 'bash .ci/run install_ace' installs, and no -short")
	}
}

var (
	colours  = regexp.MustCompile("\x1b\\[[0-9;]*m")
	aceCount = regexp.MustCompile(`(?s)(?:d FOUND SOLUTIONS\s+([\d,]+)|s UNSATISFIABLE).*d COMPLETE EXPLORATION`)
)

// checkWithACE has one process count all the files of a folder, since starting Java
// takes longer than they do. A file that ends that process is reported, and the rest go on.
func checkWithACE(t *testing.T, exports []export) {
	folder := filepath.Join(t.TempDir(), "all.xml") // ACE takes any other name for that of a class.
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	fileOf := func(i int) string { return filepath.Join(folder, fmt.Sprintf("%06d.xml", i)) }
	for i, e := range exports {
		if err := os.WriteFile(fileOf(i), []byte(e.text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Minute) // Only to end a hang.
	defer cancel()
	for done := 0; done < len(exports); {
		output, err := exec.CommandContext(ctx, "java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", aceJar, folder, "-s=all", "-ev").CombinedOutput()
		reports := strings.Split(colours.ReplaceAllString(string(output), ""), "...Parsing")[1:]
		if len(reports) == 0 {
			t.Fatalf("ACE read no file: %v\n%s", err, output)
		}
		for _, report := range reports {
			if e := exports[done]; countIn(report) != e.count {
				t.Errorf("%s has %s solutions, but ACE says %.600s\n%.3000s", e.name, e.count, countIn(report), e.text)
			}
			if err := os.Remove(fileOf(done)); err != nil {
				t.Fatal(err)
			}
			done++
		}
	}
}

// countIn returns the number of solutions in ACE's report on a file, or else its complaint.
func countIn(report string) string {
	match := aceCount.FindStringSubmatch(report)
	switch {
	case match == nil:
		return report[max(0, strings.Index(report, "Exception")-100):]
	case match[1] == "":
		return "0"
	}
	return strings.ReplaceAll(match[1], ",", "")
}

// exportsOf converts an instance before and after its fix.
func exportsOf(t *testing.T, name string, result *analysis.Result, count string) []export {
	exports := []export{{name, converted(t, result.Instance), count}}
	if edits := result.FixAll(); len(edits) > 0 {
		fixed := xcsp.Parse(xcsp.Apply(result.Instance.Text, edits))
		exports = append(exports, export{name + ", fixed,", converted(t, fixed), count})
	}
	return exports
}

func TestACECountsTheExportsOfRandomInstances(t *testing.T) {
	needACE(t)
	var exports []export
	populations := []population{
		{"any", oracle.Options{}, 100},
		{"small", oracle.Options{Variables: 3, Hard: true}, 100},
		{"FRODO", oracle.Options{FRODO: true, Variables: 4}, 50},
	}
	forEachDraw(t, populations, func(t *testing.T, s sample) {
		if !hasUnknownGlobal(s.instance) {
			count := strconv.Itoa(len(hardPart(s.Model).Solutions()))
			exports = append(exports, exportsOf(t, t.Name(), analysis.Analyze(t.Context(), s.instance, analysis.Options{}), count)...)
		}
	})
	checkWithACE(t, exports)
}

// TestACECountsTheExportsOfKnownFiles takes the files whose solutions the search counts in few nodes.
func TestACECountsTheExportsOfKnownFiles(t *testing.T) {
	needACE(t)
	var exports []export
	for _, name := range smallKnownFiles(t) {
		in := parseKnownFile(t, name)
		result := analysis.Analyze(t.Context(), in, analysis.Options{})
		exports = append(exports, exportsOf(t, name, result, result.Count(t.Context()).Count)...)
	}
	checkWithACE(t, exports)
}

// smallKnownFiles lists the files of cases/ and real/ that have a known number of solutions, and some with globals.
func smallKnownFiles(t *testing.T) []string {
	names := []string{}
	for line := range strings.Lines(string(readKnownFile(t, "expected.tsv"))) {
		cells := strings.Fields(line)
		if (path.Dir(cells[0]) == "cases" || path.Dir(cells[0]) == "real") && cells[len(cells)-1] != "?" {
			names = append(names, cells[0])
		}
	}
	return names
}
