package convert_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert"
)

// Solutions are compared in analysis/convert*_test.go, which can import the oracle.

const someVariables = `<array id="x" size="[3]"> 0..2 </array><array id="h" size="[3]"><domain for="h[0] h[2]"> 0 1 </domain></array>`

// xcsp3 has its variables on line 2, its constraints on line 3, and the rest on line 4.
func xcsp3(variables, constraints, rest string) string {
	return fmt.Sprintf("<instance format=\"XCSP3\" type=\"CSP\">\n<variables>%s</variables>\r\n<constraints>%s</constraints>\r%s</instance>",
		variables, constraints, rest)
}

func constrained(constraints string) string { return xcsp3(someVariables, constraints, "") }

// xcsp2 has x and y in a domain on line 2, definitions on line 3, and one constraint on them on line 4.
func xcsp2(presentation, domain, definitions, reference, parameters string) string {
	return fmt.Sprintf(`<instance><presentation %s/><domains><domain name="d">%s</domain></domains>
<variables><variable name="x" domain="d"/><variable name="y" domain="d"/></variables>
%s
<constraints><constraint name="c" scope="x y" reference="%s">%s</constraint></constraints></instance>`,
		presentation, domain, definitions, reference, parameters)
}

func withPredicate(domain, body string) string {
	return xcsp2(`format="XCSP 2.1"`, domain, `<predicates><predicate name="p"><parameters>int a int b</parameters><expression><functional>`+
		body+`</functional></expression></predicate></predicates>`, "p", "<parameters>x y</parameters>")
}

func withCosts(presentation, tuples string) string {
	return xcsp2(presentation, "0..1", `<relations><relation name="r" arity="2" semantics="soft" defaultCost="0">`+tuples+`</relation></relations>`, "r", "")
}

const frodo = `format="XCSP 2.1_FRODO" maximize="true"`

var refusals = []struct {
	text    string
	line    int
	message string
}{
	{`<a/>`, 1, "neither"},
	{strings.Replace(withPredicate("-1..2", "eq(mod(a,2),b)"), "XCSP 2.1", "XCSP 2.1_FRODO", 1), 4, "negative dividend"},
	{`<instance format="XCSP3" type="WCSP"/>`, 1, `"WCSP"`},
	{xcsp3("", "", ""), 2, "no variable"},
	{xcsp3(`<var id="s" type="symbolic"> a b </var>`, "", ""), 2, `"symbolic"`},
	{xcsp3(`<var id="s"> 0..+infinity </var>`, "", ""), 2, "infinity"},
	{xcsp3(`<var id="s"/>`, "", ""), 2, "empty"},
	{xcsp3(`<var id="s" as="t"/><var id="t" as="s"/>`, "", ""), 2, `as="t"`},
	{xcsp3(`<var id="s"> 0 </var><var id="s"> 1 </var>`, "", ""), 2, "twice"},
	{xcsp3(`<var id="s" size="[2]"> 0 </var>`, "", ""), 2, "size"},
	{xcsp3(`<array id="s" size="[2]"><domain for="s[] s[1]"> 0 </domain></array>`, "", ""), 2, "already has"},
	{xcsp3(someVariables, "", `<quantification/>`), 4, "<quantification>"},
	{xcsp3(someVariables, "", `<constraints/>`), 4, "a second"},
	{xcsp3(someVariables, `<mdd/>`, `<objectives><minimize> x[0] </minimize></objectives>`), 3, "<mdd>"},
	{constrained("<group>\n<regular/><args/></group>"), 4, "<regular>"},
	{constrained("<group><intension> eq(%0,%1) </intension>\n<args> x[] </args></group>"), 4, "number of arguments is 3"},
	{constrained(`<intension reifiedBy="h[0]"> eq(x[0],1) </intension>`), 3, "reifiedBy"},
	{constrained(`<extension type="hybrid-1"><list> x[] </list><supports> (≥1,0,0) </supports></extension>`), 3, "hybrid-1"},
	{constrained(`<extension><list> x[] </list><supports> (0,0) </supports></extension>`), 3, "length of 2"},
	{constrained(`<extension><list> x[0] </list><supports> 0 </supports><conflicts> 1 </conflicts></extension>`), 3, "<supports>"},
	{constrained(`<sum><list startIndex="1"> x[] </list><condition> (eq,1) </condition></sum>`), 3, "startIndex"},
	{constrained(`<sum><list> x[] </list><cost> 1 </cost><condition> (eq,1) </condition></sum>`), 3, "<cost>"},
	{constrained(`<sum><list> x[] </list> 7 <condition> (eq,1) </condition></sum>`), 3, `"7"`},
	{constrained(`<sum><list> x[] </list><coeffs> 1 2 </coeffs><condition> (eq,1) </condition></sum>`), 3, "<coeffs>"},
	{constrained(`<allDifferent><set> x[] </set></allDifferent>`), 3, "<set>"},
	{constrained(`<allDifferent> x[1..3] </allDifferent>`), 3, "outside"},
	{constrained(`<element><list> h[] </list><index> x[0] </index><value> 1 </value></element>`), 3, "no domain"},
	{constrained(`<intension> eq(h[1],0) </intension>`), 3, "h[1]"},
	{constrained(`<intension> eq(z,0) </intension>`), 3, `"z"`},
	{constrained(`<intension> eq(%0,0) </intension>`), 3, "%0"},
	{constrained(`<intension> lt(x[0],x[1],x[2]) </intension>`), 3, "lt has"},
	{constrained(`<intension> eq(sqrt(x[0]),1) </intension>`), 3, "sqrt"},
	{constrained(`<intension> or(x[0],h[0]) </intension>`), 3, "neither 0 nor 1"},
	{constrained(`<intension> eq(x[0],1 </intension>`), 3, `lacks ")"`},
	{constrained(`<intension> eq(pow(x[0],64),0) </intension>`), 3, "overflow"},
	{constrained(`<noOverlap><origins> (x[0],x[1]) </origins><lengths> (1,1) </lengths></noOverlap>`), 3, "one dimension"},
	{constrained(`<cumulative><origins> x[] </origins><lengths> 1x3 </lengths><heights> 1x3 </heights><condition> (ge,1) </condition></cumulative>`), 3, "upper limit"},
	{constrained(`<allEqual> x[] </allequal>`), 3, "allequal"},

	{xcsp2(`format="XCSP 2.1"`, "0..1", "", "global:cycle", "<parameters>x y</parameters>"), 4, "global:cycle"},
	{xcsp2(`format="XCSP 2.1" type="MaxCSP"`, "0..1", "", "global:allDifferent", ""), 1, "MaxCSP"},
	{xcsp2(`format="XCSP 2.1"`, "0..1", "", "missing", ""), 4, "missing"},
	{withPredicate("0 3000000000", "lt(a,b)"), 2, "variable x"},
	{withPredicate("0..99", "lt(pow(a,b),7)"), 4, "overflow"},
}

