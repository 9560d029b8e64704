package schedule

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/config"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// What decides whether a change is analysed.
const (
	TypingPause   = 250 * time.Millisecond
	quickAnalysis = time.Second // A document that takes longer is not analysed at each pause.
)

// Workers is the number of cores. The Go scheduler gets spare
// processors beyond them, or a request would wait 10 ms or more for a busy
// worker to be preempted. See the hover row of xcspls-bench.
var Workers = sync.OnceValue(func() int {
	cores := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(cores + 2)
	return cores
})

// A run is one analysis of a snapshot, with the work that follows it up.
type run struct {
	settings *config.Settings
	ctx      context.Context // Ends when an edit or another run replaces it.
	cancel   context.CancelFunc

	done chan struct{} // Closed when the fields below are set and the findings are published.
	// result is nil if the document is not XCSP, or the run was replaced or failed.
	result   *analysis.Result
	timedOut bool
}

// serves reports whether another run under these settings would do no better.
func (r *run) serves(wanted *config.Settings) bool {
	if r == nil || r.ctx.Err() != nil || r.settings.Level != wanted.Level || r.settings.SearchTimeout != wanted.SearchTimeout {
		return false
	}
	sameTimeout := r.settings.Timeout == wanted.Timeout
	select {
	case <-r.done:
		return r.result != nil && (!r.result.Interrupted || r.timedOut && sameTimeout)
	default:
		return sameTimeout
	}
}

// afterEdit validates a new version, and analyses it if that is wanted.
func (rev *Revision) afterEdit() {
	rev.Client.Spawn("validation", func() {
		fixed := rev.isOfferedFix()
		pause := time.NewTimer(TypingPause)
		defer pause.Stop()
		rev.Validate()
		if !fixed {
			select {
			case <-pause.C:
			case <-rev.Current.Done():
				return
			}
		}
		rev.mu.Lock()
		wanted := rev.run == nil && (fixed || rev.settings().AnalyzeOnChange && !rev.slow)
		rev.mu.Unlock()
		if wanted {
			rev.analyzeAndReport()
		}
	})
}

// analyzeAndReport makes sure that rev is analysed and that a status says so,
// even when an earlier run does for it.
func (rev *Revision) analyzeAndReport() {
	r, started := rev.ensureRun()
	if started {
		return
	}
	rev.Client.Spawn("status", func() {
		<-r.done
		rev.publish()
		rev.reportDone(r)
	})
}

// Save analyses the document before any other.
func (rev *Revision) Save() {
	rev.hurry()
	rev.analyzeAndReport()
}

// Reanalyze is like a save, but also tries again after a time-out.
func (rev *Revision) Reanalyze() {
	rev.mu.Lock()
	if known := rev.known; !known.Analysing && known.Result != nil && known.Result.Interrupted {
		rev.run.cancel()
	}
	rev.mu.Unlock()
	rev.Save()
	rev.Client.Refresh()
}

// AwaitResult analyses rev on demand, and fails if its text changes meanwhile.
func (rev *Revision) AwaitResult(ctx context.Context) (*analysis.Result, error) {
	rev.hurry()
	for rev.Current.Err() == nil {
		r, _ := rev.ensureRun()
		select {
		case <-r.done:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		switch {
		case r.ctx.Err() != nil: // Replaced: wait for its successor, if the text is the same.
		case r.result == nil:
			return nil, jsonrpc2.NewError(wire.CodeRequestFailed, "the document could not be analysed as XCSP 2.1")
		default:
			return r.result, nil
		}
	}
	return nil, protocol.ErrContentModified
}

// ensureRun returns a run of rev under the current settings, and whether it had to start one.
func (rev *Revision) ensureRun() (*run, bool) {
	rev.mu.Lock()
	defer rev.mu.Unlock()
	if rev.run.serves(rev.settings()) {
		return rev.run, false
	}
	if rev.run != nil {
		rev.run.cancel()
	}
	r := &run{settings: rev.settings(), done: make(chan struct{})}
	r.ctx, r.cancel = context.WithCancel(rev.Current)
	rev.run, rev.known.Analysing, rev.dropped = r, true, false
	rev.working++
	rev.Client.Spawn("analysis", func() { rev.execute(r) })
	return r, true
}

func (rev *Revision) execute(r *run) {
	defer rev.endWork()
	rev.Client.Guard("analysis", func() { rev.filter(r) })
	rev.learnFrom(r, func(known *document.Knowledge) {
		known.Analysing, known.Result, known.Verdict, known.Core = false, r.result, "", nil
	})
	if r.result != nil && r.ctx.Err() == nil {
		rev.Client.Guard("diagnostics", rev.publish)
		rev.Client.Refresh()
	}
	close(r.done)
	rev.followUp(r)
}

// learnFrom is learn, unless r has been replaced.
func (rev *Revision) learnFrom(r *run, change func(*document.Knowledge)) {
	rev.learn(func(known *document.Knowledge) {
		if rev.run == r {
			change(known)
		}
	})
}

// filter sets the outcome of r.
func (rev *Revision) filter(r *run) {
	rev.Validate()
	rev.scheduler.awaitSettings()
	in, err := rev.Parse(r.ctx)
	if err != nil || r.ctx.Err() != nil || in.Kind != xcsp.DocumentXCSP {
		return
	}
	rev.reportRunning(r)
	if r.result = rev.takeLastResult(r.settings.Level); r.result != nil {
		return
	}

	var result *analysis.Result
	var took time.Duration
	r.timedOut = rev.perform(r.ctx, task{
		title: "Filtering " + rev.BaseName(), timeout: r.settings.Timeout, urgent: true,
		do: func(ctx context.Context, work *client.Work) {
			start := time.Now()
			options := analysis.Options{Level: r.settings.Level, Workers: Workers(), Progress: work.Report}
			result, took = rev.scheduler.Analyze(ctx, in, options), time.Since(start)
			if errors.Is(context.Cause(ctx), errYielded) {
				result = nil // Or its tables would wait with it.
			}
		},
	})
	r.result = result

	rev.mu.Lock()
	defer rev.mu.Unlock()
	// An invalid text, or a run cut short, does not show the document to be quick.
	if slow := took > quickAnalysis; slow || !result.Interrupted && result.Status != analysis.Invalid {
		rev.slow = slow
	}
	if !result.Interrupted {
		rev.last = result
	}
}

// takeLastResult returns the document's last result if it is of this very text.
// Otherwise it lets that result go, so that its tables and the next do not add up.
func (rev *Revision) takeLastResult(level analysis.Level) *analysis.Result {
	rev.mu.Lock()
	defer rev.mu.Unlock()
	if last := rev.last; last != nil && (last.Level != level || last.Instance.Text != rev.Text) {
		rev.last = nil
	}
	return rev.last
}
