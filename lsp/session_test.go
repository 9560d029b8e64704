package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// The error codes of the protocol.
const (
	invalidRequest   = -32600
	methodNotFound   = -32601
	invalidParams    = -32602
	internalError    = -32603
	notInitialized   = -32002
	requestCancelled = -32800
	contentModified  = -32801
)

func same[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func contains(t testing.TB, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%.3000s", want, got)
		}
	}
}

func TestLifeOfASession(t *testing.T) {
	e := connect(t, newServer("1.2.3"))
	same(t, "before initialize", errorCode(e.call("textDocument/hover", e.at(0), nil)), notInitialized)

	var answer struct {
		ServerInfo   struct{ Name, Version string }
		Capabilities any
	}
	e.mustCall("initialize", object{"capabilities": json.RawMessage(plainClient), "rootUri": nil}, &answer)
	same(t, "server", answer.ServerInfo.Name+" "+answer.ServerInfo.Version, "xcspls 1.2.3")
	same[any](t, "encoding", wire.Lookup(answer.Capabilities, "positionEncoding"), "utf-16")
	same[any](t, "sync", wire.Lookup(answer.Capabilities, "textDocumentSync.change"), 2.0)
	same[any](t, "kinds", wire.Lookup(answer.Capabilities, "codeActionProvider.codeActionKinds"), []any{"quickfix", "refactor.rewrite", "source.fixAll.xcspls", "source.tidy.xcspls"})
	same(t, "second initialize", errorCode(e.call("initialize", object{}, nil)), invalidRequest)

	e.mustCall("shutdown", nil, nil)
	same(t, "after shutdown", errorCode(e.call("textDocument/hover", e.at(0), nil)), invalidRequest)
	e.notify("exit", nil)
	same(t, "Serve", <-e.served, nil)
}

func TestExitWithoutShutdownFails(t *testing.T) {
	e := start(t, plainClient, nil)
	e.notify("exit", nil)
	contains(t, fmt.Sprint(<-e.served), "without a shutdown")
}

func TestServeEndsWithItsInput(t *testing.T) {
	inputs := map[string]string{
		"": "without a shutdown",
		"Content-Type: text\r\ncontent-length:33\r\n\r\n" + `{"jsonrpc":"2.0","method":"exit"}`: "without a shutdown",
		"Content-Length: 3\r\n\r\n{{{":        "without a shutdown",
		"Content-Length: 9\r\n\r\n{}":         "connection to the editor broke: unexpected EOF",
		"Content-Length: many\r\n\r\n":        "invalid message header",
		"Content-Length: 99999999999\r\n\r\n": "invalid message header",
		"hello\n":                             "invalid message header",
	}
	for input, want := range inputs {
		stream := struct {
			io.ReadCloser
			io.Writer
		}{io.NopCloser(strings.NewReader(input)), io.Discard}
		contains(t, fmt.Sprint(Serve(context.Background(), stream, "test")), want)
	}
}

func TestFaultyMessagesLeaveTheSessionAlive(t *testing.T) {
	e := start(t, modernClient, nil)
	e.notify("$/unknown", object{"a": 1})
	e.notify("other/unknown", nil)
	e.notify("$/cancelRequest", object{"id": 1 << 40})
	e.notify("$/cancelRequest", object{"id": "none"})
	e.notify("textDocument/hover", e.at(0))
	e.save() // Of a document that is not open.
	e.close()
	same(t, "unknown request", errorCode(e.call("other/unknown", nil, nil)), methodNotFound)
	same(t, "bad parameters", errorCode(e.call("textDocument/hover", object{"position": "here"}, nil)), invalidParams)
	same(t, "foreign action", errorCode(e.call("codeAction/resolve", codeAction{Data: 7}, nil)), invalidParams)
	for _, command := range []commandCall{{Command: "other"}, {Command: "xcspls.solve"}, {Command: "xcspls.solve", Arguments: []any{e.uri}}} {
		same(t, fmt.Sprint(command), errorCode(e.call("workspace/executeCommand", command, nil)), invalidParams)
	}
	same(t, "hover on a closed document", e.hover(0), "")

	e.notify("textDocument/didOpen", object{"textDocument": 3})
	e.open(meetings(t))
	status, _ := e.done()
	same(t, "status", status.Status, "reducible")
	contains(t, fmt.Sprint(e.takeLogs()), "textDocument/didOpen: invalid parameters")
}

func TestPanicCostsOneRequest(t *testing.T) {
	s := newServer("test")
	s.methods["textDocument/definition"] = onInstance(s, func(context.Context, *document.View, *struct{}) (any, error) { panic("in a request") })
	s.methods["test/notification"] = wire.Notification(func(*struct{}) { panic("in a notification") })
	e := startWith(t, s, modernClient, nil)
	e.open(meetings(t))
	same(t, "answer", errorCode(e.call("textDocument/definition", e.at(0), nil)), internalError)
	e.notify("test/notification", nil)
	contains(t, e.hover(e.find("early")), "9..10")
	contains(t, fmt.Sprint(e.takeLogs()), "in a request", "in a notification")
}

