package lsp

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// severityOff hides the diagnostics of a code.
const severityOff xcsp.Severity = 0

type settings struct {
	level           analysis.Level
	timeout         time.Duration // Zero for none.
	analyzeOnChange bool
	fixAllOnSave    bool
	maxDiagnostics  int
	severity        map[string]xcsp.Severity // By code.
}

func defaultSettings() *settings {
	return &settings{level: analysis.SCDC, timeout: 30 * time.Second, analyzeOnChange: true, maxDiagnostics: 500}
}

// with returns the settings after a change, and a message for each bad value.
// A key that is absent keeps its value; one that is null or bad gets its default.
func (old *settings) with(change any) (*settings, []string) {
	if section := lookup(change, name); section != nil {
		change = section
	}
	given, _ := change.(map[string]any)
	next, defaults := *old, defaultSettings()
	problems := slices.Concat(
		set(given, "level", &next.level, defaults.level, readLevel),
		set(given, "timeout", &next.timeout, defaults.timeout, readTimeout),
		set(given, "analyzeOnChange", &next.analyzeOnChange, defaults.analyzeOnChange, readBool),
		set(given, "fixAllOnSave", &next.fixAllOnSave, defaults.fixAllOnSave, readBool),
		set(given, "maxDiagnostics", &next.maxDiagnostics, defaults.maxDiagnostics, readCount),
	)
	if value, ok := given["severity"]; ok {
		var bad []string
		next.severity, bad = readSeverities(value)
		problems = append(problems, bad...)
	}
	return &next, problems
}

func set[T any](given map[string]any, key string, field *T, fallback T, read func(any) (T, error)) []string {
	value, ok := given[key]
	if !ok {
		return nil
	}
	*field = fallback
	if value == nil {
		return nil
	}
	parsed, err := read(value)
	if err != nil {
		return []string{fmt.Sprintf("setting %s: %v; using %v", key, err, fallback)}
	}
	*field = parsed
	return nil
}

func readLevel(value any) (analysis.Level, error) { return analysis.ParseLevel(fmt.Sprint(value)) }

func readTimeout(value any) (time.Duration, error) {
	const year = 365 * 24 * 60 * 60 // Longer would overflow sooner or later, and means the same.
	switch value := value.(type) {
	case float64:
		if value >= 0 {
			return time.Duration(math.Ceil(min(value, year) * float64(time.Second))), nil
		}
	case string:
		for _, unit := range []string{"", "s"} {
			if timeout, err := time.ParseDuration(value + unit); err == nil && timeout >= 0 {
				return timeout, nil
			}
		}
	}
	return 0, fmt.Errorf(`%s is not a number of seconds or a duration such as "10s"`, encode(value))
}

func readBool(value any) (bool, error) {
	if flag, ok := value.(bool); ok {
		return flag, nil
	}
	return false, errors.New(string(encode(value)) + " is not true or false")
}

func readCount(value any) (int, error) {
	if count, ok := value.(float64); ok && count >= 1 && count == math.Trunc(count) {
		return int(min(count, math.MaxInt32)), nil
	}
	return 0, errors.New(string(encode(value)) + " is not a positive integer")
}

var severityNames = map[string]xcsp.Severity{
	"error":       xcsp.SeverityError,
	"warning":     xcsp.SeverityWarning,
	"information": xcsp.SeverityInformation,
	"info":        xcsp.SeverityInformation,
	"hint":        xcsp.SeverityHint,
	"off":         severityOff,
}

func readSeverities(value any) (map[string]xcsp.Severity, []string) {
	given, isObject := value.(map[string]any)
	// Lua encodes an empty table as [].
	if list, isList := value.([]any); !isObject && value != nil && (!isList || len(list) > 0) {
		return nil, []string{"setting severity: it must map diagnostic codes to severities; using none"}
	}
	severities := map[string]xcsp.Severity{}
	var problems []string
	for _, code := range slices.Sorted(maps.Keys(given)) {
		if severity, ok := severityNames[fmt.Sprint(given[code])]; ok {
			severities[code] = severity
			continue
		}
		problems = append(problems, fmt.Sprintf(
			"setting severity of %s: %s is not error, warning, information, hint or off; using its own",
			code, encode(given[code])))
	}
	return severities, problems
}

type configurationParams struct {
	Settings any `json:"settings"`
}

func (s *server) didChangeConfiguration(params *configurationParams) {
	if params.Settings != nil || !s.client.configuration {
		s.configure(params.Settings)
		return
	}
	// The client only says that something changed, and waits to be asked.
	s.spawn("configuration", func() {
		var sections []any
		query := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(name)}}}
		if s.call(protocol.MethodWorkspaceConfiguration, query, &sections) == nil && len(sections) == 1 {
			s.configure(sections[0])
		}
	})
}

// configure takes a change of settings, and brings the open documents up to date.
func (s *server) configure(change any) {
	s.mu.Lock()
	old := s.settings
	next, problems := old.with(change)
	s.settings = next
	open := slices.Collect(maps.Values(s.snapshots))
	s.mu.Unlock()

	for _, problem := range problems {
		s.show(protocol.MessageTypeWarning, problem)
	}
	for _, snap := range open {
		switch {
		case next.level != old.level || next.timeout != old.timeout:
			s.analyzeAndReport(snap)
		case next.maxDiagnostics != old.maxDiagnostics || !maps.Equal(next.severity, old.severity):
			s.spawn("diagnostics", func() { s.publish(snap) })
		}
	}
}
