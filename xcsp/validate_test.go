package xcsp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

const sound = `<instance>
  <presentation name="shifts" format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="slot" nbValues="4">1..3 8</domain>
  </domains>
  <variables nbVariables="2">
    <variable name="ann" domain="slot"/>
    <variable name="bob" domain="slot"/>
  </variables>
  <relations nbRelations="1">
    <relation name="clash" arity="2" nbTuples="2" semantics="conflicts">1 8|2 8</relation>
  </relations>
  <predicates nbPredicates="1">
    <predicate name="gap">
      <parameters>int early int late int d</parameters>
      <expression><functional>le(add(early,d),late)</functional></expression>
    </predicate>
  </predicates>
  <constraints nbConstraints="3">
    <constraint name="c1" arity="2" scope="ann bob" reference="clash"/>
    <constraint name="c2" arity="2" scope="bob ann" reference="gap"><parameters>ann bob 2</parameters></constraint>
    <constraint name="c3" arity="2" scope="ann bob" reference="global:allDifferent"><parameters>[ann bob]</parameters></constraint>
  </constraints>
</instance>
`

// change makes replacements, each written "old → new" and separated by ";;".
func change(t testing.TB, text, replacements string) string {
	t.Helper()
	for replacement := range strings.SplitSeq(replacements, ";;") {
		before, after, _ := strings.Cut(replacement, "→")
		before = strings.TrimSpace(before)
		if !strings.Contains(text, before) {
			t.Fatalf("the text lacks %q", before)
		}
		text = strings.Replace(text, before, strings.TrimSpace(after), 1)
	}
	return text
}

// describe lists diagnostics as "severity code token".
func describe(in *xcsp.Instance) string {
	var list []string
	for _, d := range in.Diagnostics {
		list = append(list, fmt.Sprintf("%s %s %s", d.Severity, d.Code, in.Text[d.Span.Start:d.Span.End]))
	}
	return strings.Join(list, "; ")
}

// Changes that turn the sound instance into another dialect.
const (
	weighted = `2.1" → 2.1" type="WCSP" ;; nbConstraints="3" → nbConstraints="3" maximalCost="9" ;;
		"conflicts">1 8|2 8 → "soft" defaultCost="0">5:1 8|2 8 ;;`
	frodo = `2.1" → 2.1_FRODO" ;; <domains → <agents nbAgents="1"><agent name="north"/></agents><domains ;;
		"conflicts">1 8|2 8 → "soft">5:1 8|2 8 ;;`
	quantified = `2.1" → 2.1" type="QCSP" ;; </instance> → <quantification nbBlocks="2">
		<block quantifier="forall" scope="ann"/><block quantifier="exists" scope="bob"/></quantification></instance> ;;`
	global     = `allDifferent"><parameters>[ann bob] → `
	functional = `<functional>le(add(early,d),late)</functional> → `
)

