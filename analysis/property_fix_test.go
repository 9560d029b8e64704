package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// noteRewrite records which of the rewriter's ways a change took.
func (c coverage) noteRewrite(s sample, before, after *xcsp.Instance) {
	for feature := range s.Features {
		c.note(feature, before.Text != after.Text)
	}
	c.note("domain split", len(after.Domains) > len(before.Domains))
	c.note("domain deleted", len(after.Domains) < len(before.Domains))
	c.note("relation split", len(after.Relations)-len(before.Relations) > len(after.Constraints)-len(before.Constraints))
	c.note("relation deleted", len(after.Relations) < len(before.Relations))
	c.note("first relation", len(before.Relations) == 0 && len(after.Relations) > 0)
	c.note("constraint added", len(after.Constraints) > len(before.Constraints))
	if s.Features["FRODO"] && len(after.Constraints) > len(before.Constraints) {
		basic, jacop := oracle.Basic.Validate(before.Text) == nil, oracle.JaCoP.Validate(before.Text) == nil
		c.note("added for the basic schema", basic && !jacop)
		c.note("added for the JaCoP schema", jacop && !basic)
		c.note("added for both schemas", basic && jacop)
	}
	c.note("FRODO tuple spared", s.Features["FRODO"] && slices.ContainsFunc(after.Constraints, func(c xcsp.Constraint) bool {
		return c.Relation >= 0 && after.Relations[c.Relation].Len() == 1 &&
			!slices.Contains(oracle.Read(after).Domains[c.Scope[0]], after.Relations[c.Relation].Tuple(0)[0])
	}))
	isEmpty := func(r xcsp.Relation) bool { return r.Len() == 0 }
	c.note("relation emptied", !slices.ContainsFunc(before.Relations, isEmpty) && slices.ContainsFunc(after.Relations, isEmpty))
}

func (c coverage) demandRewrites(t *testing.T) {
	t.Helper()
	c.demand(t, append(oracle.Features(), "domain split", "domain deleted", "relation split", "relation deleted",
		"first relation", "constraint added", "relation emptied", "FRODO tuple spared",
		"added for the basic schema", "added for the JaCoP schema", "added for both schemas")...)
}

// sameNetwork compares what two networks on the same variables allow.
func sameNetwork(model *oracle.Model, got, want *oracle.Network) error {
	for x := range model.Domains {
		if !slices.Equal(got.Values(x), want.Values(x)) {
			return fmt.Errorf("variable %d has %v, want %v", x, got.Values(x), want.Values(x))
		}
		for y := range x {
			for _, a := range want.Values(x) {
				for _, b := range want.Values(y) {
					if got.Allows(x, a, y, b) != want.Allows(x, a, y, b) {
						return fmt.Errorf("variables %d and %d differ on the pair %d %d", x, y, a, b)
					}
				}
			}
		}
	}
	return nil
}

// fixAllToFixpoint applies fix-all, and checks that the text then says just what the level leaves of the draw.
func fixAllToFixpoint(t *testing.T, s sample, in *xcsp.Instance, level analysis.Level, solutions []oracle.Solution) *xcsp.Instance {
	t.Helper()
	options, want := analysis.Options{Level: level}, s.Model.Fixpoint(string(level))
	edits := analysis.Analyze(t.Context(), in, options).FixAll()
	if want.Unsatisfiable {
		if len(edits) > 0 {
			t.Fatalf("%s edits an unsatisfiable instance", level)
		}
		return in
	}
	after := applyRemoval(t, in, edits, solutions)
	if err := sameNetwork(s.Model, oracle.Read(after).Unfiltered(), want); err != nil {
		t.Fatalf("fix-all at %s: %v", level, err)
	}
	again := analysis.Analyze(t.Context(), after, options)
	if edits := again.FixAll(); again.Status != analysis.Consistent || len(edits) > 0 {
		t.Fatalf("after fix-all at %s the status is %s, and a second run edits %v", level, again.Status, edits)
	}
	for _, d := range after.Diagnostics {
		if strings.Contains(d.Code, "count") {
			t.Fatalf("fix-all left this: %s", d.Message)
		}
	}
	return after
}

