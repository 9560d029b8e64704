package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/xcspls/xcspls/analysis"
)

// textOutput is check --format text: each file's diagnostics and totals, then the number of files.
type textOutput struct {
	print func(io.Writer, *source, listing) // Nil for the totals alone.
	files map[analysis.Status]int           // How many files had each outcome.
}

func newTextOutput(printListing func(io.Writer, *source, listing)) *textOutput {
	return &textOutput{printListing, map[analysis.Status]int{}}
}

func (t *textOutput) file(out io.Writer, src *source, result *analysis.Result, listing listing) error {
	t.files[result.Status]++
	if t.print != nil {
		t.print(out, src, listing)
	}
	_, err := fmt.Fprintf(out, "%s: %s%s\n", src.name, result.Summary(), searchEndings[listing.Search])
	return err
}

func (t *textOutput) end(out io.Writer, _ exitStatus) error {
	var parts []string
	total := 0
	for _, status := range []analysis.Status{analysis.Consistent, analysis.Reducible, analysis.Unsatisfiable, analysis.Invalid, analysis.NotFiltered} {
		if count := t.files[status]; count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, status))
			total += count
		}
	}
	if total <= 1 {
		return nil
	}
	_, err := fmt.Fprintf(out, "%d files: %s\n", total, strings.Join(parts, ", "))
	return err
}