// validationCases give a change to the sound instance, all its diagnostics, and
// what the first fix then changes, if there is one.
var validationCases = []struct{ change, want, fix string }{
	// Markup.
	{`</instance> →`, `error malformed-xml instance`, ``},
	{`</domain> →`, `error malformed-xml domain`, ``},
	{`</domains> →`, `error malformed-xml domains`, ``},
	{`</domain> → </domian>`, `error malformed-xml </domian>`, ``},
	{`</domain> → </domain`, `error malformed-xml </domain`, ``},
	{`"clash"/> → "clash"/></constraint>`, `error malformed-xml </constraint>`, ``},
	{`"clash"/> → "clash">`, `error malformed-xml constraint`, ``},
	{`"clash"/> → "clash/>`, `error malformed-xml "clash`, ``},
	{`nbValues="4" → nbValues=4`, `error malformed-xml nbValues`, ``},
	{`nbValues="4" → nbValues="4" nbValues="4"`, `error malformed-xml nbValues`, ``},
	{`"slot" nbValues → "slot"nbValues`, `error malformed-xml nbValues`, ``},
	{`</instance> → </instance><instance/>`, `error malformed-xml instance`, ``},
	{`</instance> → </instance> end`, `error malformed-xml end`, ``},
	{`<instance> → <!DOCTYPE instance [<!ENTITY v "8">]><instance> ;; 1..3 8 → 1..3 8 &v;`, `error malformed-xml &v;`, ``},
	{`<instance> → <!-- a -- b --><?xml version="1.0"?><instance>`, `warning malformed-xml --; warning malformed-xml <?xml`, ``},
	{`<variable name="ann" → <varia <variable name="ann" ;; "4" → "5" ;; bob 2 → bob x`,
		`warning wrong-count 5; error malformed-xml <varia; error undefined-name x`, `"5" → "4"`},
	{`<variable name="bob" → < <variable name="bob" ;; 2 8 → 2`, `error malformed-xml <; error tuple-length 2`, ``},

	// Structure.
	{`<domains → <note>any</note><domains`, `warning unknown-element note`, ``},
	{`<domains → <solutions/><domains`, `warning unknown-element solutions`, ``},
	{`1..3 8 → 1..3 8<value>9</value>`, `error unknown-element value`, ``},
	{`<parameters>ann bob 2</parameters> → <parametres>ann bob 2</parametres>`,
		`error missing-element gap; error unknown-element parametres`, `<parametres>ann bob 2</parametres> → <parameters>ann bob 2</parameters>`},
	{`</variables> → <domain name="d"/></variables>`, `error misplaced-element domain`, ``},
	{`<parameters>[ann → <parameters/><parameters>[ann`, `error duplicate-element parameters`, ``},
	{`</instance> → <relations nbRelations="0"/></instance>`, `warning duplicate-element relations; warning section-order relations`, ``},
	{`<presentation name="shifts" format="XCSP 2.1"/> →`, `warning missing-element instance`, ``},
	{`</domains> → oops <!-- c --> </domains>`, `warning stray-text oops`, ``},
	{`<variable name="ann" → <variable colour="red" name="ann"`, `warning unknown-attribute colour`, ``},
	{`"ann" domain= → "ann" domian=`, `error missing-attribute variable; warning unknown-attribute domian`, `domian → domain`},
	{`nbValues="4">1..3 8 → nbValues="4" values="1..3 8">`, `error unknown-attribute values`, ``},
	{`<parameters>ann bob 2</parameters> → <params>ann bob</params> ;; int late int d → int late ;; early,d → early,1`,
		`error missing-element gap; warning unknown-element params`, ``},
	{`"gap"><parameters>ann bob 2</parameters> → "gap" parameters="ann bob"> ;; int late int d → int late ;; early,d → early,1`,
		`error missing-element gap; warning unknown-attribute parameters`, ``},
	{`</constraints> → <group><constraint scope="ann" reference="no"/></group></constraints>`, `error unknown-element group`, ``},
	{`</instance> → <quantifiers><block quantifier="forall" scope="ann"/></quantifiers></instance>`, `error unknown-element quantifiers`, ``},
	{frodo + `"shifts" → "shifts" maximise="true"`, `error unknown-attribute maximise`, `maximise → maximize`},
	{frodo + `nbConstraints="3" → nbConstraints="3" maximalCost="5"`, `warning unknown-attribute maximalCost`, ``},
	{`2.1" → 2.1" minViolatedConstraint="1"`, `error unknown-attribute minViolatedConstraint`, `Constraint= → Constraints=`},
	{`2.1" → 2.1" type="MaxCSP"`, `hint not-filtered MaxCSP; warning invalid-attribute MaxCSP`, ``},
	{`name="c1" →`, `warning missing-attribute constraint`, ``},

	// The presentation.
	{`XCSP 2.1 → XCSP 2.0`, ``, ``},
	{`XCSP 2.1 → XCSP 1.1`, `warning invalid-attribute XCSP 1.1`, `XCSP 1.1 → XCSP 2.1`},
	{`"shifts" format="XCSP 2.1" → 'shifts'`, `warning missing-attribute presentation`, `'shifts' → 'shifts' format='XCSP 2.1'`},
	{`2.1" → 2.1" type="COP"`, `warning invalid-attribute COP`, ``},
	{`2.1" → 2.1" maxConstraintArity="3"`, `warning wrong-count 3`, `Arity="3" → Arity="2"`},
	{`2.1" → 2.1" nbSolutions="at least 1" solution="1 3" minViolatedConstraints="0"`, ``, ``},
	{`2.1" → 2.1" nbSolutions="many" solution="see the paper"`, `warning invalid-attribute many`, ``},
	{`2.1" → 2.1" nbSolutions="0" solution="bob=3, ann=1"`, `warning wrong-solution 0`, ``},
	{`2.1" → 2.1" solution="(1,8)"`, `warning wrong-solution (1,8)`, ``},
	{`2.1" → 2.1" solution="1 2"`, `warning wrong-solution 1 2`, ``},
	{`2.1" → 2.1" solution="1 7"`, `warning wrong-solution 1 7`, ``},
	{`2.1" → 2.1" minViolatedConstraints="at most 2"`, `hint not-filtered at most 2`, ``},

	// Counts.
	{`nbDomains="1" → nbDomains="one"`, `warning wrong-count one`, `"one" → "1"`},
	{`nbDomains="1" → nbDomains="1 "`, `warning wrong-count 1 `, `"1 " → "1"`},
	{`<variables nbVariables="2" → <variables`, `warning missing-count variables`, `<variables → <variables nbVariables="2"`},
	{`"clash" arity="2" → "clash" arity="3"`, `warning wrong-count 3`, `arity="3" → arity="2"`},
	{`"clash" arity="2" → "clash"`, `warning missing-count relation`, `"conflicts" → "conflicts" arity="2"`},
	{`"c1" arity="2" → "c1" arity="1"`, `warning wrong-count 1`, `arity="1" → arity="2"`},

	// Names.
	{`"c1" → "c1.1"`, `warning invalid-name c1.1`, ``},
	{`"c2" → "c1"`, `warning duplicate-name c1`, ``},
	{`"c2" → "slot"`, `warning duplicate-name slot`, ``},
	{`"shifts" → "ann"`, `warning duplicate-name ann`, ``},
	{`"2"> → "3"><variable name="ann" domain="slot"/>`, `error duplicate-name ann`, ``},
	{`name="gap" → name="clash" ;; "gap" → "clash"`, `error duplicate-name clash; warning unused-definition clash; error invalid-parameters parameters`, `-`},
	{`domain="slot" → domain="Slots"`, `error undefined-name Slots`, `Slots → slot`},
	{`scope="bob ann" → scope="bob anne"`, `error undefined-name anne`, `anne → ann`},
	{`scope="ann bob" → scope="ann zzzzzz"`, `error undefined-name zzzzzz`, "-"},
	{`global:allD → allD`, `error undefined-name allDifferent`, `"allD → "global:allD`},
	{`"1"> → "2"><domain name="spare" nbValues="1">0<!--c--></domain>`, `warning unused-definition spare`,
		`"2"><domain name="spare" nbValues="1">0<!--c--></domain> → "1"><!--c-->`},

	// Domains.
	{`1..3 8 → 1..3 red 8`, `error invalid-value red`, ``},
	{`1..3 8 → 3..1 8`, `error invalid-value 3..1`, ``},
	{`1..3 8 → 1..9223372036854775808 -9223372036854775808`, `error invalid-value 1..9223372036854775808; error invalid-value -9223372036854775808`, ``},
	{`1..3 8 → -9223372036854775807..9223372036854775807`, ``, ``},
	{`1..3 8 → 8 <!--c--> 1..3`, `warning unsorted-values 1..3`, `8 <!--c--> 1..3 → 1..3 <!--c--> 8`},
	{`1..3 8 → <i>8</i> 2..3 1..2`, `warning unsorted-values 2..3`, `<i>8</i> 2..3 1..2 → <interval min="1" max="3"/> 8`},
	{`"4">1..3 8 → "0"> ;; "2" semantics="conflicts">1 8|2 8 → "0" semantics="conflicts">`, `warning empty-domain slot`, ``},

	// Relations.
	{`1 8|2 8 → 1 8 3|2 x|4`, `error tuple-length 1 8 3; error invalid-value x; error tuple-length 4`, ``},
	{`1 8|2 8 → 1 8|2 8|`, `warning tuple-separator |`, `2 8| → 2 8`},
	{`1 8|2 8 → 1 8||2 8`, `warning tuple-separator |`, `|| → |`},
	{`1 8|2 8 → 2 8 | <!--c--> 1 8`, `warning unsorted-tuples 1 8`, `2 8 | <!--c--> 1 8 → 1 8 | <!--c--> 2 8`},
	{`1 8|2 8 → 1 8|1 8`, `warning duplicate-tuple 1 8`, `"2" semantics="conflicts">1 8|1 8 → "1" semantics="conflicts">1 8`},
	{`1 8|2 8 → 1 8|2 7`, `warning tuple-outside-domain 7`, `"2" semantics="conflicts">1 8|2 7 → "1" semantics="conflicts">1 8`},
	{`1 8|2 8 → 3:1 8|2 8`, `error invalid-cost 3`, ``},
	{`conflicts → conflict`, `error invalid-attribute conflict`, `"conflict" → "conflicts"`},
	{`"2" scope="ann bob" → "1" scope="ann"`, `error arity-mismatch ann`, ``},
	{`"2" scope="ann bob" → "1" scope="ann" ;; "clash" arity="2" → "clash" arity="1" ;; 1 8|2 8 → 1 8`, `warning tuple-separator 8`, `>1 8 → >1|8`},
	{`"2" scope="ann bob" → "1" scope="ann" ;; "clash" arity="2" → "clash" arity="1" ;; 1 8|2 8 → 1 2|8`, `error tuple-length 1 2`, ``},
	{`"clash"/> → "clash"><parameters>bob ann</parameters></constraint>`, `error invalid-parameters parameters`, ``},
	{`"clash"/> → "clash"><parameters>ann bob</parameters></constraint>`, `warning invalid-parameters parameters`, ``},

	// Costs.
	{weighted + `5:1 8|2 8 → 5 : 1 8|<infinity/>:2 8`, ``, ``},
	{weighted + `5:1 8 → 1 8`, `error invalid-cost 1 8`, ``},
	{weighted + `5:1 8 → -5:1 8`, `error invalid-cost -5`, ``},
	{weighted + `5:1 8|2 8 → 5:1 8|6:1 8`, `error duplicate-tuple 1 8`, ``},
	{weighted + `"2" sem → "3" sem ;; 5:1 8|2 8 → 5:3 8|1 8|<infinity/>:2 8`, `warning unsorted-tuples 1 8`, `5:3 8|1 8|<infinity/>:2 8 → 5:1 8|<infinity/>:2 8|5:3 8`},
	{weighted + `defaultCost="0" →`, `error missing-attribute relation`, ``},
	{weighted + `maximalCost="9" → maximalCost="0"`, `error invalid-cost 0`, ``},
	{weighted + `maximalCost="9" → maximalCost="9" initialCost="9"`, `warning invalid-cost 9`, ``},
	{weighted + `maximalCost="9" →`, `warning missing-attribute constraints`, ``},
	{weighted + `" type="WCSP" → "`, `warning undeclared-wcsp maximalCost`, `2.1" → 2.1" type="WCSP"`},
	{frodo + `5:1 8|2 8 → -infinity: 2 8 | 2.5: 1 8 ;; "ann" → "ann" agent="north" ;; "c1" → "slot"`, ``, ``},
	{frodo + `5:1 8|2 8 → 1.5:1 8|2:1 8`, `error duplicate-tuple 1 8`, ``},
	{frodo + `"ann" → "ann" agent="south" type="random"`, `warning undefined-name south; hint not-filtered random`, ``},
	{frodo + `1..3 8 → 0.5 1 ;; 1 8 → 0.5 1`, `hint not-filtered 0.5`, ``},

	// Predicates.
	{`int late → late`, `error invalid-formal late`, ``},
	{`int late → float late`, `error invalid-formal float`, ``},
	{`early int → early, int`, `warning invalid-formal ,`, `-`},
	{`int d → int d int d ;; bob 2 → bob 2 2`, `error duplicate-name d`, ``},
	{`int d → int d int e int f ;; bob 2 → bob 2 2 2`, `warning unused-formal e`, ``},
	{`(early,d),late → (erly,e),late`, `error undefined-name erly; error undefined-name e`, `erly → early`},
	{`le(add → le(ad`, `error invalid-expression ad`, `ad( → add(`},
	{`early,d → early,d,1`, `error invalid-expression add`, ``},
	{`d),late) → d),late`, `error invalid-expression (`, ``},
	{`d),late) → d),late))`, `error invalid-expression )`, ``},
	{`le(add(early,d),late) → lt early late`, `error invalid-expression lt`, ``},
	{`le(add → le(eq`, `error type-mismatch eq`, ``},
	{`le(add → sub(add`, `error type-mismatch sub`, ``},
	{functional, `error missing-element expression`, ``},
	{`</functional> → </functional><infix syntax="C">d + early &lt;= late</infix>`, ``, ``},
	{`</functional> → </functional><postfix>early d add late lt</postfix>`, `warning notations-differ postfix`, ``},
	{`</functional> → </functional><postfix>early d add</postfix>`, `warning type-mismatch add`, ``},
	{functional + `<infix>early+d&lt;=late</infix><postfix>early d add late lt</postfix>`, `error notations-differ postfix`, ``},
	{functional + `<math><leq/><ci>early</ci></math>`, `error invalid-expression math`, ``},

	// Constraints.
	{`scope="ann bob" → scope="ann ann"`, `error invalid-scope ann`, ``},
	{`scope="ann bob" → scope=" "`, `error invalid-scope scope`, ``},
	{`ann bob 2 → ann bob`, `error invalid-parameters parameters`, ``},
	{`ann bob 2 → ann ann 2`, `warning unused-scope-variable bob`, ``},
	{`"2" scope="bob ann" → "1" scope="bob"`, `error invalid-parameters ann`, ``},
	{`<parameters>[ann bob]</parameters> → [ann 3]`, `error invalid-parameters global:allDifferent; warning stray-text [ann 3]`, ``},
	{`allDifferent → cycle`, `warning unknown-global global:cycle`, ``},
	{`[ann bob] → ann bob`, `warning invalid-parameters ann`, ``},
	{`[ann bob] → [ann bob`, `error invalid-parameters [`, ``},
	{`[ann bob] → [ann [bob]]`, `error invalid-parameters [`, ``},
	{global + `weightedSum"><parameters>[{ann 1} {1 bob}] le 3`, `error invalid-parameters ann; error invalid-parameters le`, ``},
	{global + `weightedSum"><parameters>[{/coef 1 /coef 2} {/var bob} {/key 1}] <le/> 3`,
		`error invalid-parameters /coef; error invalid-parameters {; error invalid-parameters /key`, ``},
	{global + `weightedSum"><parameters>[{0 ann} {1 bob}] <le/> 3`, `warning invalid-parameters {`, ``},
	{global + `cumulative"><parameters>[{ann <nil/> <nil/> 1} {bob 1 2 1}] 1`, `error invalid-parameters {`, ``},
	{global + `lexLess"><parameters>[ann 1] [bob]`, `error invalid-parameters [`, ``},
	{global + `element"><parameters>ann [1 2 3] bob`, `warning invalid-parameters ann`, ``},

	// Quantifiers.
	{quantified + `forall → forall`, `hint not-filtered QCSP`, ``},
	{quantified + `forall → universal`, `hint not-filtered QCSP; warning invalid-attribute universal`, `universal → forall`},
	{quantified + `scope="bob"/ → scope="ann"/`, `hint not-filtered QCSP; error invalid-block bob; error invalid-block ann`, ``},
	{quantified + `QCSP → QCSP+ ;; scope="ann"/> → scope="ann"><constraint name="r" arity="2" scope="bob ann" reference="clash"/></block>`,
		`hint not-filtered QCSP+; error invalid-block bob ann`, ``},
}

