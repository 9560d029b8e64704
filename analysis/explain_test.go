package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

var allLevels = []Level{AC, SAC, SCPC, SCDC, SPC}

// tightInstance draws a binary network near its threshold, where removals build on one another.
func tightInstance(seed uint64) string {
	rng := rand.New(rand.NewPCG(seed, 7))
	n, d := 5+rng.IntN(3), 3+rng.IntN(2)
	tightness := 0.2 + 0.2*rng.Float64()
	var variables, relations, constraints strings.Builder
	count := 0
	for x := range n {
		fmt.Fprintf(&variables, `<variable name="v%d" domain="d"/>`, x)
		for y := range x {
			if rng.IntN(4) == 0 {
				continue
			}
			var tuples []string
			for i := range d * d {
				if rng.Float64() < tightness {
					tuples = append(tuples, fmt.Sprint(i/d, i%d))
				}
			}
			fmt.Fprintf(&relations, "<relation name=\"r%d\" arity=\"2\" semantics=\"conflicts\">%s</relation>\n", count, strings.Join(tuples, "|"))
			fmt.Fprintf(&constraints, "<constraint name=\"c%d\" scope=\"v%d v%d\" reference=\"r%[1]d\"/>\n", count, x, y)
			count++
		}
	}
	return fmt.Sprintf(`<instance><domains><domain name="d">0..%d</domain></domains><variables>%s</variables>
<relations>%s</relations><constraints>%s</constraints></instance>`, d-1, &variables, &relations, &constraints)
}

// eachExplainable visits results on random instances at every level. A third
// of them take the two stages that large tables need.
func eachExplainable(t *testing.T, draws uint64, visit func(m *oracle.Model, r *Result)) {
	for seed := range shortened(draws) {
		text := tightInstance(seed)
		if seed%2 == 0 {
			text = oracle.Generate(seed, oracle.Options{Hard: true}).Text
		}
		in := xcsp.Parse(text)
		for _, level := range allLevels {
			s := network.NewSettings(in, 1)
			if seed%3 == 0 {
				s.LargestEarlyTable = 0
			}
			visit(oracle.Read(in), analyze(t.Context(), s, Options{Level: level}))
			if t.Failed() {
				t.Fatalf("seed %d at level %s:\n%s", seed, level, text)
			}
		}
	}
}

func printSteps(e *Explanation) string {
	var text strings.Builder
	for i, step := range e.Steps {
		fmt.Fprintf(&text, "%d. %s %v\n", i, step.Text, step.Needs)
	}
	return text.String()
}

func subjectsOf(m *oracle.Model) [][]Assignment {
	var values []Assignment
	var subjects [][]Assignment
	for x, domain := range m.Domains {
		for _, value := range domain {
			values = append(values, Assignment{Variable: x, Value: value})
		}
	}
	for i, a := range values {
		subjects = append(subjects, []Assignment{a})
		for k, b := range values {
			if a.Variable != b.Variable && (i+3*k)%7 == 0 {
				subjects = append(subjects, []Assignment{a, b})
			}
		}
	}
	return subjects
}

func concludes(step Step, subject []Assignment) bool {
	has := func(a Assignment) bool {
		return a.Variable == step.Variable && slices.Contains(valuesOf(step), a.Value)
	}
	return step.Kind == StepUnsatisfiable || slices.ContainsFunc(subject, has) && (step.With == nil || slices.Contains(subject, *step.With))
}

func TestDerivationsReplay(t *testing.T) {
	seen := map[string]int{}
	eachExplainable(t, 300, func(m *oracle.Model, r *Result) {
		fixpoint := m.Fixpoint(string(r.Level))
		for k, subject := range subjectsOf(m) {
			e, err := r.Explain(t.Context(), subject...)
			if err != nil {
				t.Errorf("%v: %v", subject, err)
				return
			}
			first, last := subject[0], subject[len(subject)-1]
			stays := fixpoint.Has(first.Variable, first.Value)
			if len(subject) == 2 {
				stays = fixpoint.Allows(first.Variable, first.Value, last.Variable, last.Value)
			}
			if e.Removed == stays {
				t.Errorf("%v: removed is %v", subject, e.Removed)
			}
			if !e.Removed {
				continue
			}
			if err := checkDerivation(m, e.Steps); err != nil || !concludes(e.Steps[len(e.Steps)-1], subject) {
				t.Errorf("%v: %v\n%s", subject, err, printSteps(e))
				return
			}
			if k%5 == 0 && slices.ContainsFunc(m.Only(e.Constraints).Solutions(), func(s oracle.Solution) bool {
				return s.Values[first.Variable] == first.Value && s.Values[last.Variable] == last.Value
			}) {
				t.Errorf("%v: constraints %v do not rule it out", subject, e.Constraints)
			}
			checkForcedValues(t, e.Steps)
			for _, step := range e.Steps[:e.Main] {
				seen["an earlier "+string(step.Kind)]++
			}
		}
	})
	for _, kind := range []StepKind{StepNarrow, StepValue, StepPairs} {
		if !testing.Short() && seen["an earlier "+string(kind)] < 20 {
			t.Errorf("too few derivations rest on an earlier %s: %v", kind, seen)
		}
	}
}

