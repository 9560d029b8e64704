package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestLongExplanationIsCut(t *testing.T) {
	t.Chdir(t.TempDir())
	// An odd ring cannot be coloured with two colours, and takes every link to show it.
	const links = 151
	var constraints strings.Builder
	for x := range links {
		fmt.Fprintf(&constraints, `<constraint name="c%[1]d" arity="2" scope="x%[1]d x%[2]d" reference="r"/>`, x, (x+1)%links)
	}
	put(t, "ring.xml", instanceText(links, "0..1",
		`<relations><relation name="r" arity="2" semantics="conflicts">0 0|1 1</relation></relations><constraints>`+constraints.String()+`</constraints>`))
	cut := expect(t, 1, "explain", "ring.xml").stdout
	for _, part := range []string{"steps are not shown", "there is no solution", "and 51 more; --all"} {
		wantText(t, cut, part)
	}
	whole := expect(t, 1, "explain", "--all", "ring.xml").stdout
	wantText(t, whole, "Suppose x")
	if listed := strings.Count(whole, "ring.xml:"); listed != links || strings.Count(cut, "Then ") > defaultMaxLines || strings.Count(whole, "Then ") < links {
		t.Errorf("--all lists %d constraints, or the default is not cut:\n%s", listed, cut)
	}
}

func TestUnfinishedAnalysisDoesNotSayThatAValueStays(t *testing.T) {
	enterSamples(t)
	wantText(t, expect(t, 2, "explain", "--timeout", "1ns", "meetings.xml", "review=9").stderr, "time ran out")
	wantText(t, expect(t, 2, "explain", "--timeout", "1ns", "ring.xml").stderr, "time ran out")
}

func TestExplainClaimsNoFilteringThatDidNotRun(t *testing.T) {
	enterSamples(t)
	put(t, "max.xml", `<instance><presentation type="MaxCSP"/><domains><domain name="d">1</domain></domains>
<variables><variable name="x" domain="d"/></variables><constraints/></instance>`)
	wantText(t, expect(t, 0, "explain", "max.xml").stdout, "The instance is not filtered")
}

func TestGraphvizShowsNamesAsText(t *testing.T) {
	enterSamples(t)
	svg := runFilter(t, expect(t, 0, "explain", "--format", "dot", "odd-names.xml", "_z_==0").stdout, "dot", "-Tsvg")
	for _, escaped := range []string{"&lt;b&gt;&quot;one&quot;&lt;/b&gt;", "**&amp;amp;**", "`y`\\N", "_z_= = 0"} {
		wantText(t, svg, ">"+escaped+"</text>")
	}
}
