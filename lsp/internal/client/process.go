package client

import (
	"errors"
	"os"
	"syscall"
	"time"
)

// processInterval is how often the editor's process is looked for.
const processInterval = time.Second

// WatchProcess calls gone if the editor's process ends before the session. The end of
// the input does not show that when another process has inherited the pipe.
func (c *Client) WatchProcess(params *InitializeParams, gone func()) {
	id, _ := params.ProcessID.(float64)
	// A parent of 0 is outside this container, where the editor's number means nothing.
	if id < 1 || os.Getppid() == 0 {
		return
	}
	c.Spawn("watching the editor", func() {
		for {
			select {
			case <-c.Session.Done():
				return
			case <-time.After(processInterval):
			}
			if !isRunning(int(id)) {
				gone()
				return
			}
		}
	})
}

// isRunning relies on FindProcess on Windows, and on the null signal elsewhere.
func isRunning(id int) bool {
	process, err := os.FindProcess(id)
	if err != nil {
		return errors.Is(err, os.ErrPermission)
	}
	defer func() { _ = process.Release() }()
	return !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
