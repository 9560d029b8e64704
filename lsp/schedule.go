package lsp

import (
	"context"
	"errors"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	typingPause   = 250 * time.Millisecond
	quickAnalysis = time.Second // A document that takes longer is not analysed at each pause.
)

// A run is one analysis of a snapshot, with the search for a core that may follow.
type run struct {
	settings *settings
	ctx      context.Context // Ends when an edit or another run replaces it.
	cancel   context.CancelFunc

	done chan struct{} // Closed when the fields below are set and the findings are published.
	// result is nil if the document is not XCSP, or the run was replaced or failed.
	result   *analysis.Result
	timedOut bool
}

// serves reports whether another run under these settings would do no better.
func (r *run) serves(wanted *settings) bool {
	if r == nil || r.ctx.Err() != nil || r.settings.level != wanted.level {
		return false
	}
	sameTimeout := r.settings.timeout == wanted.timeout
	select {
	case <-r.done:
		return r.result != nil && (!r.result.Interrupted || r.timedOut && sameTimeout)
	default:
		return sameTimeout
	}
}

// afterEdit validates a new version, and analyses it if that is wanted.
func (s *server) afterEdit(snap *snapshot) {
	s.spawn("validation", func() {
		fixed := s.isOfferedFix(snap)
		pause := time.NewTimer(typingPause)
		defer pause.Stop()
		s.validate(snap)
		if !fixed {
			select {
			case <-pause.C:
			case <-snap.ctx.Done():
				return
			}
		}
		s.mu.Lock()
		wanted := snap.run == nil && (fixed || s.settings.analyzeOnChange && !snap.doc.slow)
		s.mu.Unlock()
		if wanted {
			s.analyzeAndReport(snap)
		}
	})
}

// analyzeAndReport makes sure that snap is analysed and that a status says so,
// even when an earlier run does for it.
func (s *server) analyzeAndReport(snap *snapshot) {
	r, started := s.ensureRun(snap)
	if started {
		return
	}
	s.spawn("status", func() {
		<-r.done
		s.publish(snap)
		s.reportDone(snap, r)
	})
}

// awaitResult analyses snap on demand, and fails if its text changes meanwhile.
func (s *server) awaitResult(ctx context.Context, snap *snapshot) (*analysis.Result, error) {
	for snap.ctx.Err() == nil {
		r, _ := s.ensureRun(snap)
		select {
		case <-r.done:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		switch {
		case r.ctx.Err() != nil: // Replaced: wait for its successor, if the text is the same.
		case r.result == nil:
			return nil, jsonrpc2.NewError(codeRequestFailed, "the document could not be analysed as XCSP 2.1")
		default:
			return r.result, nil
		}
	}
	return nil, protocol.ErrContentModified
}

// ensureRun returns a run of snap under the current settings, and whether it had to start one.
func (s *server) ensureRun(snap *snapshot) (*run, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if snap.run.serves(s.settings) {
		return snap.run, false
	}
	if snap.run != nil {
		snap.run.cancel()
	}
	r := &run{settings: s.settings, done: make(chan struct{})}
	r.ctx, r.cancel = context.WithCancel(snap.ctx)
	snap.run = r
	snap.known.analysing = true
	s.spawn("analysis", func() { s.execute(snap, r) })
	return r, true
}

func (s *server) execute(snap *snapshot, r *run) {
	s.guard("analysis", func() { s.filter(snap, r) })
	s.learnFrom(snap, r, func(known *knowledge) {
		known.analysing, known.result, known.core = false, r.result, nil
	})
	if r.result != nil && r.ctx.Err() == nil {
		s.guard("diagnostics", func() { s.publish(snap) })
		s.refresh()
	}
	close(r.done)
	s.reportDone(snap, r)
	if r.result != nil && r.result.Status == analysis.Unsatisfiable && r.ctx.Err() == nil {
		s.findCore(snap, r)
	}
}

// learnFrom is learn, unless r has been replaced.
func (s *server) learnFrom(snap *snapshot, r *run, change func(*knowledge)) {
	s.learn(snap, func(known *knowledge) {
		if snap.run == r {
			change(known)
		}
	})
}

// filter sets the outcome of r.
func (s *server) filter(snap *snapshot, r *run) {
	s.validate(snap)
	in, err := snap.parse(r.ctx)
	if err != nil || in.Kind != xcsp.DocumentXCSP {
		return
	}
	s.reportRunning(snap, r)
	if r.result = s.takeLastResult(snap, r.settings.level); r.result != nil {
		return
	}

	ctx, work := s.beginWork(r.ctx, r.settings.timeout, "Filtering "+snap.doc.baseName())
	defer work.end()
	start := time.Now()
	result := s.analyze(ctx, in, analysis.Options{Level: r.settings.level, Workers: analysisWorkers(), Progress: work.report})
	r.result, r.timedOut = result, errors.Is(ctx.Err(), context.DeadlineExceeded)

	s.mu.Lock()
	defer s.mu.Unlock()
	// An invalid text, or a run cut short, does not show the document to be quick.
	if slow := time.Since(start) > quickAnalysis; slow || !result.Interrupted && result.Status != analysis.Invalid {
		snap.doc.slow = slow
	}
	if !result.Interrupted {
		snap.doc.last = result
	}
}

// takeLastResult returns the document's last result if it is of this very text.
// Otherwise it lets that result go, so that its tables and the next do not add up.
func (s *server) takeLastResult(snap *snapshot, level analysis.Level) *analysis.Result {
	s.mu.Lock()
	defer s.mu.Unlock()
	if last := snap.doc.last; last != nil && (last.Level != level || last.Instance.Text != snap.text) {
		snap.doc.last = nil
	}
	return snap.doc.last
}

// findCore publishes again once it knows which constraints make the model unsatisfiable.
func (s *server) findCore(snap *snapshot, r *run) {
	ctx, work := s.beginWork(r.ctx, r.settings.timeout, "Finding the conflicting constraints of "+snap.doc.baseName())
	defer work.end()
	if core := r.result.Core(ctx); core != nil && core.Removed && r.ctx.Err() == nil {
		s.learnFrom(snap, r, func(known *knowledge) { known.core = core })
		s.publish(snap)
	}
}
