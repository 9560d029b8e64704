package main

import (
	"strings"
	"testing"
)

func fault(name string) string { return testdata + "/faults/" + name + ".xml" }

func TestOtherToolsFilesAreRead(t *testing.T) {
	for name, solutions := range map[string]string{
		"gui-presentation": "1", "frodo-integer-predicate": "9", "frodo-cumulative": "2", "sum-constants": "2", "no-break-space": "3",
	} {
		if got := expect(t, 0, "solve", "--count", fault(name)).stdout; got != solutions+"\n" {
			t.Errorf("%s has %q solutions, want %s", name, got, solutions)
		}
	}
	wantText(t, expect(t, 0, "fix", fault("frodo-cumulative")).stdout, `nbValues="2">0 2<`)
}

func TestOneDiagnosticNamesTheCause(t *testing.T) {
	for name, want := range map[string]string{
		"frodo-vrp":           "[unknown-global]",
		"no-break-space":      "warning: this no-break space (U+00A0)",
		"frodo-maximize-1":    "FRODO minimises",
		"frodo-missing-paren": `13:116: error: unbalanced parentheses: a ")" is missing`,
	} {
		out := execute(t.Context(), "", "check", fault(name)).stdout
		if wantText(t, out, want); strings.Count(out, " error: ")+strings.Count(out, " warning: ") != 1 {
			t.Errorf("want one error or warning:\n%s", out)
		}
	}
}

func TestFixSuitsFRODO(t *testing.T) {
	for name, want := range map[string]string{
		"frodo-default-merged":   `"free" arity="1" nbTuples="2" semantics="soft" defaultCost="0">5: 0|7: 1<`,
		"frodo-emptied-relation": `nbTuples="1" semantics="soft" defaultCost="0">infinity: 0<`,
		"frodo-jacop-schema":     `semantics="conflicts">0 1|1 0<`,
	} {
		fixed := expect(t, 0, "fix", fault(name)).stdout
		wantText(t, fixed, want)
		if again := execute(t.Context(), fixed, "check", "--strict", "-"); again.status != 0 {
			t.Errorf("%s after the fix:\n%s", name, again.stdout)
		}
	}
}

// FRODO's remainder is never negative, so for it x may be -1 here.
func TestNegativeRemainderIsLeftOutInFRODO(t *testing.T) {
	text := strings.NewReplacer("add(1,abs(sub(p,q)))", "eq(mod(p,2),q)", "0..2", "-1..1").Replace(get(t, fault("frodo-integer-predicate")))
	wantText(t, execute(t.Context(), text, "check", "-").stdout, "[constraint-left-out]")
	if fixed := execute(t.Context(), text, "fix", "-").stdout; fixed != text {
		t.Error(fixed)
	}
}

// Here sCDC takes minutes, and the search one node.
func TestFilteringDoesNotStarveTheSearch(t *testing.T) {
	wantText(t, expect(t, 0, "solve", fault("sum-wide-domains")).stdout, "s SATISFIABLE\nv 0 0 0\n")
}
