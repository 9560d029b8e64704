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
	Core      *analysis.Explanation
	Shown     []analysis.Finding // What was last published.
	Search    *Search
}

// A Search looks for a solution of one snapshot, so the next edit ends it and
// takes its answer away. It is replaced, never modified.
type Search struct {
	Cancel  context.CancelFunc
	Outcome *analysis.Search // Nil while it runs.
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

// Verdict says how a search has ended.
func (se *Search) Verdict() string {
	nodes := " (" + wording.Plural(se.Outcome.Nodes, "node") + ")"
	switch se.Outcome.Verdict {
	case analysis.VerdictSatisfiable:
		return "Solution found" + nodes
	case analysis.VerdictUnsatisfiable:
		return "No solution" + nodes
	default:
		return "The search could not decide"
	}
}
