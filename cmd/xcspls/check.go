package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

type checkCommand struct {
	filter *filterFlags
	format *formatFlag
	strict bool
	all    bool

	files map[analysis.Status]int // How many files had each outcome.
}

func newCheckCommand() *cobra.Command {
	c := &checkCommand{files: map[analysis.Status]int{}}
	cmd := &cobra.Command{
		Use:   "check [flags] PATH...",
		Short: "Report faults, and the values and tuples that are in no solution",
		Long: `Check validates and filters each instance, and prints what an editor would show.
A path is a file, a folder, or - for standard input. Files may be compressed.`,
		Example: "  xcspls check model.xml\n  xcspls check --format json --timeout 10s benchmarks/",
		Args:    withUsage(cobra.MinimumNArgs(1)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	c.format = addFormatFlag(cmd, "text", "json")
	cmd.Flags().BoolVar(&c.strict, "strict", false, "exit with 1 on any diagnostic but a hint")
	cmd.Flags().BoolVar(&c.all, "all", false, fmt.Sprintf("list all diagnostics, not only a file's %d gravest", defaultMaxDiagnostics))
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) error {
	err := forEachSource(cmd, paths, func(src *source) error { return c.check(cmd, src) })
	if c.format.name == "text" {
		c.printFileCounts(cmd.OutOrStdout())
	}
	return err
}

func (c *checkCommand) check(cmd *cobra.Command, src *source) error {
	result, interruption := c.filter.analyze(cmd, src, nil)
	if result == nil {
		return interruption
	}
	c.files[result.Status]++
	listing := c.list(result)
	out := bufio.NewWriter(cmd.OutOrStdout())
	if c.format.name == "json" {
		if err := printJSON(out, newCheckReport(src, result, listing)); err != nil {
			return err
		}
	} else {
		listing.print(out, src.name)
		fmt.Fprintf(out, "%s: %s\n", src.name, result.Summary())
	}
	return cmp.Or(out.Flush(), interruption, c.verdict(result, listing))
}

func (c *checkCommand) list(result *analysis.Result) listing {
	limit := defaultMaxDiagnostics
	if c.all {
		limit = -1
	}
	findings, omitted := result.Findings(limit)
	listing := list(result.Instance.Text, slices.Concat(result.Instance.Diagnostics, diagnosticsOf(findings)), limit)
	listing.Omitted += omitted
	return listing
}

func diagnosticsOf(findings []analysis.Finding) []xcsp.Diagnostic {
	diagnostics := make([]xcsp.Diagnostic, len(findings))
	for i := range findings {
		diagnostics[i] = findings[i].Diagnostic
	}
	return diagnostics
}

func (c *checkCommand) verdict(result *analysis.Result, listing listing) error {
	aboveHint := func(d located) bool { return d.Severity != xcsp.SeverityHint.String() }
	if result.Status == analysis.Invalid || result.Status == analysis.Unsatisfiable ||
		c.strict && slices.ContainsFunc(listing.Diagnostics, aboveHint) {
		return exitFaulty
	}
	return nil
}

// printFileCounts sums up a run over several files.
func (c *checkCommand) printFileCounts(out io.Writer) {
	var parts []string
	total := 0
	for _, status := range []analysis.Status{analysis.Consistent, analysis.Reducible, analysis.Unsatisfiable, analysis.Invalid, analysis.NotFiltered} {
		if count := c.files[status]; count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, status))
			total += count
		}
	}
	if total > 1 {
		fmt.Fprintf(out, "%d files: %s\n", total, strings.Join(parts, ", "))
	}
}

// checkReport is one line of check --format json.
type checkReport struct {
	File     string          `json:"file"`
	Level    analysis.Level  `json:"level"`
	Status   analysis.Status `json:"status"`
	Complete bool            `json:"complete"`
	Before   sizeReport      `json:"before"`
	After    sizeReport      `json:"after"`
	Seconds  secondsReport   `json:"seconds"`
	listing
}

type sizeReport struct {
	Values int64  `json:"values"`
	Tuples *int64 `json:"tuples"` // Null when they were not counted.
}

type secondsReport struct {
	Read   float64 `json:"read"`
	Build  float64 `json:"build"`
	Filter float64 `json:"filter"`
}

func newCheckReport(src *source, result *analysis.Result, listing listing) checkReport {
	return checkReport{
		File:     src.name,
		Level:    result.Level,
		Status:   result.Status,
		Complete: result.Complete,
		Before:   newSizeReport(result.Before),
		After:    newSizeReport(result.After),
		Seconds:  secondsReport{src.readTime.Seconds(), result.BuildTime.Seconds(), result.FilterTime.Seconds()},
		listing:  listing,
	}
}

func newSizeReport(size analysis.Size) sizeReport {
	if size.Tuples < 0 {
		return sizeReport{Values: size.Values}
	}
	return sizeReport{size.Values, &size.Tuples}
}

// printJSON prints value on one line.
func printJSON(out io.Writer, value any) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
