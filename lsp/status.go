package lsp

import (
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/analysis"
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

	Level    analysis.Level  `json:"level,omitzero"`
	Status   analysis.Status `json:"status,omitzero"`
	Complete *bool           `json:"complete,omitzero"`
	Before   *networkSize    `json:"before,omitzero"`
	After    *networkSize    `json:"after,omitzero"`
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

func (s *server) reportRunning(snap *snapshot, r *run) {
	s.whileCurrent(snap, func() {
		if r.ctx.Err() == nil {
			snap.doc.hasStatus = true
			s.sendStatus(snap, statusParams{State: stateRunning, Summary: "Filtering…", Level: r.settings.level})
		}
	})
}

// reportDone is silent on a replaced run, whose successor will report, and on other XML.
func (s *server) reportDone(snap *snapshot, r *run) {
	status := statusParams{State: stateDone, Level: r.settings.level}
	if result := r.result; result != nil {
		status.Summary, status.Status, status.Complete = result.Summary(), result.Status, &result.Complete
		status.Before, status.After = sizeOf(result.Before), sizeOf(result.After)
	} else {
		status.Summary = "The analysis failed; the server's log says why."
		status.Status, status.Complete = analysis.NotFiltered, new(false)
	}
	s.whileCurrent(snap, func() {
		if r.ctx.Err() == nil && snap.doc.hasStatus {
			s.sendStatus(snap, status)
		}
	})
}

// clearStatus withdraws the status of a document that has stopped being XCSP.
func (s *server) clearStatus(snap *snapshot) {
	s.whileCurrent(snap, func() {
		if snap.doc.hasStatus {
			snap.doc.hasStatus = false
			s.sendStatus(snap, statusParams{State: stateDone})
		}
	})
}

func (s *server) sendStatus(snap *snapshot, status statusParams) {
	status.URI, status.Version = snap.doc.uri, snap.version
	s.notify(methodStatus, &status)
}
