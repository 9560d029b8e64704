package analysis_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// applyEditing is applyFix for a change that must keep the solutions and their costs.
func applyEditing(t *testing.T, before *xcsp.Instance, edits []xcsp.Edit, solutions []oracle.Solution) *xcsp.Instance {
	t.Helper()
	after := applyFix(t, before, edits)
	if got := oracle.Read(after).Solutions(); !oracle.SameSolutions(got, solutions) {
		t.Fatalf("the solutions %v became %v", solutions, got)
	}
	if err := checkFRODO(before, after); err != nil {
		t.Fatal(err)
	}
	return after
}

func formatting(t *testing.T, in *xcsp.Instance, unit string) []xcsp.Edit {
	t.Helper()
	edits, err := in.Format(unit)
	if err != nil {
		t.Fatal(err)
	}
	return edits
}

func TestFormatAndTidyKeepTheSolutionsAndAreStable(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{{"any", oracle.Options{Variables: 4, Values: 4}, 500}, {"FRODO", oracle.Options{Variables: 4, Values: 4, FRODO: true}, 150}}, func(t *testing.T, s sample) {
		solutions, unit := s.Model.Solutions(), []string{"", "\t", "    "}[s.seed%3]
		formatted := applyEditing(t, s.instance, formatting(t, s.instance, unit), solutions)
		if strings.Join(strings.Fields(formatted.Text), "") != strings.Join(strings.Fields(s.Text), "") {
			t.Fatal("format changed more than white space")
		}
		if again := slices.Concat(formatting(t, formatted, unit), formatting(t, formatted, "")); len(again) > 0 {
			t.Fatalf("a second format edits %v", again)
		}
		tidied := applyEditing(t, s.instance, s.instance.Tidy(), solutions)
		if again := tidied.Tidy(); len(again) > 0 {
			t.Fatalf("a second tidy edits %v", again)
		}
		for _, d := range tidied.Diagnostics {
			if strings.Contains(d.Code, "count") || strings.Contains(d.Code, "unsorted") || d.Code == "duplicate-tuple" {
				t.Fatalf("tidy left this: %s", d.Message)
			}
		}
		for feature := range s.Features {
			seen.note(feature, formatted.Text != s.Text || tidied.Text != s.Text)
		}
	})
	seen.demand(t, oracle.Features()...)
}

func refactoringsOf(in *xcsp.Instance) (all []xcsp.Refactoring) {
	for o := range in.Occurrences(xcsp.Span{End: len(in.Text)}) {
		if o.Definition {
			all = append(all, in.Refactorings(o.Span.Start)...)
		}
	}
	return all
}

// Each step takes a refactoring of what the last one made, so that copies are there to merge, and new tables to turn.
func TestRefactoringsKeepTheSolutions(t *testing.T) {
	kinds := []string{"as a table", "as supports", "as conflicts", "copy of domain", "copy of relation", "copy of predicate", "copy of function", "equal domain", "equal relation"}
	seen := coverage{}
	forEachDraw(t, []population{{"any", oracle.Options{Variables: 4, Values: 4}, 600}, {"FRODO", oracle.Options{Variables: 4, Values: 4, FRODO: true}, 150}}, func(t *testing.T, s sample) {
		random, solutions, in := rand.New(rand.NewPCG(s.seed, 2)), s.Model.Solutions(), s.instance
		for range 6 {
			all := refactoringsOf(in)
			if len(all) == 0 {
				return
			}
			r := all[random.IntN(len(all))]
			edits, err := r.Edits(t.Context())
			if err != nil {
				if !strings.Contains(err.Error(), "FRODO") && !strings.Contains(err.Error(), "no constraint uses") {
					t.Fatalf("%s: %v", r.Title, err)
				}
				continue
			}
			if t.Log(r.Title); len(edits) == 0 {
				t.Fatal("it changes nothing")
			}
			relations := len(in.Relations)
			in = applyEditing(t, in, edits, solutions)
			for _, kind := range kinds {
				seen.note(kind, strings.Contains(r.Title, kind))
			}
			seen.note("split for other domains", strings.HasPrefix(r.Title, "Write") && !strings.HasSuffix(r.Title, "table") && len(in.Relations) > relations)
			for feature := range s.Features {
				seen.note(feature, true)
			}
		}
	})
	seen.demand(t, slices.Concat(kinds, oracle.Features(), []string{"split for other domains"})...)
}
