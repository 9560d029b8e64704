// Package schedule decides when each open document is validated, analysed and
// searched, and sends the diagnostics and the status that result. It never
// answers a request, nor decides what is wrong with a model.
package schedule

import (
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/config"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// A Scheduler holds the open documents of a session.
type Scheduler struct {
	// Tests replace these.
	Analyze      func(context.Context, *xcsp.Instance, analysis.Options) *analysis.Result
	MemoryBudget uint64

	client   *client.Client
	settings atomic.Pointer[config.Settings]
	changes  settingChanges
	turns    turns
	clock    atomic.Int64 // Counts the uses of documents.

	mu   sync.Mutex
	open map[uri.URI]*Revision
}

// New makes a scheduler that reports to editor.
func New(editor *client.Client) *Scheduler {
	s := &Scheduler{Analyze: analysis.Analyze, MemoryBudget: memoryBudget, client: editor, open: map[uri.URI]*Revision{}}
	s.settings.Store(config.Default())
	return s
}

// documentKey is the same for all spellings of a URI.
func documentKey(spelling string) uri.URI {
	if key, err := uri.Parse(spelling); err == nil {
		return key
	}
	return uri.URI(spelling)
}

// Revision returns the current version of a document, or nil if it is not open.
func (s *Scheduler) Revision(spelling string) *Revision {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.open[documentKey(spelling)]
}

func (s *Scheduler) revisions() []*Revision {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Collect(maps.Values(s.open))
}

// install makes snap the current version of its document.
func (s *Scheduler) install(snap *document.Snapshot, h *history) *Revision {
	rev := &Revision{Snapshot: snap, history: h, Client: s.client, scheduler: s}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.open[documentKey(string(snap.URI))] = rev
	return rev
}

// Open analyses a document that is new, or is opened again.
func (s *Scheduler) Open(spelling string, version int32, text string) {
	s.Close(spelling)
	s.install(document.Open(s.client, spelling, version, text), new(history)).Save()
}

// Change stops the work on a document, and begins that on its next version.
func (s *Scheduler) Change(spelling string, version int32, changes []document.Change) {
	if old := s.Revision(spelling); old != nil {
		old.Retire()
		rev := s.install(old.Next(version, changes), old.history)
		rev.Use()
		rev.afterEdit()
	}
}

// Close stops the work on a document, and withdraws its diagnostics.
func (s *Scheduler) Close(spelling string) {
	rev := s.Revision(spelling)
	if rev == nil {
		return
	}
	rev.Retire()
	s.mu.Lock()
	delete(s.open, documentKey(spelling))
	s.mu.Unlock()

	rev.sending.Lock()
	defer rev.sending.Unlock()
	if rev.hasDiagnostics {
		s.client.Publish(&protocol.PublishDiagnosticsParams{URI: rev.URI})
	}
	rev.giveBack()
}

// Shutdown stops all work, and says no more.
func (s *Scheduler) Shutdown() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, rev := range s.open {
		rev.Retire()
	}
	clear(s.open)
}
