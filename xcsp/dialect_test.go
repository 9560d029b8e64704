package xcsp_test

import (
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

const xdiscsp = `format="XCSP 2.1" → type="DCOP" benchmark="A B" model="Simple" constraintModel="TKC" format="XDisCSP 1.0" ;;
	<domains → <agents nbAgents="1"><agent name="A1" id="1" description="agent 1"/></agents><domains ;;
	</variables> → <variable agent="A1" name="X1.1" id="1" domain="slot" description="1.1"/></variables> ;; nbVariables="2" → nbVariables="3" ;;
	name="c2" → name="c2" model="TKC" ;; </instance> → <GuiPresentation type="DCOP" name="shifts" nbTuples="2"/></instance> ;;`

func init() {
	const end = `</instance> → `
	validationCases = append(validationCases, []struct{ change, want, fix string }{
		{xdiscsp + `"conflicts">1 8|2 8 → "soft" defaultCost="infinity">5:2 8|1 8`, ``, ``},
		{xdiscsp + `DCOP → DisCSP ;; nbConstraints="3" → nbConstraints="3" initialCost="1" maximalCost="infinity"`, ``, ``},

		// An unknown element is an error only if it could change the meaning.
		{end + `<GuiPresentation type="DCOP" name="a"/></instance>`, `warning unknown-element GuiPresentation`, ``},
		{end + `<oldRelations nbRelations="1"><relation name="clash"/></oldRelations></instance>`, `warning unknown-element oldRelations`, ``},
		{end + `<constraintInfo nbConstraints="3"/></instance>`, `warning unknown-element constraintInfo`, ``},
		{end + `<myVariables><variable name="ann" domain="slot"/></myVariables></instance>`, `warning unknown-element myVariables`, ``},
		{end + `<myVariables><variable name="eve" domain="slot"/></myVariables></instance>`, `error unknown-element myVariables`, `-`},
		{`</domains> → <domian name="other">1</domian></domains>`, `warning unknown-element domian`, ``},
		{global + `mine"><note id="3">text<domain/><i>x</i></note> more <parameters><rows n="2"><constraint scope="ann"/></rows>`, `warning unknown-global global:mine`, ``},

		{frodo + `format= → maximize="TRUE" format=`, ``, ``},
		{frodo + `format= → maximize="0" format=`, ``, ``},
		{frodo + `format= → maximize="1" format=`, `error invalid-attribute 1`, `maximize="1" → maximize="true"`},
		{frodo + `format= → maximize=" true" format=`, `error invalid-attribute  true`, `" true" → "true"`},
		{frodo + `2.1_FRODO → 2.1 ;; 5:1 8 → -2.5:1 8`, ``, ``},
		{frodo + `nbTuples="2" → nbTuples="1"`, `warning wrong-count 1; hint not-filtered 1`, `nbTuples="1" → nbTuples="2"`},
		{frodo + `nbAgents → self="north" nbAgents ;; nbTuples → hypercube="true" nbTuples`, ``, ``},
		{frodo + `name="gap" → name="clash" ;; reference="gap" → reference="clash"`, ``, ``},
		{frodo + `int late → late`, `warning invalid-formal late`, `early late → early int late`},
		{frodo + global + `weightedSum"><parameters>[{1 ann} {2 bob} {3 -4}] 6 <eq/>`, ``, ``},
		{frodo + global + `cumulative"><parameters><eq/>[{ann 2 1}] bob`, ``, ``},
		{frodo + global + `cumulative"><parameters>[{ann 2 1}] <ge/> bob`, `error invalid-parameters ge`, ``},
		{frodo + global + `elementFast"><parameters>ann [-1..2 bob] 2`, ``, ``},
		{frodo + global + `element"><parameters>ann [2..1 bob] 2`, `error invalid-value 2..1`, ``},
		{frodo + global + `diff2"><parameters>[[{ann bob} {1 2}] [{0 0} {2 2}]]`, ``, ``},

		{`add(early,d) → add(early,d`, `error invalid-expression ,`, `early,d, → early,d),`},
		{`add(early,d) → add early,d)`, `error invalid-expression )`, ``},
		{functional + `<infix>(early + d > late</infix>`, `error invalid-expression (`, ``},
		{global + `weightedSum"><parameters>[{1 ann} {2 bob] <le/> 3`, `error invalid-parameters {`, ``},
		{weighted + `2.1" type="WCSP" → 2.0"`, `warning undeclared-wcsp maximalCost`, `2.0" → 2.1" type="WCSP"`},
	}...)
}

func TestCopiesHaveNoID(t *testing.T) {
	in := xcsp.Parse(change(t, sound, `name="slot" → xml:id='a' name="slot" ;; 1..3 8 → 1..3 <i xml:id="b">8</i>`))
	fixed := xcsp.Apply(in.Text, in.Remove(xcsp.Removal{Values: []xcsp.RemovedValues{{Variable: 1, Values: []int64{1}}}}))
	if strings.Count(fixed, "xml:id") != 2 || !strings.Contains(fixed, `<domain name="slot_2" nbValues="3">2..3 <i>8</i>`) {
		t.Error(fixed)
	}
}

func TestFixAllLeavesTooLowATupleCountInFRODO(t *testing.T) {
	in := xcsp.Parse(change(t, sound, frodo+`nbTuples="2" → nbTuples="1"`))
	if edits := in.Remove(xcsp.Removal{CorrectCounts: true}); len(edits) > 0 {
		t.Error(edits)
	}
}

func TestNewConstraintOfXDisCSPNamesItsModel(t *testing.T) {
	in := xcsp.Parse(change(t, sound, xdiscsp+`"conflicts">1 8|2 8 → "soft" defaultCost="0">5:1 8|2 8`))
	fixed := xcsp.Apply(in.Text, in.Remove(xcsp.Removal{Pairs: []xcsp.RemovedPairs{{Constraint: 1, X: 1, Y: 0, Pairs: [][2]int64{{1, 3}}}}}))
	if after := xcsp.Parse(fixed); len(after.Constraints) != 4 || strings.Count(fixed, ` model="TKC"`) != 2 || describe(after) != "" {
		t.Error(fixed)
	}
}

func TestCustomersNameVariables(t *testing.T) {
	in := xcsp.Parse(change(t, sound, frodo+global+`vehicle_routing"><parameters><customers><customer varName="bob"/></customers>`))
	at := strings.Index(in.Text, `varName="`) + len(`varName="`)
	for o := range in.Occurrences(xcsp.Span{Start: at, End: at}) {
		if o.Symbol == (xcsp.Symbol{Kind: xcsp.SymbolVariable, Index: 1}) {
			return
		}
	}
	t.Error("a rename of bob would miss varName")
}
