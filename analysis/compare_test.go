package analysis

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/measure"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/analysis/internal/paper"
	"github.com/xcspls/xcspls/xcsp"
)

var plainLevels = map[Algorithm]Level{AC3rm: AC, SACSDS: SAC, SCPC8: SCPC, SCPC2001: SCPC, SCDC1: SCDC}

// survivors holds each value {x, a, x, a} that is left, and each pair {x, a, y, b} with x < y.
type survivors map[[4]int64]bool

func collectSurvivors(domains [][]int64, allows func(x, a, y, b int) bool) survivors {
	s := survivors{}
	for y := range domains {
		for x := range y + 1 {
			for a, xValue := range domains[x] {
				for b, yValue := range domains[y] {
					if (x < y || a == b) && allows(x, a, y, b) {
						s[[4]int64{int64(x), xValue, int64(y), yValue}] = true
					}
				}
			}
		}
	}
	return s
}

func (s survivors) within(t survivors) bool {
	for key := range s {
		if !t[key] {
			return false
		}
	}
	return true
}

func (s survivors) equal(t survivors) bool { return len(s) == len(t) && s.within(t) }

func plainFixpoint(t *testing.T, in *xcsp.Instance, algorithm Algorithm) *paper.Network {
	b, release := network.NewSettings(in, 0).Start(t.Context())
	defer release()
	n, err := measure.PlainNetwork(b, math.MaxInt64)
	if err == nil {
		err = plainAlgorithms[algorithm](n)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", algorithm, err, in.Text)
	}
	return n
}

func engineSurvivors(t *testing.T, in *xcsp.Instance, domains [][]int64, level Level) survivors {
	r := Analyze(t.Context(), in, Options{Level: level})
	if r.Status == Unsatisfiable {
		return nil
	}
	return collectSurvivors(domains, func(x, a, y, b int) bool {
		if arc, linked := r.outcome.Run.Last().State.ArcBetween(x, y); linked && !r.outcome.Run.Last().State.Row(arc, a).Has(b) {
			return false
		}
		return r.outcome.Left[x].Has(a) && r.outcome.Left[y].Has(b)
	})
}

// stronger lists the paper's order. The other pairs of levels follow from these, or are not comparable.
var stronger = [][2]Level{{SPC, SCDC}, {SCDC, SAC}, {SCDC, SCPC}, {SAC, AC}, {SCPC, AC}}

// checkPlainAlgorithms compares each with the engine, and returns what each level leaves.
func checkPlainAlgorithms(t *testing.T, in *xcsp.Instance) map[Level]survivors {
	t.Helper()
	domains, left := oracle.Read(in).Domains, map[Level]survivors{}
	for _, level := range []Level{AC, SAC, SCPC, SCDC, SPC} {
		left[level] = engineSurvivors(t, in, domains, level)
	}
	for algorithm, level := range plainLevels {
		if got := collectSurvivors(domains, plainFixpoint(t, in, algorithm).Allows); !got.equal(left[level]) {
			t.Fatalf("%s leaves %d values and pairs, the engine %d, of\n%s", algorithm, len(got), len(left[level]), in.Text)
		}
	}
	for _, pair := range stronger {
		if !left[pair[0]].within(left[pair[1]]) {
			t.Fatalf("%s keeps something that %s removes from\n%s", pair[0], pair[1], in.Text)
		}
	}
	return left
}

func TestPlainAlgorithmsEqualTheEngine(t *testing.T) {
	for seed := range shortened(500) {
		options := oracle.Options{Binary: true, Variables: 5 + int(seed%4)}
		if seed%100 == 99 {
			options.Variables, options.Values = 4, 140
		}
		drawn := oracle.Generate(seed, options)
		in := xcsp.Parse(drawn.Text)
		checkPlainAlgorithms(t, in)
		if options.Values > 0 {
			continue
		}
		for algorithm, level := range plainLevels {
			values, tuples := drawn.Model.Fixpoint(string(level)).Size()
			if m, n := plainFixpoint(t, in, algorithm).Size(); m != values || n != tuples {
				t.Fatalf("seed %d: %s leaves %d/%d, its definition %d/%d", seed, algorithm, m, n, values, tuples)
			}
		}
	}
}