func TestRefusals(t *testing.T) {
	for _, test := range refusals {
		text, err := convert.Convert(t.Context(), xcsp.Parse(test.text), convert.Options{})
		refusal, ok := errors.AsType[*convert.Error](err)
		if !ok || text != "" || refusal.Line != test.line || refusal.Objective || !strings.Contains(refusal.Message, test.message) {
			t.Errorf("got %v, want %q on line %d, for\n%s", err, test.message, test.line, test.text)
		}
	}
}

func TestObjectivesAndCosts(t *testing.T) {
	for text, line := range map[string]int{ // The line is 0 where all is hard.
		xcsp3(someVariables, "", `<objectives><minimize type="sum"> x[] </minimize></objectives>`): 4,
		xcsp3(someVariables, "", `<annotations><decision> x[] </decision></annotations>`):          0,
		withCosts(`format="XCSP 2.1" type="WCSP"`, "3:0 0"):                                        3,
		withCosts(`format="XCSP 2.1" type="WCSP"`, "<infinity/>:0 0|0:1 1"):                        0,
		withCosts(frodo, "-infinity:0 0|0.5:1 1"):                                                  3,
		withCosts(frodo, "infinity:0 0"):                                                           3,
		withCosts(frodo, "-infinity:0 0|0:1 1"):                                                    0,
	} {
		_, err := convert.Convert(t.Context(), xcsp.Parse(text), convert.Options{})
		if refusal, ok := errors.AsType[*convert.Error](err); (err == nil) != (line == 0) || ok && (refusal.Line != line || !refusal.Objective) {
			t.Errorf("got %v, want line %d, for\n%s", err, line, text)
		}
		if hard, err := convert.Convert(t.Context(), xcsp.Parse(text), convert.Options{DropObjective: true}); err != nil || line > 0 && !strings.Contains(hard, "without the") {
			t.Errorf("got %v, want a text that says what it lacks:\n%s", err, hard)
		}
	}
}

