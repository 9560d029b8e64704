package main

import (
	"path/filepath"
	"strings"
	"unicode"
)

// expandWildcards does for * and ? what Windows' shells leave to each program.
// As in a Unix shell, an argument that matches nothing stays as it is.
func expandWildcards(args []string) []string {
	var expanded []string
	for _, arg := range args {
		matches := []string{arg}
		if strings.ContainsAny(arg, "*?") && !strings.HasPrefix(arg, "-") {
			if found, _ := filepath.Glob(windowsPattern(arg)); len(found) > 0 {
				matches = found
			}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// windowsPattern makes Glob read a path as Windows does: a bracket is an
// ordinary character, and the case of the file's name does not matter.
func windowsPattern(path string) string {
	folder, name := filepath.Split(strings.ReplaceAll(path, "[", "[[]"))
	var pattern strings.Builder
	pattern.WriteString(folder)
	for _, r := range name {
		if lower, upper := unicode.ToLower(r), unicode.ToUpper(r); lower != upper {
			pattern.WriteString(string([]rune{'[', lower, upper, ']'}))
		} else {
			pattern.WriteRune(r)
		}
	}
	return pattern.String()
}
