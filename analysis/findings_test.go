package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/xcsp"
)

// model builds an instance from lines such as "x y: 0..3" for variables,
// "c: x y: lt(x,y)" for a predicate and "c: x y: supports 0 1|1 2" for a table.
func model(t *testing.T, lines ...string) *xcsp.Instance {
	var domains, variables, relations, predicates, constraints strings.Builder
	for i, line := range lines {
		parts := strings.Split(line, ": ")
		if len(parts) == 2 {
			fmt.Fprintf(&domains, `<domain name="D%d">%s</domain>`, i, parts[1])
			for name := range strings.FieldsSeq(parts[0]) {
				fmt.Fprintf(&variables, `<variable name="%s" domain="D%d"/>`, name, i)
			}
			continue
		}
		fmt.Fprintf(&constraints, `<constraint name="%s" scope="%s" reference="R%d">`, parts[0], parts[1], i)
		if semantics, tuples, isTable := strings.Cut(parts[2], " "); isTable {
			fmt.Fprintf(&relations, `<relation name="R%d" arity="%d" semantics="%s">%s</relation>`, i, len(strings.Fields(parts[1])), semantics, tuples)
		} else {
			fmt.Fprintf(&predicates, `<predicate name="R%d"><parameters>int %s</parameters><expression><functional>%s</functional></expression></predicate>`,
				i, strings.ReplaceAll(parts[1], " ", " int "), parts[2])
			fmt.Fprintf(&constraints, "<parameters>%s</parameters>", parts[1])
		}
		constraints.WriteString("</constraint>")
	}
	in := xcsp.Parse(fmt.Sprintf("<instance><domains>%s</domains><variables>%s</variables><relations>%s</relations><predicates>%s</predicates><constraints>%s</constraints></instance>",
		&domains, &variables, &relations, &predicates, &constraints))
	if !in.Valid() {
		t.Fatal(in.Diagnostics)
	}
	return in
}

func describeFindings(r *Result) []string {
	findings, _ := r.Findings(-1)
	var lines []string
	for _, f := range findings {
		lines = append(lines, fmt.Sprintf("%s at %s: %s", f.Code, r.Instance.Text[f.Span.Start:f.Span.End], f.Message))
	}
	return lines
}

func TestFindings(t *testing.T) {
	for name, test := range map[string]struct {
		level Level
		model []string
		want  []string
	}{
		"a value that fails only later says so": {AC, []string{"x y z: 1..3", "c: x y: lt(x,y)", "d: y z: lt(y,z)"}, []string{
			"arc-inconsistent-value at x: x must be 1: c allows no tuple with 3; c forbids 2, since y must be 2",
			"arc-inconsistent-value at y: y must be 2: c and d allow no tuple with 1, 3",
			"arc-inconsistent-value at z: z must be 3: d allows no tuple with 1; d forbids 2, since y cannot be 1",
		}},
		"two variables do not blame each other": {AC, []string{"x y: 1..9", "e: x y: eq(x,y)", "u: x: ne(x,1)", "v: y: ne(y,2)"}, []string{
			"arc-inconsistent-value at x: x cannot be 1..2: u allows no tuple with 1; e forbids 2, since y cannot be 2",
			"arc-inconsistent-value at y: y cannot be 1..2: v allows no tuple with 2; e forbids 1, since x cannot be 1",
			"dead-value at 1: no variable of D0 can be 1..2",
		}},
		"one hint stands for many": {AC, []string{"a b c d e f g h i j k l: 0..1"}, []string{
			"unconstrained-variable at a: a is in no constraint; 11 other variables are in none: b, c, d, e, f, g and 5 more",
		}},
		"only what is dead for every user fades": {SCDC, []string{"x y: 0..4 7", "c: x y: supports 1 2|2 3|3 7", "u: y: lt(y,5)"}, []string{
			"arc-inconsistent-value at x: x must be 1 or 2: c allows no tuple with 0, 4, 7; c forbids 3, since y cannot be 7",
			"arc-inconsistent-value at y: y must be 2 or 3: c and u allow no tuple with 0..1, 4, 7",
			"dead-value at 0: no variable of D0 can be 0",
			"dead-value at 4: no variable of D0 can be 4",
			"dead-value at 7: no variable of D0 can be 7",
			"dead-tuple at 3 7: this tuple of R1 can be in no solution, for any constraint that uses it",
		}},
		"a table carries the pairs, in its own order": {SCDC, []string{"x y z: 0..1", "p: x y: ge(add(x,y),0)", "t: y x: supports 0 0|1 0|1 1", "e: x z: eq(x,z)", "f: y z: eq(y,z)"}, []string{
			"removable-tuples at t: t allows 1 pair of (y, x) that can be in no solution: (1, 0)",
			"redundant-constraint at p: p (x + y ≥ 0) forbids nothing on the declared domains",
			"dead-tuple at 1 0: this tuple of R2 can be in no solution, for any constraint that uses it",
		}},
		"scpc runs no singleton check": {SCPC, []string{"x y: 0..1", "z: 0..2", "c: x y: ne(x,y)", "d: x z: ne(x,z)", "e: y z: ne(y,z)"}, []string{
			"path-inconsistent-value at z: z must be 2: trying 0..1 empties x after other removals",
			"dead-value at 0: no variable of D1 can be 0..1",
		}},
		"spc reports pairs that no constraint has": {SPC, []string{"x y z: 0..1", "c: x y: eq(x,y)", "d: y z: eq(y,z)"}, []string{
			"removable-tuples at x: no constraint forbids 2 pairs of (x, z) that can be in no solution: (0, 1), (1, 0)",
		}},
		"an unsatisfiable file gets nothing else": {SCDC, []string{"x y: 0..3", "c: x y: lt(x,y)", "d: x: gt(x,5)"}, []string{
			"unsatisfiable at x: the instance has no solution: filtering at level scdc leaves x with no value",
		}},
		"a guard hides a division": {AC, []string{"x y: 0..1", "c: x y: or(eq(y,0),ge(div(x,y),0))", "d: x y: or(eq(x,y),ge(div(x,y),0))"}, []string{
			"division-by-zero at d: d divides by zero on some tuples, which are not allowed",
			"redundant-constraint at c: c (y = 0 ∨ x / y ≥ 0) forbids nothing on the declared domains",
		}},
		"risky arithmetic is left out": {SCDC, []string{"x y: -1 4000000000", "c: x y: eq(mul(x,y),7)", "d: x: eq(pow(1,x),7)"}, []string{
			"constraint-left-out at c: c is left out of filtering: its arithmetic may overflow 64 bits",
			"constraint-left-out at d: d is left out of filtering: pow may meet a negative exponent, on which readers disagree",
		}},
	} {
		if got := describeFindings(Analyze(t.Context(), model(t, test.model...), Options{Level: test.level})); !slices.Equal(got, test.want) {
			t.Errorf("%s:\n%s", name, strings.Join(got, "\n"))
		}
	}
}

