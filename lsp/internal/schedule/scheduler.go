// Package schedule decides when each open document is validated, analysed and
// searched, and sends the diagnostics and the status that result. It never
// answers a request, nor decides what is wrong with a model.
package schedule

import (
	"context"
	"maps"
	"runtime/debug"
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

// releaseSize is the size of text from which closing a document gives its memory back at once.
const releaseSize = 256 << 10

// A Scheduler holds the open documents of a session.
type Scheduler struct {
	Analyze func(context.Context, *xcsp.Instance, analysis.Options) *analysis.Result // Tests replace it.

	client   *client.Client
	settings atomic.Pointer[config.Settings]

	mu   sync.Mutex
	open map[uri.URI]*Revision
}

// New makes a scheduler that reports to editor.
func New(editor *client.Client) *Scheduler {
	s := &Scheduler{Analyze: analysis.Analyze, client: editor, open: map[uri.URI]*Revision{}}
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

// install makes text the current version of doc.
func (s *Scheduler) install(doc *document.Document, h *history, version int32, text string) *Revision {
	rev := &Revision{Snapshot: doc.Snapshot(s.client.Session, version, text), history: h, Client: s.client, scheduler: s}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.open[documentKey(string(doc.URI))] = rev
	return rev
}

// Open analyses a document that is new, or is opened again.
func (s *Scheduler) Open(spelling string, version int32, text string) {
	s.Close(spelling)
	s.install(&document.Document{URI: uri.URI(spelling)}, new(history), version, text).AnalyzeAndReport()
}

// Change stops the work on a document, and begins that on its next version.
func (s *Scheduler) Change(spelling string, version int32, changes []document.Change) {
	if old := s.Revision(spelling); old != nil {
		old.Retire()
		s.install(old.Document, old.history, version, old.TextAfter(changes)).afterEdit()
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
		s.client.Notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: rev.URI})
	}
	if len(rev.Text) >= releaseSize {
		s.client.Spawn("releasing memory", debug.FreeOSMemory)
	}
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

// Configure takes a change of settings, and brings the open documents up to date.
func (s *Scheduler) Configure(change any) {
	s.mu.Lock()
	old := s.settings.Load()
	next, problems := old.With(change)
	s.settings.Store(next)
	open := slices.Collect(maps.Values(s.open))
	s.mu.Unlock()

	for _, problem := range problems {
		s.client.Show(protocol.MessageTypeWarning, problem)
	}
	for _, rev := range open {
		switch {
		case next.Level != old.Level || next.Timeout != old.Timeout:
			rev.AnalyzeAndReport()
		case next.MaxDiagnostics != old.MaxDiagnostics || !maps.Equal(next.Severity, old.Severity):
			s.client.Spawn("diagnostics", rev.publish)
		}
	}
}
