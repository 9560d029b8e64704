package xcsp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

// applyFix applies the first fix with a title.
func applyFix(t *testing.T, text, title string) string {
	t.Helper()
	in := xcsp.Parse(text)
	for _, d := range in.Diagnostics {
		if i := slices.IndexFunc(d.Fixes, func(fix xcsp.Fix) bool { return fix.Title == title }); i >= 0 {
			return xcsp.Apply(text, d.Fixes[i].Edits())
		}
	}
	t.Fatalf("no fix %q for %s in\n%s", title, describe(in), text)
	return ""
}

func TestAModelGrowsFromOneConstraint(t *testing.T) {
	const begun = `<instance>
  <presentation format='XCSP 2.1'/>
  <constraints nbConstraints='2'>
    <constraint name='c' arity='2' scope='ann bob' reference='clash'/>
    <constraint name='e' arity='1' scope='bob' reference='odd'><parameters>bob 2</parameters></constraint>
  </constraints>
</instance>`
	const want = `<instance>
  <presentation format='XCSP 2.1'/>
  <domains nbDomains='1'>
    <domain name='D0' nbValues='2'>0..1</domain>
  </domains>
  <variables nbVariables='2'>
    <variable name='ann' domain='D0'/>
    <variable name='bob' domain='D0'/>
  </variables>
  <relations nbRelations='1'>
    <relation name='clash' arity='2' nbTuples='0' semantics='conflicts'></relation>
  </relations>
  <predicates nbPredicates='1'>
    <predicate name='odd'><parameters>int X0 int X1</parameters><expression><functional></functional></expression></predicate>
  </predicates>
  <constraints`
	for _, lineEnd := range []string{"\n", "\r\n"} {
		text := strings.ReplaceAll(begun, "\n", lineEnd)
		for _, title := range []string{"predicate odd", "variable ann", "relation clash", "domain D0 as 0..1", "variable bob"} {
			text = applyFix(t, text, "Declare "+title)
		}
		if !strings.HasPrefix(text, strings.ReplaceAll(want, "\n", lineEnd)) {
			t.Errorf("got\n%s", text)
		}
		if in := xcsp.Parse(strings.Replace(text, "<functional>", "<functional>ne(X0,X1)", 1)); len(in.Diagnostics) > 0 {
			t.Errorf("once filled in: %s", describe(in))
		}
	}
}

func withConstraint(constraint string) *xcsp.Instance {
	return xcsp.Parse(`<instance>
	<domains><domain name="d">1..4</domain></domains>
	<variables><variable name="x1" domain="d"/><variable name="y" domain="d"/></variables>
	<predicates><predicate name="gap"><parameters>int a int b int width</parameters><expression><functional>lt(add(a,width),b)</functional></expression></predicate></predicates>
	<constraints>
		` + constraint + `
	</constraints>
</instance>`)
}

func TestAddParameters(t *testing.T) {
	for reference, want := range map[string]string{
		"gap":                 "y x1 width",
		"global:allDifferent": "[ y x1 ]",
		"global:weightedSum":  "[ {1 y} {1 x1} ] <eq/> integer",
		"global:cumulative":   "[ {y duration <nil/> height} {x1 duration <nil/> height} ] limit",
		"global:among":        "count [ y x1 ] [ integer ]",
		"global:lexLess":      "[ y ] [ x1 ]",
	} {
		start := `<constraint name="c" scope="y x1" reference="` + reference + `"`
		for _, end := range []string{"/>", "></constraint>", ">\n\t\t\t<parameters/>\n\t\t</constraint>"} {
			in := withConstraint(start + end)
			got := xcsp.Apply(in.Text, in.AddParameters(in.Constraints[0].Element, reference))
			if got != withConstraint(start+">\n\t\t\t<parameters>"+want+"</parameters>\n\t\t</constraint>").Text {
				t.Errorf("%s%s gives\n%s", start, end, got)
			}
			if !in.Valid() && applyFix(t, in.Text, "Add the parameters") != got {
				t.Errorf("%s%s: the quick fix differs", start, end)
			}
		}
		if in := withConstraint(start + "><parameters>y</parameters></constraint>"); in.AddParameters(in.Constraints[0].Element, reference) != nil {
			t.Errorf("%s: parameters are added to those that are there", reference)
		}
	}
}

// Once its words are replaced by numbers, the template of every global is well formed.
func TestEveryTemplateCanBeFilledIn(t *testing.T) {
	for _, global := range xcsp.Globals() {
		in := withConstraint(`<constraint name="c" scope="y x1" reference="global:` + global.Name + `"/>`)
		in = xcsp.Parse(xcsp.Apply(in.Text, in.AddParameters(in.Constraints[0].Element, "global:"+global.Name)))
		for range 10 {
			if i := slices.IndexFunc(in.Diagnostics, func(d xcsp.Diagnostic) bool { return d.Severity == xcsp.SeverityError }); i >= 0 {
				in = xcsp.Parse(xcsp.Apply(in.Text, []xcsp.Edit{{Span: in.Diagnostics[i].Span, Text: "1"}}))
			}
		}
		if !in.Valid() || strings.Contains(describe(in), "unused-scope-variable") {
			t.Errorf("%s: %s\n%s", global.Name, describe(in), in.Text)
		}
	}
}

func TestFreeName(t *testing.T) {
	for last, want := range map[string]string{`name="C09"`: "C10", `name="rule_7"`: "rule_8", `name="x0"`: "x2", `name="c"`: "C0", `name="C0"/><constraint`: "C1"} {
		if got := withConstraint("<constraint " + last + "/>").FreeName(xcsp.SymbolConstraint); got != want {
			t.Errorf("after %s: got %s, want %s", last, got, want)
		}
	}
}
