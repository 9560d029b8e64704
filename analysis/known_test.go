package analysis_test

import (
	"slices"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("the instances are large")
	}
}

func TestCoresOfKnownFiles(t *testing.T) {
	skipIfShort(t)
	for file, want := range map[string][]string{
		"cases/odd-cycle.xml":    {"c1", "c2", "c4", "c5", "c6"},
		"paper/knights-50-5.xml": {"C0", "C3", "C4", "C7", "C9"},
	} {
		in := parseKnownFile(t, file)
		core := analysis.Analyze(t.Context(), in, analysis.Options{}).Core(t.Context())
		var got []string
		for _, c := range core.Constraints {
			got = append(got, in.Constraints[c].Name)
		}
		if !core.Minimal || !slices.Equal(got, want) {
			t.Errorf("%s blames %v, want %v", file, got, want)
		}
	}
}

func TestSolveKnownFiles(t *testing.T) {
	for file, want := range map[string]analysis.Verdict{
		"paper/scen11.xml":     analysis.VerdictSatisfiable,
		"paper/scen11-f8.xml":  analysis.VerdictUnsatisfiable,
		"paper/scen11-f12.xml": analysis.VerdictUnsatisfiable,
	} {
		if got := analysis.Analyze(t.Context(), parseKnownFile(t, file), analysis.Options{}).Solve(t.Context()); got.Verdict != want {
			t.Errorf("%s: got %s %v, want %s", file, got.Verdict, got.Notes, want)
		}
	}
}

func TestLargeOrderedDomains(t *testing.T) {
	skipIfShort(t)
	r := analysis.Analyze(t.Context(), parseKnownFile(t, "real/gp10-10-1092.xml"), analysis.Options{})
	want := analysis.Size{Values: 8259, Tuples: 3182576}
	if !r.Complete || r.After != want {
		t.Fatal(r.Summary())
	}
	fixed := analysis.Analyze(t.Context(), xcsp.Parse(xcsp.Apply(r.Instance.Text, r.FixAll())), analysis.Options{})
	if fixed.Status != analysis.Consistent || fixed.After != want {
		t.Errorf("after the fix: %s", fixed.Summary())
	}
}

func TestMeasureReproducesThePaper(t *testing.T) {
	skipIfShort(t)
	lambda := func(name string, algorithm analysis.Algorithm) int64 {
		m, err := analysis.Measure(t.Context(), parseKnownFile(t, "paper/"+name+".xml"), algorithm, analysis.Budget{})
		if err != nil {
			t.Fatalf("%s on %s: %v", algorithm, name, err)
		}
		return m.After.Tuples
	}
	for algorithm, want := range map[analysis.Algorithm]struct{ driverlog, langford int64 }{
		analysis.AC3rm:      {369736, 105854},
		analysis.SACSDS:     {147115, 105769},
		analysis.SCPC8:      {306573, 75727},
		analysis.SCPC2001:   {306573, 75727},
		analysis.SCDC1:      {18958, 75727},
		analysis.EngineSCDC: {18958, 75727},
	} {
		if got := lambda("driverlogw-09", algorithm); got != want.driverlog {
			t.Errorf("%s leaves %d tuples of driverlogw-09, want %d", algorithm, got, want.driverlog)
		}
		sum := lambda("langford-2-4", algorithm) + lambda("langford-3-9", algorithm) + 2*lambda("langford-3-11", algorithm)
		if sum/4 != want.langford {
			t.Errorf("%s leaves a mean of %d tuples of the Langford series, want %d", algorithm, sum/4, want.langford)
		}
	}
}