func TestPanicInAnAnalysisStillEndsInDone(t *testing.T) {
	s := newServer("test")
	s.scheduler.Analyze = func(context.Context, *xcsp.Instance, analysis.Options) *analysis.Result { panic("in an analysis") }
	e := startWith(t, s, modernClient, nil)
	e.open(meetings(t))
	status, _ := e.done()
	contains(t, status.Summary, "failed")
	contains(t, e.hover(e.find("early")), "9..10")
	contains(t, fmt.Sprint(e.takeLogs()), "in an analysis")
}

func TestCancelledRequest(t *testing.T) {
	s, started := newServer("test"), make(chan struct{})
	s.methods["test/wait"] = wire.Request(func(*struct{}) (wire.Task, error) {
		return func(ctx context.Context) (any, error) {
			close(started)
			<-ctx.Done()
			return nil, ctx.Err()
		}, nil
	})
	e := startWith(t, s, modernClient, nil)
	answer := make(chan error)
	go func() { answer <- e.call("test/wait", nil, nil) }()
	<-started
	e.notify("$/cancelRequest", object{"id": 2}) // The first was initialize.
	same(t, "answer", errorCode(<-answer), requestCancelled)
}

func TestTheClientsSpellingOfAURIComesBack(t *testing.T) {
	for _, uri := range []string{"file:///C:/my models/a+b (é).xml", "file:///c%3A/a%2Bb.xml", "untitled:Untitled-1", "git:/a.xml?%7B%22ref%22%7D", "/bare/path.xml"} {
		for _, client := range []string{modernClient, plainClient} {
			e := start(t, client, nil)
			e.uri = uri
			e.open(meetings(t))
			same(t, "diagnostics", e.next(published).URI, uri)
			e.done()
			e.editsOf(e.quickFixes(e.find("booking"))[0])
			var found []location
			e.ask("definition", e.find("early"), &found)
			same(t, "definition", found[0].URI, uri)
			same(t, "lens", e.lenses()[0].Arguments, []any{uri})
		}
	}
}

func TestOtherXMLIsLeftAlone(t *testing.T) {
	e := start(t, modernClient, nil)
	for i, text := range []string{"<project><name>a</nam></project>", "", "<instance><host/></instance>"} {
		e.uri = fmt.Sprintf("file:///other%d.xml", i)
		e.open(text)
		e.save()
		same(t, "actions", len(e.actions(e.whole(), object{"only": fixAllOnly})), 0)
		e.close()
	}

	e.uri = "file:///three.xml"
	e.open(`<instance format="XCSP3" type="CSP"><variables><var id="x">0..1</var></variables></instance>`)
	events := e.until(func(got event) bool { return got.method == published })
	if hints := events[0].Diagnostics; len(events) != 1 || len(hints) != 1 || hints[0].Severity != 4 {
		t.Errorf("want one hint for XCSP3 and nothing else; got %+v", events)
	}

	e.uri = "file:///model.xml"
	e.open(meetings(t))
	for _, got := range e.until(e.isDone) {
		if got.method == "xcspls/status" && got.URI != e.uri {
			t.Errorf("got %+v", got)
		}
	}
}

func TestADocumentThatStopsBeingXCSPIsCleared(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(meetings(t))
	e.done()
	e.replace(e.text, "<project/>")
	same(t, "diagnostics", len(e.validated()), 0)
	status, _ := e.done()
	same(t, "summary and status", status.Summary+status.Status, "")
}

func TestChangesAndRequestsKeepTheirOrder(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open(meetings(t))
	for high := 10; high < 300; high++ {
		e.replace(fmt.Sprintf(">9..%d<", high), fmt.Sprintf(">9..%d<", high+1))
		if high%7 == 0 {
			contains(t, e.hover(e.find("early")), fmt.Sprintf("`9..%d`", high+1))
		}
	}
	e.save()
	var versions []int
	for _, got := range e.until(e.isDone) {
		if got.method == published {
			versions = append(versions, got.Version)
		}
	}
	if !slices.IsSorted(versions) {
		t.Errorf("diagnostics came for the versions %v", versions)
	}
}

func TestAClientMayWriteEverythingBeforeItReads(t *testing.T) {
	ours, theirs := net.Pipe()
	served := make(chan error, 1)
	go func() { served <- Serve(context.Background(), theirs, "test") }()
	for _, message := range []string{`"id":1,"method":"initialize","params":{}`, `"id":2,"method":"shutdown"`} {
		message = `{"jsonrpc":"2.0",` + message + "}"
		fmt.Fprintf(ours, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	const exit = `{"jsonrpc":"2.0","method":"exit"}`
	fmt.Fprintf(ours, "Content-Length: %d\r\n\r\n%s", len(exit), exit)
	answers, _ := io.ReadAll(ours)
	contains(t, string(answers), "serverInfo", `"id":2,"result":null`)
	same(t, "Serve", <-served, nil)
}
