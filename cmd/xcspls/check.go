package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

type checkCommand struct {
	filter  *filterFlags
	format  *formatFlag
	strict  bool
	all     bool
	quiet   bool
	search  bool
	ignored []string
}

// A checkOutput prints the results of check in one format.
type checkOutput interface {
	// file takes the outcome of one file.
	file(out io.Writer, src *source, result *analysis.Result, listing listing) error
	// end follows the last file. Some file could not be checked if status is exitFailed.
	end(out io.Writer, status exitStatus) error
}

func newCheckCommand() *cobra.Command {
	c := &checkCommand{}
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
	c.format = addFormatFlag(cmd, "text", "json", "sarif")
	cmd.Flags().BoolVar(&c.strict, "strict", false, "exit with 1 on any diagnostic but a hint")
	cmd.Flags().BoolVar(&c.all, "all", false, fmt.Sprintf("list all diagnostics: not only a file's %d gravest, and with no repeats folded", defaultMaxDiagnostics))
	cmd.Flags().BoolVar(&c.search, "search", false, "also search for a solution; if there is none, name the constraints to blame")
	cmd.Flags().BoolVarP(&c.quiet, "quiet", "q", false, "print the totals only")
	cmd.Flags().StringSliceVar(&c.ignored, "ignore", nil, "leave out the diagnostics with these `codes`, separated by commas")
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) error {
	if c.quiet && c.format.name == "sarif" {
		return usageError(cmd, errors.New("--quiet would leave a SARIF log empty"))
	}
	output, limit := c.output(cmd.OutOrStdout())
	if c.all {
		limit = -1
	}
	err := forEachSource(cmd, paths, func(src *source) error { return c.check(cmd, src, output, limit) })
	return cmp.Or(output.end(cmd.OutOrStdout(), statusOf(cmd, err)), err)
}

// output returns the output for out, and the most diagnostics of a file that it takes.
func (c *checkCommand) output(out io.Writer) (checkOutput, int) {
	columns, onTerminal := terminalWidth(out)
	switch {
	case c.format.name == "json":
		return jsonOutput{}, defaultMaxDiagnostics
	case c.format.name == "sarif":
		return &sarifOutput{}, defaultMaxDiagnostics
	case c.quiet:
		return newTextOutput(nil), defaultMaxDiagnostics
	case onTerminal:
		return newTextOutput(terminal{columns: columns, fold: !c.all}.print), maxFoldedDiagnostics
	default:
		return newTextOutput(func(out io.Writer, src *source, l listing) { l.print(out, src.name) }), defaultMaxDiagnostics
	}
}

func (c *checkCommand) check(cmd *cobra.Command, src *source, output checkOutput, limit int) error {
	result, interruption := c.filter.analyze(cmd, src, nil)
	if result == nil {
		return interruption
	}
	var searched searchOutcome
	if c.search && interruption == nil && result.Status != analysis.Invalid {
		searched, interruption = c.searchAfter(cmd, src, result)
	}
	listing := c.list(result, searched.blame, limit)
	listing.Search = searched.verdict
	verdict := c.verdict(result, listing)
	if c.quiet {
		listing.Diagnostics, listing.Omitted = []located{}, listing.Omitted+len(listing.Diagnostics)
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	return cmp.Or(output.file(out, src, result, listing), out.Flush(), interruption, verdict)
}

func (c *checkCommand) list(result *analysis.Result, blame []analysis.Finding, limit int) listing {
	wanted := limit
	if len(c.ignored) > 0 {
		wanted = -1 // Ignored findings must not use up the limit, nor count as left out.
	}
	findings, omitted := result.Findings(wanted)
	if blame != nil {
		findings, omitted = append(slices.DeleteFunc(findings, isMootWithoutSolution), blame...), 0
	}
	diagnostics := slices.DeleteFunc(slices.Concat(result.Instance.Diagnostics, diagnosticsOf(findings)),
		func(d xcsp.Diagnostic) bool { return slices.Contains(c.ignored, d.Code) })
	listing := list(result.Instance.Text, diagnostics, limit)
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
