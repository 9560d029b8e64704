package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
)

type explainCommand struct {
	filter *filterFlags
	format *formatFlag
	all    bool
	search bool
}

func newExplainCommand() *cobra.Command {
	c := &explainCommand{}
	cmd := &cobra.Command{
		Use:   "explain [flags] FILE [X | X=a...]",
		Short: "Say why values are in no solution, or why there is none",
		Long: `Explain names the constraints that rule something out, and argues from them.
Give a variable for all that it loses, or any number of assignments: with one for
each variable, it lists every constraint that is broken. With the file alone, it
says why there is no solution.`,
		Example: "  xcspls explain model.xml x=3\n  xcspls explain --search model.xml\n  xcspls explain --format dot model.xml | dot -Tsvg > core.svg",
		Args:    withUsage(cobra.MinimumNArgs(1)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	c.format = addFormatFlag(cmd, "text", "json", "dot")
	cmd.Flags().BoolVar(&c.all, "all", false, fmt.Sprintf("do not cut the text to %d steps and constraints", defaultMaxLines))
	cmd.Flags().BoolVar(&c.search, "search", false, "search where filtering has no answer, and shrink the constraints by search")
	return cmd
}

// answer is an explanation and what it is about.
type answer struct {
	*analysis.Explanation
	src      *source
	result   *analysis.Result
	question analysis.Question
}

func (c *explainCommand) run(cmd *cobra.Command, args []string) error {
	src, err := loadValid(cmd, args[0])
	if err != nil {
		return err
	}
	a := answer{src: src}
	if a.question, err = analysis.ParseQuestion(src.instance, args[1:]...); err != nil {
		return fileError(src.name, err)
	}
	a.question.Search = c.search
	if a.result, err = c.filter.analyze(cmd, src, nil); err != nil {
		return err
	}
	// The explanation has a time-out of its own, so that what a timed-out check found can be explained.
	interruption := c.filter.work(cmd, src, func(ctx context.Context, report func(string)) {
		report("explaining")
		a.Explanation, err = c.explain(ctx, a.result, a.question)
	})
	if err != nil {
		return cmp.Or(interruption, fileError(src.name, err))
	}
	if err := cmp.Or(c.print(cmd, a), interruption); err != nil {
		return err
	}
	if a.result.Status == analysis.Unsatisfiable || isAboutTheFile(a.question) && a.Removed {
		return exitFaulty
	}
	return nil
}

func isAboutTheFile(q analysis.Question) bool { return q.Variable == nil && len(q.Assignments) == 0 }

func (c *explainCommand) explain(ctx context.Context, result *analysis.Result, q analysis.Question) (e *analysis.Explanation, err error) {
	if isAboutTheFile(q) && !q.Search {
		e = result.Core(ctx)
	} else if e, err = result.Answer(ctx, q); err == nil && (q.Search || len(e.Constraints) <= c.maxLines()) {
		e = result.Shrink(ctx, q, e)
	}
	// What an unfinished analysis has not removed may still go.
	undecided := result.Interrupted && (result.Status == analysis.NotFiltered || err == nil && !e.Removed && e.Solution == nil)
	if undecided || errors.Is(err, context.DeadlineExceeded) {
		return nil, errors.New("time ran out before the answer was known; raise --timeout")
	}
	return e, err
}

func (c *explainCommand) maxLines() int {
	if c.all {
		return math.MaxInt
	}
	return defaultMaxLines
}

func (c *explainCommand) print(cmd *cobra.Command, a answer) error {
	out := bufio.NewWriter(cmd.OutOrStdout())
	switch c.format.name {
	case "json":
		if err := printJSON(out, a.report()); err != nil {
			return err
		}
	case "dot":
		a.printDot(out)
	default:
		a.printText(out, c.maxLines())
	}
	return out.Flush()
}
