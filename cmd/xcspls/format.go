package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/xcsp"
)

type formatCommand struct {
	tidy, check bool
	rewrite     *rewriteFlags
}

func newFormatCommand() *cobra.Command {
	c := &formatCommand{}
	cmd := &cobra.Command{
		Use:   "format [flags] PATH...",
		Short: "Indent instances, and tidy them on request",
		Long: `Format indents a file by the file's own unit, or by two spaces, and prints the
result. It changes only white space, and never breaks a tuple. The file may have
errors, but must be well-formed XML. With -w, --diff or --check it takes several
files and folders.`,
		Example: "  xcspls format --tidy -w model.xml\n  xcspls format --check benchmarks/",
		Args:    withUsage(cobra.MinimumNArgs(1)),
		RunE:    c.run,
	}
	c.rewrite = addRewriteFlags(cmd)
	cmd.Flags().BoolVar(&c.tidy, "tidy", false, "also correct counts, sort values and tuples, and remove their repeats")
	cmd.Flags().BoolVar(&c.check, "check", false, "only name the files that would change, and exit 1 if there are any")
	cmd.MarkFlagsMutuallyExclusive("write", "diff", "check")
	return cmd
}

func (c *formatCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.rewrite.checkPaths(cmd, paths); err != nil && !c.check {
		return err
	}
	return forEachSource(cmd, paths, func(src *source) error { return c.format(cmd, src) })
}

func (c *formatCommand) format(cmd *cobra.Command, src *source) error {
	if err := c.rewrite.checkSource(src); err != nil {
		return err
	}
	edits, err := src.instance.Format("")
	if err != nil {
		printErrors(cmd.ErrOrStderr(), src, src.instance.Diagnostics)
		cmd.PrintErrf("%s: %v\n", src.name, err)
		return exitFaulty
	}
	if c.tidy {
		if edits, err = tidyAndFormat(src.instance, edits); err != nil {
			return fileError(src.name, err)
		}
	}
	switch {
	case !c.check:
		return c.rewrite.write(cmd.OutOrStdout(), src, edits)
	case len(edits) == 0:
		return nil
	}
	if _, err := fmt.Fprintln(cmd.OutOrStdout(), src.name); err != nil {
		return err
	}
	return exitFaulty
}

// tidyAndFormat formats last, since to drop a tuple can join two lines. It is given the formatting of the untidy text.
func tidyAndFormat(in *xcsp.Instance, formatting []xcsp.Edit) ([]xcsp.Edit, error) {
	tidying := in.Tidy()
	if len(tidying) == 0 {
		return formatting, nil
	}
	tidied := xcsp.Apply(in.Text, tidying)
	formatting, err := xcsp.Parse(tidied).Format("")
	return compose(tidied, tidying, formatting), err
}

// compose makes one change of two, given the text between them. Edits that touch there become one.
func compose(between string, first, second []xcsp.Edit) (edits []xcsp.Edit) {
	growth := 0 // What the edits taken from first have added.
	firstStartsBy := func(at int) bool { return len(first) > 0 && first[0].Span.Start+growth <= at }
	for len(first) > 0 || len(second) > 0 {
		start := len(between)
		if len(second) > 0 {
			start = second[0].Span.Start
		}
		if firstStartsBy(start) {
			start = first[0].Span.Start + growth
		}
		from, end := start-growth, start
		var inner []xcsp.Edit
		for {
			if firstStartsBy(end) {
				e := first[0]
				end = max(end, e.Span.Start+growth+len(e.Text))
				growth, first = growth+len(e.Text)-(e.Span.End-e.Span.Start), first[1:]
			} else if len(second) > 0 && second[0].Span.Start <= end {
				e := second[0]
				end, second = max(end, e.Span.End), second[1:]
				inner = append(inner, xcsp.Edit{Span: xcsp.Span{Start: e.Span.Start - start, End: e.Span.End - start}, Text: e.Text})
			} else {
				break
			}
		}
		edits = append(edits, xcsp.Edit{Span: xcsp.Span{Start: from, End: end - growth}, Text: xcsp.Apply(between[start:end], inner)})
	}
	return edits
}
