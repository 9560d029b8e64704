package xcsp_test

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

// checkChange takes a text in which «old→new» marks each change that must be made.
func checkChange(t *testing.T, marked string, change func(*xcsp.Instance) []xcsp.Edit) {
	t.Helper()
	before, want := changeMark.ReplaceAllString(marked, "$1"), changeMark.ReplaceAllString(marked, "$2")
	if got := xcsp.Apply(before, change(xcsp.Parse(before))); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestTidyWorksBesideErrorsAndDoesNothingElse(t *testing.T) {
	checkChange(t, `<instance><presentation maxConstraintArity="«9→2»"/>
<domains« → nbDomains="4" »>
<domain name="d" nbValues="«1→3»">«3 1 1→1 2 3»<!-- kept -->« 2→»</domain>
<domain name="faulty" nbValues="1">3 1 x 1</domain>
<domain name="stray" nbValues="2">3 < 1</domain>
<domain name="unused"«→ nbValues="3"»>1 2 3</domain></domains>
<variables nbVariables="«1→2»"><variable name="x" domain="d"/><variable name="y" domain="nowhere"/></variables>
<relations nbRelations="6">
<relation name="r" arity="«3→2»" nbTuples="«0→3»" semantics="supports">«9 9|2 1|1 2|2 1→1 2|2 1|9 9»</relation>
<relation name="short" arity="2" nbTuples="0" semantics="supports">2 1|1|1 1</relation>
<relation name="soft" arity="1" nbTuples="«4→3»" semantics="soft" defaultCost="0">«5:3|1|7:2|5:1→5:1|7:2|5:3»</relation>
<relation name="mixed" arity="2" nbTuples="3" semantics="soft" defaultCost="0">«5:3 3<tuple>2 2</tuple>|7:1 1→7:1 1|5:<tuple>2 2</tuple>|5:3 3»</relation>
<relation name="twoCosts" arity="1" nbTuples="3" semantics="soft" defaultCost="0">5:3|1|7:1</relation>
<relation name="oneTupleOrTwo" arity="1" nbTuples="2" semantics="supports">2 1</relation></relations>
<constraints nbConstraints="1"><constraint name="c" scope="x y" reference="r"«→ arity="2"»/></constraints></instance>`, (*xcsp.Instance).Tidy)
}

func TestTidyKeepsWhatFRODOReads(t *testing.T) {
	checkChange(t, `<instance><presentation format="XCSP 2.1_FRODO"/><relations nbRelations="«1→3»">
<relation name="sticky" arity="1" nbTuples="3" semantics="soft">«-2.5: 3|1|infinity: 2→-2.5: 1|infinity:2|-2.5: 3»</relation>
<relation name="cutShort" arity="1" nbTuples="2" semantics="soft">1: 3|2|1</relation>
<relation name="decimal" arity="1" nbTuples="«9→2»" semantics="soft">1: 0.7|0.5</relation></relations></instance>`, (*xcsp.Instance).Tidy)
}

func formatBy(t *testing.T, unit string) func(*xcsp.Instance) []xcsp.Edit {
	return func(in *xcsp.Instance) []xcsp.Edit {
		edits, err := in.Format(unit)
		if err != nil {
			t.Fatal(err)
		}
		return edits
	}
}

func TestFormat(t *testing.T) {
	const marked = `<?xml version="1.0"?>«→
»<instance>«  →»
«→  »<presentation«  → »format« = →=»"XCSP  2.1">  Prose
stays. </presentation>
«	→»
«     →  »<!-- A comment
 stays. -->
«→  »<domains>«→
    »<domain name="d"> 1  2 </domain>« →
  »</domains> <!-- At the end of a line. -->
«→  »<relations>
«→    »<relation name="r"
«→        »arity="2">
«→      »1 2|2 1|« →»
«         →      »<![CDATA[2 2|
 3 3]]>
«→    »</relation>
«→    »<relation name="empty"></relation>
«→  »</relations>
«→  »<extension><a>
<b/></a></extension>
«→  »<predicates>«→
    »<predicate name="p">«→
      »<expression>«→
        »<functional>
«→          »or(
«→            »eq(a,1),
«→            »eq(a,2)
«→          »)
«→        »</functional>«→
      »</expression>«→
    »</predicate>«→
  »</predicates>
« →»</instance>
`
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		checkChange(t, strings.ReplaceAll(marked, "\n", lineEnd), formatBy(t, ""))
	}
	checkChange(t, "<instance>\n\t<domains>\n«→\t\t»<domain/>\n«→\t»</domains>\n</instance>", formatBy(t, ""))
	checkChange(t, "<instance>\n«\t→ »<domains/>\n</instance>", formatBy(t, " "))
	checkChange(t, "<instance>\n  <domains xml:space='preserve'><domain/></domains>\n</instance>", formatBy(t, ""))
	checkChange(t, "<instance>\n  <presentation format='XCSP 2.1_FRODO'/>\n  <constraints>\n    <constraint>\n«→      »<parameters>\n x\n y</parameters>\n    </constraint>\n  </constraints>\n</instance>", formatBy(t, ""))
}

