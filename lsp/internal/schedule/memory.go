package schedule

import (
	"cmp"
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"time"

	"github.com/xcspls/xcspls/lsp/internal/document"
)

const (
	// memoryBudget is the heap that all documents may keep, beside the heavy work under way.
	memoryBudget = 512 << 20
	// releaseSize is the size of text from which closing a document gives its memory back.
	releaseSize = 256 << 10
	// releaseDelay lets the work on a closed document end first.
	releaseDelay = time.Second
)

// makeRoom drops the results of heavy documents, the longest unused first, until the heap
// fits the budget. It measures the heap, since results share their parts and do not know their size.
func (s *Scheduler) makeRoom(ctx context.Context) {
	open := s.revisions()
	slices.SortFunc(open, func(a, b *Revision) int { return cmp.Compare(a.lastUse.Load(), b.lastUse.Load()) })
	for _, rev := range open[:max(0, len(open)-1)] { // The last is in use.
		if ctx.Err() != nil || !rev.heavy.Load() || !rev.holdsIdleResult() {
			continue
		}
		if liveHeap() <= s.MemoryBudget {
			return
		}
		rev.dropResult()
	}
}

// endWork follows each run, whose result may not fit.
func (rev *Revision) endWork() {
	rev.mu.Lock()
	rev.working--
	rev.mu.Unlock()
	if rev.heavy.Load() {
		rev.scheduler.makeRoom(rev.Current)
	}
}

func liveHeap() uint64 {
	runtime.GC()
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func (rev *Revision) holdsIdleResult() bool {
	rev.mu.Lock()
	defer rev.mu.Unlock()
	return rev.idleLocked() && (rev.last != nil || rev.known.Result != nil)
}

func (rev *Revision) idleLocked() bool { return rev.working == 0 && !rev.known.Search.Running() }

// dropResult publishes nothing: the findings that the client shows are still true.
func (rev *Revision) dropResult() {
	rev.publishing.Lock()
	defer rev.publishing.Unlock()
	v, err := rev.View(rev.Current)
	if err != nil {
		return
	}
	v.Knowledge = document.Knowledge{Search: v.Search}
	v.Shown = findingsToShow(v) // Those of the analysis would keep it alive through their fixes.

	rev.mu.Lock()
	defer rev.mu.Unlock()
	if rev.idleLocked() {
		rev.dropped = rev.dropped || rev.known.Result != nil
		rev.inquiry.Store(nil)
		rev.known, rev.shownFrom, rev.run, rev.last = v.Knowledge, sources{}, nil, nil
	}
}

// restore analyses the revision again if its result was dropped.
func (rev *Revision) restore() (dropped bool) {
	rev.mu.Lock()
	dropped = rev.dropped
	rev.mu.Unlock()
	if dropped {
		rev.ensureRun()
	}
	return dropped
}

// giveBack returns the memory of a closed document to the system, which the runtime would take minutes to do.
func (rev *Revision) giveBack() {
	if len(rev.Text) >= releaseSize || rev.heavy.Load() {
		time.AfterFunc(releaseDelay, debug.FreeOSMemory)
	}
}
