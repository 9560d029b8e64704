package lsp

import (
	"context"
	"fmt"
	"net/url"
	"path"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"
)

// progressInterval is both how long work lasts before it is shown, and how often its message changes.
const progressInterval = 250 * time.Millisecond

// work is background work that the user can watch and cancel.
type work struct {
	end     context.CancelFunc
	message atomic.Pointer[string] // Not yet sent.
}

func (w *work) report(message string) { w.message.Store(&message) }

// beginWork returns a context that the user or the timeout, if not zero, can end.
func (s *server) beginWork(parent context.Context, timeout time.Duration, title string) (context.Context, *work) {
	w := new(work)
	var ctx context.Context
	if timeout > 0 {
		ctx, w.end = context.WithTimeout(parent, timeout)
	} else {
		ctx, w.end = context.WithCancel(parent)
	}
	if s.client.progress {
		s.spawn("progress", func() { s.showProgress(ctx, w, withoutLinks(title)) })
	}
	return ctx, w
}

func (s *server) showProgress(ctx context.Context, w *work, title string) {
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

	s.mu.Lock()
	s.serial++
	token := protocol.String(fmt.Sprintf("%s-%d", name, s.serial))
	s.mu.Unlock()
	defer register(s, s.progress, token, w.end)()
	if s.call(protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}, nil) != nil {
		return
	}
	send := func(value any) {
		s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: encode(value)})
	}
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Cancellable: new(true)})
	for lasts() {
		if message := w.message.Swap(nil); message != nil {
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: new(withoutLinks(*message))})
		}
	}
	send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

func (s *server) cancelProgress(params *protocol.WorkDoneProgressCancelParams) {
	if token, ok := params.Token.(protocol.String); ok {
		cancelRegistered(s, s.progress, token)
	}
}

// baseName names the document to the user.
func (d *document) baseName() string {
	base := path.Base(string(d.uri))
	if decoded, err := url.PathUnescape(base); err == nil {
		return decoded
	}
	return base
}
