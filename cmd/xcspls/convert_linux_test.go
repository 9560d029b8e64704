//go:build !race && !emulated

package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestLimitsOfAConversion(t *testing.T) {
	array := func(size string) string { return `<array id="x" size="` + size + `"> 0..999999 </array>` }
	starred := func(rows int) string {
		var tuples strings.Builder
		for row := range rows {
			fmt.Fprintf(&tuples, "(%d,*,*)", row)
		}
		return "<extension><list> x[] </list><supports>" + tuples.String() + "</supports></extension>"
	}
	nest := func(open, inner, end string, depth int) string {
		return strings.Repeat(open, depth) + inner + strings.Repeat(end, depth)
	}
	intension := func(formula string) string { return "<intension>" + formula + "</intension>" }
	for name, test := range map[string]struct{ variables, constraints, message string }{
		"array":       {array("[100000][100000][100000][100000]"), "", "limit of 2^21"},
		"repetition":  {array("[3]"), "<allEqual> 1x999999999999 </allEqual>", "limit of 2^21"},
		"list":        {array("[10000]"), "<allEqual>" + strings.Repeat(" x[]", 1e5) + "</allEqual>", "limit of 2^21"},
		"stars":       {array("[3]"), starred(300_000), "limit of 256 MiB"},
		"few stars":   {array("[3]"), starred(3), ""},
		"pairs":       {array("[20000]"), "<channel> x[] </channel>", "limit of 256 MiB"},
		"formula":     {array("[20000]"), "<nValues><list> x[] </list><condition> (le,9) </condition></nValues>", "limit of 2^21"},
		"doubling":    {array("[3]"), intension(nest("in(", "x[0]", ",set(x[1],x[2]))", 200)), "limit of 2^21"},
		"expression":  {array("[3]"), intension(nest("neg(", "x[0]", ")", 1e6)), "limit of 1000"},
		"blocks":      {array("[3]"), nest("<block>", "", "</block>", 1e6), "limit of 1000"},
		"wide domain": {`<var id="x"> 0..4000000000000 </var>`, "<extension><list> x </list><supports> 5..3000000000000 </supports></extension>", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			put(t, "a.xml", `<instance format="XCSP3" type="CSP"><variables>`+test.variables+
				"</variables><constraints>"+test.constraints+"</constraints></instance>")
			status := 2
			if test.message == "" {
				status = 0
			}
			expectOfProcess(t, process(t, twoGiB, "convert", "-o", "b.xml", "a.xml"), status, test.message)
			if _, err := os.Stat("b.xml"); (err == nil) != (status == 0) {
				t.Errorf("after exit status %d, looking for the output gives %v", status, err)
			}
		})
	}
}
