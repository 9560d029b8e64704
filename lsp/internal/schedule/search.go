package schedule

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
)

// StartSearch looks for a solution, unless that is under way.
func (rev *Revision) StartSearch() {
	rev.learn(func(known *document.Knowledge) {
		if known.Search.Running() {
			return
		}
		// The user asked for this search and can cancel it, so it has no time limit.
		ctx, work := rev.Client.BeginWork(rev.Current, "Solving "+rev.BaseName())
		started := &document.Search{Cancel: work.End}
		known.Search = started
		rev.Client.Spawn("search", func() { rev.solve(ctx, started) })
	})
	rev.Client.Refresh()
}

// CancelSearch stops a search, or hides the answer of one that has ended.
func (rev *Revision) CancelSearch() {
	rev.learn(func(known *document.Knowledge) {
		if known.Search != nil {
			known.Search.Cancel()
			known.Search = nil
		}
	})
	rev.Client.Refresh()
}

func (rev *Revision) solve(ctx context.Context, started *document.Search) {
	var ended *document.Search
	var message string
	defer func() {
		started.Cancel()
		rev.learn(func(known *document.Knowledge) {
			if known.Search == started {
				known.Search = ended
			}
		})
		rev.Client.Refresh()
		if message != "" {
			rev.Client.Show(protocol.MessageTypeInfo, message)
		}
	}()

	result, err := rev.AwaitResult(ctx)
	switch {
	case ctx.Err() != nil:
	case err != nil:
		message = err.Error()
	case result.Status == analysis.Invalid:
		message = "nothing was solved: mend the errors first"
	default:
		if outcome := result.Solve(ctx); ctx.Err() == nil {
			ended = &document.Search{Cancel: started.Cancel, Outcome: &outcome}
			message = describeSearch(result, ended)
		}
	}
}

// describeSearch gives the first values too, for clients without inlay hints.
func describeSearch(result *analysis.Result, search *document.Search) string {
	text, outcome := search.Verdict(), search.Outcome
	if outcome.Verdict == analysis.VerdictSatisfiable {
		text += ": " + wording.JoinFirst(len(outcome.Solution), 20, ", ", func(i int) string {
			return fmt.Sprintf("%s = %d", wording.Clip(result.Instance.Variables[i].Name), outcome.Solution[i])
		})
	}
	return strings.Join(append([]string{text}, outcome.Notes...), "; ")
}