func TestFormatRefusesWhatItCannotRead(t *testing.T) {
	for _, text := range []string{"", "<project>\n<a/></project>", "<instance><domains></instance>", `<instance><domains a="></domains></instance>`} {
		if edits, err := xcsp.Parse(text).Format(""); err == nil {
			t.Errorf("%q gets %v", text, edits)
		}
	}
	if edits, err := xcsp.Parse(sound).Format("x"); err == nil {
		t.Errorf("a unit that is no white space gives %v", edits)
	}
}

// checkEditing takes any text. Tidy and format must be stable, and keep the comments and any meaning.
func checkEditing(t *testing.T, text string) {
	t.Helper()
	format := func(in *xcsp.Instance) []xcsp.Edit {
		edits, _ := in.Format("")
		return edits
	}
	in := xcsp.Parse(text)
	for name, change := range map[string]func(*xcsp.Instance) []xcsp.Edit{"tidy": (*xcsp.Instance).Tidy, "format": format} {
		after := xcsp.Parse(xcsp.Apply(text, change(in)))
		switch {
		case len(change(after)) > 0:
			t.Fatalf("%s is not stable:\n%s\nbecame\n%s\nand then %v", name, text, after.Text, change(after))
		case !slices.Equal(comment.FindAllString(text, -1), comment.FindAllString(after.Text, -1)):
			t.Fatalf("%s changed the comments:\n%s\nbecame\n%s", name, text, after.Text)
		case in.Valid() && (!after.Valid() || meaning(in) != meaning(after)):
			t.Fatalf("%s changed the meaning:\n%s\nbecame\n%s", name, text, after.Text)
		}
	}
}

func TestTidyAndFormatOnUntidyAndBrokenTexts(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range shortened(1000) {
		text := untidyInstance(t, random)
		checkEditing(t, text)
		checkEditing(t, mutate(random, text))
	}
}

func FuzzTidyAndFormat(f *testing.F) {
	random := rand.New(rand.NewPCG(11, 12))
	for _, text := range spellings(f) {
		f.Add(text)
		f.Add(untidyInstance(f, random))
	}
	f.Fuzz(checkEditing)
}

func refactoringAt(t *testing.T, in *xcsp.Instance, item, title string) xcsp.Refactoring {
	t.Helper()
	list := in.Refactorings(strings.Index(in.Text, `name="`+item+`"`))
	i := slices.IndexFunc(list, func(r xcsp.Refactoring) bool { return r.Title == title })
	if i < 0 {
		t.Fatalf("%q is not among %v; the diagnostics are %v", title, list, in.Diagnostics)
	}
	return list[i]
}

