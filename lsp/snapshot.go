package lsp

import (
	"context"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// A document is what lasts from one version of an open file to the next.
type document struct {
	uri    uri.URI                       // As the client spells it, since some compare strings.
	parsed atomic.Pointer[xcsp.Instance] // The latest model, from which the next parse borrows.

	// Guarded by server.mu.
	slow    bool             // Its last analysis took too long to repeat at each pause.
	last    *analysis.Result // Of an earlier version, in case the text comes back to it.
	offered offeredFixes

	// Guarded by server.sending: whether the client holds something to clear.
	hasDiagnostics, hasStatus bool
}

// A snapshot is one version of a document. Its text never changes, and all that
// it holds was computed from that text: this is why no fix can be stale.
type snapshot struct {
	doc     *document
	id      int // Unlike a version, it is never used twice.
	version int32
	text    string
	mapper  func() *mapper

	ctx    context.Context // Ends when the snapshot is no longer the current one.
	retire context.CancelFunc

	parsing  chan struct{} // A lock on instance, that can be waited for under a context.
	instance *xcsp.Instance

	validated  sync.Once
	publishing sync.Mutex

	known knowledge // Guarded by server.mu.
	run   *run      // Guarded by server.mu.
}

// knowledge is what background work has found out about a snapshot so far.
type knowledge struct {
	analysing bool
	result    *analysis.Result
	core      *analysis.Explanation
	shown     []analysis.Finding // What was last published.
	shownFrom sources
	search    *search
}

// A view is all that a feature reads. Nothing in it changes.
type view struct {
	*snapshot
	knowledge
	in       *xcsp.Instance
	settings *settings
	client   *capabilities
}

// installLocked makes text the current version of doc, and stops the work on the one before.
func (s *server) installLocked(doc *document, version int32, text string) *snapshot {
	s.serial++
	snap := &snapshot{
		doc:     doc,
		id:      s.serial,
		version: version,
		text:    text,
		mapper:  sync.OnceValue(func() *mapper { return newMapper(text) }),
		parsing: make(chan struct{}, 1),
	}
	snap.ctx, snap.retire = context.WithCancel(s.ctx)
	key := documentKey(string(doc.uri))
	if old := s.snapshots[key]; old != nil {
		old.retire()
	}
	s.snapshots[key] = snap
	return snap
}

// documentKey is the same for all spellings of a URI.
func documentKey(spelling string) uri.URI {
	if key, err := uri.Parse(spelling); err == nil {
		return key
	}
	return uri.URI(spelling)
}

// snapshotOf returns the current version of a document, or nil if it is not open.
func (s *server) snapshotOf(spelling string) *snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.snapshots[documentKey(spelling)]
}

// parse returns the model. Whoever needs it first computes it, so a request is
// still answered when an edit has cancelled the background parse.
func (snap *snapshot) parse(ctx context.Context) (*xcsp.Instance, error) {
	select {
	case snap.parsing <- struct{}{}:
		defer func() { <-snap.parsing }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if snap.instance == nil {
		in, err := xcsp.Reparse(ctx, snap.text, snap.doc.parsed.Load())
		if err != nil {
			return nil, err
		}
		snap.instance = in
		snap.doc.parsed.Store(in)
	}
	return snap.instance, nil
}

// view waits for the parse of snap, but never for its analysis.
func (s *server) view(ctx context.Context, snap *snapshot) (*view, error) {
	in, err := snap.parse(ctx)
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return &view{snapshot: snap, knowledge: snap.known, in: in, settings: s.settings, client: &s.client}, nil
}

// learn changes what is known of snap.
func (s *server) learn(snap *snapshot, change func(*knowledge)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&snap.known)
}

// whileCurrent calls send unless snap is retired. So nothing about an old
// version can reach the client after something about a newer one.
func (s *server) whileCurrent(snap *snapshot, send func()) {
	s.sending.Lock()
	defer s.sending.Unlock()
	if snap.ctx.Err() == nil {
		send()
	}
}

func (snap *snapshot) offsetOf(position protocol.Position) int {
	return snap.mapper().positionToOffset(position)
}

func (snap *snapshot) rangeOf(span xcsp.Span) protocol.Range { return snap.mapper().spanToRange(span) }

func (snap *snapshot) locationOf(span xcsp.Span) protocol.Location {
	return protocol.Location{URI: snap.doc.uri, Range: snap.rangeOf(span)}
}
