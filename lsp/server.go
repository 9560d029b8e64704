// Package lsp is the language server. It keeps the session and routes each
// message to one of its internal packages; it never answers about a document itself.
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
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// Serve speaks the Language Server Protocol on stream until the client exits, or its process is gone.
// It fails when the connection breaks, or on an exit without a shutdown.
// The first call raises GOMAXPROCS, so that requests do not queue behind an analysis.
func Serve(ctx context.Context, stream io.ReadWriteCloser, version string) error {
	return newServer(version).serve(ctx, stream)
}

const (
	phaseNew int32 = iota
	phaseServing
	phaseShutDown
)

type server struct {
	version   string
	methods   map[string]wire.Method
	client    *client.Client
	scheduler *schedule.Scheduler

	stop     context.CancelCauseFunc
	phase    atomic.Int32
	requests wire.Cancels[jsonrpc2.ID]
}

func newServer(version string) *server {
	s := &server{version: version, client: new(client.Client)}
	s.scheduler = schedule.New(s.client)
	s.methods = s.routes()
	return s
}

func (s *server) serve(ctx context.Context, stream io.ReadWriteCloser) error {
	schedule.Workers()
	session, stop := context.WithCancelCause(ctx)
	s.stop = stop
	frames := wire.NewStream(stream, stop)
	// Closing the connection instead would wait for a read that may never return.
	defer frames.Finish()

	conn := jsonrpc2.NewConn(frames, jsonrpc2.WithCodec(wire.Codec{}))
	s.client.Connect(session, conn)
	conn.Go(session, s.handle)
	<-session.Done()

	switch cause := context.Cause(session); {
	case s.phase.Load() == phaseShutDown:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(cause, io.EOF):
		return errors.New("the editor left without a shutdown request")
	default:
		return fmt.Errorf("the connection to the editor broke: %w", cause)
	}
}

func (s *server) initialize(params *client.InitializeParams) (any, error) {
	s.client.Capabilities = client.ReadCapabilities(params)
	s.scheduler.Configure(params.InitializationOptions)
	s.client.WatchProcess(params, func() { s.stop(io.EOF) })
	s.phase.Store(phaseServing)
	return &protocol.InitializeResult{
		ServerInfo:   protocol.ServerInfo{Name: wire.ServerName, Version: protocol.NewOptional(s.version)},
		Capabilities: serverCapabilities(&s.client.Capabilities),
	}, nil
}

func (s *server) initialized(*struct{}) { s.scheduler.AskForSettings() }

func (s *server) shutdown(*struct{}) (any, error) {
	s.phase.Store(phaseShutDown)
	s.scheduler.Shutdown()
	return nil, nil
}

func (s *server) exit(*struct{}) { s.stop(io.EOF) }
