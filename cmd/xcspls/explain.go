package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

type explainCommand struct {
	filter *filterFlags
	format *formatFlag
	all    bool
}

func newExplainCommand() *cobra.Command {
	c := &explainCommand{}
	cmd := &cobra.Command{
		Use:   "explain [flags] FILE [X=a [Y=b]]",
		Short: "Say why a value or a pair goes, or why there is no solution",
		Long: `Explain derives the removal of a value, or of a pair of values, from the
constraints of the file. With neither, it names the constraints that make the
file unsatisfiable.`,
		Example: "  xcspls explain model.xml x=3\n  xcspls explain --format dot model.xml | dot -Tsvg > core.svg",
		Args:    withUsage(cobra.RangeArgs(1, 3)),
		RunE:    c.run,
	}
	c.filter = addFilterFlags(cmd)
	c.format = addFormatFlag(cmd, "text", "json", "dot")
	cmd.Flags().BoolVar(&c.all, "all", false, fmt.Sprintf("do not cut the text to %d steps and constraints", defaultMaxLines))
	return cmd
}

// answer is an explanation and what it is about.
type answer struct {
	*analysis.Explanation
	src     *source
	subject []analysis.Assignment // Empty for the whole file.
}

func (c *explainCommand) run(cmd *cobra.Command, args []string) error {
	src, err := loadValid(cmd, args[0])
	if err != nil {
		return err
	}
	a := answer{src: src}
	for _, arg := range args[1:] {
		assignment, err := parseAssignment(src.instance, arg)
		if err != nil {
			return fileError(src.name, err)
		}
		a.subject = append(a.subject, assignment)
	}
	result, err := c.filter.analyze(cmd, src, nil)
	if err != nil {
		return err
	}
	// The explanation has a time-out of its own, so that what a timed-out check found can be explained.
	interruption := c.filter.work(cmd, src, func(ctx context.Context, report func(string)) {
		report("explaining")
		a.Explanation, err = explain(ctx, result, a.subject)
	})
	if err != nil {
		return cmp.Or(interruption, fileError(src.name, err))
	}
	if err := cmp.Or(c.print(cmd, a), interruption); err != nil {
		return err
	}
	if result.Status == analysis.Unsatisfiable {
		return exitFaulty
	}
	return nil
}

func explain(ctx context.Context, result *analysis.Result, subject []analysis.Assignment) (explanation *analysis.Explanation, err error) {
	if len(subject) == 0 {
		explanation = result.Core(ctx)
	} else {
		explanation, err = result.Explain(ctx, subject...)
	}
	// What an unfinished analysis has not removed may still go.
	undecided := result.Interrupted && (result.Status == analysis.NotFiltered || err == nil && !explanation.Removed)
	if undecided || errors.Is(err, context.DeadlineExceeded) {
		return nil, errors.New("time ran out before the answer was known; raise --timeout")
	}
	return explanation, err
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

// parseAssignment reads X=a.
func parseAssignment(in *xcsp.Instance, arg string) (analysis.Assignment, error) {
	equals := strings.LastIndexByte(arg, '=')
	value, err := strconv.ParseInt(strings.TrimSpace(arg[equals+1:]), 10, 64)
	if equals < 0 || err != nil {
		return analysis.Assignment{}, fmt.Errorf("%q is not a variable and an integer, such as x=3", arg)
	}
	name := strings.TrimSpace(arg[:equals])
	variable := slices.IndexFunc(in.Variables, func(v xcsp.Variable) bool { return v.Name == name })
	if variable < 0 {
		return analysis.Assignment{}, fmt.Errorf("no variable is named %q", name)
	}
	return analysis.Assignment{Variable: variable, Value: value}, nil
}
