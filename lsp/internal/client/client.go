// Package client is the editor as the server sees it: what it can do, and how
// to send it messages and progress. It never knows of documents or XCSP.
package client

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// callTimeout bounds the wait for an answer that takes the client no work.
const callTimeout = 10 * time.Second

// A Client is the editor at the other end of one session.
type Client struct {
	Capabilities // Set by initialize, before any other goroutine starts.

	Conn    jsonrpc2.Conn
	Session context.Context // Ends with the session.

	progress  wire.Cancels[protocol.String]
	lastToken atomic.Int64
}

// Notify sends a notification. A failure means that the connection is gone, which Serve reports.
func (c *Client) Notify(methodName string, params any) {
	_ = c.Conn.Notify(c.Session, methodName, params)
}

// Call sends a request. On the read loop it would never see the answer.
func (c *Client) Call(methodName string, params, result any) error {
	ctx, cancel := context.WithTimeout(c.Session, callTimeout)
	defer cancel()
	_, err := c.Conn.Call(ctx, methodName, params, result)
	return err
}

// Log writes to the client's log of the server.
func (c *Client) Log(format string, args ...any) {
	c.Notify(protocol.MethodWindowLogMessage,
		&protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: fmt.Sprintf(format, args...)})
}

// Show puts a message before the user. VS Code makes a link of "[a](b)" even
// here, and a name from the document must not become one.
func (c *Client) Show(kind protocol.MessageType, message string) {
	c.Notify(protocol.MethodWindowShowMessage,
		&protocol.ShowMessageParams{Type: kind, Message: wire.ServerName + ": " + withoutLinks(message)})
}

func withoutLinks(message string) string { return strings.ReplaceAll(message, "](", "] (") }

// Refresh has the client ask again for what depends on an analysis or a search.
func (c *Client) Refresh() {
	ask := func(methodName string) {
		c.Spawn(methodName, func() { _ = c.Call(methodName, nil, nil) })
	}
	if c.RefreshLenses {
		ask(protocol.MethodWorkspaceCodeLensRefresh)
	}
	if c.RefreshHints {
		ask(protocol.MethodWorkspaceInlayHintRefresh)
	}
}

// Spawn runs work in the background. A panic costs that work alone.
func (c *Client) Spawn(what string, work func()) { go c.Guard(what, work) }

// Guard runs work, and logs its panic.
func (c *Client) Guard(what string, work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			c.ReportPanic(what, cause)
		}
	}()
	work()
}

// ReportPanic logs what was recovered, with the stack.
func (c *Client) ReportPanic(what string, cause any) {
	c.Log("internal error in %s: %v\n%s", what, cause, debug.Stack())
}
