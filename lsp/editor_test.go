package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"

	"github.com/xcspls/xcspls/xcsp"
)

// This file is a fake editor. It shares no types and no position arithmetic
// with the server, so that the tests see the JSON that real clients see.

const patience = time.Minute

const (
	published = "textDocument/publishDiagnostics"
	shown     = "window/showMessage"
	logged    = "window/logMessage"
)

const (
	literals     = `"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "source"]}}`
	modernClient = `{
		"workspace": {"applyEdit": true, "configuration": true, "workspaceEdit": {"documentChanges": true},
			"codeLens": {"refreshSupport": true}, "inlayHint": {"refreshSupport": true}},
		"window": {"workDoneProgress": true},
		"textDocument": {
			"publishDiagnostics": {"tagSupport": {"valueSet": [1, 2]}},
			"rename": {"prepareSupport": true},
			"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
			"codeAction": {` + literals + `, "resolveSupport": {"properties": ["edit"]}},
			"hover": {"contentFormat": ["markdown", "plaintext"]},
			"completion": {"completionItem": {"snippetSupport": true}},
			"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}`
	// Lua clients send [] for an empty object.
	plainClient = `{"workspace": {"applyEdit": true}, "window": [], "textDocument": {"codeAction": {` + literals + `}}}`
)

type editor struct {
	testing.TB
	conn   jsonrpc2.Conn
	served chan error

	name      string // In clientInfo.
	uri, text string
	version   int

	mu       sync.Mutex
	events   []event // Not yet consumed.
	arrived  chan struct{}
	logs     []string
	readOnly bool
	settings any // The answer to workspace/configuration.
}

// connect starts a session that is not initialized yet.
func connect(t testing.TB, s *server) *editor {
	goroutines := runtime.NumGoroutine()
	ours, theirs := net.Pipe()
	e := &editor{TB: t, uri: "file:///model.xml", served: make(chan error, 1), arrived: make(chan struct{}, 1)}
	go func() { e.served <- s.serve(context.Background(), theirs) }()
	e.conn = jsonrpc2.NewConn(jsonrpc2.NewStream(ours))
	e.conn.Go(context.Background(), e.receive)
	t.Cleanup(func() {
		ours.Close()
		for began := time.Now(); runtime.NumGoroutine() > goroutines; time.Sleep(time.Millisecond) {
			if time.Since(began) > patience {
				t.Fatal("work goes on after the session")
			}
		}
		for _, line := range e.takeLogs() {
			t.Errorf("the server logged: %s", line)
		}
	})
	return e
}

func start(t testing.TB, capabilities string, options object) *editor {
	return startWith(t, newServer("test"), capabilities, options)
}

func startWith(t testing.TB, s *server, capabilities string, options object) *editor {
	e := connect(t, s)
	e.initialize(capabilities, options)
	return e
}

func startAs(t testing.TB, name, capabilities string) *editor {
	e := connect(t, newServer("test"))
	e.name = name
	e.initialize(capabilities, nil)
	return e
}

func (e *editor) holdSettings(settings any) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.settings = settings
}

func (e *editor) initialize(capabilities string, options object) {
	var declared any
	e.decode([]byte(capabilities), &declared)
	// Without the short search, an analysis ends in exactly one done.
	all := object{"searchTimeout": 0}
	maps.Copy(all, options)
	e.mustCall("initialize", object{"clientInfo": object{"name": e.name}, "capabilities": declared, "initializationOptions": all}, nil)
	e.notify("initialized", nil)
}

func (e *editor) decode(data []byte, into any) {
	e.Helper()
	if err := json.Unmarshal(data, into); err != nil {
		e.Errorf("%v in %.200s", err, data)
	}
}

func (e *editor) receive(_ context.Context, message *jsonrpc2.Request) (any, error) {
	got := event{method: strings.Clone(message.Method())}
	if params := message.Params(); got.method == "xcspls/explanation" {
		got.params = slices.Clone(params)
	} else if len(params) > 0 {
		e.decode(params, &got)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	if got.method == "workspace/configuration" {
		return []any{e.settings}, nil
	}
	if got.method == logged {
		e.logs = append(e.logs, got.Message)
	}
	e.events = append(e.events, got)
	select {
	case e.arrived <- struct{}{}:
	default:
	}
	if got.method == "workspace/applyEdit" {
		return object{"applied": !e.readOnly, "failureReason": "read-only"}, nil
	}
	return nil, nil
}

func (e *editor) takeLogs() []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	logs := e.logs
	e.logs = nil
	return logs
}

