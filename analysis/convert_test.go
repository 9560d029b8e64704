package analysis_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert"
)

// The tests of xcsp/convert that need the oracle or the search stand here, where they can import them.

func converted(t *testing.T, in *xcsp.Instance) string {
	t.Helper()
	text, err := convert.Convert(t.Context(), in, convert.Options{DropObjective: true})
	if err != nil {
		t.Fatalf("%v, in\n%.5000s", err, in.Text)
	}
	return text
}

// imported converts XCSP3, and fails on any diagnostic of the result.
func imported(t *testing.T, xcsp3 string) *xcsp.Instance {
	t.Helper()
	in := xcsp.Parse(converted(t, xcsp.Parse(xcsp3)))
	if len(in.Diagnostics) > 0 || in.Kind != xcsp.DocumentXCSP {
		t.Fatalf("%+v, in\n%.5000s", in.Diagnostics, in.Text)
	}
	return in
}

// hardPart is a model in which a constraint forbids only what it forbids alone.
func hardPart(m *oracle.Model) *oracle.Model {
	hard := &oracle.Model{Domains: m.Domains, MaximalCost: 1}
	if m.InitialCost >= m.MaximalCost {
		hard.InitialCost = 1
	}
	for _, c := range m.Constraints {
		hard.Constraints = append(hard.Constraints, oracle.Constraint{Scope: c.Scope, Cost: func(values []int64) int64 {
			if m.Allows(c, values) {
				return 0
			}
			return 1
		}})
	}
	return hard
}

func hasUnknownGlobal(in *xcsp.Instance) bool {
	return slices.ContainsFunc(in.Diagnostics, func(d xcsp.Diagnostic) bool { return d.Code == "unknown-global" })
}

func TestConversionThereAndBackKeepsTheSolutions(t *testing.T) {
	seen := coverage{}
	populations := []population{
		{"any", oracle.Options{}, 600},
		{"small", oracle.Options{Variables: 3, Hard: true}, 400},
		{"FRODO", oracle.Options{FRODO: true, Variables: 4}, 400},
		{"unplanted", oracle.Options{Variables: 4, Unplanted: true}, 200},
	}
	forEachDraw(t, populations, func(t *testing.T, s sample) {
		_, err := convert.Convert(t.Context(), s.instance, convert.Options{})
		refusal, refused := errors.AsType[*convert.Error](err)
		if hasUnknownGlobal(s.instance) {
			if !refused || refusal.Objective {
				t.Fatalf("an unknown global gives %v", err)
			}
			return
		}
		xcsp3 := converted(t, s.instance)
		got := oracle.Read(imported(t, xcsp3)).Solutions()
		if !oracle.SameSolutions(got, hardPart(s.Model).Solutions()) {
			t.Fatalf("the solutions differ after\n%s", xcsp3)
		}
		if refused && !refusal.Objective || !refused && !oracle.SameSolutions(got, s.Model.Solutions()) {
			t.Fatalf("costs are dropped, and the error is %v", err)
		}
		seen.note("costs", refused)
		seen.note("solutions", len(got) > 1)
		seen.note("no solution", len(got) == 0)
	})
	seen.demand(t, "costs", "solutions", "no solution")
}
