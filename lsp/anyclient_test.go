package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"go.lsp.dev/jsonrpc2"

	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// A rawSession is a client that writes its own frames.
type rawSession struct {
	*testing.T
	pipe    net.Conn
	answers jsonrpc2.Stream
}

func startRaw(t *testing.T) *rawSession {
	ours, theirs := net.Pipe()
	t.Cleanup(func() { ours.Close() })
	go func() { _ = Serve(context.Background(), theirs, "test") }()
	s := &rawSession{t, ours, jsonrpc2.NewStream(ours)}
	s.exchange(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{"workspace":{"configuration":true}}}}`)
	return s
}

func (s *rawSession) send(body string) {
	fmt.Fprintf(s.pipe, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

// exchange sends a frame, and returns the next from the server.
func (s *rawSession) exchange(body string) string {
	s.Helper()
	s.send(body)
	message, _, err := s.answers.Read(s.Context())
	if err != nil {
		s.Fatalf("after %s: %v", body, err)
	}
	return string(jsonrpc2.AppendMessage(nil, message))
}

func TestABadFrameIsAnsweredAndTheSessionGoesOn(t *testing.T) {
	s := startRaw(t)
	for frame, want := range map[string]string{
		`{{{`:                                  `"id":null,"error":{"code":-32700`,
		``:                                     `"id":null,"error":{"code":-32700`,
		"\xff":                                 `"id":null,"error":{"code":-32700`,
		`{"jsonrpc":"2.0","id":7,"method":"a"`: `"id":null,"error":{"code":-32700`,
		`[]`:                                   `"id":null,"error":{"code":-32600`,
		`null`:                                 `"id":null,"error":{"code":-32600`,
		`{}`:                                   `"id":null,"error":{"code":-32600`,
		`{"jsonrpc":"2.0","id":7,"method":3}`:  `"id":7,"error":{"code":-32600`,
		`{"jsonrpc":"2.0","id":{},"method":"shutdown"}`:      `"id":null,"error":{"code":-32600`,
		`{"jsonrpc":"2.0","id":7,"method":"a","error":null}`: `"id":7,"error":{"code":-32601`,
	} {
		contains(t, s.exchange(frame), want)
	}
	contains(t, s.exchange(`{"jsonrpc":"2.0","id":9,"method":"shutdown"}`), `"id":9,"result":null`)
}

func TestAReplyMayHaveNullMembers(t *testing.T) {
	s := startRaw(t)
	const changed = `{"jsonrpc":"2.0","method":"workspace/didChangeConfiguration","params":{"settings":null}}`
	for i, reply := range []string{`"result":null,"error":null`, `"result":null,"error":{"code":1,"message":"no"}`, `"error":null`} {
		contains(t, s.exchange(changed), "workspace/configuration")
		s.send(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,%s}`, i+1, reply))
	}
	s.exchange(changed)
	contains(t, s.exchange(`{"jsonrpc":"2.0","id":4,"result":[{"level":"strong"}],"error":null}`), "setting level")
}

func TestNullsInOptionalFieldsFailNoRequest(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(meetings(t))
	e.done()
	foreign := func() object { return object{"range": e.whole(), "message": "from another server"} }
	params := func(d object) object {
		params := e.at(e.find("booking"))
		params["context"] = object{"diagnostics": []any{d}}
		return params
	}
	for _, field := range strings.Fields("severity code codeDescription source tags relatedInformation data message") {
		for _, value := range []any{nil, []any{}} {
			d := foreign()
			d[field] = value
			var actions []codeAction
			e.mustCall("textDocument/codeAction", params(d), &actions)
			contains(t, kindsOf(actions), "quickfix")
		}
	}
	for _, method := range featureMethods() {
		all := e.at(e.find("booking"))
		all["workDoneToken"], all["partialResultToken"] = nil, nil
		all["context"] = object{"only": nil, "triggerKind": nil, "triggerCharacter": nil, "diagnostics": []any{nil}}
		e.mustCall(method, all, nil)
	}

	offered := e.quickFixes(e.find("booking"))[0]
	sent := object{"title": offered.Title, "data": offered.Data, "diagnostics": []any{object{"code": nil, "tags": nil}}}
	for _, field := range strings.Fields("kind isPreferred disabled edit command tags") {
		sent[field] = nil
	}
	e.mustCall("codeAction/resolve", sent, &offered)
	e.editsIn(offered.Edit)
	e.mustCall("codeAction/resolve", object{"title": "complete", "data": nil}, nil)
	e.mustCall("workspace/executeCommand", object{"command": "xcspls.analyze", "arguments": []any{e.uri}, "workDoneToken": nil}, nil)
	e.notify("textDocument/didSave", e.about(object{"text": nil}))
	e.done()
}

func TestSettingsAreAskedFor(t *testing.T) {
	e := connect(t, newServer("test"))
	e.holdSettings(object{"level": "ac"})
	e.initialize(modernClient, object{"level": "spc", "maxDiagnostics": 1})
	e.open(meetings(t))
	e.await(func(got event) bool { return e.isDone(got) && got.Level == "ac" })

	for level, change := range map[string]any{"sac": object{}, "scpc": object{"xml": object{"format": true}}} {
		e.holdSettings(object{"level": level})
		e.configure(change)
		status, diagnostics := e.done()
		same(t, "level", status.Level, level)
		same(t, "one diagnostic and the count", len(diagnostics), 2)
	}
}

func TestTheFirstAnalysisWaitsForTheSettingsButNewerOnesWin(t *testing.T) {
	s := startRaw(t)
	contains(t, s.exchange(`{"jsonrpc":"2.0","method":"initialized","params":{}}`), `"section":"xcspls"`)
	s.send(`{"jsonrpc":"2.0","method":"workspace/didChangeConfiguration","params":{"settings":{"level":"sac"}}}`)
	s.exchange(fmt.Sprintf(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"a:b","version":1,"text":%s}}}`, wire.Encode(meetings(t))))
	got := s.exchange(`{"jsonrpc":"2.0","id":1,"result":[{"level":"ac","maxDiagnostics":1}]}`)
	for !strings.Contains(got, "too-many-diagnostics") {
		got = s.exchange(`{"jsonrpc":"2.0","method":"$/ignored"}`)
	}
	contains(t, got, "singleton-inconsistent-value")
}

func TestTheServerEndsWithTheEditorsProcess(t *testing.T) {
	process := exec.Command(os.Args[0], "-test.run=^$")
	if err := process.Run(); err != nil {
		t.Fatal(err)
	}
	for id, ends := range map[int]bool{process.Process.Pid: true, os.Getpid(): false} {
		emptyPools()
		synctest.Test(t, func(t *testing.T) {
			e := connect(t, newServer("test"))
			e.mustCall("initialize", object{"processId": id}, nil)
			time.Sleep(time.Minute)
			same(t, "ended", len(e.served) > 0, ends)
		})
		emptyPools()
	}
}

func TestAClientGetsOnlyWhatItDeclares(t *testing.T) {
	for capabilities, declares := range map[string]bool{modernClient: true, `{}`: false, `[]`: false} {
		e := connect(t, newServer("test"))
		var answer any
		e.mustCall("initialize", object{"capabilities": json.RawMessage(capabilities)}, &answer)
		same(t, "prepareProvider", wire.Lookup(answer, "capabilities.renameProvider") != true, declares)
		same(t, "kinds of action", wire.Lookup(answer, "capabilities.codeActionProvider") != true, declares)
		e.notify("initialized", object{})
		e.open(meetings(t))
		_, diagnostics := e.done()
		same(t, "tags", slices.ContainsFunc(diagnostics, func(d diagnostic) bool { return d.Tags != nil }), declares)
		same(t, "actions", len(e.actions(e.whole(), object{})) > 0, declares)
		same(t, "a lens that fixes", e.lenses()[0].Command == "xcspls.fixAll", declares)
		err := e.call("workspace/executeCommand", commandCall{Command: "xcspls.fixAll", Arguments: []any{e.uri}}, nil)
		same(t, "the command", err == nil, declares)
		same(t, "requests", strings.Contains(fmt.Sprint(e.drain()), "workspace/applyEdit"), declares)
	}
}

func TestAClientWithoutLiteralsGetsCommands(t *testing.T) {
	e := start(t, `{"workspace": {"applyEdit": true}}`, nil)
	e.open(meetings(t))
	e.done()
	var commands []commandCall
	e.ask("codeAction", e.find("booking"), &commands)
	same(t, "a fix, its explanation and fix-all", len(commands), 3)
	contains(t, e.edited(e.editsOf(codeAction{Command: &commands[0]})), "|11 15|12 14|12 15")
}
