package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// searchOutcome is what check --search adds to a filtering.
type searchOutcome struct {
	verdict analysis.Verdict
	blame   []analysis.Finding // Set if there is no solution.
}

// searchAfter searches within a time-out of its own. If there is no solution, it marks result unsatisfiable.
func (c *checkCommand) searchAfter(cmd *cobra.Command, src *source, result *analysis.Result) (s searchOutcome, interruption error) {
	s.verdict = analysis.VerdictUnknown
	interruption = c.filter.work(cmd, src, func(ctx context.Context, report func(string)) {
		report("searching")
		q := analysis.Question{Search: true}
		e, err := result.Answer(ctx, q)
		if err != nil && result.Status == analysis.Unsatisfiable {
			e, err = result.Core(ctx), nil // It needs no derivation.
		}
		switch {
		case err != nil:
		case e.Solution != nil:
			s.verdict = analysis.VerdictSatisfiable
		case e.Removed:
			report("shrinking the set of constraints to blame")
			s = searchOutcome{analysis.VerdictUnsatisfiable, result.CoreFindings(result.Shrink(ctx, q, e))}
			result.Status, result.After = analysis.Unsatisfiable, analysis.Size{}
		}
	})
	return s, interruption
}

// searchEndings finish the line of totals.
var searchEndings = map[analysis.Verdict]string{
	analysis.VerdictSatisfiable: "; a solution was found",
	analysis.VerdictUnknown:     "; whether there is a solution is unknown",
}

// isMootWithoutSolution is true of the findings that the constraints to blame replace.
func isMootWithoutSolution(f analysis.Finding) bool {
	return len(f.Example) > 0 || f.Severity == xcsp.SeverityHint || f.Code == analysis.CodeUnsatisfiable || f.Code == analysis.CodeFixTooLarge
}
