// Package config reads the user's settings from JSON. It never acts on them.
package config

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// SeverityOff hides the diagnostics of a code.
const SeverityOff xcsp.Severity = 0

// Settings are replaced, never modified.
type Settings struct {
	Level           analysis.Level
	Timeout         time.Duration // Zero for none.
	SearchTimeout   time.Duration // Zero for no search.
	AnalyzeOnChange bool
	FixAllOnSave    bool
	MaxDiagnostics  int
	DarkTheme       bool
	Severity        map[string]xcsp.Severity // By code.
}

// Default returns the settings of a user who has made none.
func Default() *Settings {
	return &Settings{Level: analysis.SCDC, Timeout: 30 * time.Second, SearchTimeout: time.Second, AnalyzeOnChange: true, MaxDiagnostics: 500}
}

// With returns the settings after a change, and a message for each bad value.
// A key that is absent keeps its value; one that is null or bad gets its default.
// A change that names no setting, as one for another server, returns old itself.
func (old *Settings) With(change any) (*Settings, []string) {
	if section := wire.Lookup(change, wire.ServerName); section != nil {
		change = section
	}
	given, _ := change.(map[string]any)
	unread := maps.Clone(given)
	next, defaults := *old, Default()
	problems := slices.Concat(
		set(unread, "level", &next.Level, defaults.Level, readLevel),
		set(unread, "timeout", &next.Timeout, defaults.Timeout, readTimeout),
		set(unread, "searchTimeout", &next.SearchTimeout, defaults.SearchTimeout, readTimeout),
		set(unread, "darkTheme", &next.DarkTheme, defaults.DarkTheme, readBool),
		set(unread, "analyzeOnChange", &next.AnalyzeOnChange, defaults.AnalyzeOnChange, readBool),
		set(unread, "fixAllOnSave", &next.FixAllOnSave, defaults.FixAllOnSave, readBool),
		set(unread, "maxDiagnostics", &next.MaxDiagnostics, defaults.MaxDiagnostics, readCount),
	)
	if value, ok := given["severity"]; ok {
		var bad []string
		next.Severity, bad = readSeverities(value)
		problems = append(problems, bad...)
	} else if len(unread) == len(given) {
		return old, nil
	}
	return &next, problems
}

// set takes a key out of given, if it is there, and puts its value in field.
func set[T any](given map[string]any, key string, field *T, fallback T, read func(any) (T, error)) []string {
	value, ok := given[key]
	if !ok {
		return nil
	}
	delete(given, key)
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
	return 0, fmt.Errorf(`%s is not a number of seconds or a duration such as "10s"`, wire.Encode(value))
}

func readBool(value any) (bool, error) {
	if flag, ok := value.(bool); ok {
		return flag, nil
	}
	return false, errors.New(string(wire.Encode(value)) + " is not true or false")
}

func readCount(value any) (int, error) {
	if count, ok := value.(float64); ok && count >= 1 && count == math.Trunc(count) {
		return int(min(count, math.MaxInt32)), nil
	}
	return 0, errors.New(string(wire.Encode(value)) + " is not a positive integer")
}

var severityNames = map[string]xcsp.Severity{
	"error":       xcsp.SeverityError,
	"warning":     xcsp.SeverityWarning,
	"information": xcsp.SeverityInformation,
	"info":        xcsp.SeverityInformation,
	"hint":        xcsp.SeverityHint,
	"off":         SeverityOff,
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
			code, wire.Encode(given[code])))
	}
	return severities, problems
}
