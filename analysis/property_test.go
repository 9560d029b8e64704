package analysis_test

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

var drawFactor = flag.Uint64("draws", 1, "draw this many times more random instances")

var everyLevel = []analysis.Level{analysis.AC, analysis.SAC, analysis.SCPC, analysis.SCDC, analysis.SPC}

// population is a kind of random instance, and how many of them to draw.
type population struct {
	name    string
	options oracle.Options
	draws   uint64
}

// sample is a random instance, parsed.
type sample struct {
	*oracle.Draw
	seed     uint64
	instance *xcsp.Instance
}

// forEachDraw checks each draw in a subtest named for its seed, and stops at the first failure.
func forEachDraw(t *testing.T, populations []population, check func(t *testing.T, s sample)) {
	t.Helper()
	for _, p := range populations {
		draws := p.draws * *drawFactor
		if testing.Short() {
			draws = max(draws/30, 1)
		}
		for seed := range draws {
			if !t.Run(fmt.Sprint(p.name, "/", seed), func(t *testing.T) {
				draw := oracle.Generate(seed, p.options)
				defer func() {
					if t.Failed() {
						t.Logf("the instance:\n%s", draw.Text)
					}
				}()
				check(t, sample{draw, seed, parseValid(t, draw.Text)})
			}) {
				t.FailNow()
			}
		}
	}
}

func parseValid(t *testing.T, text string) *xcsp.Instance {
	t.Helper()
	in := xcsp.Parse(text)
	for _, d := range in.Diagnostics {
		if d.Severity == xcsp.SeverityError {
			t.Fatalf("%s at %q [%s]", d.Message, text[d.Span.Start:d.Span.End], d.Code)
		}
	}
	return in
}

// coverage counts what the draws of a test exercised.
type coverage map[string]int

func (c coverage) note(event string, happened bool) {
	if happened {
		c[event]++
	}
}

// demand fails unless each event was seen several times. It asks nothing when -run picks draws.
func (c coverage) demand(t *testing.T, events ...string) {
	t.Helper()
	t.Log(c)
	for _, event := range events {
		if c[event] < 3 && !testing.Short() && !strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
			t.Errorf("only %d draws exercise %q", c[event], event)
		}
	}
}

func TestDrawsAreReadAsTheyWereMeant(t *testing.T) {
	forEachDraw(t, []population{{"any", oracle.Options{}, 1500}, {"FRODO", oracle.Options{FRODO: true}, 300}}, func(t *testing.T, s sample) {
		read := oracle.Read(s.instance)
		for c := range s.Model.Constraints {
			only := []int{c}
			if len(s.Model.Domains) <= 4 && !oracle.SameSolutions(read.Only(only).Solutions(), s.Model.Only(only).Solutions()) {
				t.Fatalf("%s is misread", s.instance.Constraints[c].Name)
			}
		}
		if !oracle.SameSolutions(read.Solutions(), s.Model.Solutions()) {
			t.Fatal("the solutions differ")
		}
	})
}

func TestFilteringEqualsTheDefinitions(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{
		{"any", oracle.Options{}, 1500},
		{"binary", oracle.Options{Binary: true, Variables: 9, Values: 7}, 400},
		{"unplanted", oracle.Options{Unplanted: true, Variables: 8}, 300},
		{"FRODO", oracle.Options{FRODO: true}, 300},
		{"two words", oracle.Options{Variables: 4, Values: 70}, 16},
		{"three words", oracle.Options{Variables: 4, Values: 135}, 8},
	}, func(t *testing.T, s sample) {
		written, sizes := s.Model.Unfiltered(), map[analysis.Level]analysis.Size{}
		for _, level := range everyLevel {
			want := s.Model.Fixpoint(string(level))
			sizes[level] = sizeOfNetwork(want)
			var messages [][]string
			for _, workers := range []int{1, 3} {
				result := analysis.Analyze(t.Context(), s.instance, analysis.Options{Level: level, Workers: workers})
				if err := compareWithNetwork(result, written, want); err != nil {
					t.Fatalf("%s with %d workers: %v", level, workers, err)
				}
				messages = append(messages, findingMessages(result))
			}
			if !slices.Equal(messages[0], messages[1]) {
				t.Fatalf("%s: one worker finds %q, but three find %q", level, messages[0], messages[1])
			}
		}
		for feature := range s.Features {
			seen.note(feature, sizes[analysis.SCDC].Values > 0)
		}
		seen.note("refuted past ac", sizes[analysis.SCDC].Values == 0 && sizes[analysis.AC].Values > 0)
		seen.note("sac beats ac", sizes[analysis.SAC] != sizes[analysis.AC])
		seen.note("scpc beats ac", sizes[analysis.SCPC] != sizes[analysis.AC])
		seen.note("scdc beats both", sizes[analysis.SCDC] != sizes[analysis.SAC] && sizes[analysis.SCDC] != sizes[analysis.SCPC])
		for _, values := range s.Model.Domains {
			seen.note("over 128 values", len(values) > 128 && sizes[analysis.SCDC] != sizes[analysis.AC])
		}
	})
	seen.demand(t, oracle.FRODOFeatures()...)
	seen.demand(t, append(oracle.Features(), "refuted past ac", "sac beats ac", "scpc beats ac", "scdc beats both", "over 128 values")...)
}

