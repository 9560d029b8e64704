package xcsp_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func formatExpr(e *xcsp.Expr) string {
	if e == nil {
		return "?"
	}
	if len(e.Operands) == 0 {
		return fmt.Sprint(e.Op, e.Value)
	}
	operands := make([]string, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = formatExpr(operand)
	}
	return fmt.Sprint(e.Op, operands)
}

// formatModel writes all of a model but its spans.
func formatModel(in *xcsp.Instance) string {
	var b strings.Builder
	fmt.Fprintln(&b, in.Kind, in.Filterable, in.Weighted, in.MaximalCost, in.InitialCost)
	for _, d := range in.Domains {
		fmt.Fprintln(&b, d.Name, d.Intervals)
	}
	for _, v := range in.Variables {
		fmt.Fprintln(&b, v.Name, v.Domain)
	}
	for _, r := range in.Relations {
		fmt.Fprint(&b, r.Name, " ", r.Arity, r.Semantics, r.DefaultCost)
		for i := range r.Len() {
			fmt.Fprint(&b, " ", r.Cost(i), r.Tuple(i))
		}
		b.WriteByte('\n')
	}
	for _, p := range in.Predicates {
		fmt.Fprintln(&b, p.Name, p.IsFunction, len(p.Formals), formatExpr(p.Body))
	}
	for _, c := range in.Constraints {
		global := ""
		if c.Global != nil {
			global = c.Global.Name
		}
		fmt.Fprintln(&b, c.Name, c.Scope, c.Relation, c.Predicate, c.Parameters, global, c.Arguments)
	}
	return strings.ReplaceAll(b.String(), fmt.Sprint(int64(xcsp.Infinite)), "∞")
}

