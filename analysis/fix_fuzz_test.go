package analysis_test

import (
	"regexp"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

var longNumber = regexp.MustCompile(`\d{5}`)

// withinBruteForce keeps the fuzzer to what the oracle can finish.
func withinBruteForce(in *xcsp.Instance) bool {
	assignments := int64(1)
	for _, variable := range in.Variables {
		if assignments *= max(1, min(in.Domains[variable.Domain].Size(), 1<<20)); assignments > 20_000 {
			return false
		}
	}
	return !longNumber.MatchString(in.Text)
}

// FuzzFixAll parses, fixes and parses again.
func FuzzFixAll(f *testing.F) {
	for seed := range uint64(150) {
		f.Add(oracle.Generate(seed, oracle.Options{Variables: 4, Values: 4}).Text, uint8(seed))
	}
	f.Fuzz(func(t *testing.T, text string, level uint8) {
		in := xcsp.Parse(text)
		if in.Valid() && !withinBruteForce(in) {
			return
		}
		options := analysis.Options{Level: everyLevel[level%5], Workers: 1}
		result := analysis.Analyze(t.Context(), in, options)
		edits := result.FixAll()
		if len(edits) == 0 {
			return
		}
		if !in.Valid() || result.Status == analysis.Unsatisfiable {
			t.Fatalf("an instance with status %s gets edits", result.Status)
		}
		after := applyFix(t, in, edits)
		if !result.Complete || !in.Filterable {
			return
		}
		if !oracle.SameSolutions(oracle.Read(in).Solutions(), oracle.Read(after).Solutions()) {
			t.Fatal("the solutions differ")
		}
		if edits := analysis.Analyze(t.Context(), after, options).FixAll(); len(edits) > 0 {
			t.Fatalf("a second run edits %v", edits)
		}
	})
}
