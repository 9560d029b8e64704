package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
)

type solveCommand struct {
	filter *filterFlags
	count  bool
}

func newSolveCommand() *cobra.Command {
	c := &solveCommand{}
	cmd := &cobra.Command{
		Use:   "solve [flags] FILE",
		Short: "Search for a solution, or count them",
		Long: `Solve filters the instance, then searches by MAC with dom/wdeg. It prints the
competition's lines: s for the verdict, v for the values in the order of the
variables, and c for comments.`,
		Example: "  xcspls solve model.xml\n  xcspls solve --count --level ac model.xml",
		Args:    withUsage(cobra.ExactArgs(1)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	cmd.Flags().BoolVar(&c.count, "count", false, "print only the number of solutions")
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, args []string) error {
	src, err := loadValid(cmd, args[0])
	if err != nil {
		return err
	}
	var search analysis.Search
	result, interruption := c.filter.analyze(cmd, src, func(ctx context.Context, result *analysis.Result, report func(string)) {
		report("searching")
		if c.count {
			search = result.Count(ctx)
		} else {
			search = result.Solve(ctx)
		}
	})
	if result == nil {
		return interruption
	}
	if c.count {
		err = printCount(cmd.OutOrStdout(), src, search)
	} else {
		err = printSearch(cmd.OutOrStdout(), result, search)
	}
	if err == nil && search.Verdict == analysis.VerdictUnsatisfiable {
		return exitFaulty
	}
	return cmp.Or(interruption, err)
}

func printCount(out io.Writer, src *source, search analysis.Search) error {
	if search.Count == "" {
		return fmt.Errorf("%s: the number of solutions is unknown: %s", src.name, strings.Join(search.Notes, "; "))
	}
	_, err := fmt.Fprintln(out, search.Count)
	return err
}

func printSearch(stdout io.Writer, result *analysis.Result, search analysis.Search) error {
	out := bufio.NewWriter(stdout)
	fmt.Fprintf(out, "s %s\n", search.Verdict)
	if search.Verdict == analysis.VerdictSatisfiable {
		fmt.Fprint(out, "v")
		for _, value := range search.Solution {
			fmt.Fprintf(out, " %d", value)
		}
		fmt.Fprintln(out)
	}
	for _, note := range search.Notes {
		fmt.Fprintf(out, "c %s\n", oneLine.Replace(note))
	}
	filtering := result.BuildTime + result.FilterTime
	fmt.Fprintf(out, "c nodes %d\n", search.Nodes)
	fmt.Fprintf(out, "c time %.3f s (%s %.3f s, search %.3f s)\n",
		(filtering + search.Time).Seconds(), result.Level, filtering.Seconds(), search.Time.Seconds())
	return out.Flush()
}