func TestFindingsKeepToTheirLimit(t *testing.T) {
	r := Analyze(t.Context(), readExample(t), Options{})
	all, _ := r.Findings(-1)
	for limit := range len(all) + 1 {
		some, omitted := r.Findings(limit)
		if !slices.EqualFunc(some, all[:limit], func(a, b Finding) bool { return a.Message == b.Message }) || omitted != len(all)-limit {
			t.Errorf("limit %d gives %d findings and omits %d, of %d", limit, len(some), omitted, len(all))
		}
	}
}

func TestBoundsShrinkATableThatWouldNotFit(t *testing.T) {
	in := model(t, "x y z: 0..999999", "c: x y: le(add(x,499990),y)", "d: y z: le(add(y,499990),z)")
	r := Analyze(t.Context(), in, Options{})
	if left, _ := r.Remaining(1); !r.Complete || r.Before.Tuples != -1 || r.After != (Size{60, 420}) || !slices.Equal(left, []xcsp.Interval{{Min: 499990, Max: 500009}}) {
		t.Errorf("%s, with y in %v", r.Summary(), left)
	}
	if e, err := r.Explain(t.Context(), Assignment{Variable: 0, Value: 20}); err != nil || !slices.Equal(e.Constraints, []int{0, 1}) {
		t.Errorf("x = 20: %v, %v", e, err)
	}
}

func TestTablesThatFitOnlyOnceShrunk(t *testing.T) {
	in := model(t, "a b c d e: 0..999", "p: a b: le(add(a,240),b)", "q: b c: le(add(b,241),c)", "r: c d: le(add(c,242),d)", "s: d e: le(add(d,243),e)", "t: a e: ne(a,e)")
	s := network.NewSettings(in, 0)
	whole := analyze(t.Context(), s, Options{})
	s.Budget = 2*engine.TableBytes(1000, 1000) + 40<<10
	tight := analyze(t.Context(), s, Options{})
	if !tight.Complete || len(tight.outcome.Run.Stages) != 2 || tight.After != whole.After || !slices.Equal(tight.FixAll(), whole.FixAll()) {
		t.Errorf("with a tight budget %s, and with room %s", tight.Summary(), whole.Summary())
	}
}

func TestWhatIsLeftOutLimitsTheClaims(t *testing.T) {
	r := Analyze(t.Context(), model(t, "x y: 0..999999", "c: x y: ne(x,y)"), Options{})
	if got := describeFindings(r); r.Complete || r.After.Tuples != -1 || len(got) != 1 || !strings.Contains(got[0], "table budget of 1 GiB") {
		t.Errorf("%s: %v", r.Summary(), got)
	}
	if s := r.Count(t.Context()); s.Verdict != VerdictUnknown || s.Count != "" || s.Solution != nil {
		t.Errorf("with a constraint left out, got %+v", s)
	}
	r = Analyze(t.Context(), model(t, "x y: 0..2", "free: 1..10000000000000000", "more: 1..1000", "c: x y: lt(x,y)"), Options{})
	if s := r.Count(t.Context()); r.Complete || s.Count != "30000000000000000000" {
		t.Errorf("with a huge domain under no constraint, got %+v", s)
	}
}

