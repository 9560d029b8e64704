package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

type solveCommand struct {
	filter     *filterFlags
	format     *formatFlag
	count, all bool
	limit      uint64
}

func newSolveCommand() *cobra.Command {
	c := &solveCommand{}
	cmd := &cobra.Command{
		Use:   "solve [flags] FILE",
		Short: "Search for a solution, list them, or count them",
		Long: `Solve filters the instance, then searches by MAC with dom/wdeg. It prints the
competition's lines: s for the verdict, v for the values in the order of the
variables, and c for comments. In JSON it prints one line for each solution.`,
		Example: "  xcspls solve model.xml\n  xcspls solve --limit 10 --format json model.xml\n  xcspls solve --count --level ac model.xml",
		Args:    withUsage(cobra.ExactArgs(1)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	c.format = addFormatFlag(cmd, "text", "json")
	cmd.Flags().BoolVar(&c.count, "count", false, "print only the number of solutions")
	cmd.Flags().BoolVar(&c.all, "all", false, "list all solutions")
	cmd.Flags().Uint64Var(&c.limit, "limit", 0, "list at most `N` solutions")
	return cmd
}

func (c *solveCommand) lists() bool { return c.all || c.limit > 0 }

func (c *solveCommand) run(cmd *cobra.Command, args []string) error {
	switch {
	case cmd.Flags().Changed("limit") && c.limit == 0:
		return usageError(cmd, errors.New("--limit must be at least 1"))
	case c.count && c.lists():
		return usageError(cmd, errors.New("--count cannot go with --all or --limit"))
	}
	src, err := loadValid(cmd, args[0])
	if err != nil {
		return err
	}
	var a attempt
	interruption := c.filter.work(cmd, src, func(ctx context.Context, report func(string)) {
		a = c.race(ctx, src.instance, report)
		a.deadline, _ = ctx.Deadline()
	})
	if a.result.Refusal != nil {
		return fileError(src.name, a.result.Refusal)
	}
	if c.count {
		err = c.printCount(cmd.OutOrStdout(), src, a.Search)
	} else {
		err = c.printSolutions(cmd, src, a, interruption == nil)
	}
	if err == nil && a.Verdict == analysis.VerdictUnsatisfiable {
		return exitFaulty
	}
	return cmp.Or(interruption, err)
}

// An attempt is a filtering, and the search after it.
type attempt struct {
	analysis.Search
	result   *analysis.Result
	deadline time.Time // Of the time-out, or zero.
}

func (c *solveCommand) search(ctx context.Context, result *analysis.Result) attempt {
	if c.count {
		return attempt{Search: result.Count(ctx), result: result}
	}
	return attempt{Search: result.Solve(ctx), result: result}
}

// patience is how long filtering has the machine to itself, unless that is over half the time-out.
const patience = 3 * time.Second

// race filters and then searches. A strong level can take far longer than the search that
// it prepares, so if it lasts, a search after arc consistency alone runs beside it.
func (c *solveCommand) race(ctx context.Context, in *xcsp.Instance, report func(string)) attempt {
	level, wait := analysis.Level(c.filter.level), patience
	if c.filter.timeout > 0 {
		wait = min(wait, time.Duration(c.filter.timeout)/2)
	}
	racing, finish := context.WithCancel(ctx)
	defer finish()
	won := make(chan *attempt, 1)
	rival := time.AfterFunc(wait, func() {
		defer close(won)
		if level == analysis.AC {
			return
		}
		a := c.search(racing, analysis.Analyze(racing, in, analysis.Options{Level: analysis.AC}))
		if a.Count != "" || !c.count && a.Verdict != analysis.VerdictUnknown {
			a.Notes = append(a.Notes, fmt.Sprintf("level %s had not ended after %s, so the search started from level ac", level, wait))
			won <- &a
			finish()
		}
	})
	result := analysis.Analyze(racing, in, analysis.Options{Level: level, Progress: report})
	if finish(); !rival.Stop() {
		if a := <-won; a != nil && result.Interrupted {
			return *a
		}
	}
	report("searching")
	return c.search(ctx, result)
}

func (c *solveCommand) printCount(out io.Writer, src *source, search analysis.Search) error {
	if search.Count == "" {
		return fmt.Errorf("%s: the number of solutions is unknown: %s", src.name, strings.Join(search.Notes, "; "))
	}
	if c.format.name == "json" {
		search.Count = `{"count":` + search.Count + "}"
	}
	_, err := fmt.Fprintln(out, search.Count)
	return err
}
