package xcsp_test

import (
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func nest(opening, core, closing string, depth int) string {
	return strings.Repeat(opening, depth) + core + strings.Repeat(closing, depth)
}

func TestNestingLimits(t *testing.T) {
	const condition = "le(add(early,d),late)" // Two levels.
	for name, replacements := range map[string]func(depth int) string{
		"XML": func(n int) string {
			return `</instance> → ` + nest("<extension>", "", "</extension>", n-1) + `</instance>`
		},
		"functional": func(n int) string { return condition + ` → ` + nest("not(", condition, ")", n-2) },
		"postfix": func(n int) string {
			return functional + `<postfix>` + nest("", "early d add late le", " not", n-2) + `</postfix>`
		},
		"infix chain": func(n int) string {
			return functional + `<infix>` + nest("", "early", "+d", n-1) + `==late</infix>`
		},
		"parentheses": func(n int) string { return functional + `<infix>` + nest("(", "early+d==late", ")", n) + `</infix>` },
	} {
		if got := describe(xcsp.Parse(change(t, sound, replacements(1000)))); got != "" {
			t.Errorf("%s at the limit: %s", name, got)
		}
		for _, depth := range []int{1001, 100_000} {
			in := xcsp.Parse(change(t, sound, replacements(depth)))
			if len(in.Diagnostics) != 1 || in.Diagnostics[0].Code != "nesting-limit" || in.Valid() {
				t.Errorf("%s at depth %d: %.200s", name, depth, describe(in))
			}
		}
	}
	if got := describe(xcsp.Parse(change(t, sound, `[ann bob] → `+nest("[", "", "]", 100_000)))); got != "error nesting-limit [" {
		t.Errorf("lists: %s", got)
	}
}

func TestSizeLimit(t *testing.T) {
	in := xcsp.Parse(strings.Repeat(sound, xcsp.MaxTextSize/len(sound)+1))
	if got := describe(in); got != "error size-limit instance" || !strings.Contains(in.Diagnostics[0].Message, "256 MiB") {
		t.Errorf("got %s", got)
	}
}

func TestAFloodOfFaultsIsCutAndHidesNoOther(t *testing.T) {
	for _, flood := range []string{
		`1 8| → ` + strings.Repeat("1|", 50_000),
		`1..3 → ` + strings.Repeat("red ", 50_000),
		`"ann bob" → "` + strings.Repeat("anne ", 50_000) + `"`,
		`</variables> → ` + strings.Repeat(`<variable name="ann" domain="slot">`, 5000) + `</variables>`,
		`1 8|2 8 → ` + strings.Repeat("|", 50_000) + "x",
	} {
		in := xcsp.Parse(change(t, sound, flood+` ;; "c3" → "c1"`))
		got := describe(in)
		if len(in.Diagnostics) > 2100 || in.Valid() || !strings.Contains(got, "too-many-diagnostics") || !strings.Contains(got, "duplicate-name c1") {
			t.Errorf("%.40s: %d diagnostics: %.200s", flood, len(in.Diagnostics), got)
		}
	}
}
