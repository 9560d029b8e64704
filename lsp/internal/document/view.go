package document

import (
	"context"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/config"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// A View is all that a feature reads. Nothing in it changes.
type View struct {
	*Snapshot
	Knowledge
	Instance *xcsp.Instance
	Settings *config.Settings
	Client   *client.Client
}

// Knowledge is what background work has found out about a snapshot so far.
type Knowledge struct {
	Analysing bool
	Result    *analysis.Result
	Verdict   Verdict
	Core      *analysis.Explanation
	Shown     []analysis.Finding // What was last published.
	Search    *Search
}

// A Verdict says what search has shown of an instance that filtering did not refute.
type Verdict string

// The verdicts, as the status names them. The empty one means that there was no search.
const (
	Searching     Verdict = "running"
	Satisfiable   Verdict = "satisfiable"
	Unsatisfiable Verdict = "unsatisfiable"
	Undecided     Verdict = "unknown"
)

// Unsatisfiable reports whether filtering or search has shown that there is no solution.
func (k *Knowledge) Unsatisfiable() bool {
	return k.Verdict == Unsatisfiable || k.Result != nil && k.Result.Status == analysis.Unsatisfiable
}

// Summary is that of the result, with the verdict.
func (k *Knowledge) Summary() string {
	switch k.Verdict {
	case Unsatisfiable:
		return "unsatisfiable (shown by search)"
	case Satisfiable:
		return k.Result.Summary() + "; a solution was found"
	case Undecided:
		return k.Result.Summary() + "; a short search did not tell whether there is a solution"
	default:
		return k.Result.Summary()
	}
}

// A Search looks for a solution of one snapshot, so the next edit ends it and
// takes its answer away. It is replaced, never modified.
type Search struct {
	Cancel  context.CancelFunc
	Ended   <-chan struct{}  // Set while it runs.
	Outcome *analysis.Search // Nil while it runs.
	Number  int              // Of the solution, from 1.
	Last    bool             // It is known that no solution follows.
}

// Running is false for nil, which stands for no search.
func (se *Search) Running() bool { return se != nil && se.Outcome == nil }

// Solution returns a value for each variable, or nil if none is known.
func (se *Search) Solution() []int64 {
	if se == nil || se.Outcome == nil || se.Outcome.Verdict != analysis.VerdictSatisfiable {
		return nil
	}
	return se.Outcome.Solution
}

// Words say how a search has ended.
func (se *Search) Words() string {
	nodes := " (" + wording.Plural(se.Outcome.Nodes, "node") + ")"
	switch {
	case se.Outcome.Verdict == analysis.VerdictUnsatisfiable:
		return "No solution" + nodes
	case se.Outcome.Verdict == analysis.VerdictUnknown:
		return "The search could not decide"
	case se.Last && se.Number == 1:
		return "The only solution"
	case se.Last:
		return "Solution " + wording.Grouped(se.Number) + ", the last"
	case se.Number > 1:
		return "Solution " + wording.Grouped(se.Number)
	default:
		return "Solution found" + nodes
	}
}