var layouts = map[string][]string{
	xcsp3(`<array id="x" size="[1][2]" note="a--b"> 1 0 </array><var id="x_0_1" as="x"/><var id="D0"> 0..1 </var>`, "", ""): {
		`nbDomains="1"`, `<!-- a- - b -->`, `"x_0_0"`, `"x_0_1_2"`, `name="x_0_1" domain="D0_2"`,
	},
	constrained(`<allDifferent> h[] </allDifferent>`): {`nbVariables="5"`, `scope="h_0 h_2"`},
	constrained(`<group id="g"><intension> ne(add(%0,%2),add(%1,1)) </intension><args> x[0] x[1] 5 </args><args> x[1] x[2] 6 </args></group>`): {
		`nbPredicates="1"`, `ne(add(X0,X2),add(X1,1))`, `name="g_2" arity="2" scope="x_1 x_2" reference="P0"><parameters>x_1 x_2 6<`,
	},
	constrained(`<extension><list> x[0..1] </list><supports> (1,*)(0,0) </supports></extension>
		<extension><list> x[1..2] </list><supports> (0,0)(1,0)(1,1)(1,2)(7,7) </supports></extension>`): {`nbRelations="1"`, `>0 0|1 0|1 1|1 2<`},
	xcsp3(`<var id="i"> 1..2 </var>`+someVariables, `<element><list> x[] </list><index> i </index><value> 0 </value></element>`, ""): {
		`global:element"><parameters>i [ x_1 x_2 ] 0<`,
	},

	strings.NewReplacer(`"x"`, `"add"`, `"y"`, `"a-b"`, "x y", "add a-b").Replace(withPredicate("0..9", "lt(a,b)")): {
		`<var id="add_" note="add"> 0..9 </var>`, `<var id="a_b" as="add_" note="a-b"/>`, `> lt(add_,a_b) <`,
	},
	strings.Replace(withPredicate("0..9", "lt(a,b)"), "</constraints>", `<constraint name="e" scope="y x" reference="p"/></constraints>`, 1): {
		`<group note="p">`, `> lt(%0,%1) <`, `<args> y x </args>`,
	},
	strings.Replace(withPredicate("0..3", "lt(a,b)"), "</constraints>",
		`<constraint name="e" scope="x y" reference="global:among"><parameters>0 [x y] [0 2]</parameters></constraint></constraints>`, 1): {
		`<values> 0 </values>`, `<values> 2 </values>`,
	},
	withPredicate("5", "le(a,b)"):                   {`<var id="x"> 5..6 </var>`, `<supports> 5 </supports>`},
	withPredicate("0..99", "gt(div(a,b),1)"):        {`and(ne(y,0),gt(div(x,if(eq(y,0),1,y)),1))`},
	withPredicate("-1..0", "eq(mod(a,2),mul(b,b))"): {`<supports> (0,0) </supports>`},
}

func TestWhatIsWritten(t *testing.T) {
	for source, parts := range layouts {
		text, err := convert.Convert(t.Context(), xcsp.Parse(source), convert.Options{})
		for _, part := range parts {
			if !strings.Contains(text, part) {
				t.Errorf("no %s (%v) in\n%s", part, err, text)
			}
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for source := range layouts {
		if _, err := convert.Convert(ctx, xcsp.Parse(source), convert.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v for\n%s", err, source)
		}
	}
}

// FuzzXCSP3 checks that any XCSP3 text is refused on one of its lines, or gives an instance with no diagnostic.
func FuzzXCSP3(f *testing.F) {
	for _, test := range refusals {
		f.Add(test.text)
	}
	for source := range layouts {
		f.Add(source)
	}
	for _, constraints := range []string{
		`<slide circular="true"><list offset="2"> x[] </list><channel> %0 %1 </channel></slide>`,
		`<lex><matrix> (x[0],1)(x[1],x[2]) </matrix><operator> le </operator></lex><ordered case="increasing"> x[] </ordered>`,
		`<cardinality><list> x[] </list><values closed="true"> 0 1 </values><occurs> 0..1 h[0] </occurs></cardinality>`,
		`<nValues><list> x[] </list><except> 0 </except><condition> (in,{1,2}) </condition></nValues>`,
		`<maximum><list> x[] </list><index rank="first"> h[0] </index></maximum><clause> h[0] not(h[2]) </clause>`,
		`<instantiation><list> h[] </list><values> 1 *x2 </values></instantiation><intension> in(div(1,x[0]),set(1)) </intension>`,
	} {
		f.Add(constrained(constraints))
	}
	f.Fuzz(func(t *testing.T, source string) {
		in := xcsp.Parse(source)
		if in.Kind != xcsp.DocumentXCSP3 {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // A short text may ask for much.
		defer cancel()
		text, err := convert.Convert(ctx, in, convert.Options{DropObjective: true})
		if refusal, ok := errors.AsType[*convert.Error](err); ok && (refusal.Line < 1 || refusal.Line > len(source)) {
			t.Fatalf("no such line: %v", err)
		}
		if out := xcsp.Parse(text); err == nil && (!out.Valid() || len(out.Diagnostics) > 0) {
			t.Fatalf("%+v, in\n%s", out.Diagnostics, text)
		}
	})
}
