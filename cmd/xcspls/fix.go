package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

type fixCommand struct {
	filter  *filterFlags
	output  string
	inPlace bool
	diff    bool
}

func newFixCommand() *cobra.Command {
	c := &fixCommand{}
	cmd := &cobra.Command{
		Use:   "fix [flags] FILE",
		Short: "Remove the values and tuples that are in no solution",
		Long: `Fix removes all that check finds, corrects counts, and prints the result. The
solutions stay the same, and so does the rest of the text. It writes nothing
for an invalid or unsatisfiable file.

Keep the original if you may relax a constraint later: that brings no value back.`,
		Example: "  xcspls fix --diff model.xml\n  xcspls fix -o filtered.xml model.xml",
		Args:    withUsage(cobra.ExactArgs(1)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	cmd.Flags().StringVarP(&c.output, "output", "o", standardStream, "write to this `file`, compressed if its extension says so")
	cmd.Flags().BoolVarP(&c.inPlace, "write", "w", false, "replace the file")
	cmd.Flags().BoolVar(&c.diff, "diff", false, "print the change as a unified diff")
	cmd.MarkFlagsMutuallyExclusive("output", "write", "diff")
	return cmd
}

func (c *fixCommand) run(cmd *cobra.Command, args []string) error {
	src, err := loadValid(cmd, args[0])
	if err != nil {
		return err
	}
	if c.inPlace && (src.info == nil || !src.info.Mode().IsRegular()) {
		return errors.New("-w needs a regular file; use -o")
	}
	result, interruption := c.filter.analyze(cmd, src, nil)
	switch {
	case result == nil:
		return interruption
	case result.Status == analysis.Unsatisfiable:
		findings, _ := result.Findings(1)
		printErrors(cmd.ErrOrStderr(), src, diagnosticsOf(findings))
		return exitFaulty
	case interruption != nil && c.inPlace:
		// The partial result is sound, but whoever presses Ctrl-C expects to keep the file.
		return fmt.Errorf("%w; %s is unchanged", interruption, src.name)
	}
	edits, err := fixAll(result)
	if err != nil {
		return fileError(src.name, err)
	}
	if err := c.write(cmd.OutOrStdout(), src, edits); err != nil {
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

func (c *fixCommand) write(stdout io.Writer, src *source, edits []xcsp.Edit) error {
	if c.diff {
		return printDiff(stdout, src, edits)
	}
	if c.inPlace && len(edits) == 0 {
		return nil
	}
	data, err := src.encoding.Encode(xcsp.Apply(src.instance.Text, edits))
	if err != nil {
		return fileError(src.name, err)
	}
	switch {
	case c.inPlace:
		return save(src.name, data, src.compression, src.info)
	case c.output != standardStream:
		return save(c.output, data, compressionOfName(c.output), nil)
	}
	_, err = stdout.Write(data)
	return err
}

func printDiff(out io.Writer, src *source, edits []xcsp.Edit) error {
	changes := make([]udiff.Edit, len(edits))
	for i, edit := range edits {
		changes[i] = udiff.Edit{Start: edit.Span.Start, End: edit.Span.End, New: edit.Text}
	}
	diff, diffError := udiff.ToUnified(src.name, src.name, src.instance.Text, changes, udiff.DefaultContextLines)
	_, err := io.WriteString(out, diff)
	return cmp.Or(diffError, err)
}
