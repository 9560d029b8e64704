package client

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// progressInterval is both how long work lasts before it is shown, and how often its message changes.
const progressInterval = 250 * time.Millisecond

// Work is background work that the user can watch and cancel.
type Work struct {
	End     context.CancelFunc
	message atomic.Pointer[string] // Not yet sent.
}

// Report sets the message that the user sees next.
func (w *Work) Report(message string) { w.message.Store(&message) }

// BeginWork returns a context that the user can end.
func (c *Client) BeginWork(parent context.Context, title string) (context.Context, *Work) {
	ctx, end := context.WithCancel(parent)
	w := &Work{End: end}
	if c.Progress {
		c.Spawn("progress", func() { c.showProgress(ctx, w, withoutLinks(title)) })
	}
	return ctx, w
}

func (c *Client) showProgress(ctx context.Context, w *Work, title string) {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	lasts := func() bool {
		select {
		case <-ticker.C:
			return true
		case <-ctx.Done():
			return false
		}
	}
	if !lasts() {
		return
	}

	token := protocol.String(fmt.Sprintf("%s-%d", wire.ServerName, c.lastToken.Add(1)))
	defer c.progress.Register(token, w.End)()
	if c.ask(func(ctx context.Context) error {
		return c.remote.WorkDoneProgressCreate(ctx, &protocol.WorkDoneProgressCreateParams{Token: token})
	}) != nil {
		return
	}
	send := func(value any) {
		_ = c.remote.Progress(c.Session, &protocol.ProgressParams{Token: token, Value: wire.Encode(value)})
	}
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Cancellable: new(true)})
	for lasts() {
		if message := w.message.Swap(nil); message != nil {
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: new(withoutLinks(*message))})
		}
	}
	send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

// CancelProgress ends the work whose progress the user has cancelled.
func (c *Client) CancelProgress(params *protocol.WorkDoneProgressCancelParams) {
	if token, ok := params.Token.(protocol.String); ok {
		c.progress.Cancel(token)
	}
}