func TestFixAllKeepsItsPromises(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{
		{"any", oracle.Options{}, 1500},
		{"FRODO", oracle.Options{FRODO: true}, 400},
		{"binary", oracle.Options{Binary: true, Variables: 8}, 200},
		{"two words", oracle.Options{Variables: 3, Values: 70}, 5},
	}, func(t *testing.T, s sample) {
		// Every other draw gets the default level, and the rest take turns.
		level := analysis.SCDC
		if s.seed%2 == 1 {
			level = everyLevel[s.seed%5]
		}
		seen.noteRewrite(s, s.instance, fixAllToFixpoint(t, s, s.instance, level, s.Model.Solutions()))
	})
	seen.demandRewrites(t)
}

func quickFixesOf(t *testing.T, in *xcsp.Instance, level analysis.Level) (fixes []xcsp.Fix) {
	findings, _ := analysis.Analyze(t.Context(), in, analysis.Options{Level: level}).Findings(-1)
	// A draw has dozens of faded tuples, so a few stand for them.
	stride := 1 + len(findings)/8
	for i, finding := range findings {
		if finding.Code != analysis.CodeDeadTuple || i%stride == 0 {
			fixes = append(fixes, finding.Fixes...)
		}
	}
	return fixes
}

func TestEachQuickFixKeepsItsPromises(t *testing.T) {
	seen := coverage{}
	titles := []string{"all impossible values", "this tuple", "with its tuples", "with any values"}
	forEachDraw(t, []population{
		{"any", oracle.Options{}, 500},
		{"FRODO", oracle.Options{FRODO: true}, 150},
		{"tiny", oracle.Options{Binary: true, Values: 2}, 200}, // Here a result often equals another relation.
	}, func(t *testing.T, s sample) {
		solutions := s.Model.Solutions()
		for _, fix := range quickFixesOf(t, s.instance, everyLevel[2+s.seed%3]) {
			after := applyRemoval(t, s.instance, fix.Edits(), solutions)
			if after.Text == s.Text {
				t.Fatalf("%q changes nothing", fix.Title)
			}
			seen.noteRewrite(s, s.instance, after)
			for _, title := range titles {
				seen.note(title, strings.Contains(fix.Title, title))
			}
		}
	})
	seen.demandRewrites(t)
	seen.demand(t, titles...)
}

// Whatever fixes come first, those of validation too, fix-all ends at the same network.
func TestSequencesOfFixesKeepTheirPromises(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{{"any", oracle.Options{}, 500}, {"FRODO", oracle.Options{FRODO: true}, 100}}, func(t *testing.T, s sample) {
		random, solutions := rand.New(rand.NewPCG(s.seed, 1)), s.Model.Solutions()
		in, level := s.instance, everyLevel[3+s.seed%2]
		for step := range 6 {
			if fixes := validationFixesOf(in); len(fixes) > 0 && random.IntN(3) == 0 {
				in = applyFix(t, in, fixes[random.IntN(len(fixes))].Edits())
				seen.note("validation fix", true)
			} else if fixes := quickFixesOf(t, in, level); len(fixes) > 0 {
				in = applyRemoval(t, in, fixes[random.IntN(len(fixes))].Edits(), solutions)
				seen.note("six steps", step == 5)
			}
		}
		fixAllToFixpoint(t, s, in, level, solutions)
	})
	seen.demand(t, "validation fix", "six steps")
}

func validationFixesOf(in *xcsp.Instance) (fixes []xcsp.Fix) {
	for _, d := range in.Diagnostics {
		fixes = append(fixes, d.Fixes...)
	}
	return fixes
}
