package lsp

import (
	"context"
	"math"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
	"weak"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// openAs opens one of several documents. The editor then speaks of that one.
func (e *editor) openAs(name, text string) {
	e.uri = "file:///" + name
	e.open(text)
}

// finished lists the documents whose analyses ended, in order, with a mark on those cut short.
func finished(events []event) string {
	var names []string
	for _, got := range events {
		if got.State == "done" {
			names = append(names, path.Base(got.URI)+map[bool]string{false: "!"}[got.Complete])
		}
	}
	return strings.Join(slices.Compact(names), " ")
}

// openHeavy opens documents that each take ten seconds, one second apart.
func (s *slowServer) openHeavy(names ...string) {
	s.takes(10 * time.Second)
	for _, name := range names {
		s.openAs(name, meetings(s))
		time.Sleep(time.Second)
	}
}

func TestHeavyAnalysesTakeTurnsOnTheirOwnTime(t *testing.T) {
	inBubble(t, modernClient, object{"timeout": 11}, func(t *testing.T, s *slowServer) {
		began := time.Now()
		s.openHeavy("a", "b", "c")
		same(t, "order", finished(s.until(func(got event) bool { return got.State == "done" && got.URI == "file:///a" })), "c b a")
		same(t, "time", time.Since(began), 32*time.Second)
	})
}

func TestTheDocumentInUseGoesFirst(t *testing.T) {
	uses := map[string]func(*slowServer){
		"c b a": func(s *slowServer) { s.inlayHints() }, // Editors ask for these in the background too.
		"c a b": func(s *slowServer) { s.hover(0) },
		"a c b": func(s *slowServer) { s.save() },
	}
	for want, use := range uses {
		inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
			s.openHeavy("a", "b", "c")
			s.uri = "file:///a"
			use(s)
			same(t, "order", finished(s.settle()), want)
		})
	}
}

func TestASmallDocumentNeitherWaitsNorInterrupts(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.openHeavy("a", "b")
		s.takes(0)
		began, cancelled := time.Now(), s.cancelled.Load()
		s.openAs("small", meetings(t))
		s.done()
		same(t, "time waited", time.Since(began), 0)
		s.takes(10 * time.Second) // Or a, which begins again, would end at the same instant as b.
		same(t, "order", finished(s.settle()), "b a")
		same(t, "interruptions", s.cancelled.Load(), cancelled)
	})
}

func TestADocumentOfLargeTablesGetsNoHeadStart(t *testing.T) {
	inBubble(t, modernClient, object{"level": "ac"}, func(t *testing.T, s *slowServer) {
		s.takes(10 * time.Second)
		for _, name := range []string{"a", "b"} {
			s.openAs(name, model(300, 1000, "ne(a,b)", chain(300)))
			synctest.Wait()
		}
		same(t, "running", s.started.Load()-s.cancelled.Load(), 1)
		same(t, "order", finished(s.settle()), "b a")
	})
}

func TestAWaitingDocumentCanBeCancelledOrClosed(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		s.openHeavy("a", "b", "c", "d")
		s.notify("window/workDoneProgress/cancel", object{"token": s.next("window/workDoneProgress/create").Token})
		for _, s.uri = range []string{"file:///b", "file:///d"} {
			s.close()
		}
		same(t, "order", finished(s.settle()), "a! c")
	})
}

func TestResultsMakeRoomAndComeBackOnUse(t *testing.T) {
	for budget, kept := range map[uint64]string{0: "c", math.MaxUint64: "a b c"} {
		inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
			s.server.scheduler.MemoryBudget = budget
			s.openHeavy("a", "b", "c")
			same(t, "withdrawn findings", strings.Count(story(s.settle()), "findings=false"), 3) // Only by the first validations.
			var withResult []string
			for _, name := range []string{"a", "b", "c"} {
				if s.uri = "file:///" + name; len(s.inlayHints()) > 0 {
					withResult = append(withResult, name)
				}
			}
			same(t, "results kept", strings.Join(withResult, " "), kept)

			s.uri = "file:///b"
			s.hover(0)
			s.settle()
			same(t, "fixes", len(s.quickFixes(s.find("booking"))), 1)
		})
	}
}

func TestADroppedResultIsFreed(t *testing.T) {
	inBubble(t, modernClient, nil, func(t *testing.T, s *slowServer) {
		var mu sync.Mutex
		var results []weak.Pointer[analysis.Result]
		analyze := s.server.scheduler.Analyze
		s.server.scheduler.MemoryBudget = 0
		s.server.scheduler.Analyze = func(ctx context.Context, in *xcsp.Instance, options analysis.Options) *analysis.Result {
			result := analyze(ctx, in, options)
			mu.Lock()
			defer mu.Unlock()
			results = append(results, weak.Make(result))
			return result
		}
		s.openHeavy("a", "b", "c", "d")
		s.settle()
		runtime.GC()
		same(t, "results alive", len(slices.DeleteFunc(results, func(p weak.Pointer[analysis.Result]) bool { return p.Value() == nil })), 1)
	})
}
