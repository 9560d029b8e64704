package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// defaultMaxDiagnostics is what the editor shows.
const defaultMaxDiagnostics = 500

// located is a diagnostic as it is printed.
type located struct {
	Code     string `json:"code"`
	Severity string `json:"severity"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Message  string `json:"message"`

	original xcsp.Diagnostic
}

// listing is the diagnostics of a file in the order of the text, and the number left out.
type listing struct {
	Diagnostics []located        `json:"diagnostics"`
	Omitted     int              `json:"omitted"`
	Search      analysis.Verdict `json:"search,omitempty"` // Set by check --search.
}

// list keeps the gravest diagnostics, or all if limit is negative. It reorders its argument.
func list(text string, diagnostics []xcsp.Diagnostic, limit int) listing {
	omitted := 0
	if limit >= 0 && len(diagnostics) > limit {
		slices.SortStableFunc(diagnostics, func(a, b xcsp.Diagnostic) int { return cmp.Compare(a.Severity, b.Severity) })
		diagnostics, omitted = diagnostics[:limit], len(diagnostics)-limit
	}
	slices.SortStableFunc(diagnostics, func(a, b xcsp.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	kept := make([]located, len(diagnostics))
	cursor := cursor{text: text}
	for i, d := range diagnostics {
		line, column := cursor.advance(d.Span.Start)
		kept[i] = located{d.Code, d.Severity.String(), line, column, d.Message, d}
	}
	return listing{Diagnostics: kept, Omitted: omitted}
}

// oneLine keeps text quoted from a file from breaking the output's lines.
var oneLine = strings.NewReplacer("\n", " ", "\r", " ")

func (l listing) print(out io.Writer, name string) {
	for _, d := range l.Diagnostics {
		fmt.Fprintf(out, "%s:%d:%d: %s: %s [%s]\n", name, d.Line, d.Column, d.Severity, oneLine.Replace(d.Message), d.Code)
	}
	l.printOmitted(out, name)
}

func (l listing) printOmitted(out io.Writer, name string) {
	if l.Omitted > 0 {
		fmt.Fprintf(out, "%s: %s\n", name, l.omission())
	}
}

func (l listing) omission() string {
	return fmt.Sprintf("%d more not shown; 'xcspls check --all' lists them", l.Omitted)
}

// printErrors prints those of diagnostics that are errors.
func printErrors(out io.Writer, src *source, diagnostics []xcsp.Diagnostic) {
	errors := slices.DeleteFunc(slices.Clone(diagnostics), func(d xcsp.Diagnostic) bool { return d.Severity != xcsp.SeverityError })
	list(src.instance.Text, errors, defaultMaxDiagnostics).print(out, src.name)
}

// cursor turns ascending offsets into lines and columns in one pass over the text.
type cursor struct {
	text                 string
	offset, line, column int // Counted from 0.
}

// advance returns the line and the column in characters, both counted from 1.
func (c *cursor) advance(offset int) (line, column int) {
	for ; c.offset < offset; c.offset++ {
		switch b := c.text[c.offset]; {
		case b == '\n', b == '\r' && !strings.HasPrefix(c.text[c.offset:], "\r\n"):
			c.line, c.column = c.line+1, 0
		case utf8.RuneStart(b):
			c.column++
		}
	}
	return c.line + 1, c.column + 1
}
