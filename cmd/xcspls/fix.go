package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

type fixCommand struct {
	filter  *filterFlags
	rewrite *rewriteFlags
}

func newFixCommand() *cobra.Command {
	c := &fixCommand{}
	cmd := &cobra.Command{
		Use:   "fix [flags] PATH...",
		Short: "Remove the values and tuples that are in no solution",
		Long: `Fix removes all that check finds, corrects counts, and prints the result. The
solutions stay the same, and so does the rest of the text. It writes nothing
for an invalid or unsatisfiable file. With -w or --diff it takes several files
and folders.

Keep the original if you may relax a constraint later: that brings no value back.`,
		Example: "  xcspls fix --diff model.xml\n  xcspls fix -o filtered.xml model.xml\n  xcspls fix -w benchmarks/",
		Args:    withUsage(cobra.MinimumNArgs(1)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	c.rewrite = addRewriteFlags(cmd)
	cmd.Flags().StringVarP(&c.rewrite.output, "output", "o", standardStream, "write to this `file`, compressed if its extension says so")
	cmd.MarkFlagsMutuallyExclusive("output", "write", "diff")
	return cmd
}

func (c *fixCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.rewrite.checkPaths(cmd, paths); err != nil {
		return err
	}
	return forEachSource(cmd, paths, func(src *source) error { return c.fix(cmd, src) })
}

func (c *fixCommand) fix(cmd *cobra.Command, src *source) error {
	if err := checkValid(cmd, src); err != nil {
		return err
	}
	if err := c.rewrite.checkSource(src); err != nil {
		return err
	}
	result, interruption := c.filter.analyze(cmd, src, nil)
	switch {
	case result == nil:
		return interruption
	case result.Status == analysis.Unsatisfiable:
		findings, _ := result.Findings(1)
		printErrors(cmd.ErrOrStderr(), src, diagnosticsOf(findings))
		return exitFaulty
	case interruption != nil && c.rewrite.inPlace:
		// The partial result is sound, but whoever presses Ctrl-C expects to keep the file.
		return fmt.Errorf("%w; %s is unchanged", interruption, src.name)
	}
	edits, err := fixAll(result)
	if err != nil {
		return fileError(src.name, err)
	}
	if err := c.rewrite.write(cmd.OutOrStdout(), src, edits); err != nil {
		return err
	}
	cmd.PrintErrf("%s: %s\n", src.name, result.Summary())
	return interruption
}

// fixAll refuses a fix that is partial for its size, or whose result could not be read back.
func fixAll(result *analysis.Result) ([]xcsp.Edit, error) {
	const onTheRoot = 2 // The warnings about the whole file come first.
	findings, _ := result.Findings(onTheRoot)
	for _, finding := range findings {
		if finding.Code == analysis.CodeFixTooLarge {
			return nil, errors.New(finding.Message)
		}
	}
	edits, size := result.FixAll(), len(result.Instance.Text)
	for _, edit := range edits {
		size += len(edit.Text) - (edit.Span.End - edit.Span.Start)
	}
	if size > xcsp.MaxTextSize {
		return nil, fmt.Errorf("once fixed, %w", errTooLarge)
	}
	return edits, nil
}