// until consumes events up to the first that matches, and returns them all.
func (e *editor) until(matches func(event) bool) []event {
	e.Helper()
	deadline := time.NewTimer(patience)
	defer deadline.Stop()
	for {
		e.mu.Lock()
		last := slices.IndexFunc(e.events, matches)
		taken := slices.Clone(e.events[:last+1])
		e.events = slices.Clone(e.events[last+1:])
		e.mu.Unlock()
		if last >= 0 {
			return taken
		}
		select {
		case <-e.arrived:
		case <-deadline.C:
			e.Fatalf("the expected message did not come; got %+v", e.drain())
		}
	}
}

func (e *editor) await(matches func(event) bool) event {
	e.Helper()
	events := e.until(matches)
	return events[len(events)-1]
}

func (e *editor) next(method string) event {
	e.Helper()
	return e.await(func(got event) bool { return got.method == method })
}

func (e *editor) drain() []event {
	e.mu.Lock()
	defer e.mu.Unlock()
	events := e.events
	e.events = nil
	return events
}

func (e *editor) isDone(got event) bool {
	return got.State == "done" && got.Version == e.version && got.URI == e.uri
}

// done waits for the analysis of the current text, and returns what was last published before.
func (e *editor) done() (status event, diagnostics []diagnostic) {
	e.Helper()
	for _, status = range e.until(e.isDone) {
		if status.method == published {
			diagnostics = status.Diagnostics
		}
	}
	return status, diagnostics
}

// validated waits for the first diagnostics of the current text.
func (e *editor) validated() []diagnostic {
	e.Helper()
	return e.await(func(got event) bool { return got.method == published && got.Version == e.version }).Diagnostics
}

func (e *editor) notify(method string, params any) {
	e.Helper()
	if err := e.conn.Notify(context.Background(), method, params); err != nil {
		e.Fatalf("%s: %v", method, err)
	}
}

func (e *editor) call(method string, params, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	var raw jsonrpc2.RawMessage
	_, err := e.conn.Call(ctx, method, params, &raw)
	if err == nil && result != nil && len(raw) > 0 {
		e.decode(raw, result)
	}
	return err
}

func (e *editor) mustCall(method string, params, result any) {
	e.Helper()
	if err := e.call(method, params, result); err != nil {
		e.Fatalf("%s: %v", method, err)
	}
}

func errorCode(err error) int {
	if answer, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return int(answer.Code)
	}
	return 0
}

func (e *editor) about(more object) object {
	params := object{"textDocument": object{"uri": e.uri}}
	for key, value := range more {
		params[key] = value
	}
	return params
}

// ask makes a textDocument request at an offset.
func (e *editor) ask(method string, offset int, result any) {
	e.Helper()
	e.mustCall("textDocument/"+method, e.at(offset), result)
}

// at holds the parameters of every request about a place.
func (e *editor) at(offset int) object {
	where := positionIn(e.text, offset)
	return e.about(object{
		"position": where, "range": textRange{where, where}, "newName": "renamed",
		"context": object{"includeDeclaration": true, "diagnostics": []any{}, "triggerKind": 1},
	})
}

func (e *editor) whole() textRange { return textRange{End: positionIn(e.text, len(e.text))} }

func (e *editor) open(text string) {
	e.text, e.version = text, 1
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": e.uri, "languageId": "xml", "version": 1, "text": text}})
}

func (e *editor) save()  { e.notify("textDocument/didSave", e.about(nil)) }
func (e *editor) close() { e.notify("textDocument/didClose", e.about(nil)) }

func (e *editor) configure(settings any) {
	e.notify("workspace/didChangeConfiguration", object{"settings": settings})
}

func (e *editor) execute(command string) {
	e.Helper()
	e.mustCall("workspace/executeCommand", commandCall{Command: command, Arguments: []any{e.uri}}, nil)
}

