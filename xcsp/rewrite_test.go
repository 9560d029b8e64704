package xcsp_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

var changeMark = regexp.MustCompile(`«([^→]*)→([^»]*)»`)

// checkRemoval takes a text in which «old→new» marks each change that the removal must make.
func checkRemoval(t *testing.T, marked string, removal xcsp.Removal) {
	t.Helper()
	before, want := changeMark.ReplaceAllString(marked, "$1"), changeMark.ReplaceAllString(marked, "$2")
	for _, text := range []string{before, want} {
		if in := xcsp.Parse(text); !in.Valid() {
			t.Fatalf("%v in:\n%s", in.Diagnostics, text)
		}
	}
	if got := xcsp.Apply(before, xcsp.Parse(before).Remove(removal)); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func withoutValues(variable int, values ...int64) xcsp.Removal {
	return xcsp.Removal{Values: []xcsp.RemovedValues{{Variable: variable, Values: values}}}
}

// withoutPairs removes pairs of the first two variables.
func withoutPairs(carrier int, pairs ...[2]int64) xcsp.Removal {
	return xcsp.Removal{Pairs: []xcsp.RemovedPairs{{Constraint: carrier, X: 0, Y: 1, Pairs: pairs}}}
}

func TestRemoveEditsOnlyThePiecesThatLoseValues(t *testing.T) {
	for _, content := range []string{
		`0 «1..5→1 3 5» 6..9`,
		`«0..2→0..1» 3 «4 →»5..9`,
		`0 1 «2 →»<!-- a -->3« 4→» 5..9`,
		"0 1« 2→»\n3« 4→» 5..9",
		`0 «1<!-- a -->..4→1 3<!-- a -->» 5..9`,
		`«<interval min="0" max="4"/>→<interval min="0" max="1"/> <i>3</i>» 5..9`,
		`0 1«<i>2</i>→ »3« 4→» 5..9`,
		`0 <![CDATA[1 «2]]> →]]>»3« 4→» 5..9`,
	} {
		checkRemoval(t, `<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="1"><domain name="d" nbValues="«10→8»">`+content+`</domain></domains>
<variables nbVariables="1"><variable name="x" domain="d"/></variables>
<constraints nbConstraints="0"/></instance>`, withoutValues(0, 2, 4))
	}
}

// oneRelation returns an instance with a relation on x and y, whose domains are their own.
func oneRelation(presentation, xDomain, relation string) string {
	return `<instance><presentation ` + presentation + `/>
<domains nbDomains="2"><domain name="dx" ` + xDomain + `</domain><domain name="dy" nbValues="4">0..3</domain></domains>
<variables nbVariables="2"><variable name="x" domain="dx"/><variable name="y" domain="dy"/></variables>
<relations nbRelations="1"><relation name="r" arity="2" ` + relation + `</relations>
<constraints nbConstraints="1" maximalCost="9"><constraint name="c" arity="2" scope="x y" reference="r"/></constraints></instance>`
}

func TestRemoveDropsTheTuplesOfAValue(t *testing.T) {
	const soft = `semantics="soft" defaultCost="1">`
	for _, relation := range []string{
		`nbTuples="«4→2»" semantics="supports">0 0|«1 0|1 1|→»2 2`,
		`nbTuples="«3→2»" semantics="supports">0 0« | 1 0→» |` + "\r\n" + `2 2`,
		`nbTuples="«2→1»" semantics="supports">«1 <!-- a -->0|→<!-- a -->»2 2|`,
		`nbTuples="«2→0»" semantics="conflicts">« 1 0 <!-- a --> | 1 1 →<!-- a -->»`,
		`nbTuples="«3→2»" semantics="supports">0 0&#124;«1 0&#124;→»2 2`,
		`nbTuples="«2→1»" semantics="supports">«<tuple><i>1</i><i>0</i></tuple> →»<tuple><i>2</i><i>0</i></tuple>`,
		`nbTuples="«4→3»" ` + soft + `4:0 0|«5:1 0|→5:»2 0|4:2 1`,
		`nbTuples="«3→2»" ` + soft + `4:0 0|«4:1 0|→»2 0`,
		`nbTuples="«2→1»" ` + soft + `«4: 1 0|→4: »2 0`,
		`nbTuples="«2→1»" ` + soft + `«<infinity/>:1 0<![CDATA[|→<![CDATA[]]><infinity/>:<![CDATA[»2 0]]>`,
		`nbTuples="«2→1»" ` + soft + `«<weight value="2"><tuple><i>1</i><i>0</i></tuple></weight>→»` +
			`<weight value="3"><tuple><i>2</i><i>0</i></tuple></weight>`,
	} {
		text := oneRelation(`format="XCSP 2.1" type="WCSP"`, `nbValues="«3→2»">«0..2→0 2»`, relation+`</relation>`)
		checkRemoval(t, text, withoutValues(0, 1))
	}
}

func TestRemoveAddsConflictsInOrder(t *testing.T) {
	for _, relation := range []string{
		`nbTuples="«2→4»" semantics="conflicts">«→0 1 | »0 2 | 1 1«→ | 1 2»</relation>`,
		`nbTuples="«4→6»" semantics="conflicts">0 0«→|0 1»|` + "\n" + `1 0|1 1|«→1 2|»1 3</relation>`,
		`nbTuples="«0→2»" semantics="conflicts"«/>→>0 1|1 2</relation>»`,
		`nbTuples="«1→3»" semantics="conflicts">«→<tuple><i>0</i><i>1</i></tuple>»<tuple><i>1</i><i>0</i></tuple>` +
			`«→<tuple><i>1</i><i>2</i></tuple>»</relation>`,
	} {
		text := oneRelation(`format="XCSP 2.1" type="WCSP"`, `nbValues="3">0..2`, relation)
		checkRemoval(t, text, withoutPairs(0, [2]int64{0, 1}, [2]int64{1, 2}))
	}
}

func TestRemoveNamesACopyInTheFilesPattern(t *testing.T) {
	for _, names := range []struct{ source, other, fresh string }{
		{"D0", "x", "D1"},
		{"D007", "x", "D008"},
		{"D0", "D1", "D2"},
		{"slot", "x", "slot_2"},
		{"slot", "slot_2", "slot_3"},
		{"from1to3", "x", "from1to3_2"},
		{"d&#233;", "x", "d&#233;_2"},
	} {
		checkRemoval(t, strings.NewReplacer("SOURCE", names.source, "OTHER", names.other, "FRESH", names.fresh).Replace(
			`<instance><presentation format='XCSP 2.1'/>
<domains nbDomains='«1→2»'>
	<domain name='SOURCE' nbValues='3'>1..3<!-- in --></domain> <!-- after -->«→
	<domain name='FRESH' nbValues='2'>2..3</domain>»
</domains>
<variables nbVariables='2'><variable name='OTHER' domain='«SOURCE→FRESH»'/><variable name='y' domain='SOURCE'/></variables>
<constraints nbConstraints='0'/></instance>`), withoutValues(0, 1))
	}
}

func TestRemoveDeletesOnlyWhatItLeftUnused(t *testing.T) {
	removal := xcsp.Removal{Values: []xcsp.RemovedValues{{Variable: 0, Values: []int64{3}}, {Variable: 1, Values: []int64{0}}}}
	checkRemoval(t, `<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="«4→2»">«
  <domain name="a" nbValues="3">1..3</domain>→»
  «<domain name="b" nbValues="3">0..2<!-- kept --></domain>→<!-- kept -->»
  <domain name="c" nbValues="2">1 2</domain>
  <domain name="spare" nbValues="5">7</domain>
</domains>
<variables nbVariables="3">
  <variable name="x" domain="«a→c»"/><variable name="y" domain="«b→c»"/><variable name="z" domain="c"/>
</variables>
<constraints nbConstraints="0"/></instance>`, removal)
}

func TestRemoveAddsAConstraintBesideAPredicate(t *testing.T) {
	checkRemoval(t, `<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1"><domain name="D0" nbValues="3">0..2</domain></domains>
  <variables nbVariables="2">
    <variable name="x" domain="D0"/>
    <variable name="y" domain="D0"/>
  </variables>«→
  <relations nbRelations="1">
    <relation name="R0" arity="2" nbTuples="2" semantics="conflicts">0 1|2 0</relation>
  </relations>»
  <constraints nbConstraints="«1→2»">
    <constraint name="C0" arity="2" scope="x y" reference="global:allDifferent"/>«→
    <constraint name="C1" arity="2" scope="x y" reference="R0"/>»
  </constraints>
</instance>`, withoutPairs(0, [2]int64{0, 1}, [2]int64{2, 0}))
}

func TestRemoveAddsAConstraintWhereThereWasNone(t *testing.T) {
	checkRemoval(t, `<instance><presentation format="XCSP 2.1" maxConstraintArity="«1→2»"/>
<domains nbDomains="1"><domain name="d" nbValues="3">0..2</domain></domains>
<variables nbVariables="2"><variable name="x" domain="d"/><variable name="y" domain="d"/></variables>
<relations nbRelations="«0→1»"«/>→><relation name="forbidden_1" arity="2" nbTuples="1" semantics="conflicts">0 1</relation>
</relations>»
<constraints nbConstraints="«1→2»">
<constraint name="odd" arity="1" scope="x" reference="global:allDifferent"><parameters>[x 0]</parameters></constraint>«→
<constraint name="implied_1" arity="2" scope="x y" reference="forbidden_1"/>»
</constraints></instance>`, withoutPairs(-1, [2]int64{0, 1}))
}

func TestRemoveKeepsFRODOsForm(t *testing.T) {
	const frodo = `<instance><presentation maximize="true" format="XCSP 2.1_FRODO"/>
<agents nbAgents="1"><agent name="north"/></agents>
<domains nbDomains="1"><domain name="d" nbValues="3">0..2</domain></domains>
<variables nbVariables="2"><variable name="x" domain="d" agent="north"/><variable name="y" domain="d" agent="north"/></variables>
`
	checkRemoval(t, frodo+`<relations nbRelations="«1→2»">
<relation name="R1" arity="2" nbTuples="1" semantics="soft" defaultCost="0">2.5: 0 0</relation>«→
<relation name="R2" arity="2" nbTuples="1" semantics="soft" defaultCost="0">-infinity: 0 1</relation>»
</relations><constraints nbConstraints="«1→2»">
<constraint name="gain" arity="2" scope="x y" reference="R1" agent="north"/>«→
<constraint name="gain_2" arity="2" scope="x y" reference="R2" agent="north"/>»
</constraints></instance>`, withoutPairs(0, [2]int64{0, 1}))

	checkRemoval(t, frodo+`<relations nbRelations="2">
<relation name="R1" arity="2" nbTuples="1" semantics="soft" defaultCost="0">2.5: 0 0</relation>
<relation name="R2" arity="2" nbTuples="«1→2»" semantics="soft" defaultCost="0">-infinity: «→1 0|»2 2</relation>
</relations><constraints nbConstraints="2">
<constraint name="gain" arity="2" scope="x y" reference="R1"/><constraint name="ban" arity="2" scope="y x" reference="R2"/>
</constraints></instance>`, withoutPairs(0, [2]int64{0, 1}))
}

func TestRemoveCorrectsCountsOnce(t *testing.T) {
	removal := withoutValues(0, 2)
	removal.CorrectCounts = true
	checkRemoval(t, `<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="«7→2»"><domain name="d"«→ nbValues="3"»>0..2</domain>«→<domain name="d_2" nbValues="2">0..1</domain>»</domains>
<variables«→ nbVariables="2"»><variable name="x" domain="«d→d_2»"/><variable name="y" domain="d"/></variables>
<relations nbRelations="1"><relation name="r" semantics="supports" nbTuples="«9→1»"«→ arity="2"»>0 1«|2 0→»</relation></relations>
<constraints nbConstraints="1"><constraint name="c" arity="2" scope="x y" reference="r"/></constraints></instance>`, removal)
}
