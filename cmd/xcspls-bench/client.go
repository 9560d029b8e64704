package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"

	"github.com/xcspls/xcspls/xcsp"
)

type object = map[string]any

const documentURI = "file:///benchmark.xml"

// client is an editor that edits one document, and may open others. Its first error sticks, and makes all that follows return at once.
type client struct {
	ctx     context.Context
	stream  io.ReadWriteCloser
	conn    jsonrpc2.Conn
	timeout time.Duration
	version int
	err     error

	mu        sync.Mutex
	validated int             // The latest version with diagnostics.
	analysed  int             // The latest version whose status is done.
	complete  map[string]bool // By URI, once a status is done.
	news      chan struct{}
}

func (b *bench) connect(ctx context.Context, stream io.ReadWriteCloser) *client {
	c := &client{ctx: ctx, stream: stream, conn: jsonrpc2.NewConn(jsonrpc2.NewStream(stream)), timeout: 2 * b.timeout, news: make(chan struct{}, 1)}
	c.complete = map[string]bool{}
	c.conn.Go(ctx, c.handle)
	c.call("initialize", object{
		"capabilities":          object{},
		"initializationOptions": object{"analyzeOnChange": false, "timeout": b.timeout.Seconds()},
	})
	c.notify("initialized", object{})
	return c
}

// inEditor opens an instance in a server process, waits for its analysis, and hands over to use.
func (b *bench) inEditor(ctx context.Context, l *loaded, use func(*client) ([]float64, error)) ([]float64, error) {
	return b.inEmptyEditor(ctx, func(c *client, _ *os.Process) ([]float64, error) {
		c.open(l.Text)
		return use(c)
	})
}

func (b *bench) inEmptyEditor(ctx context.Context, use func(*client, *os.Process) ([]float64, error)) ([]float64, error) {
	ctx, kill := context.WithCancel(ctx)
	defer kill()
	cmd := exec.CommandContext(ctx, b.binary, "serve")
	input, inputErr := cmd.StdinPipe()
	output, outputErr := cmd.StdoutPipe()
	if err := cmp.Or(inputErr, outputErr, cmd.Start()); err != nil {
		return nil, err
	}
	c := b.connect(ctx, struct {
		io.Reader
		io.WriteCloser
	}{output, input})
	figures, err := use(c, cmd.Process)
	c.shutDown()
	kill()
	_ = cmd.Wait() // How it ends no longer matters.
	if c.err != nil {
		return nil, c.err
	}
	return figures, err
}

func (c *client) handle(_ context.Context, request *jsonrpc2.Request) (any, error) {
	var params struct {
		Version    int
		State, URI string
		Complete   bool
	}
	if json.Unmarshal(request.Params(), &params) != nil {
		return nil, nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case request.Method() == "textDocument/publishDiagnostics":
		c.validated = max(c.validated, params.Version)
	case request.Method() == "xcspls/status" && params.State == "done":
		c.analysed = max(c.analysed, params.Version)
		c.complete[params.URI] = params.Complete
	}
	select {
	case c.news <- struct{}{}:
	default:
	}
	return nil, nil
}

// reached reports whether c.validated or c.analysed is at the current version.
func (c *client) reached(version *int) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return *version >= c.version
}

func (c *client) await(version *int) { c.awaitUntil(func() bool { return c.reached(version) }) }

func (c *client) awaitUntil(reached func() bool) {
	timeout := time.After(c.timeout)
	for c.err == nil && !reached() {
		select {
		case <-c.news:
		case <-c.conn.Done():
			c.err = errors.New("the server has gone")
		case <-c.ctx.Done():
			c.err = c.ctx.Err()
		case <-timeout:
			c.err = errors.New("the server does not answer")
		}
	}
}

func (c *client) call(method string, params object) {
	if c.err == nil {
		ctx, release := context.WithTimeout(c.ctx, c.timeout)
		defer release()
		_, c.err = c.conn.Call(ctx, method, params, new(jsonrpc2.RawMessage))
	}
}

func (c *client) notify(method string, params object) {
	if c.err == nil {
		c.err = c.conn.Notify(c.ctx, method, params)
	}
}

func (c *client) document() object { return object{"uri": documentURI, "version": c.version} }

func (c *client) open(text string) {
	c.version++
	c.sendOpen(documentURI, text)
	c.await(&c.analysed)
}

// sendOpen writes past the connection, which would keep a buffer as large as the text in the heap that is measured.
func (c *client) sendOpen(uri, text string) {
	params, err := json.Marshal(object{"textDocument": object{"uri": uri, "languageId": "xml", "version": c.version, "text": text}})
	if c.err = cmp.Or(c.err, err); c.err == nil {
		_, c.err = jsonrpc2.NewStream(c.stream).Write(c.ctx, jsonrpc2.NewNotification("textDocument/didOpen", params))
	}
}

// edit makes a change, and waits for its validation.
func (c *client) edit(change object) {
	c.version++
	c.notify("textDocument/didChange", object{"textDocument": c.document(), "contentChanges": []object{change}})
	c.await(&c.validated)
}

func (c *client) save() { c.notify("textDocument/didSave", object{"textDocument": c.document()}) }

func (c *client) saveAndWait() {
	c.save()
	c.await(&c.analysed)
}

func (c *client) shutDown() {
	c.call("shutdown", object{})
	c.notify("exit", object{})
}

// changeAndBack returns the change that replaces a span of text, and the one that undoes it.
func changeAndBack(text string, span xcsp.Span, replacement string) (change, back object) {
	start := positionAtEnd(text[:span.Start])
	return object{"range": object{"start": start, "end": positionAtEnd(text[:span.End])}, "text": replacement},
		object{"range": object{"start": start, "end": positionAtEnd(text[:span.Start] + replacement)}, "text": text[span.Start:span.End]}
}

func positionAtEnd(text string) object {
	lines := strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
	last := text[strings.LastIndexAny(text, "\r\n")+1:]
	return object{"line": lines, "character": len(utf16.Encode([]rune(last)))}
}

func timed(action func()) float64 {
	start := time.Now()
	action()
	return milliseconds(time.Since(start))
}
