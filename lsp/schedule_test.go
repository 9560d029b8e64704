package lsp

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/xcsp"
)

// Most of these tests run in a synctest bubble, where the clock is fake and
// settle returns once the server has nothing left to do.

// A slowServer takes a chosen time over each analysis.
type slowServer struct {
	*editor
	server             *server
	duration           atomic.Int64
	started, cancelled atomic.Int32
}

func inBubble(t *testing.T, capabilities string, options object, test func(*testing.T, *slowServer)) {
	// jsonrpc2 pools channels, which must not cross the bubble's wall.
	emptyPools()
	defer emptyPools()
	synctest.Test(t, func(t *testing.T) {
		slow, s := new(slowServer), newServer("test")
		s.scheduler.Analyze = func(ctx context.Context, in *xcsp.Instance, options analysis.Options) *analysis.Result {
			slow.started.Add(1)
			options.Progress("halfway")
			select {
			case <-time.After(time.Duration(slow.duration.Load())):
			case <-ctx.Done():
				slow.cancelled.Add(1)
			}
			return analysis.Analyze(ctx, in, options)
		}
		slow.server = s
		slow.editor = startWith(t, s, capabilities, options)
		test(t, slow)
	})
}

func (s *slowServer) takes(d time.Duration) { s.duration.Store(int64(d)) }

// settle returns what the server sends until it is idle.
func (s *slowServer) settle() []event {
	time.Sleep(time.Hour)
	synctest.Wait()
	return s.drain()
}

// story abridges the diagnostics and statuses among events.
func story(events []event) string {
	var lines []string
	for _, got := range events {
		switch got.method {
		case published:
			lines = append(lines, fmt.Sprintf("v%d findings=%v", got.Version, slices.Contains(codesOf(got.Diagnostics), "removable-tuples")))
		case "xcspls/status":
			lines = append(lines, fmt.Sprintf("v%d %s", got.Version, got.State))
		}
	}
	return strings.Join(lines, "; ")
}

const firstAnalysis = "v1 findings=false; v1 running; v1 findings=true; v1 done"

func TestOpenValidatesThenAnalyses(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.open(meetings(t))
		events := s.settle()
		same(t, "messages", story(events), firstAnalysis)
		status := events[slices.IndexFunc(events, s.isDone)]
		same(t, "status", fmt.Sprintf("%s %s %v %d %d", status.Status, status.Level, status.Complete, status.Before.Values, status.After.Values),
			"reducible scdc true 14 12")
		contains(t, fmt.Sprint(events), "workspace/codeLens/refresh", "workspace/inlayHint/refresh")
		if strings.Contains(fmt.Sprint(events), "rogress") {
			t.Error("quick work showed progress")
		}
	})
}

func TestEditCancelsTheAnalysis(t *testing.T) {
	inBubble(t, modernClient, object{"analyzeOnChange": false}, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		s.open(meetings(t))
		time.Sleep(time.Second)
		s.replace("At what", "at what")
		same(t, "messages", story(s.settle()), "v1 findings=false; v1 running; v2 findings=false")
		same(t, "cancelled", s.cancelled.Load(), 1)
		s.save()
		same(t, "messages", story(s.settle()), "v2 running; v2 findings=true; v2 done")
	})
}

func TestOnlyQuickDocumentsAreAnalysedAfterAPause(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.open(meetings(t))
		s.settle()
		s.takes(5 * time.Second)
		s.replace("At what", "At  what")
		time.Sleep(schedule.TypingPause / 2)
		s.replace("At  what", "At   what")
		same(t, "quick", story(s.settle()), "v2 findings=false; v3 findings=false; v3 running; v3 findings=true; v3 done")
		s.replace("At   what", "At what")
		same(t, "slow", story(s.settle()), "v4 findings=false")
	})
}

func TestAnAppliedFixIsAnalysed(t *testing.T) {
	for _, client := range []string{modernClient, plainClient} {
		inBubble(t, client, object{"analyzeOnChange": false}, func(t *testing.T, s *slowServer) {
			s.open(meetings(t))
			s.settle()
			s.change(s.editsOf(s.quickFixes(s.find("booking"))[0]))
			same(t, "messages", story(s.settle()), "v2 findings=false; v2 running; v2 findings=false; v2 done")
		})
	}
}

func TestAnUnchangedTextIsNotAnalysedAgain(t *testing.T) {
	inBubble(t, modernClient, object{"analyzeOnChange": false}, func(t *testing.T, s *slowServer) {
		s.takes(time.Second)
		s.open(meetings(t))
		s.save() // While the analysis runs.
		same(t, "a done for each", strings.Count(story(s.settle()), "done"), 2)
		s.save()
		same(t, "after a save", story(s.settle()), "v1 findings=true; v1 done")
		s.replace("At what", "at what")
		s.replace("at what", "At what")
		s.save()
		contains(t, story(s.settle()), "v3 findings=true; v3 done")
		same(t, "analyses", s.started.Load(), 1)
	})
}

