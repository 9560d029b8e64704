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

	Session context.Context // Ends with the session.

	conn   jsonrpc2.Conn
	remote protocol.Client // A notification fails only when the connection is gone, which Serve reports.

	progress  wire.Cancels[protocol.String]
	lastToken atomic.Int64
}

// Connect comes before all else.
func (c *Client) Connect(session context.Context, conn jsonrpc2.Conn) {
	c.Session, c.conn, c.remote = session, conn, protocol.ClientDispatcher(conn)
}

// Notify sends a notification that is not in the protocol.
func (c *Client) Notify(methodName string, params any) {
	_ = c.conn.Notify(c.Session, methodName, params)
}

// Publish sends the diagnostics of a document.
func (c *Client) Publish(params *protocol.PublishDiagnosticsParams) {
	_ = c.remote.PublishDiagnostics(c.Session, params)
}

// ask makes a request that takes the client no work. On the read loop it would never see the answer.
func (c *Client) ask(request func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(c.Session, callTimeout)
	defer cancel()
	return request(ctx)
}

// Settings asks for the server's section of the settings. It is nil if the client has none.
func (c *Client) Settings() (section any) {
	query := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(wire.ServerName)}}}
	_ = c.ask(func(ctx context.Context) error {
		sections, err := c.remote.Configuration(ctx, query)
		if len(sections) == 1 {
			section = wire.Loose(sections[0])
		}
		return err
	})
	return section
}

// Apply asks the client to make an edit.
func (c *Client) Apply(ctx context.Context, label string, edit *protocol.WorkspaceEdit) error {
	if !c.ApplyEdit {
		return jsonrpc2.NewError(wire.CodeRequestFailed, "this editor lets no command change the text; use the code action")
	}
	answer, err := c.remote.ApplyEdit(ctx, &protocol.ApplyWorkspaceEditParams{Label: &label, Edit: *edit})
	reason := "the text may have changed"
	switch {
	case err != nil:
		reason = err.Error()
	case answer == nil:
		reason = "it gave no reason"
	case answer.Applied:
		return nil
	case answer.FailureReason != nil:
		reason = *answer.FailureReason
	}
	return jsonrpc2.Errorf(wire.CodeRequestFailed, "the editor did not apply the fix: %s", reason)
}

// Log writes to the client's log of the server.
func (c *Client) Log(format string, args ...any) {
	_ = c.remote.LogMessage(c.Session, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: fmt.Sprintf(format, args...)})
}

// Show puts a message before the user. VS Code makes a link of "[a](b)" even
// here, and a name from the document must not become one.
func (c *Client) Show(kind protocol.MessageType, message string) {
	_ = c.remote.ShowMessage(c.Session, &protocol.ShowMessageParams{Type: kind, Message: wire.ServerName + ": " + withoutLinks(message)})
}

func withoutLinks(message string) string { return strings.ReplaceAll(message, "](", "] (") }

// Refresh has the client ask again for what depends on an analysis or a search.
func (c *Client) Refresh() {
	if c.RefreshLenses {
		c.Spawn("refreshing lenses", func() { _ = c.ask(c.remote.CodeLensRefresh) })
	}
	if c.RefreshHints {
		c.Spawn("refreshing hints", func() { _ = c.ask(c.remote.InlayHintRefresh) })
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
