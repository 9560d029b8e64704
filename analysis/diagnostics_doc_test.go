package analysis_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// codesWithoutExample need a huge file, a time-out, a core or an editor. The manual describes one in words.
var codesWithoutExample = []string{
	"lone-carriage-return", "size-limit", "nesting-limit", "too-many-diagnostics", analysis.CodeTableBudget, analysis.CodeFixTooLarge, analysis.CodeIncomplete, analysis.CodeUnsatisfiableCore,
}

// declaredCodes finds the constants in the lists of codes.
func declaredCodes(t *testing.T) []string {
	t.Helper()
	var codes []string
	for _, path := range []string{"internal/codes/codes.go", "../xcsp/internal/diagnostic/codes.go", "../lsp/internal/document/lineend.go"} {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`(?m)^(?:\s*|const )\w+ += "(.+?)"`).FindAllSubmatch(source, -1) {
			codes = append(codes, string(match[1]))
		}
	}
	slices.Sort(codes)
	return codes
}

// fencedBlock returns the first block of a language, or "".
func fencedBlock(markdown, language string) string {
	_, rest, _ := strings.Cut(markdown, "```"+language+"\n")
	block, _, _ := strings.Cut(rest, "```")
	return block
}

func diagnosticsAtLevel(t *testing.T, text string, level analysis.Level) []xcsp.Diagnostic {
	in := xcsp.Parse(text)
	diagnostics := slices.Clone(in.Diagnostics)
	findings, _ := analysis.Analyze(t.Context(), in, analysis.Options{Level: level}).Findings(-1)
	for _, finding := range findings {
		diagnostics = append(diagnostics, finding.Diagnostic)
	}
	return diagnostics
}

func TestTheManualHasATrueExampleOfEveryCode(t *testing.T) {
	manual, err := os.ReadFile("../docs/diagnostics.md")
	if err != nil {
		t.Fatal(err)
	}
	sections := strings.Split(strings.ReplaceAll(string(manual), "\r", ""), "\n### `")
	base := fencedBlock(sections[0], "xml")
	if diagnostics := diagnosticsAtLevel(t, base, analysis.SCDC); base == "" || len(diagnostics) > 0 {
		t.Fatalf("the first instance is missing, or has %v", diagnostics)
	}
	var documented []string
	for _, section := range sections[1:] {
		code, text, _ := strings.Cut(section, "`")
		documented = append(documented, code)
		if !slices.Contains(codesWithoutExample, code) {
			t.Run(code, func(t *testing.T) { checkManualExample(t, base, code, text) })
		}
	}
	if slices.Sort(documented); !slices.Equal(documented, declaredCodes(t)) {
		t.Errorf("documented: %v\ndeclared: %v", documented, declaredCodes(t))
	}
}

func checkManualExample(t *testing.T, text, code, section string) {
	for _, change := range regexp.MustCompile(`(?m)^-(.*)\n(?:\+(.*))?`).FindAllStringSubmatch(fencedBlock(section, "diff"), -1) {
		text = strings.Replace(text, change[1], change[2], 1)
	}
	level := analysis.SCDC
	if code == analysis.CodePathInconsistent {
		level = analysis.SCPC
	}
	diagnostics := diagnosticsAtLevel(t, text, level)
	i := slices.IndexFunc(diagnostics, func(d xcsp.Diagnostic) bool { return d.Code == code })
	if i < 0 {
		t.Fatalf("the example gives only %v", diagnostics)
	}
	d, words := diagnostics[i], strings.Join(strings.Fields(section), " ")
	if severities, _, _ := strings.Cut(strings.ToLower(words), "."); !strings.Contains(severities, d.Severity.String()) {
		t.Errorf("the severity is %s", d.Severity)
	}
	if strings.Contains(section, "\n> ") && !strings.Contains(section, "\n> `"+d.Message+"`") {
		t.Errorf("the message is: %s", d.Message)
	}
	if strings.Contains(words, "Quick fix:") != (len(d.Fixes) > 0) {
		t.Errorf("there are %d quick fixes", len(d.Fixes))
	}
}
