package main

import (
	"fmt"
	"io"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"
)

// progressInterval is also the wait before the first line, so that quick work shows none.
const progressInterval = 500 * time.Millisecond

// progress keeps one line of a terminal up to date while work lasts.
type progress struct {
	message atomic.Pointer[string]
	done    chan struct{}
	drawing sync.WaitGroup
}

// startProgress shows nothing unless out is a terminal.
func startProgress(out io.Writer, path string) *progress {
	p := &progress{done: make(chan struct{})}
	p.report("working")
	if width, ok := terminalWidth(out); ok {
		// A line that fills the last column wraps on some terminals.
		p.drawing.Go(func() { p.draw(out, filepath.Base(path), width-1) })
	}
	return p
}

func (p *progress) report(message string) { p.message.Store(&message) }

// stop returns once the line is erased.
func (p *progress) stop() {
	close(p.done)
	p.drawing.Wait()
}

// draw overwrites with spaces because not every console takes escape sequences.
func (p *progress) draw(out io.Writer, name string, width int) {
	start := time.Now()
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for drawn := false; ; drawn = true {
		select {
		case <-ticker.C:
			line := fmt.Sprintf("%s %s: %s", time.Since(start).Truncate(time.Second), name, *p.message.Load())
			fmt.Fprintf(out, "\r%-*.*s", width, width, line)
		case <-p.done:
			if drawn {
				fmt.Fprintf(out, "\r%*s\r", width, "")
			}
			return
		}
	}
}