func checkRefactoring(t *testing.T, item, title, marked string) {
	t.Helper()
	checkChange(t, marked, func(in *xcsp.Instance) []xcsp.Edit {
		edits, err := refactoringAt(t, in, item, title).Edits(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return edits
	})
}

const threeVariables = `<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="2"><domain name="d" nbValues="3">0..2</domain><domain name="e" nbValues="2">0 5</domain></domains>
<variables nbVariables="3"><variable name="x" domain="d"/><variable name="y" domain="d"/><variable name="z" domain="e"/></variables>`

// onePredicate is an instance in which the constraint c applies an expression over a and b.
func onePredicate(expression, relations string) string {
	return threeVariables + relations + `«
<predicates nbPredicates="1"><predicate name="p"><parameters>int a int b</parameters>
<expression><functional>` + expression + `</functional></expression></predicate></predicates>→»
<constraints nbConstraints="1"><constraint name="c" arity="2" scope="x y" reference="«p"><parameters>y x</parameters></constraint>→R"/>»</constraints></instance>`
}

func TestPredicateBecomesTheShorterTable(t *testing.T) {
	for expression, table := range map[string]string{
		"lt(a,b)":        `nbTuples="3" semantics="supports">1 0|2 0|2 1</relation>`,
		"le(a,b)":        `nbTuples="3" semantics="conflicts">0 1|0 2|1 2</relation>`,
		"ge(div(a,b),0)": `nbTuples="3" semantics="conflicts">0 0|0 1|0 2</relation>`,
		"ge(add(a,b),0)": `nbTuples="0" semantics="conflicts"/>`,
	} {
		marked := onePredicate(expression, "«→\n"+`<relations nbRelations="1"><relation name="R" arity="2" `+table+"\n</relations>»")
		checkRefactoring(t, "c", "Write c as a table", strings.ReplaceAll(marked, `R"`, `relation_1"`))
	}
	checkRefactoring(t, "c", "Write c as a table", onePredicate("eq(a,b)",
		`<relations nbRelations="1"><relation name="R" arity="2" nbTuples="3" semantics="supports">0 0|2 2|1 1</relation></relations>`))
}

func TestComplementSuitsEachUsersDomains(t *testing.T) {
	checkRefactoring(t, "R0", "Write R0 as supports", threeVariables+`
<relations nbRelations="«1→2»">
<relation name="R0" arity="2" nbTuples="«2→7»" semantics="«conflicts→supports»">
  «1 0|<!-- kept -->0 0→<!-- kept -->0 1|0 2|
  1 1|1 2|
  2 0|2 1|2 2»
</relation>«→
<relation name="R1" arity="2" nbTuples="4" semantics="supports">
  0 5|
  1 5|
  2 0|2 5
</relation>»
</relations>
<constraints nbConstraints="3"><constraint name="a" arity="2" scope="x y" reference="R0"/>
<constraint name="b" arity="2" scope="x z" reference="«R0→R1»"/><constraint name="c" arity="2" scope="y x" reference="R0"/></constraints></instance>`)
}

func TestCopyAndMergeUndoEachOther(t *testing.T) {
	const marked = `<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="«1→2»">
  <domain name="d" nbValues="3">0..2</domain>«→
  <domain name="d_2" nbValues="3">0..2</domain>»
</domains>
<variables nbVariables="2"><variable name="x" domain="d"/><variable name="y" domain="«d→d_2»"/></variables></instance>`
	checkRefactoring(t, "y", "Give y its own copy of domain d", marked)
	checkRefactoring(t, "d", "Merge the equal domain d_2 into d", changeMark.ReplaceAllString(marked, "«$2→$1»"))
}

func TestOnlyRelationsOfEqualCostsMerge(t *testing.T) {
	const relation = `<relation name="%s" arity="1" nbTuples="2" semantics="soft"%s>%s</relation>`
	checkRefactoring(t, "r", "Merge the equal relation same into r", `<instance><presentation format="XCSP 2.1_FRODO"/><relations nbRelations="«4→3»">`+
		fmt.Sprintf(relation, "r", ` defaultCost="0"`, "1:0|1")+
		"«"+fmt.Sprintf(relation, "same", ` defaultCost="0"`, "1:1|1:0")+"→»"+
		fmt.Sprintf(relation, "dearer", ` defaultCost="0"`, "1:0|2:1")+
		fmt.Sprintf(relation, "noDefault", "", "1:0|1")+`</relations></instance>`)
}

func TestRefactoringsAreRefusedWithAReason(t *testing.T) {
	over := func(values, text string) *xcsp.Instance {
		return xcsp.Parse(strings.Replace(changeMark.ReplaceAllString(text, "$1"), "0..2", values, 1))
	}
	const relations = `<relations><relation name="R" semantics="supports">0 0</relation></relations>`
	const used = threeVariables + relations + `<constraints><constraint scope="x y" reference="R"/></constraints></instance>`
	for _, c := range []struct {
		in                  *xcsp.Instance
		item, title, reason string
		atOnce              bool
	}{
		{over("-9000000000000000000..9000000000000000000", onePredicate("lt(a,b)", "")), "c", "Write c as a table", "too large", true},
		{over("1..1500", onePredicate("lt(a,b)", "")), "c", "Write c as a table", "too large", false},
		{over("0 99", onePredicate("gt(pow(a,b),0)", "")), "c", "Write c as a table", "overflows", false},
		{over("-1 2", strings.Replace(onePredicate("eq(mod(a,2),b)", ""), "2.1", "2.1_FRODO", 1)), "c", "Write c as a table", "negative", false},
		{over("0..1500", used), "R", "Write R as conflicts", "too large", true},
		{over("0", strings.Replace(used, "2.1", "2.1_FRODO", 1)), "R", "Write R as conflicts", "FRODO", false},
		{over("0", onePredicate("lt(a,b)", relations)), "R", "Write R as conflicts", "no constraint", true},
	} {
		r := refactoringAt(t, c.in, c.item, c.title)
		if _, err := r.Edits(t.Context()); err == nil || !strings.Contains(err.Error(), c.reason) || (r.Refusal != nil) != c.atOnce {
			t.Errorf("%s: got %v, and %v at once; want %q", c.title, err, r.Refusal, c.reason)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if edits, err := refactoringAt(t, over("0..2", used), "R", "Write R as conflicts").Edits(ended); err == nil {
		t.Errorf("a cancelled refactoring gives %v", edits)
	}
}

func BenchmarkFormatAndTidy(b *testing.B) {
	texts := map[string]string{}
	for _, tuples := range []int{20_000, 200_000} {
		texts[fmt.Sprint("unsorted/", tuples)] = strings.ReplaceAll(strings.Replace(tableText(1, tuples), "0 0|", "9 1|", 1), "|", "|<!---->\n")
		texts[fmt.Sprint("relations/", tuples)] = strings.ReplaceAll(tableText(tuples/10, 10), "0 0|", "9 1|")
	}
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		in := xcsp.Parse(texts[name])
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(in.Text)))
			for b.Loop() {
				if edits, err := in.Format(""); err != nil || len(edits) == 0 || len(in.Tidy()) == 0 {
					b.Fatal("nothing was done:", err)
				}
			}
		})
	}
}
