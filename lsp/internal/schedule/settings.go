package schedule

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// settingsPatience is how long analyses wait for settings that the client has been asked for.
const settingsPatience = time.Second

// settingChanges orders the settings that the client sends and those that it is asked for.
type settingChanges struct {
	mu       sync.Mutex
	asked    context.Context // Of the latest question. Ends with its answer, or with the patience for it.
	sent     []any           // The changes since that question, which are newer than its answer.
	problems []string        // Those of the last change, which the next often repeats.
}

// Configure takes a change of settings, and reports whether it holds any of the server's.
func (s *Scheduler) Configure(change any) bool {
	s.changes.mu.Lock()
	defer s.changes.mu.Unlock()
	if s.changes.asked != nil {
		s.changes.sent = append(s.changes.sent, change)
	}
	return s.applyLocked(change)
}

// AskForSettings asks in the background, if the client answers such questions.
func (s *Scheduler) AskForSettings() {
	if !s.client.Configuration {
		return
	}
	asked, answered := context.WithTimeout(s.client.Session, settingsPatience)
	s.changes.mu.Lock()
	s.changes.asked, s.changes.sent = asked, nil
	s.changes.mu.Unlock()
	s.client.Spawn("configuration", func() {
		defer answered()
		answer := s.client.Settings()
		s.changes.mu.Lock()
		defer s.changes.mu.Unlock()
		if s.changes.asked == asked {
			s.applyLocked(append([]any{answer}, s.changes.sent...)...)
			s.changes.asked, s.changes.sent = nil, nil
		}
	})
}

// awaitSettings spares a document that is opened at the start an analysis at the wrong level.
func (s *Scheduler) awaitSettings() {
	s.changes.mu.Lock()
	asked := s.changes.asked
	s.changes.mu.Unlock()
	if asked != nil {
		<-asked.Done()
	}
}

// applyLocked makes changes as one, and brings the open documents up to date.
func (s *Scheduler) applyLocked(changes ...any) bool {
	old := s.settings.Load()
	next := old
	for _, change := range changes {
		if changed, problems := next.With(change); changed != next {
			next = changed
			s.showNewLocked(problems)
		}
	}
	s.settings.Store(next)
	for _, rev := range s.revisions() {
		switch {
		case next.Level != old.Level || next.Timeout != old.Timeout || next.SearchTimeout != old.SearchTimeout:
			rev.analyzeAndReport()
		case (next.MaxDiagnostics != old.MaxDiagnostics || !maps.Equal(next.Severity, old.Severity)) && !rev.restore():
			s.client.Spawn("diagnostics", rev.publish)
		}
	}
	return next != old
}

func (s *Scheduler) showNewLocked(problems []string) {
	for _, problem := range problems {
		if !slices.Contains(s.changes.problems, problem) {
			s.client.Show(protocol.MessageTypeWarning, problem)
		}
	}
	s.changes.problems = problems
}
