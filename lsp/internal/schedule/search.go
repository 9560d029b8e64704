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

// StartSearch looks for the first solution, unless a search is under way.
func (rev *Revision) StartSearch() { rev.searchAfter(nil) }

// NextSolution looks for the solution after the one shown, or else for the first.
func (rev *Revision) NextSolution() {
	shown := rev.knowledge().Search
	if shown.Solution() == nil {
		shown = nil
	}
	rev.searchAfter(shown)
}

// AwaitSolution returns the solution shown, looking for one if need be, or else nil.
func (rev *Revision) AwaitSolution(ctx context.Context) []int64 {
	if rev.knowledge().Search.Solution() == nil {
		select {
		case <-rev.searchAfter(nil):
		case <-ctx.Done():
		}
	}
	return rev.knowledge().Search.Solution()
}

// searchAfter returns a channel that is closed when the search has ended.
func (rev *Revision) searchAfter(shown *document.Search) (ended <-chan struct{}) {
	rev.learn(func(known *document.Knowledge) {
		if !known.Search.Running() {
			// The user asked for this search and can cancel it, so it has no time limit.
			ctx, work := rev.Client.BeginWork(rev.Current, "Solving "+rev.BaseName())
			started := &document.Search{Cancel: work.End, Ended: ctx.Done()}
			known.Search = started
			rev.Client.Spawn("search", func() { rev.solve(ctx, started, shown) })
		}
		ended = known.Search.Ended
	})
	rev.Client.Refresh()
	return ended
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

func (rev *Revision) solve(ctx context.Context, started, shown *document.Search) {
	var ended *document.Search
	var message string
	defer func() {
		rev.learn(func(known *document.Knowledge) {
			if known.Search == started {
				known.Search = ended
			}
		})
		started.Cancel()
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
		if found := solutionAfter(ctx, result, shown); ctx.Err() == nil {
			found.Cancel, ended, message = started.Cancel, &found, describeSearch(result, &found)
			rev.Client.Spawn("verdict", func() { rev.adopt(result, found.Outcome.Verdict) })
		}
	}
}

// solutionAfter counts from the first solution again, which the fixed order allows. A search
// that was held between two requests would keep its memory for as long as the text stands.
func solutionAfter(ctx context.Context, result *analysis.Result, shown *document.Search) document.Search {
	wanted := 1
	if shown != nil {
		wanted = shown.Number + 1
	}
	var found document.Search
	var solution []int64
	outcome := result.Enumerate(ctx, func(next []int64) bool {
		solution = next
		found.Number++
		return found.Number < wanted
	})
	outcome.Solution = solution
	found.Outcome, found.Last = &outcome, found.Number < wanted
	return found
}

// adopt takes the verdict of the user's search, where the short one has reached none.
func (rev *Revision) adopt(result *analysis.Result, verdict analysis.Verdict) {
	rev.mu.Lock()
	r, known := rev.run, rev.known
	rev.mu.Unlock()
	if known.Result == result && !known.Analysing && verdict != analysis.VerdictUnknown && known.Verdict != verdicts[verdict] {
		rev.conclude(r, verdict)
	}
}

// describeSearch gives the first values too, for clients without inlay hints.
func describeSearch(result *analysis.Result, search *document.Search) string {
	text, outcome := search.Words(), search.Outcome
	if outcome.Verdict == analysis.VerdictSatisfiable {
		if search.Last {
			return "there are no more solutions"
		}
		text += ": " + wording.JoinFirst(len(outcome.Solution), 20, ", ", func(i int) string {
			return fmt.Sprintf("%s = %d", wording.Clip(result.Instance.Variables[i].Name), outcome.Solution[i])
		})
	}
	return strings.Join(append([]string{text}, outcome.Notes...), "; ")
}