func TestValidation(t *testing.T) {
	if got := describe(xcsp.Parse(sound)); got != "" {
		t.Fatalf("the sound instance has %s", got)
	}
	for _, c := range validationCases {
		in := xcsp.Parse(change(t, sound, c.change))
		if got := describe(in); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.change, got, c.want)
			continue
		}
		var fixes []xcsp.Fix
		for _, d := range in.Diagnostics {
			fixes = append(fixes, d.Fixes...)
		}
		switch {
		case len(fixes) == 0 != (c.fix == ""):
			t.Errorf("%s: %d fixes, want %q", c.change, len(fixes), c.fix)
		case c.fix == "" || c.fix == "-": // The fix is there, but its text is not compared.
		default:
			if got := xcsp.Apply(in.Text, fixes[0].Edits()); got != change(t, in.Text, c.fix) {
				t.Errorf("%s: the fix gives\n%s", c.change, got)
			}
		}
	}
}

// A tuple that one user needs must not be dropped for the sake of another.
func TestNoFixDropsATupleThatSomeUserNeeds(t *testing.T) {
	in := xcsp.Parse(change(t, sound, `"1"> → "2"><domain name="early" nbValues="2">1 2</domain> ;;
		"ann" domain="slot" → "ann" domain="early" ;; "bob ann" reference="gap"><parameters>ann bob 2</parameters> → "bob ann" reference="clash"> ;;
		"global:allDifferent"><parameters>[ann bob] → "gap"><parameters>ann bob 2`))
	if got := describe(in); got != "warning tuple-outside-domain 8" || len(in.Diagnostics[0].Fixes) > 0 {
		t.Errorf("got %s, with %v", got, in.Diagnostics)
	}
}

func TestDocumentKinds(t *testing.T) {
	for text, want := range map[string]xcsp.DocumentKind{
		``:                                       xcsp.DocumentEmpty,
		`<?xml version="1.0"?><!-- soon -->`:     xcsp.DocumentEmpty,
		`<project><broken</project>`:             xcsp.DocumentOther,
		`<instance><host/></instance>`:           xcsp.DocumentOther,
		`<instance/>`:                            xcsp.DocumentXCSP,
		`<instance><pres</instance>`:             xcsp.DocumentXCSP,
		`<instance><host/><domains/></instance>`: xcsp.DocumentXCSP,
		`<instance format="XCSP3"><variables/></instance>`: xcsp.DocumentXCSP3,
	} {
		in := xcsp.Parse(text)
		silent := want == xcsp.DocumentEmpty || want == xcsp.DocumentOther
		if in.Kind != want || silent != (len(in.Diagnostics) == 0) || want != xcsp.DocumentXCSP && in.Valid() {
			t.Errorf("%s: kind %d with %q, want kind %d", text, in.Kind, describe(in), want)
		}
	}
}