// orderedNetwork has variables a to e with values from 0, and constraints such as "a lt b".
func orderedNetwork(values int, constraints ...string) *xcsp.Instance {
	var text strings.Builder
	fmt.Fprintf(&text, `<instance><domains><domain name="D">0..%d</domain></domains><variables>`, values-1)
	for _, name := range "abcde" {
		fmt.Fprintf(&text, `<variable name="%c" domain="D"/>`, name)
	}
	text.WriteString("</variables><predicates>")
	for _, op := range []string{"eq", "ne", "le", "lt"} {
		fmt.Fprintf(&text, `<predicate name="%s"><parameters>int x int y</parameters>
			<expression><functional>%[1]s(x,y)</functional></expression></predicate>`, op)
	}
	text.WriteString("</predicates><constraints>")
	for i, c := range constraints {
		words := strings.Fields(c)
		fmt.Fprintf(&text, `<constraint name="C%d" scope="%s %s" reference="%s"><parameters>%[2]s %[3]s</parameters></constraint>`,
			i, words[0], words[2], words[1])
	}
	return xcsp.Parse(text.String() + "</constraints></instance>")
}

func TestEachLevelIsStrictlyStronger(t *testing.T) {
	chain := orderedNetwork(2, "a eq b", "b eq c")                       // Only a new edge can say that a = c.
	square := orderedNetwork(2, "a eq b", "b eq c", "c eq d", "a le d")  // No 3-clique, and every value is in a solution.
	oddRing := orderedNetwork(2, "a eq b", "b eq c", "c eq d", "a ne d") // Every singleton check fails.
	triangle := orderedNetwork(2, "a eq b", "b eq c", "a le c")          // A pair goes, but no value.
	for _, c := range []struct {
		in               *xcsp.Instance
		stronger, weaker Level
	}{
		{chain, SPC, SCDC},
		{square, SCDC, SAC},
		{square, SCDC, SCPC},
		{oddRing, SAC, AC},
		{oddRing, SAC, SCPC},
		{triangle, SCPC, AC},
		{triangle, SCPC, SAC},
	} {
		if left := checkPlainAlgorithms(t, c.in); len(left[c.stronger]) >= len(left[c.weaker]) {
			t.Errorf("%s removes no more than %s from\n%s", c.stronger, c.weaker, c.in.Text)
		}
	}
}

func TestMeasureKeepsToItsBudget(t *testing.T) {
	small := orderedNetwork(3, "a lt b", "b lt c")
	large := orderedNetwork(20000, "a ne b", "b ne c", "a ne c", "c le d")
	for _, algorithm := range []Algorithm{AC3rm, SACSDS, SCPC8, SCPC2001, SCDC1, EngineSCDC} {
		m, err := Measure(t.Context(), small, algorithm, Budget{Time: time.Hour, Memory: 1 << 30})
		if err != nil || m.After != (Size{Values: 9, Tuples: 2}) || m.Memory <= 0 {
			t.Errorf("%s within its budget: %+v, %v", algorithm, m, err)
		}
		if _, err := Measure(t.Context(), large, algorithm, Budget{Time: time.Nanosecond}); !errors.Is(err, errOutOfTime) {
			t.Errorf("%s with no time: %v", algorithm, err)
		}
		if _, err := Measure(t.Context(), large, algorithm, Budget{Memory: 1 << 20}); !errors.Is(err, errOutOfMemory) {
			t.Errorf("%s with no memory: %v", algorithm, err)
		}
	}
}

func TestGraphOf(t *testing.T) {
	in := orderedNetwork(2, "a le b", "b le a", "b le c", "c le a", "d le c", "b le d")
	if got, want := GraphOf(in), (Graph{Edges: 5, Density: 0.5, Cliques: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// The paper's other instances take a plain algorithm many seconds.