func TestModel(t *testing.T) {
	const want = `0 true false ∞ 0
slot [{1 3} {8 8}]
ann 0
bob 0
clash 2 1 0 ∞ [1 8] ∞ [2 8]
gap false 3 le [add [formal 0 formal 2] formal 1]
c1 [0 1] 0 -1 []  []
c2 [1 0] -1 0 [{0 0} {1 0} {-1 2}]  []
c3 [0 1] -1 -1 [] allDifferent [[{0 0} {1 0}]]
`
	if got := formatModel(xcsp.Parse(sound)); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestModelOfDialectsAndGlobals(t *testing.T) {
	nothing := fmt.Sprint(xcsp.Term{Variable: -1, Value: xcsp.Nil})
	for replacements, want := range map[string]string{
		`conflicts → supports`:                                                                                    "clash 2 0 ∞ 0 [1 8] 0 [2 8]",
		weighted + `"2" sem → "4" sem ;; 2 8 → 2 8|9:3 1|4:3 2`:                                                   "clash 2 2 0 5 [1 8] 5 [2 8] 9 [3 1] 4 [3 2]",
		weighted + `"9" → "9" initialCost="2" ;; type="WCSP" →`:                                                   "0 true true 9 2",
		weighted + `maximalCost="9" → ;; type="WCSP" →`:                                                           "0 true true ∞ 0",
		frodo + `5:1 8|2 8 → infinity:1 8|-infinity:2 8`:                                                          "clash 2 2 0 ∞ [1 8] 0 [2 8]",
		frodo + `"soft" → "soft" defaultCost="-infinity" ;; "shifts" → "s" maximize="true" ;; 2 8 → infinity:2 8`: "clash 2 2 ∞ 0 [1 8] 0 [2 8]",
		`int late int d → int late ;; add(early,d) → early ;; <parameters>ann bob 2</parameters> →`:               "c2 [1 0] -1 0 [{1 0} {0 0}]",
		global + `Weighted_Sum"><parameters>[{3 ann} {/var bob /coef -1} [2 ann]] <le/> 5`: fmt.Sprintf(
			"weightedSum [[{-1 3} {0 0} {-1 -1} {1 0} {-1 2} {0 0}] [{-1 %d}] [{-1 5}]]", xcsp.OpLe),
		global + `cumulative"><parameters>[{ann 2 <nil/> 1} {/origin bob /end 9 /height 2}] 2`: "cumulative [[{0 0} {-1 2} " + nothing +
			" {-1 1} {1 0} " + nothing + " {-1 9} {-1 2}] [{-1 2}]]",
		global + `global_cardinality"><parameters>[ann] <list><dict><entry key="noccurrence"><var name="bob"/></entry>` +
			`<entry key="val"><i>3</i></entry></dict></list>`: "globalCardinality [[{0 0}] [{-1 3} {1 0}]]",
	} {
		in := xcsp.Parse(change(t, sound, replacements))
		if got := formatModel(in); !in.Valid() || !strings.Contains(got, want) {
			t.Errorf("%s: %s\ngot\n%swant %s", replacements, describe(in), got, want)
		}
	}
}

// spellings returns the sound instance in forms that all mean the same.
func spellings(t testing.TB) []string {
	texts := []string{
		sound,
		"\uFEFF" + `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE instance SYSTEM "a>b.dtd" [<!-- ' -->]>` + sound,
		strings.ReplaceAll(strings.ReplaceAll(sound, "ann bob", "ann\nbob"), "\n", "\r\n"),
		strings.ReplaceAll(sound, `"`, "'"),
		regexp.MustCompile(`\n *`).ReplaceAllString(sound, ""),
		regexp.MustCompile(`(</?)`).ReplaceAllString(change(t, sound, `<instance → <instance xmlns:x="urn:x"`), "${1}x:"),
		regexp.MustCompile(`</`).ReplaceAllString(sound, "<extension>7 <ann/></extension></"),
	}
	for _, replacements := range []string{
		`1..3 8 → <interval min="1" max="3"/><i> 8 </i>`,
		`1..3 8 → 1.<!-- é -->.&#x33; <![CDATA[+8]]> ;; "ann bob" → "&#97;nn&#10;bob"`,
		`1 8|2 8 → 1 <!-- 3 4| --> 8<![CDATA[|2]]> <?p 5?>8`,
		`1 8|2 8 → <tuple><i>1</i><i>8</i></tuple><tuple>2 8</tuple>`,
		`1 8|2 8 → <tuple><i>1</i><i>8</i></tuple>|<i>2</i> 08`,
		`int early → <parameter name="early" type="int"/> ;; ann bob 2 → <var name="ann"/> bob <i>2</i>`,
		`[ann bob] → <list><var name="ann"/> bob</list> ;; global:allDifferent → GLOBAL:ALL_different`,
		`<parameters>[ann bob]</parameters> →`,
		functional + `<functional> le ( add(early , <var name="d"/>), late) </functional>`,
		functional + `<postfix>early d add late le</postfix>`,
		functional + `<infix syntax="C"><![CDATA[(early+d)<=late]]></infix>`,
		functional + `<math><apply><leq/><apply><plus/><ci>early</ci><ci> d </ci></apply><ci>late</ci></apply></math>`,
	} {
		texts = append(texts, change(t, sound, replacements))
	}
	return texts
}

func TestEverySpellingGivesTheSameModelAndNames(t *testing.T) {
	names := func(in *xcsp.Instance) (list []string) {
		for o := range in.Occurrences(xcsp.Span{End: len(in.Text)}) {
			list = append(list, fmt.Sprint(strings.Replace(in.Text[o.Span.Start:o.Span.End], "&#97;", "a", 1), o.Symbol, o.Definition))
		}
		return list
	}
	want := xcsp.Parse(sound)
	for _, text := range spellings(t) {
		in := xcsp.Parse(text)
		if len(in.Diagnostics) > 0 || formatModel(in) != formatModel(want) {
			t.Errorf("%s\ngives %s\n%s", text, describe(in), formatModel(in))
		}
		// Only the implicit allDifferent has fewer names, and they are the last.
		if got := names(in); len(got) < 26 || !slices.Equal(got, names(want)[:len(got)]) {
			t.Errorf("%s\nhas the names %v", text, got)
		}
	}
}

func TestOccurrencesWithinASpan(t *testing.T) {
	in := xcsp.Parse(change(t, sound, `d),late) → d),late ;; "shifts" → "shifts" solution="ann=1, bob = 3"`)) // Half typed.
	for _, c := range []struct {
		after string
		want  xcsp.Symbol
	}{
		{`ann=1, b`, xcsp.Symbol{Kind: xcsp.SymbolVariable, Index: 1}},
		{`domain="s`, xcsp.Symbol{Kind: xcsp.SymbolDomain}},
		{`scope="ann bob`, xcsp.Symbol{Kind: xcsp.SymbolVariable, Index: 1}},
		{`reference="`, xcsp.Symbol{Kind: xcsp.SymbolRelation}},
		{`reference="g`, xcsp.Symbol{Kind: xcsp.SymbolPredicate}},
		{`(early,`, xcsp.Symbol{Kind: xcsp.SymbolFormal, Formal: 2}},
		{`"c3`, xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: 2}},
	} {
		at := strings.Index(in.Text, c.after) + len(c.after)
		if got := slices.Collect(in.Occurrences(xcsp.Span{Start: at, End: at})); len(got) != 1 || got[0].Symbol != c.want {
			t.Errorf("after %s: got %v, want %v", c.after, got, c.want)
		}
	}
}

func TestElementAtWhileTyping(t *testing.T) {
	for marked, want := range map[string]string{
		`<instance><domains>§</domains></instance>`:                        "domains",
		`<instance><domains></domains>§</instance>`:                        "instance",
		`<instance><domains><domain name="§<domain/></domains></instance>`: "domain",
		`<instance><domains><domain na§</domains></instance>`:              "domain",
		`<instance><domains>§`:                                             "domains",
		`<instance/>§`:                                                     "",
	} {
		in := xcsp.Parse(strings.Replace(marked, "§", "", 1))
		if got := in.ElementAt(strings.Index(marked, "§")).Name(); got != want {
			t.Errorf("%s: got %q, want %q", marked, got, want)
		}
	}
}

func TestValueAtFindsEveryValueOfALongRelation(t *testing.T) {
	text := strings.Replace(tableText(1, 3000), "|0 1000|", "|<!-- c -->0 1000|", 1)
	r := &xcsp.Parse(text).Relations[0]
	for i, span := range r.TupleSpans() {
		if want := fmt.Sprint(r.Tuple(i)); "["+text[span.Start:span.End]+"]" != want {
			t.Fatalf("tuple %d is written %q, want %s", i, text[span.Start:span.End], want)
		}
		for column, offset := range []int{span.Start, span.End} {
			tuple, gotColumn, value, ok := r.ValueAt(offset)
			if !ok || tuple != i || gotColumn != column || text[value.Start:value.End] != fmt.Sprint(r.Tuple(i)[column]) {
				t.Fatalf("tuple %d, column %d: got %d %d %v %v", i, column, tuple, gotColumn, value, ok)
			}
		}
	}
}
