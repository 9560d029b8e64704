// Package document holds the versions of an open file, converts their positions
// and edits, and answers the questions that several features ask of them. It
// never starts work or sends a message.
package document

import (
	"context"
	"net/url"
	"path"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// A Document is what lasts from one version of an open file to the next.
type Document struct {
	URI    uri.URI // As the client spells it, since some compare strings.
	client *client.Client
	parsed atomic.Pointer[xcsp.Instance] // The latest model, from which the next parse borrows.
}

// A Snapshot is one version of a document. Its text never changes, and all that
// it holds was computed from that text: this is why no fix can be stale.
type Snapshot struct {
	*Document
	ID      int64 // Unlike a version, it is never used twice.
	Version int32
	Text    string
	Mapper  func() *Mapper
	// OutOfStep is true when the text may not be the client's. See lineend.go.
	OutOfStep bool
	loneCR    func() int

	Current context.Context // Ends when the snapshot is no longer the current one.
	Retire  context.CancelFunc

	parsing  chan struct{} // A lock on instance, that can be waited for under a context.
	instance *xcsp.Instance
}

var lastID atomic.Int64

// Open makes the first snapshot of a document.
func Open(editor *client.Client, spelling string, version int32, text string) *Snapshot {
	return (&Document{URI: uri.URI(spelling), client: editor}).snapshot(version, text)
}

func (d *Document) snapshot(version int32, text string) *Snapshot {
	snap := &Snapshot{
		Document: d,
		ID:       lastID.Add(1),
		Version:  version,
		Text:     text,
		Mapper:   sync.OnceValue(func() *Mapper { return d.mapperOf(text) }),
		loneCR:   sync.OnceValue(func() int { return indexLoneCR(text) }),
		parsing:  make(chan struct{}, 1),
	}
	snap.Current, snap.Retire = context.WithCancel(d.client.Session)
	return snap
}

// BaseName names the document to the user.
func (d *Document) BaseName() string {
	base := path.Base(string(d.URI))
	if decoded, err := url.PathUnescape(base); err == nil {
		return decoded
	}
	return base
}

// Parse returns the model. Whoever needs it first computes it, so a request is
// still answered when an edit has cancelled the background parse.
func (snap *Snapshot) Parse(ctx context.Context) (*xcsp.Instance, error) {
	select {
	case snap.parsing <- struct{}{}:
		defer func() { <-snap.parsing }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if snap.instance == nil {
		in, err := xcsp.Reparse(ctx, snap.Text, snap.parsed.Load())
		if err != nil {
			return nil, err
		}
		snap.instance = in
		snap.parsed.Store(in)
	}
	return snap.instance, nil
}

// OffsetOf converts a position of the protocol.
func (snap *Snapshot) OffsetOf(position protocol.Position) int {
	return snap.Mapper().PositionToOffset(position)
}

// RangeOf converts a span for the protocol.
func (snap *Snapshot) RangeOf(span xcsp.Span) protocol.Range { return snap.Mapper().SpanToRange(span) }

// LocationOf is RangeOf with the document's URI.
func (snap *Snapshot) LocationOf(span xcsp.Span) protocol.Location {
	return protocol.Location{URI: snap.URI, Range: snap.RangeOf(span)}
}

// DiagnosticOf converts a diagnostic for the protocol.
func (snap *Snapshot) DiagnosticOf(d *xcsp.Diagnostic) protocol.Diagnostic {
	diagnostic := protocol.Diagnostic{
		Range:    snap.RangeOf(d.Span),
		Severity: protocol.DiagnosticSeverity(d.Severity),
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional(wire.ServerName),
		Message:  protocol.String(d.Message),
	}
	if d.Unnecessary && snap.client.FadedDiagnostics {
		diagnostic.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, related := range d.Related {
		diagnostic.RelatedInformation = append(diagnostic.RelatedInformation,
			protocol.DiagnosticRelatedInformation{Location: snap.LocationOf(related.Span), Message: related.Message})
	}
	return diagnostic
}
