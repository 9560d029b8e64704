package main

import (
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// sarifOutput is check --format sarif: one log of SARIF 2.1.0 for all the files.
// It is written by hand because the SARIF library links a schema validator and
// an HTTP client, which every start would pay for. The tests validate with it.
type sarifOutput struct {
	codes   []string
	results []sarifObject
	notes   []sarifObject
}

type sarifObject map[string]any

var sarifLevels = map[xcsp.Severity]string{
	xcsp.SeverityError:       "error",
	xcsp.SeverityWarning:     "warning",
	xcsp.SeverityInformation: "note",
	xcsp.SeverityHint:        "note",
}

func (s *sarifOutput) file(_ io.Writer, src *source, _ *analysis.Result, listing listing) error {
	artifact := sarifObject{"uri": sarifURI(src.name)}
	for _, d := range listing.Diagnostics {
		if !slices.Contains(s.codes, d.Code) {
			s.codes = append(s.codes, d.Code)
		}
		span := d.original.Span
		end := cursor{src.instance.Text, span.Start, d.Line - 1, d.Column - 1}
		endLine, endColumn := end.advance(span.End)
		s.results = append(s.results, sarifObject{
			"ruleId":  d.Code,
			"level":   sarifLevels[d.original.Severity],
			"message": sarifMessage(d.Message),
			"locations": []sarifObject{{"physicalLocation": sarifObject{
				"artifactLocation": artifact,
				"region":           sarifObject{"startLine": d.Line, "startColumn": d.Column, "endLine": endLine, "endColumn": endColumn},
			}}},
		})
	}
	if listing.Omitted > 0 {
		s.notes = append(s.notes, sarifObject{
			"level":   "warning",
			"message": sarifMessage(fmt.Sprintf("%s: %s", src.name, listing.omission())),
		})
	}
	return nil
}

func (s *sarifOutput) end(out io.Writer, status exitStatus) error {
	rules := []sarifObject{}
	for _, code := range s.codes {
		rules = append(rules, sarifObject{"id": code})
	}
	return printJSON(out, sarifObject{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []sarifObject{{
			"tool":       sarifObject{"driver": sarifObject{"name": "xcspls", "version": version(), "rules": rules}},
			"columnKind": "unicodeCodePoints",
			// An empty list says that nothing was found; null would say that nothing was checked.
			"results": append([]sarifObject{}, s.results...),
			"invocations": []sarifObject{{
				"executionSuccessful":        status != exitFailed,
				"toolExecutionNotifications": append([]sarifObject{}, s.notes...),
			}},
		}},
	})
}

// sarifEscapes keep a message plain: SARIF reads {0} as a placeholder and [text](target) as a link.
var sarifEscapes = strings.NewReplacer("{", "{{", "}", "}}", "](", `\](`)

func sarifMessage(text string) sarifObject { return sarifObject{"text": sarifEscapes.Replace(text)} }

// sarifURI leaves a relative path relative, which is how code hosts find a file in a repository.
func sarifURI(path string) string {
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return uri.String()
}
