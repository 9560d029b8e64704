// Package wire is the JSON-RPC side of the server: framing, encoding, and the
// shapes that a handler of a message may have. It never knows of documents or XCSP.
package wire

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// CodeRequestFailed answers a well-formed request that cannot be met.
const CodeRequestFailed = jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)

// A Method handles one kind of message. It runs on the read loop, so it sees
// the documents as they were when the client sent the message. It returns
// either the result, or a task that computes it off the loop.
type Method func(params []byte) (any, error)

// A Task is the part of a request that may wait.
type Task func(context.Context) (any, error)

// Inline makes a method that answers on the read loop.
func Inline[P any](handle func(*P) (any, error)) Method {
	return func(raw []byte) (any, error) {
		var params P
		if len(raw) > 0 {
			if err := decode(raw, &params); err != nil {
				return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
			}
		}
		return handle(&params)
	}
}

// Notification makes a method that has no answer.
func Notification[P any](handle func(*P)) Method {
	return Inline(func(params *P) (any, error) {
		handle(params)
		return nil, nil
	})
}

// Request makes a method that prepares a task on the read loop.
func Request[P any](prepare func(*P) (Task, error)) Method {
	return Inline(func(params *P) (any, error) { return prepare(params) })
}
