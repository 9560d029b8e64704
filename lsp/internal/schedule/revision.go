package schedule

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/config"
	"github.com/xcspls/xcspls/lsp/internal/document"
)

// A Revision is a snapshot with the work on it.
type Revision struct {
	*document.Snapshot
	*history
	Client    *client.Client
	scheduler *Scheduler

	validated sync.Once

	publishing sync.Mutex
	shownFrom  sources // Guarded by publishing.

	known   document.Knowledge // Guarded by mu.
	run     *run               // Guarded by mu.
	dropped bool               // Guarded by mu: its result had to make room for other documents.
}

// history is what the revisions of one document share.
type history struct {
	lastUse atomic.Int64 // On the scheduler's clock.
	inquiry atomic.Pointer[inquiry]
	heavy   atomic.Bool // Some work on it had to take a turn.

	mu      sync.Mutex
	slow    bool             // Its last analysis took too long to repeat at each pause.
	last    *analysis.Result // Of an earlier version, in case the text comes back to it.
	offered offeredFixes
	working int // The runs that have not ended.

	sending                   sync.Mutex // See [Revision.whileCurrent].
	hasDiagnostics, hasStatus bool       // Whether the client holds something to clear.
}

func (rev *Revision) settings() *config.Settings { return rev.scheduler.settings.Load() }

// Use notes that the user is at this document, whose heavy work is therefore next.
func (rev *Revision) Use() {
	rev.lastUse.Store(rev.scheduler.clock.Add(1))
	rev.restore()
}

// hurry is Use when the user waits for an analysis, which then interrupts another document's.
func (rev *Revision) hurry() {
	rev.lastUse.Store(rev.scheduler.clock.Add(1))
	rev.scheduler.turns.arrange()
}

// View waits for the parse, but never for the analysis.
func (rev *Revision) View(ctx context.Context) (*document.View, error) {
	in, err := rev.Parse(ctx)
	if err != nil {
		return nil, err
	}
	return &document.View{Snapshot: rev.Snapshot, Knowledge: rev.knowledge(), Instance: in, Settings: rev.settings(), Client: rev.Client}, nil
}

func (rev *Revision) knowledge() document.Knowledge {
	rev.mu.Lock()
	defer rev.mu.Unlock()
	return rev.known
}

// learn changes what is known of the revision.
func (rev *Revision) learn(change func(*document.Knowledge)) {
	rev.mu.Lock()
	defer rev.mu.Unlock()
	change(&rev.known)
}

// whileCurrent calls send unless the revision is retired. So nothing about an
// old version can reach the client after something about a newer one.
func (rev *Revision) whileCurrent(send func()) {
	rev.sending.Lock()
	defer rev.sending.Unlock()
	if rev.Current.Err() == nil {
		send()
	}
}
