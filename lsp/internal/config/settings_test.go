package config

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestSettings(t *testing.T) {
	const before = `{"level": "ac", "timeout": 5, "analyzeOnChange": false, "maxDiagnostics": 9, "severity": {"a": "off"}}`
	tests := []struct{ change, want, problem string }{
		{`null`, "ac 5s false false 9 map[a:]", ""},
		{`[]`, "ac 5s false false 9 map[a:]", ""},
		{`{"xml": {"level": "spc"}}`, "ac 5s false false 9 map[a:]", ""},
		{`{"xcspls": {"level": "spc", "fixAllOnSave": true, "path": "x"}}`, "spc 5s false true 9 map[a:]", ""},
		{`{"timeout": 0.25, "level": null}`, "scdc 250ms false false 9 map[a:]", ""},
		{`{"timeout": "1m30s"}`, "ac 1m30s false false 9 map[a:]", ""},
		{`{"timeout": "12"}`, "ac 12s false false 9 map[a:]", ""},
		{`{"timeout": 1e300}`, "ac 8760h0m0s false false 9 map[a:]", ""},
		{`{"timeout": -1}`, "ac 30s false false 9 map[a:]", "timeout: -1 is not"},
		{`{"timeout": "soon"}`, "ac 30s false false 9 map[a:]", "using 30s"},
		{`{"level": "strong"}`, "scdc 5s false false 9 map[a:]", "using scdc"},
		{`{"analyzeOnChange": "no"}`, "ac 5s true false 9 map[a:]", "not true or false"},
		{`{"maxDiagnostics": 1.5}`, "ac 5s false false 500 map[a:]", "not a positive integer"},
		{`{"severity": {"b": "hint", "c": "loud"}}`, "ac 5s false false 9 map[b:hint]", `severity of c: "loud"`},
		{`{"severity": "off"}`, "ac 5s false false 9 map[]", "must map"},
	}
	apply := func(old *Settings, change string) (*Settings, []string) {
		var decoded any
		if err := json.Unmarshal([]byte(change), &decoded); err != nil {
			t.Fatal(err)
		}
		return old.With(decoded)
	}
	old, _ := apply(Default(), before)
	for _, test := range tests {
		s, problems := apply(old, test.change)
		got := fmt.Sprintf("%s %v %v %v %d %v", s.Level, s.Timeout, s.AnalyzeOnChange, s.FixAllOnSave, s.MaxDiagnostics, s.Severity)
		if got != test.want || (len(problems) > 0) != (test.problem != "") || !strings.Contains(fmt.Sprint(problems), test.problem) {
			t.Errorf("%s: got %s and %q, want %s and %q", test.change, got, problems, test.want, test.problem)
		}
	}
}