// checkForcedValues fails if a step says that it forces a value which an earlier one removed for good.
func checkForcedValues(t *testing.T, steps []Step) {
	gone := map[Assignment]bool{}
	for _, step := range steps {
		if _, rest, forces := strings.Cut(step.Text.String(), " forces "); forces && strings.Contains(rest, " = ") {
			var value int64
			if _, err := fmt.Sscanf(rest[strings.Index(rest, " = "):], " = %d", &value); err != nil || gone[Assignment{Variable: step.Variable, Value: value}] {
				t.Errorf("%q is not true of the steps before it", step.Text)
			}
		}
		if step.Kind == StepValue || step.Kind == StepNarrow && !step.Supposed {
			for _, value := range valuesOf(step) {
				gone[Assignment{Variable: step.Variable, Value: value}] = true
			}
		}
	}
}

func TestCheckerRejectsFaultyDerivations(t *testing.T) {
	in := readExample(t)
	r := Analyze(t.Context(), in, Options{})
	findings, _ := r.Findings(1)
	e, err := r.Explain(t.Context(), findings[0].Example...)
	if err != nil || checkDerivation(oracle.Read(in), e.Steps) != nil {
		t.Fatal("the derivation itself must pass", err)
	}
	for name, spoil := range map[string]func(steps []Step) []Step{
		"a step that nothing uses": func(steps []Step) []Step { return append(steps, steps[len(steps)-1]) },
		"a missing premise":        func(steps []Step) []Step { steps[1].Needs = nil; return steps },
		"a later premise":          func(steps []Step) []Step { steps[1].Needs = []int{0, 2}; return steps },
		"another constraint": func(steps []Step) []Step {
			steps[1].Constraints = []int{(steps[1].Constraints[0] + 1) % len(in.Constraints)}
			return steps
		},
	} {
		if checkDerivation(oracle.Read(in), spoil(slices.Clone(e.Steps))) == nil {
			t.Errorf("the checker accepts %s", name)
		}
	}
}

func readExample(t *testing.T) *xcsp.Instance {
	text, err := os.ReadFile("../testdata/examples/meetings.xml")
	if err != nil {
		t.Fatal(err)
	}
	return xcsp.Parse(string(text))
}

func TestCoresAreMinimal(t *testing.T) {
	cores := 0
	eachExplainable(t, 400, func(m *oracle.Model, r *Result) {
		core := r.Core(t.Context())
		if core.Removed != (r.Status == Unsatisfiable) {
			t.Errorf("status %s, but removed is %v", r.Status, core.Removed)
		}
		if !core.Removed {
			return
		}
		cores++
		if err := checkDerivation(m, core.Steps); err != nil {
			t.Errorf("%v\n%s", err, printSteps(core))
		}
		if only := m.Only(core.Constraints); !core.Minimal || len(only.Solutions()) > 0 || !only.Fixpoint(string(r.Level)).Unsatisfiable {
			t.Errorf("%v is not refuted, or not called minimal", core.Constraints)
		}
		for k, c := range core.Constraints {
			if m.Only(slices.Concat(core.Constraints[:k], core.Constraints[k+1:])).Fixpoint(string(r.Level)).Unsatisfiable {
				t.Errorf("%v can spare %d", core.Constraints, c)
			}
		}
	})
	if !testing.Short() && cores < 30 {
		t.Errorf("only %d cores were drawn", cores)
	}
}

func TestWitnessesDoNotDependOnWorkers(t *testing.T) {
	for seed := range shortened(40) {
		in := xcsp.Parse(oracle.Generate(seed, oracle.Options{Variables: 30, Values: 70, Binary: true}).Text)
		if seed%2 == 0 {
			in = xcsp.Parse(tightInstance(seed))
		}
		describe := func(workers int) []any {
			r := Analyze(t.Context(), in, Options{Workers: workers})
			all := []any{r.Summary(), r.Core(t.Context())}
			findings, _ := r.Findings(20)
			for _, finding := range findings {
				e, _ := r.Explain(t.Context(), finding.Example...)
				all = append(all, finding.Message, finding.Span, e)
			}
			return all
		}
		if !reflect.DeepEqual(describe(1), describe(5)) {
			t.Errorf("seed %d: one worker and five differ", seed)
		}
	}
}

func TestExplainRefusesBadSubjects(t *testing.T) {
	r := Analyze(t.Context(), readExample(t), Options{})
	findings, _ := r.Findings(1)
	good := findings[0].Example[0]
	for want, subject := range map[string][]Assignment{
		"give one value":       nil,
		"two different":        {good, good},
		"no variable number":   {{Variable: -1, Value: 0}},
		"is not in the domain": {{Variable: 0, Value: math.MaxInt64}},
	} {
		if _, err := r.Explain(t.Context(), subject...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.Explain(ended, good); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from a cancelled context", err)
	}
}

func TestCoreOutOfTimeSaysSo(t *testing.T) {
	r := Analyze(t.Context(), xcsp.Parse(`<instance><domains><domain name="d">0 1</domain></domains>
<variables><variable name="x" domain="d"/></variables>
<relations><relation name="none" arity="1" semantics="supports"/><relation name="all" arity="1" semantics="conflicts"/></relations>
<constraints><constraint name="c0" scope="x" reference="all"/><constraint name="c1" scope="x" reference="none"/></constraints></instance>`), Options{})
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	core := r.Core(ended)
	if core.Minimal || len(core.Constraints) != 2 || !strings.Contains(r.CoreFindings(core)[0].Message, "may not be minimal") {
		t.Errorf("got %+v", core)
	}
	if core = r.Core(t.Context()); !core.Minimal || !slices.Equal(core.Constraints, []int{1}) {
		t.Errorf("got %+v", core)
	}
}