func sizeOfNetwork(n *oracle.Network) analysis.Size {
	values, tuples := n.Size()
	return analysis.Size{Values: values, Tuples: tuples}
}

func findingMessages(result *analysis.Result) []string {
	findings, _ := result.Findings(-1)
	var messages []string
	for _, finding := range findings {
		messages = append(messages, fmt.Sprint(finding.Span, finding.Message))
	}
	return messages
}

// compareWithNetwork checks a result against the network as written, and at its fixpoint.
func compareWithNetwork(result *analysis.Result, written, want *oracle.Network) error {
	if !result.Complete || want.Unsatisfiable != (result.Status == analysis.Unsatisfiable) {
		return fmt.Errorf("status %s, complete %t; want unsatisfiable %t", result.Status, result.Complete, want.Unsatisfiable)
	}
	before, after := sizeOfNetwork(written), sizeOfNetwork(want)
	if result.Before.Tuples < 0 {
		before.Tuples = -1 // The analysis need not count what it never built.
	}
	if result.Before != before || result.After != after {
		return fmt.Errorf("went from %v to %v, want %v to %v", result.Before, result.After, before, after)
	}
	if want.Unsatisfiable {
		return nil
	}
	for x, variable := range result.Instance.Variables {
		intervals, _ := result.Remaining(x)
		var values []int64
		for _, interval := range intervals {
			for value := interval.Min; value <= interval.Max; value++ {
				values = append(values, value)
			}
		}
		if !slices.Equal(values, want.Values(x)) {
			return fmt.Errorf("%s keeps %v, want %v", variable.Name, values, want.Values(x))
		}
	}
	return compareGrids(result, written, want)
}

func compareGrids(result *analysis.Result, written, want *oracle.Network) error {
	for c, constraint := range result.Instance.Constraints {
		if len(constraint.Scope) != 2 {
			continue
		}
		grid, filtered := result.Grid(c)
		if !filtered {
			return fmt.Errorf("%s has no grid", constraint.Name)
		}
		x, y := constraint.Scope[0], constraint.Scope[1]
		for row, a := range grid.Rows {
			for column, b := range grid.Columns {
				state := analysis.PairRemovable
				switch {
				case !written.Allows(x, a, y, b):
					state = analysis.PairForbidden
				case !want.Has(x, a) || !want.Has(y, b):
					state = analysis.PairDead
				case want.Allows(x, a, y, b):
					state = analysis.PairAllowed
				}
				if got := grid.At(row, column); got != state {
					return fmt.Errorf("the pair %d %d of %s has state %d, want %d", a, b, constraint.Name, got, state)
				}
			}
		}
	}
	return nil
}

func TestSearchEqualsBruteForce(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{
		{"any", oracle.Options{}, 1500},
		{"binary", oracle.Options{Binary: true, Variables: 8}, 300},
		{"unplanted", oracle.Options{Unplanted: true, Variables: 8}, 600},
		{"FRODO", oracle.Options{FRODO: true}, 200},
		{"two words", oracle.Options{Variables: 3, Values: 70}, 10},
	}, func(t *testing.T, s sample) {
		solutions := s.Model.Solutions()
		result := analysis.Analyze(t.Context(), s.instance, analysis.Options{Level: everyLevel[s.seed%5]})
		verdict := analysis.VerdictUnsatisfiable
		if len(solutions) > 0 {
			verdict = analysis.VerdictSatisfiable
		}
		first, all := result.Solve(t.Context()), result.Count(t.Context())
		if first.Verdict != verdict || all.Verdict != verdict || all.Count != strconv.Itoa(len(solutions)) {
			t.Fatalf("Solve says %s, Count %s and %q; want %d solutions", first.Verdict, all.Verdict, all.Count, len(solutions))
		}
		if len(solutions) > 0 && !slices.ContainsFunc(solutions, func(solution oracle.Solution) bool {
			return slices.Equal(solution.Values, first.Solution)
		}) {
			t.Fatalf("%v is no solution", first.Solution)
		}
		seen.note("refuted by search", len(solutions) == 0 && result.Status != analysis.Unsatisfiable)
		seen.note("weighted", len(solutions) > 0 && s.instance.Weighted)
	})
	seen.demand(t, "refuted by search", "weighted")
}
