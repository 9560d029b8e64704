package schedule

import (
	"context"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/document"
)

// followUp does the work that may come after a run has published its findings.
func (rev *Revision) followUp(r *run) {
	if r.result.Status == analysis.Unsatisfiable {
		rev.findCore(r)
	}
}

// findCore publishes again once it knows which constraints make the model unsatisfiable.
func (rev *Revision) findCore(r *run) {
	var core *analysis.Explanation
	rev.inTurn(r.ctx, r.settings.Timeout, "Finding the conflicting constraints of "+rev.BaseName(),
		func(ctx context.Context, _ *client.Work) { core = r.result.Core(ctx) })
	if core != nil && core.Removed && r.ctx.Err() == nil {
		rev.learnFrom(r, func(known *document.Knowledge) { known.Core = core })
		rev.publish()
	}
}