func TestAnEndedContextFiltersNothing(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	r := Analyze(ended, readExample(t), Options{})
	if got := describeFindings(r); r.Status != NotFiltered || !r.Interrupted || r.Complete || len(got) != 1 || len(r.FixAll()) > 0 {
		t.Errorf("%s: %v", r.Summary(), got)
	}
}

func TestFixKeepsAClaimThatAllConstraintsHold(t *testing.T) {
	plain := model(t, "x y z: 0..1", "p: x y: ge(add(x,y),0)", "e: x z: eq(x,z)", "f: y z: eq(y,z)")
	for claim, want := range map[string]string{"3": "4", "at least 3": "at least 4", "?": "?"} {
		in := xcsp.Parse(strings.Replace(plain.Text, "<domains>", `<presentation maxSatisfiableConstraints="`+claim+`"/><domains>`, 1))
		fixed := xcsp.Parse(xcsp.Apply(in.Text, Analyze(t.Context(), in, Options{}).FixAll()))
		if len(fixed.Constraints) != 4 || !fixed.Filterable || !strings.Contains(fixed.Text, `maxSatisfiableConstraints="`+want+`"`) {
			t.Errorf("%s becomes\n%s", claim, fixed.Text)
		}
	}
}

func TestACoreOutlivesADerivationThatIsTooLong(t *testing.T) {
	s := network.NewSettings(model(t, "x y z: 0..1999", "c: x y: lt(x,y)", "spare: y z: ne(y,z)", "d: x y z: lt(add(y,min(z,0)),x)"), 0)
	r := analyze(t.Context(), s, Options{})
	r.outcome.Budget = 100 << 10
	if core := r.Core(t.Context()); !core.Minimal || !slices.Equal(core.Constraints, []int{0, 2}) || len(core.Steps) > 0 {
		t.Errorf("got %v, with %d steps", core.Constraints, len(core.Steps))
	}
	if _, err := r.Explain(t.Context(), Assignment{Variable: 0, Value: 1000}); !errors.Is(err, proof.ErrReasonTooLong) {
		t.Errorf("got %v", err)
	}
}

func TestAnEmptyDomainIsNeverLeftOut(t *testing.T) {
	s := network.NewSettings(model(t, "x y: 0..99999", "z: <!-- nothing -->"), 0)
	s.Budget = 1 << 20
	if got := analyze(t.Context(), s, Options{}).Solve(t.Context()); got.Verdict != VerdictUnsatisfiable {
		t.Errorf("got %+v", got)
	}
}

func TestUnusualCosts(t *testing.T) {
	for _, test := range []struct {
		domain, bounds, cost string
		verdict              Verdict
		count                string
	}{
		{"0..5", `maximalCost="10" initialCost="10"`, "neg(a)", VerdictSatisfiable, "70"},
		{"0..5", `maximalCost="10" initialCost="10"`, "a", VerdictUnsatisfiable, "0"},
		{"0..2000000", `maximalCost="10" initialCost="10"`, "neg(a)", VerdictUnknown, ""},
		{"0..1", ``, "add(a,6000000000000000000)", VerdictSatisfiable, "8"},
	} {
		in := xcsp.Parse(fmt.Sprintf(`<instance><domains><domain name="d">%s</domain><domain name="b">0 1</domain></domains>
<variables><variable name="x" domain="d"/><variable name="y" domain="d"/><variable name="z" domain="b"/></variables>
<functions><function name="f"><parameters>int a</parameters><expression><functional>%s</functional></expression></function></functions>
<constraints %s><constraint name="c" scope="x" reference="f"/><constraint name="e" scope="y" reference="f"/></constraints></instance>`, test.domain, test.cost, test.bounds))
		if got := Analyze(t.Context(), in, Options{}).Count(t.Context()); got.Verdict != test.verdict || got.Count != test.count {
			t.Errorf("%+v: got %+v", test, got)
		}
	}
}

// Past 65,536 tuples a sum reasons on bounds, so it may forbid a value alone and none of a set that has it.
func TestEachClauseNamesValuesOnLargeDomains(t *testing.T) {
	in := model(t, "a b c: 0..600", "sum: a b c: eq(sub(c,add(mul(6,a),mul(2,b))),120)")
	const want = "trying 121 empties a; trying 123, 125, 127, 129, 131, 133 and 233 more empties a domain after other removals"
	findings, _ := Analyze(t.Context(), in, Options{}).Findings(-1)
	if !slices.ContainsFunc(findings, func(f Finding) bool { return strings.HasSuffix(f.Message, want) }) {
		t.Errorf("no message ends in %q: %v", want, findings)
	}
}
