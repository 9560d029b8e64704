package schedule

import (
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
)

const methodStatus = "xcspls/status"

const (
	stateRunning = "running"
	stateDone    = "done"
)

// statusParams tells the client how the analysis of a document stands.
type statusParams struct {
	URI     uri.URI `json:"uri"`
	Version int32   `json:"version"`
	State   string  `json:"state"`
	Summary string  `json:"summary"` // Empty when the document is no longer XCSP.

	Level    analysis.Level   `json:"level,omitzero"`
	Status   analysis.Status  `json:"status,omitzero"`
	Complete *bool            `json:"complete,omitzero"`
	Before   *networkSize     `json:"before,omitzero"`
	After    *networkSize     `json:"after,omitzero"`
	Search   document.Verdict `json:"search,omitzero"`
}

type networkSize struct {
	Values int64  `json:"values"`
	Tuples *int64 `json:"tuples"` // Null where they were not counted.
}

func sizeOf(size analysis.Size) *networkSize {
	if size.Tuples < 0 {
		return &networkSize{Values: size.Values}
	}
	return &networkSize{Values: size.Values, Tuples: &size.Tuples}
}

func (rev *Revision) reportRunning(r *run) {
	rev.whileCurrent(func() {
		if r.ctx.Err() == nil {
			rev.hasStatus = true
			rev.sendStatus(statusParams{State: stateRunning, Summary: "Filtering…", Level: r.settings.Level})
		}
	})
}

// reportDone is silent on a replaced run, whose successor will report, and on other XML.
func (rev *Revision) reportDone(r *run) {
	status := statusParams{State: stateDone, Level: r.settings.Level}
	if result := r.result; result != nil {
		status.Summary, status.Status, status.Complete = result.Summary(), result.Status, &result.Complete
		status.Before, status.After = sizeOf(result.Before), sizeOf(result.After)
	} else {
		status.Summary = "The analysis failed; the server's log says why."
		status.Status, status.Complete = analysis.NotFiltered, new(false)
	}
	rev.whileCurrent(func() {
		// The verdict is read in here, so that an older one is never sent after a newer.
		if known := rev.knowledge(); known.Verdict != "" {
			status.Search, status.Summary = known.Verdict, known.Summary()
		}
		if r.ctx.Err() == nil && rev.hasStatus {
			rev.sendStatus(status)
		}
	})
}

// clearStatus withdraws the status of a document that has stopped being XCSP.
func (rev *Revision) clearStatus() {
	rev.whileCurrent(func() {
		if rev.hasStatus {
			rev.hasStatus = false
			rev.sendStatus(statusParams{State: stateDone})
		}
	})
}

func (rev *Revision) sendStatus(status statusParams) {
	status.URI, status.Version = rev.URI, rev.Version
	rev.Client.Notify(methodStatus, &status)
}
