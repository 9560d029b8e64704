package main

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
)

type compareCommand struct {
	format     *formatFlag
	algorithms algorithmsFlag
	timeout    timeoutFlag
	mebibytes  uint32

	printed int // The number of files so far.
}

func newCompareCommand() *cobra.Command {
	c := &compareCommand{
		algorithms: algorithmsFlag{analysis.AC3rm, analysis.SACSDS, analysis.SCPC8, analysis.SCPC2001, analysis.SCDC1, analysis.EngineSCDC},
		timeout:    timeoutFlag(time.Minute),
	}
	cmd := &cobra.Command{
		Use:   "compare [flags] PATH...",
		Short: "Compare the paper's algorithms and the engine",
		Long: `Compare prints the table of "Conservative Dual Consistency" (AAAI 2007) for each
instance: its density and 3-cliques, then for each algorithm the seconds spent
filtering and building, the memory, and the values and tuples (λ) left.

Memory is the most by which the heap grew, tables included. An algorithm that
passes a budget gets a dash. So do the paper's on a file with a constraint of
arity three or more, which only the engine takes. The engine runs at any level:
engine-ac, engine-sac, engine-scpc, engine-scdc or engine-spc.`,
		Example: "  xcspls compare model.xml\n  xcspls compare --algorithms sCDC-1,engine-scdc --format csv benchmarks/",
		Args:    withUsage(cobra.MinimumNArgs(1)),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return forEachSource(cmd, paths, func(src *source) error { return c.compare(cmd, src) })
		},
	}
	c.format = addFormatFlag(cmd, "text", "csv", "json")
	cmd.Flags().Var(&c.algorithms, "algorithms", "the algorithms to run, separated by commas")
	cmd.Flags().Var(&c.timeout, "timeout", "the time budget of an algorithm on a file; 0 for none")
	cmd.Flags().Uint32Var(&c.mebibytes, "memory", 1024, "the memory budget of an algorithm in `MiB`; 0 for none")
	return cmd
}

type algorithmsFlag []analysis.Algorithm

func (a *algorithmsFlag) String() string {
	names := make([]string, len(*a))
	for i, algorithm := range *a {
		names[i] = string(algorithm)
	}
	return strings.Join(names, ",")
}

func (*algorithmsFlag) Type() string { return "names" }

func (a *algorithmsFlag) Set(names string) error {
	*a = nil
	for name := range strings.SplitSeq(names, ",") {
		algorithm, err := analysis.ParseAlgorithm(strings.TrimSpace(name))
		if err != nil {
			return err
		}
		*a = append(*a, algorithm)
	}
	return nil
}

func (c *compareCommand) compare(cmd *cobra.Command, src *source) error {
	in := src.instance
	if !in.Valid() {
		printErrors(cmd.ErrOrStderr(), src, in.Diagnostics)
		return exitFaulty
	}
	graph := analysis.GraphOf(in)
	table := comparison{File: src.name, Variables: len(in.Variables), Edges: graph.Edges, Density: graph.Density, Cliques: graph.Cliques}
	budget := analysis.Budget{Time: time.Duration(c.timeout), Memory: int64(c.mebibytes) << 20}
	// The time budget is for each algorithm, so the file as a whole has none.
	interruption := new(filterFlags).work(cmd, src, func(ctx context.Context, report func(string)) {
		for _, algorithm := range c.algorithms {
			report(string(algorithm))
			m, err := analysis.Measure(ctx, in, algorithm, budget)
			if ctx.Err() != nil {
				err = errInterrupted
			}
			table.Algorithms = append(table.Algorithms, newComparedAlgorithm(algorithm, m, err))
		}
	})
	return cmp.Or(interruption, c.print(cmd, &table))
}

func (c *compareCommand) print(cmd *cobra.Command, table *comparison) error {
	out := cmd.OutOrStdout()
	c.printed++
	switch c.format.name {
	case "json":
		return printJSON(out, table)
	case "csv":
		if c.printed == 1 {
			return printCSV(out, append([][]string{comparisonHeader}, table.records()...))
		}
		return printCSV(out, table.records())
	}
	return table.printText(out)
}
