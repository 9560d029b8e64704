package schedule

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/explain"
)

const methodExplanation = "xcspls/explanation"

// An inquiry is the latest question about a document.
type inquiry struct {
	*explain.Inquiry
	ctx    context.Context // Ends with an edit, or the next question.
	cancel context.CancelFunc
}

// Inquiry returns the document's latest question, which may be about an earlier text, or nil.
func (rev *Revision) Inquiry() *explain.Inquiry {
	if latest := rev.inquiry.Load(); latest != nil {
		return latest.Inquiry
	}
	return nil
}

// Explain returns once it has shown a first answer. It goes on to shrink the set to blame, and shows that too.
func (rev *Revision) Explain(result *analysis.Result, question string) error {
	asked, err := explain.NewInquiry(rev.Snapshot, result, question)
	if err != nil {
		return err
	}
	q := &inquiry{Inquiry: asked}
	q.ctx, q.cancel = context.WithCancel(rev.Current)
	if earlier := rev.inquiry.Swap(q); earlier != nil {
		earlier.cancel()
	}
	if core := rev.coreFor(q); core != nil {
		rev.showAnswer(q, core, false)
		return nil
	}

	first, err := rev.answer(q, result)
	if err != nil {
		return err
	}
	pending := first.Removed && !first.Minimal
	if rev.showAnswer(q, first, pending); pending {
		rev.Client.Spawn("explanation", func() { rev.showAnswer(q, rev.shrink(q, result, first), false) })
	}
	return nil
}

// coreFor returns the core, if that is known and is what q asks for.
func (rev *Revision) coreFor(q *inquiry) *analysis.Explanation {
	if q.Variable != nil || len(q.Assignments) > 0 {
		return nil
	}
	return rev.knowledge().Core
}

// answer searches only where filtering has no answer, since a search gives no argument.
// Like a hover it takes no turn: the user is waiting.
func (rev *Revision) answer(q *inquiry, result *analysis.Result) (*analysis.Explanation, error) {
	ctx, work := rev.Client.BeginWork(q.ctx, "Explaining "+rev.BaseName())
	defer work.End()
	if timeout := rev.settings().Timeout; timeout > 0 {
		var end context.CancelFunc
		ctx, end = context.WithTimeout(ctx, timeout)
		defer end()
	}
	answer, err := result.Answer(ctx, q.Question)
	if err == nil && !answer.Removed && answer.Solution == nil {
		q.Search = true
		answer, err = result.Answer(ctx, q.Question)
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return nil, errors.New("no answer was found within the time that the setting timeout allows")
	case errors.Is(err, context.Canceled):
		return nil, errors.New("the explanation was stopped")
	default:
		return answer, err
	}
}

func (rev *Revision) shrink(q *inquiry, result *analysis.Result, first *analysis.Explanation) (shrunk *analysis.Explanation) {
	rev.inTurn(q.ctx, rev.settings().Timeout, "Finding the constraints to blame in "+rev.BaseName(), func(ctx context.Context, _ *client.Work) {
		// The core may have been found during the wait for this turn.
		if shrunk = rev.coreFor(q); shrunk == nil {
			shrunk = result.Shrink(ctx, q.Question, first)
		}
	})
	return shrunk
}

func (rev *Revision) showAnswer(q *inquiry, answer *analysis.Explanation, pending bool) {
	rev.whileCurrent(func() {
		switch {
		case q.ctx.Err() != nil:
		case rev.Client.ExplanationView:
			rev.Client.Notify(methodExplanation, q.Page(answer, pending))
		case !pending:
			rev.Client.Show(protocol.MessageTypeInfo, q.Message(answer))
		}
	})
}
