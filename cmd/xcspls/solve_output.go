package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// printSolutions prints the solution of an attempt or, if it may go on, as many as were asked for.
func (c *solveCommand) printSolutions(cmd *cobra.Command, src *source, a attempt, goOn bool) (err error) {
	out, text := cmd.OutOrStdout(), c.format.name == "text"
	if text {
		_, err = fmt.Fprintf(out, "s %s\n", a.Verdict)
	}
	line, printed := c.solutionLine(src.instance), uint64(0)
	visit := func(solution []int64) bool {
		_, err = out.Write(line(solution))
		printed++
		return err == nil && printed != c.limit
	}
	switch {
	case a.Solution == nil:
	case c.lists() && goOn:
		a.Search = a.enumerate(cmd.Context(), visit)
	default:
		visit(a.Solution)
	}
	if err == nil && text {
		err = printComments(out, a)
	}
	switch notes := strings.Join(a.Notes, "; "); {
	case err != nil || a.Verdict == analysis.VerdictUnsatisfiable:
	case c.lists() && a.Count == "" && (printed == 0 || printed != c.limit):
		err = fmt.Errorf("%s: the list of solutions is not complete: %s", src.name, notes)
	case !text && printed == 0:
		cmd.PrintErrf("%s: no solution is known: %s\n", src.name, notes)
	}
	return err
}

// enumerate lists solutions in what is left of the time-out. It shows no progress, which would mix with them.
func (a attempt) enumerate(ctx context.Context, visit func([]int64) bool) analysis.Search {
	if !a.deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, a.deadline)
		defer cancel()
	}
	search := a.result.Enumerate(ctx, visit)
	if search.Solution == nil { // Time ran out before it found the first again.
		visit(a.Solution)
	}
	return search
}

// solutionLine returns the function that writes a solution, into a buffer that it reuses.
func (c *solveCommand) solutionLine(in *xcsp.Instance) func(solution []int64) []byte {
	var line []byte
	if c.format.name == "json" {
		appendObject := solutionWriter(in)
		return func(solution []int64) []byte {
			line = append(appendObject(append(line[:0], `{"solution":`...), solution), "}\n"...)
			return line
		}
	}
	return func(solution []int64) []byte {
		line = append(line[:0], 'v')
		for _, value := range solution {
			line = strconv.AppendInt(append(line, ' '), value, 10)
		}
		line = append(line, '\n')
		return line
	}
}

// solutionWriter returns the function that appends a solution as a JSON object, in the order of the variables.
func solutionWriter(in *xcsp.Instance) func(text []byte, solution []int64) []byte {
	names := make([][]byte, len(in.Variables))
	for x := range names {
		names[x], _ = json.Marshal(in.Variables[x].Name) // A string cannot fail.
	}
	return func(text []byte, solution []int64) []byte {
		text = append(text, '{')
		for x, value := range solution {
			if x > 0 {
				text = append(text, ',')
			}
			text = strconv.AppendInt(append(append(text, names[x]...), ':'), value, 10)
		}
		return append(text, '}')
	}
}

func printComments(stdout io.Writer, a attempt) error {
	out := bufio.NewWriter(stdout)
	for _, note := range a.Notes {
		fmt.Fprintf(out, "c %s\n", oneLine.Replace(note))
	}
	if a.Count != "" {
		fmt.Fprintf(out, "c solutions %s\n", a.Count)
	}
	filtering := a.result.BuildTime + a.result.FilterTime
	fmt.Fprintf(out, "c nodes %d\n", a.Nodes)
	fmt.Fprintf(out, "c time %.3f s (%s %.3f s, search %.3f s)\n",
		(filtering + a.Time).Seconds(), a.result.Level, filtering.Seconds(), a.Time.Seconds())
	return out.Flush()
}
