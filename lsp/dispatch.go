package lsp

import (
	"context"
	"errors"
	"runtime/debug"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

// codeRequestFailed answers a well-formed request that cannot be met.
const codeRequestFailed = jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)

// A method handles one kind of message. It runs on the read loop, so it sees
// the documents as they were when the client sent the message. It returns
// either the result, or a task that computes it off the loop.
type method func(params []byte) (any, error)

type task func(context.Context) (any, error)

// inline makes a method that answers on the read loop.
func inline[P any](handle func(*P) (any, error)) method {
	return func(raw []byte) (any, error) {
		var params P
		if len(raw) > 0 {
			if err := protocol.Unmarshal(raw, &params); err != nil {
				return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
			}
		}
		return handle(&params)
	}
}

func notification[P any](handle func(*P)) method {
	return inline(func(params *P) (any, error) {
		handle(params)
		return nil, nil
	})
}

// request makes a method that prepares a task on the read loop.
func request[P any](prepare func(*P) (task, error)) method {
	return inline(func(params *P) (any, error) { return prepare(params) })
}

// feature makes a method that answers from a view of an XCSP document, and with null for any other.
func feature[P any](s *server, answer func(context.Context, *view, *P) (any, error)) method {
	return onDocument(s, func(ctx context.Context, v *view, params *P) (any, error) {
		if v.in.Kind != xcsp.DocumentXCSP {
			return nil, nil
		}
		return answer(ctx, v, params)
	})
}

// onDocument makes a method that answers from a view of any open document.
func onDocument[P any](s *server, answer func(context.Context, *view, *P) (any, error)) method {
	return func(raw []byte) (any, error) {
		var target documentParams
		_ = protocol.Unmarshal(raw, &target) // Decoding the full parameters reports any fault.
		snap := s.snapshotOf(target.TextDocument.URI)
		return request(func(params *P) (task, error) {
			return func(ctx context.Context) (any, error) {
				if snap == nil {
					return nil, nil
				}
				v, err := s.view(ctx, snap)
				if err != nil {
					return nil, err
				}
				return answer(ctx, v, params)
			}, nil
		})(raw)
	}
}

// handle takes every message from the client. The connection recycles pooled
// when handle returns, so nothing may keep it or derive a context from it.
func (s *server) handle(pooled context.Context, message *jsonrpc2.Request) (result any, err error) {
	methodName, isCall := strings.Clone(message.Method()), message.IsCall()
	defer func() {
		if cause := recover(); cause != nil {
			s.reportPanic(methodName, cause)
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "%s failed: %v", methodName, cause)
		}
		// An error from a notification would close the connection.
		if !isCall && err != nil {
			if !errors.Is(err, jsonrpc2.ErrMethodNotFound) {
				s.log("%s: %v", methodName, err)
			}
			err = nil
		}
	}()

	if err := s.admit(methodName); err != nil {
		return nil, err
	}
	result, err = s.methods[methodName](message.Params())
	if work, ok := result.(task); ok && err == nil && isCall {
		return s.runTask(pooled, message.ID(), work)
	}
	return result, err
}

// admit refuses a message that is unknown, or out of place in the session's life.
func (s *server) admit(methodName string) error {
	switch now := s.currentPhase(); {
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
func (s *server) runTask(pooled context.Context, id jsonrpc2.ID, work task) (any, error) {
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	defer register(s, s.requests, id, cancel)()
	jsonrpc2.Async(pooled)

	result, err := work(ctx)
	if ctx.Err() != nil {
		return nil, protocol.ErrRequestCancelled
	}
	return result, err
}

// register puts cancel in one of the server's tables, until the function returned is called.
func register[K comparable](s *server, table map[K]context.CancelFunc, key K, cancel context.CancelFunc) func() {
	s.mu.Lock()
	defer s.mu.Unlock()
	table[key] = cancel
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(table, key)
	}
}

func cancelRegistered[K comparable](s *server, table map[K]context.CancelFunc, key K) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := table[key]; cancel != nil {
		cancel()
	}
}

// cancelParams takes any number, where protocol.CancelParams stops at 32 bits.
type cancelParams struct {
	ID any `json:"id"`
}

func (s *server) cancelRequest(params *cancelParams) {
	switch id := params.ID.(type) {
	case float64:
		cancelRegistered(s, s.requests, jsonrpc2.NewNumberID(int64(id)))
	case string:
		cancelRegistered(s, s.requests, jsonrpc2.NewStringID(id))
	}
}

// spawn runs work in the background. A panic costs that work alone.
func (s *server) spawn(what string, work func()) { go s.guard(what, work) }

func (s *server) guard(what string, work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			s.reportPanic(what, cause)
		}
	}()
	work()
}

func (s *server) reportPanic(what string, cause any) {
	s.log("internal error in %s: %v\n%s", what, cause, debug.Stack())
}

// codec encodes the protocol's unions, and writes U+FFFD where the default codec would fail.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// encode turns a value that is known to be encodable into raw JSON.
func encode(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}