func TestCloseCancelsAndClears(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		s.open(strings.Replace(meetings(t), `nbValues="2"`, `nbValues="7"`, 1))
		same(t, "validation", len(s.validated()), 1)
		time.Sleep(time.Second)
		s.drain()
		s.close()
		events := s.settle()
		same(t, "messages", story(events), "v0 findings=false")
		same(t, "diagnostics", events[slices.IndexFunc(events, func(got event) bool { return got.method == published })].Diagnostics, []diagnostic{})
		same(t, "cancelled", s.cancelled.Load(), 1)
	})
}

func TestProgressCanBeCancelled(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		s.open(meetings(t))
		token := s.next("window/workDoneProgress/create").Token
		for _, kind := range []string{"begin", "report"} {
			got := s.next("$/progress")
			same(t, "progress", got.Token+" "+got.Value.Kind, token+" "+kind)
		}
		s.notify("window/workDoneProgress/cancel", object{"token": token})
		events := s.settle()
		same(t, "complete", events[slices.IndexFunc(events, s.isDone)].Complete, false)
		same(t, "ended", slices.ContainsFunc(events, func(got event) bool { return got.Value.Kind == "end" }), true)

		s.save()
		status, _ := s.done()
		same(t, "complete after a save", status.Complete, true)
	})
}

func TestTimeout(t *testing.T) {
	inBubble(t, modernClient, object{"timeout": "2s"}, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		s.open(meetings(t))
		status, diagnostics := s.done()
		same(t, "complete", status.Complete, false)
		contains(t, fmt.Sprint(codesOf(diagnostics)), "analysis-incomplete")
		s.save()
		s.done()
		same(t, "analyses after a save", s.started.Load(), 1)
		s.execute("xcspls.analyze")
		s.done()
		same(t, "analyses after the command", s.started.Load(), 2)
		s.configure(object{"timeout": 0})
		status, _ = s.done()
		same(t, "complete with no limit", status.Complete, true)
	})
}

func TestNoRequestWaitsForTheAnalysis(t *testing.T) {
	for _, client := range []string{modernClient, plainClient} {
		inBubble(t, client, nil, func(t *testing.T, s *slowServer) {
			s.takes(10 * time.Second)
			s.open(meetings(t))
			began := time.Now()
			for _, method := range featureMethods() {
				s.mustCall(method, s.at(s.find(`review" domain`)), nil)
			}
			same(t, "time waited", time.Since(began), 0)
			same(t, "lens", s.lenses()[0].Title, "Filtering…")
			same(t, "hints", len(s.inlayHints()), 0)
			s.done()
			same(t, "hint", s.inlayHints()[0].Label, "2 of 4 left")
		})
	}
}

func TestFixAllThatAnEditOvertakesIsRefused(t *testing.T) {
	inBubble(t, plainClient, nil, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		s.open(meetings(t))
		answers := make(chan error)
		params := s.actionParams(s.whole(), object{"only": fixAllOnly})
		go func() { answers <- s.call("textDocument/codeAction", params, nil) }()
		go func() {
			answers <- s.call("workspace/executeCommand", commandCall{Command: "xcspls.fixAll", Arguments: []any{s.uri}}, nil)
		}()
		time.Sleep(time.Second)
		s.replace("At what", "at what")
		same(t, "answer", errorCode(<-answers), contentModified)
		same(t, "answer", errorCode(<-answers), contentModified)
		if events := fmt.Sprint(s.settle()); strings.Contains(events, "applyEdit") {
			t.Errorf("got %s", events)
		}
	})
}

func TestChangingTheLevelReplacesTheAnalysis(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		s.open(meetings(t))
		time.Sleep(time.Second)
		s.configure(object{"xcspls": object{"level": "ac"}})
		status, diagnostics := s.done()
		same(t, "at ac", fmt.Sprintf("%s %v %d", status.Level, status.Complete, len(diagnostics)), "ac true 0")
		same(t, "cancelled", s.cancelled.Load(), 1)

		s.holdSettings(object{"level": "sac"})
		s.configure(nil) // The server asks.
		status, diagnostics = s.done()
		same(t, "level", status.Level, "sac")
		same(t, "gravest finding", diagnostics[0].Code, "singleton-inconsistent-value")
	})
}

func emptyPools() {
	runtime.GC()
	runtime.GC() // The first only demotes what they hold.
}

func liveHeap() int64 {
	emptyPools()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestTheHeapReturnsAfterClose(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		session := func(text string, rounds int) int64 {
			s.open(text)
			for range rounds {
				s.replace("At what", "At what ")
				s.save()
				s.done()
				s.editsOf(s.quickFixes(s.find("booking"))[0])
			}
			s.close()
			s.settle()
			s.text = ""
			return liveHeap()
		}
		before := session(meetings(t), 3)
		// One text or message that stayed behind would show, but for the copy that the editor's own stream keeps.
		const size = 400 << 10
		after := session(meetings(t)+"<!--"+strings.Repeat("x", size)+"-->", 100)
		if grown := after - before - size; grown > size*3/4 {
			t.Errorf("the heap grew by %d bytes", grown)
		}
	})
}
