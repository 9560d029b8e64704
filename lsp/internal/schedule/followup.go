package schedule

import (
	"context"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/document"
)

// instantSearch is how long the status waits for a verdict: small files need only one status, and large ones hardly wait.
const instantSearch = time.Millisecond

// followUp does what comes after a run has published its findings: the status, the short search and the core.
func (rev *Revision) followUp(r *run) {
	if r.ctx.Err() == nil && r.wantsSearch() {
		rev.searchBriefly(r)
		return
	}
	rev.reportDone(r)
	if r.ctx.Err() == nil && r.result != nil && r.result.Status == analysis.Unsatisfiable {
		rev.findCore(r)
	}
}

// wantsSearch is false after a time-out or a cancellation: the user has refused more time.
func (r *run) wantsSearch() bool {
	return r.settings.SearchTimeout > 0 && r.result != nil && !r.result.Interrupted &&
		(r.result.Status == analysis.Consistent || r.result.Status == analysis.Reducible)
}

func (rev *Revision) searchBriefly(r *run) {
	rev.setVerdict(r, document.Searching)
	interim := time.AfterFunc(instantSearch, func() { rev.reportDone(r) })
	var outcome analysis.Search
	rev.inTurn(r.ctx, r.settings.SearchTimeout, "Searching for a solution of "+rev.BaseName(),
		func(ctx context.Context, _ *client.Work) { outcome = r.result.Solve(ctx) })
	interim.Stop()
	rev.conclude(r, outcome.Verdict)
}

var verdicts = map[analysis.Verdict]document.Verdict{
	analysis.VerdictSatisfiable:   document.Satisfiable,
	analysis.VerdictUnsatisfiable: document.Unsatisfiable,
	analysis.VerdictUnknown:       document.Undecided,
}

// conclude reports what a search has shown, be it the short one or the user's.
func (rev *Revision) conclude(r *run, verdict analysis.Verdict) {
	refuted := rev.setVerdict(r, verdicts[verdict]) && verdict == analysis.VerdictUnsatisfiable
	if refuted {
		rev.publish()
		rev.Client.Refresh()
	}
	rev.reportDone(r)
	if refuted {
		rev.findCore(r)
	}
}

// setVerdict is false if the question was settled before, or r has been replaced.
func (rev *Revision) setVerdict(r *run, verdict document.Verdict) (set bool) {
	rev.learnFrom(r, func(known *document.Knowledge) {
		if set = known.Verdict != document.Satisfiable && !known.Unsatisfiable(); set {
			known.Verdict = verdict
		}
	})
	return set
}

// findCore publishes again once it knows which constraints make the model unsatisfiable.
func (rev *Revision) findCore(r *run) {
	var core *analysis.Explanation
	rev.inTurn(r.ctx, r.settings.Timeout, "Finding the conflicting constraints of "+rev.BaseName(), func(ctx context.Context, _ *client.Work) {
		if r.result.Status == analysis.Unsatisfiable {
			core = r.result.Core(ctx)
		} else {
			core = coreBySearch(ctx, r.result)
		}
	})
	if core.Removed && r.ctx.Err() == nil {
		rev.learnFrom(r, func(known *document.Knowledge) { known.Core = core })
		rev.publish()
	}
}

func coreBySearch(ctx context.Context, result *analysis.Result) *analysis.Explanation {
	question := analysis.Question{Search: true}
	all, err := result.Answer(ctx, question)
	if err != nil {
		const summary = "There is no solution. The search for the constraints to blame was stopped."
		return &analysis.Explanation{Removed: true, Summary: analysis.Sentence{{Text: summary, Constraint: -1}}}
	}
	return result.Shrink(ctx, question, all)
}
