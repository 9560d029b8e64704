package schedule

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	// headStart is how long work may run beside other work before it counts as heavy.
	headStart = 250 * time.Millisecond
	// A document with heavyPairs pairs of values gets no head start: in that time
	// its tables would take hundreds of megabytes, and the cores from small files.
	heavyPairs = 1 << 28
)

// errYielded ends heavy work that must give way. It begins again in a later turn:
// a pause would keep its tables in memory.
var errYielded = errors.New("another document goes first")

// turns lets one piece of heavy work run at a time.
type turns struct {
	mu     sync.Mutex
	claims []*claim
	holder *claim
}

// A claim is heavy work that wants the turn, or has it.
type claim struct {
	lastUse *atomic.Int64 // Of its document.
	urgent  bool          // It takes the turn away from a document that was used before its own.
	running bool
	granted chan struct{}
	yield   context.CancelCauseFunc
}

func (t *turns) enter(c *claim) {
	t.mu.Lock()
	t.claims = append(t.claims, c)
	t.mu.Unlock()
	t.arrange()
}

func (t *turns) leave(c *claim) {
	t.mu.Lock()
	t.claims = slices.DeleteFunc(t.claims, func(other *claim) bool { return other == c })
	if t.holder == c {
		t.holder = nil
	}
	t.mu.Unlock()
	t.arrange()
}

// arrange gives the turn to the document that was used last, and stops all other heavy work.
func (t *turns) arrange() {
	t.mu.Lock()
	defer t.mu.Unlock()
	free := t.holder == nil
	for _, c := range t.claims {
		if t.holder == nil || (free || c.urgent) && c.lastUse.Load() > t.holder.lastUse.Load() {
			t.holder = c
		}
	}
	for _, c := range t.claims {
		switch {
		case c != t.holder && c.running:
			c.yield(errYielded)
		case c == t.holder && !c.running:
			c.running = true
			close(c.granted)
		}
	}
}

// A task is background work on a revision, which takes turns with other documents' if it is heavy.
type task struct {
	title   string
	timeout time.Duration // Zero for none. Time spent waiting does not count.
	urgent  bool
	// do is called again if it had to yield, and with an ended context if it is cancelled while it waits.
	do func(context.Context, *client.Work)
}

// inTurn does work that follows an analysis, and never interrupts another document's.
func (rev *Revision) inTurn(ctx context.Context, timeout time.Duration, title string, do func(context.Context, *client.Work)) (timedOut bool) {
	return rev.perform(ctx, task{title: title, timeout: timeout, do: do})
}

// perform does a task, with progress that the user can cancel.
func (rev *Revision) perform(ctx context.Context, t task) (timedOut bool) {
	ctx, work := rev.Client.BeginWork(ctx, t.title)
	defer work.End()
	in, err := rev.Parse(ctx)
	for heavy := err == nil && in.Valid() && pairsOf(in) >= heavyPairs; ; heavy = true {
		if cause := rev.attempt(ctx, t, work, heavy); !errors.Is(cause, errYielded) {
			return errors.Is(cause, context.DeadlineExceeded)
		}
	}
}

// attempt runs a task once, and returns what ended it early, if anything did.
func (rev *Revision) attempt(ctx context.Context, t task, work *client.Work, heavy bool) error {
	s := rev.scheduler
	ctx, yield := context.WithCancelCause(ctx)
	defer yield(nil)
	c := &claim{lastUse: &rev.lastUse, urgent: t.urgent, running: !heavy, granted: make(chan struct{}), yield: yield}
	enter := func() {
		rev.heavy.Store(true)
		s.turns.enter(c)
		context.AfterFunc(ctx, func() { s.turns.leave(c) })
	}
	if heavy {
		work.Report("waiting for another document")
		enter()
		select {
		case <-c.granted:
			work.Report("")
			s.makeRoom(ctx)
		case <-ctx.Done():
		}
	} else {
		defer time.AfterFunc(headStart, func() { enter(); s.makeRoom(ctx) }).Stop()
	}

	own, end := ctx, func() {}
	if t.timeout > 0 {
		own, end = context.WithTimeout(ctx, t.timeout)
	}
	defer end()
	t.do(own, work)
	return context.Cause(own)
}

// pairsOf counts the pairs of values that the binary constraints of a valid instance span.
func pairsOf(in *xcsp.Instance) (pairs float64) {
	sizes := make([]float64, len(in.Domains))
	for i := range sizes {
		sizes[i] = float64(in.Domains[i].Size())
	}
	for i := range in.Constraints {
		if scope := in.Constraints[i].Scope; len(scope) == 2 {
			pairs += sizes[in.Variables[scope[0]].Domain] * sizes[in.Variables[scope[1]].Domain]
		}
	}
	return pairs
}