// find returns the offset of a text that must be in the document.
func (e *editor) find(text string) int {
	e.Helper()
	offset := strings.Index(e.text, text)
	if offset < 0 {
		e.Fatalf("%q is not in the document", text)
	}
	return offset
}

// replace types over the first occurrence of a text.
func (e *editor) replace(old, typed string) {
	e.Helper()
	start := e.find(old)
	e.change([]textEdit{{textRange{positionIn(e.text, start), positionIn(e.text, start+len(old))}, typed}})
}

// change makes edits, and reports them last first as editors do.
func (e *editor) change(edits []textEdit) {
	var changes []object
	for _, edit := range slices.Backward(edits) {
		changes = append(changes, object{"range": edit.Range, "text": edit.NewText})
	}
	e.text = e.edited(edits)
	e.version++
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": e.uri, "version": e.version}, "contentChanges": changes})
}

func (e *editor) edited(edits []textEdit) string {
	lines := splitLines(e.text)
	var spliced []xcsp.Edit
	for _, edit := range edits {
		spliced = append(spliced, xcsp.Edit{Span: lines.span(edit.Range), Text: edit.NewText})
	}
	return xcsp.Apply(e.text, spliced)
}

// editsIn fails the test unless the edit is for exactly the current text.
func (e *editor) editsIn(edit *editOfWorkspace) []textEdit {
	e.Helper()
	if edit == nil {
		e.Fatal("there is no edit")
		return nil
	}
	if edits, ok := edit.Changes[e.uri]; ok {
		return edits
	}
	if len(edit.DocumentChanges) != 1 {
		e.Fatalf("the edit is not for %s: %+v", e.uri, edit)
	}
	change := edit.DocumentChanges[0]
	if target := change.TextDocument; target.URI != e.uri || target.Version == nil || *target.Version != e.version {
		e.Fatalf("the edit is for %+v, not for version %d of %s", target, e.version, e.uri)
	}
	return change.Edits
}

func (e *editor) actionParams(where textRange, context object) object {
	if context["diagnostics"] == nil {
		context["diagnostics"] = []any{}
	}
	return e.about(object{"range": where, "context": context})
}

func (e *editor) actions(where textRange, context object) []codeAction {
	e.Helper()
	var actions []codeAction
	e.mustCall("textDocument/codeAction", e.actionParams(where, context), &actions)
	return actions
}

func (e *editor) quickFixes(offset int) []codeAction {
	e.Helper()
	where := positionIn(e.text, offset)
	return e.actions(textRange{where, where}, object{"only": []string{"quickfix"}})
}

// editsOf gets an action's edits in whichever way the server offers them.
func (e *editor) editsOf(a codeAction) []textEdit {
	e.Helper()
	switch {
	case a.Command != nil:
		e.mustCall("workspace/executeCommand", a.Command, nil)
		return e.editsIn(new(e.next("workspace/applyEdit").Edit))
	case a.Edit == nil:
		e.mustCall("codeAction/resolve", a, &a)
	}
	return e.editsIn(a.Edit)
}

func (e *editor) hover(offset int) string {
	e.Helper()
	var answer struct{ Contents struct{ Value string } }
	e.ask("hover", offset, &answer)
	return answer.Contents.Value
}

func (e *editor) lenses() (commands []commandCall) {
	e.Helper()
	var lenses []struct{ Command commandCall }
	e.ask("codeLens", 0, &lenses)
	for _, lens := range lenses {
		commands = append(commands, lens.Command)
	}
	return commands
}

type inlayHint struct {
	Position position
	Label    string
}

func (e *editor) inlayHints() (hints []inlayHint) {
	e.Helper()
	e.mustCall("textDocument/inlayHint", e.about(object{"range": e.whole()}), &hints)
	return hints
}

func codesOf(diagnostics []diagnostic) []string {
	var codes []string
	for _, d := range diagnostics {
		codes = append(codes, d.Code)
	}
	return codes
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// meetings has a singleton-inconsistent value at review, and a removable pair at booking.
func meetings(t testing.TB) string { return readFile(t, "../testdata/examples/meetings.xml") }

// public reads one of the public instances, which lie beside the repository.
func public(t testing.TB, path string) string {
	t.Helper()
	const folder = "../../shared/instances"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("../shared/instances is absent")
	}
	return readFile(t, filepath.Join(folder, path))
}
