package lsp

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
)

// A search looks for a solution of one snapshot, so the next edit ends it and
// takes its answer away. It is replaced, never modified.
type search struct {
	cancel  context.CancelFunc
	outcome *analysis.Search // Nil while it runs.
}

func (se *search) running() bool { return se != nil && se.outcome == nil }

// solution returns a value for each variable, or nil if none is known.
func (se *search) solution() []int64 {
	if se == nil || se.outcome == nil || se.outcome.Verdict != analysis.VerdictSatisfiable {
		return nil
	}
	return se.outcome.Solution
}

func (s *server) solveCommand(snap *snapshot, _ []protocol.LSPAny) task {
	s.learn(snap, func(known *knowledge) {
		if known.search.running() {
			return
		}
		// The user asked for this search and can cancel it, so it has no time limit.
		ctx, work := s.beginWork(snap.ctx, 0, "Solving "+snap.doc.baseName())
		started := &search{cancel: work.end}
		known.search = started
		s.spawn("search", func() { s.solve(ctx, snap, started) })
	})
	s.refresh()
	return nil
}

// cancelSolveCommand stops a search, or hides the answer of one that has ended.
func (s *server) cancelSolveCommand(snap *snapshot, _ []protocol.LSPAny) task {
	s.learn(snap, func(known *knowledge) {
		if known.search != nil {
			known.search.cancel()
			known.search = nil
		}
	})
	s.refresh()
	return nil
}

func (s *server) solve(ctx context.Context, snap *snapshot, started *search) {
	var ended *search
	var message string
	defer func() {
		started.cancel()
		s.learn(snap, func(known *knowledge) {
			if known.search == started {
				known.search = ended
			}
		})
		s.refresh()
		if message != "" {
			s.show(protocol.MessageTypeInfo, message)
		}
	}()

	result, err := s.awaitResult(ctx, snap)
	switch {
	case ctx.Err() != nil:
	case err != nil:
		message = err.Error()
	case result.Status == analysis.Invalid:
		message = "nothing was solved: mend the errors first"
	default:
		if outcome := result.Solve(ctx); ctx.Err() == nil {
			ended = &search{cancel: started.cancel, outcome: &outcome}
			message = describeSearch(result, &outcome)
		}
	}
}

// describeSearch gives the first values too, for clients without inlay hints.
func describeSearch(result *analysis.Result, outcome *analysis.Search) string {
	text := verdictWords(outcome)
	if outcome.Verdict == analysis.VerdictSatisfiable {
		text += ": " + joinFirst(len(outcome.Solution), 20, ", ", func(i int) string {
			return fmt.Sprintf("%s = %d", clip(result.Instance.Variables[i].Name), outcome.Solution[i])
		})
	}
	return strings.Join(append([]string{text}, outcome.Notes...), "; ")
}

func verdictWords(outcome *analysis.Search) string {
	nodes := " (" + plural(outcome.Nodes, "node") + ")"
	switch outcome.Verdict {
	case analysis.VerdictSatisfiable:
		return "Solution found" + nodes
	case analysis.VerdictUnsatisfiable:
		return "No solution" + nodes
	default:
		return "The search could not decide"
	}
}
