package lsp

import (
	"context"
	"errors"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// onInstance makes a method that answers from a view of an XCSP document, and with null for any other.
func onInstance[P any](s *server, answer func(context.Context, *document.View, *P) (any, error)) wire.Method {
	return onDocument(s, func(ctx context.Context, v *document.View, params *P) (any, error) {
		if v.Instance.Kind != xcsp.DocumentXCSP {
			return nil, nil
		}
		return answer(ctx, v, params)
	})
}

// onDocument makes a method that answers from a view of any open document.
func onDocument[P any](s *server, answer func(context.Context, *document.View, *P) (any, error)) wire.Method {
	return onRevision(s, func(ctx context.Context, rev *schedule.Revision, params *P) (any, error) {
		v, err := rev.View(ctx)
		if err != nil {
			return nil, err
		}
		return answer(ctx, v, params)
	})
}

// targetParams is what all requests about a document share. Those with a position or a
// context follow the user's cursor, while the others also come for documents in the background.
type targetParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.LSPAny                 `json:"position"`
	Context      protocol.LSPAny                 `json:"context"`
}

// onRevision makes a method that may also start work on the document, and wait for it.
func onRevision[P any](s *server, answer func(context.Context, *schedule.Revision, *P) (any, error)) wire.Method {
	return func(raw []byte) (any, error) {
		var target targetParams
		_ = protocol.Unmarshal(raw, &target) // Decoding the full parameters reports any fault.
		rev := s.scheduler.Revision(string(target.TextDocument.URI))
		if rev != nil && (target.Position != nil || target.Context != nil) {
			rev.Use()
		}
		return wire.Request(func(params *P) (wire.Task, error) {
			return func(ctx context.Context) (any, error) {
				if rev == nil {
					return nil, nil
				}
				return answer(ctx, rev, params)
			}, nil
		})(raw)
	}
}

// handle takes every message from the client. It stands in for protocol.ServerHandler,
// which decodes the parameters itself, and so respells URIs and fails on a stray null.
// The connection recycles pooled on return: nothing may keep it or derive a context from it.
func (s *server) handle(pooled context.Context, message *jsonrpc2.Request) (result any, err error) {
	methodName, isCall := strings.Clone(message.Method()), message.IsCall()
	defer func() {
		if cause := recover(); cause != nil {
			s.client.ReportPanic(methodName, cause)
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "%s failed: %v", methodName, cause)
		}
		// An error from a notification would close the connection.
		if !isCall && err != nil {
			if !errors.Is(err, jsonrpc2.ErrMethodNotFound) {
				s.client.Log("%s: %v", methodName, err)
			}
			err = nil
		}
	}()

	if err := s.admit(methodName); err != nil {
		return nil, err
	}
	result, err = s.methods[methodName](message.Params())
	if work, ok := result.(wire.Task); ok && err == nil && isCall {
		return s.runTask(pooled, message.ID(), work)
	}
	return result, err
}

// admit refuses a message that is unknown, or out of place in the session's life.
func (s *server) admit(methodName string) error {
	switch now := s.phase.Load(); {
	case methodName == protocol.MethodExit:
		return nil
	case now == phaseNew && methodName != protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case now == phaseServing && methodName == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case now == phaseShutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down")
	case s.methods[methodName] == nil:
		return jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", methodName)
	}
	return nil
}

// runTask frees the read loop, and runs work until it ends or the client cancels it.
// protocol.CancelHandler would need notifications to run concurrently, which reorders edits.
func (s *server) runTask(pooled context.Context, id jsonrpc2.ID, work wire.Task) (any, error) {
	ctx, cancel := context.WithCancel(s.client.Session)
	defer cancel()
	defer s.requests.Register(id, cancel)()
	jsonrpc2.Async(pooled)

	result, err := work(ctx)
	if ctx.Err() != nil {
		return nil, protocol.ErrRequestCancelled
	}
	return result, err
}

// cancelParams takes any number, where protocol.CancelParams stops at 32 bits.
type cancelParams struct {
	ID any `json:"id"`
}

func (s *server) cancelRequest(params *cancelParams) { s.requests.Cancel(wire.IDOf(params.ID)) }
