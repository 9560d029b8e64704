package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
)

var update = flag.Bool("update", false, "rewrite the golden transcripts")

// testdata is absolute because the tests change directory.
var testdata, _ = filepath.Abs("../../testdata")

// asProgram makes the test binary act as xcspls, for the tests that need a process.
const asProgram = "XCSPLS_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

type outcome struct {
	stdout, stderr string
	status         int
}

func execute(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

// expect runs a command line that must end with the given status.
func expect(t *testing.T, status int, args ...string) outcome {
	t.Helper()
	got := execute(t.Context(), "", args...)
	if got.status != status {
		t.Fatalf("xcspls %q: exit status %d, want %d\n%s%s", args, got.status, status, got.stdout, got.stderr)
	}
	return got
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func get(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func put(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func wantText(t *testing.T, got, part string) {
	t.Helper()
	if !strings.Contains(got, part) {
		t.Errorf("no %q in:\n%.2000s", part, got)
	}
}

// enterSamples moves to a fresh copy of the sample files, and returns the text of meetings.xml.
func enterSamples(t *testing.T) string {
	t.Chdir(t.TempDir())
	must(t, os.CopyFS(".", os.DirFS(filepath.Join(testdata, "cli", "files"))))
	meetings := get(t, filepath.Join(testdata, "examples", "meetings.xml"))
	put(t, "meetings.xml", meetings)
	return meetings
}

var timings = regexp.MustCompile(`("(?:read|build|filter)":)[-+.e0-9]+|\d+\.\d{3}( s\b)`)

// TestTranscripts runs the "$ xcspls" lines of each golden file, and compares all the rest.
func TestTranscripts(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testdata, "cli", "golden", "*.txt"))
	if len(files) == 0 {
		t.Fatal("no transcripts")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			enterSamples(t)
			want := get(t, file)
			got := replay(t, want)
			if *update {
				put(t, file, got)
			} else if got != want {
				t.Errorf("if this change is right, run go test ./cmd/xcspls -run Transcripts -update\n%s", udiff.Unified("want", "got", want, got))
			}
		})
	}
}

func replay(t *testing.T, transcript string) string {
	var out strings.Builder
	for line := range strings.Lines(transcript) {
		if args, ok := strings.CutPrefix(line, "$ xcspls "); ok {
			got := execute(t.Context(), "", strings.Fields(args)...)
			out.WriteString(line + timings.ReplaceAllString(got.stdout, "${1}0${2}"))
			for message := range strings.Lines(got.stderr) {
				out.WriteString(strings.TrimSpace("stderr: "+message) + "\n")
			}
			fmt.Fprintf(&out, "[exit %d]\n\n", got.status)
		}
	}
	return out.String()
}

func TestVersion(t *testing.T) {
	if got := expect(t, 0, "--version").stdout; !regexp.MustCompile(`^xcspls \S+\n$`).MatchString(got) {
		t.Errorf("--version prints %q", got)
	}
}

func TestServeFailsWithoutShutdown(t *testing.T) {
	const exit = `{"jsonrpc":"2.0","method":"exit"}`
	got := execute(t.Context(), fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(exit), exit), "serve", "--stdio")
	if got.status != 1 || got.stdout != "" {
		t.Errorf("got %+v, want status 1 and no output", got)
	}
}
