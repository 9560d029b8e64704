// Package lsp is the language server.
//
// Notifications are handled in order on the connection's read loop, and do
// little there: each edit makes a new snapshot of its document and cancels the
// work on the one before. Parsing, analysis and requests run on other
// goroutines, each on the one snapshot that it began with.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// name is the server's name, the source of its diagnostics and the section of its settings.
const name = "xcspls"

// Serve speaks the Language Server Protocol on stream until the client exits.
// It fails when the connection breaks, or on an exit without a shutdown.
// The first call raises GOMAXPROCS, so that requests do not queue behind an analysis.
func Serve(ctx context.Context, stream io.ReadWriteCloser, version string) error {
	return newServer(version).serve(ctx, stream)
}

// analysisWorkers is the number of cores. The Go scheduler gets spare
// processors beyond them, or a request would wait 10 ms or more for a busy
// worker to be preempted. See the hover row of xcspls-bench.
var analysisWorkers = sync.OnceValue(func() int {
	cores := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(cores + 2)
	return cores
})

type phase int

const (
	phaseNew phase = iota
	phaseServing
	phaseShutDown
)

type server struct {
	version string
	methods map[string]method
	analyze func(context.Context, *xcsp.Instance, analysis.Options) *analysis.Result

	ctx    context.Context // Ends with the session.
	stop   context.CancelCauseFunc
	conn   jsonrpc2.Conn
	client capabilities // Set by initialize, before any other goroutine starts.

	// sending orders what is sent about documents. See [server.whileCurrent].
	sending sync.Mutex

	mu        sync.Mutex
	phase     phase
	settings  *settings // Replaced, never modified.
	snapshots map[uri.URI]*snapshot
	requests  map[jsonrpc2.ID]context.CancelFunc
	progress  map[protocol.String]context.CancelFunc
	serial    int // The last number given to a snapshot or a progress token.
}

func newServer(version string) *server {
	s := &server{
		version:   version,
		analyze:   analysis.Analyze,
		settings:  defaultSettings(),
		snapshots: map[uri.URI]*snapshot{},
		requests:  map[jsonrpc2.ID]context.CancelFunc{},
		progress:  map[protocol.String]context.CancelFunc{},
	}
	s.methods = s.routes()
	return s
}

func (s *server) serve(ctx context.Context, stream io.ReadWriteCloser) error {
	analysisWorkers()
	s.ctx, s.stop = context.WithCancelCause(ctx)
	session := newSessionStream(stream, s.stop)
	// Closing the connection instead would wait for a read that may never return.
	defer session.finish()

	s.conn = jsonrpc2.NewConn(session, jsonrpc2.WithCodec(codec{}))
	s.conn.Go(s.ctx, s.handle)
	<-s.ctx.Done()

	switch cause := context.Cause(s.ctx); {
	case s.currentPhase() == phaseShutDown:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(cause, io.EOF):
		return errors.New("the editor left without a shutdown request")
	default:
		return fmt.Errorf("the connection to the editor broke: %w", cause)
	}
}

func (s *server) currentPhase() phase {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.phase
}

// initializeParams is read loosely: protocol.InitializeParams refuses the []
// that Lua clients send for an empty object.
type initializeParams struct {
	ClientInfo            any `json:"clientInfo"`
	Capabilities          any `json:"capabilities"`
	InitializationOptions any `json:"initializationOptions"`
}

func (s *server) initialize(params *initializeParams) (any, error) {
	s.client = readCapabilities(params)
	s.configure(params.InitializationOptions)
	s.mu.Lock()
	s.phase = phaseServing
	s.mu.Unlock()
	return &protocol.InitializeResult{
		ServerInfo:   protocol.ServerInfo{Name: name, Version: protocol.NewOptional(s.version)},
		Capabilities: serverCapabilities(),
	}, nil
}

func (s *server) shutdown(*struct{}) (any, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = phaseShutDown
	for _, snap := range s.snapshots {
		snap.retire()
	}
	clear(s.snapshots)
	return nil, nil
}

func (s *server) exit(*struct{}) { s.stop(io.EOF) }
