package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	copies     = 8
	smallFiles = 5
)

var documentsRow = row{
	name:  "documents",
	title: fmt.Sprintf("%d copies opened at once, with small files opened among them", copies),
	columns: []column{
		{title: "Complete"}, {"All done s", 1, false}, {title: "Peak MiB"},
		millisecondsOf("Slowest small file"), {title: "MiB 10 s after closing"},
	},
	subjects: heaviestGenerated,
	measure:  (*bench).measureDocuments,
}

// heaviestGenerated spares a run on generated instances ten seconds of waiting for each light one.
func heaviestGenerated(_ *bench, all []subject) []subject {
	for _, s := range all {
		if strings.HasPrefix(s.name, "openshop-") && !s.typical {
			return []subject{s}
		}
	}
	return all
}

func (b *bench) measureDocuments(ctx context.Context, l *loaded) ([]float64, error) {
	small := newModel()
	queens(small, []int{8})
	return b.inEmptyEditor(ctx, func(c *client, process *os.Process) ([]float64, error) {
		c.timeout *= copies
		var large []string
		start, slowest := time.Now(), 0.0
		openSmall := func(n int) {
			uri := fmt.Sprintf("file:///small-%d.xml", n)
			slowest = max(slowest, timed(func() {
				c.sendOpen(uri, string(small.text()))
				c.awaitDocuments(uri)
			}))
		}
		for i := range copies {
			large = append(large, fmt.Sprintf("file:///copy-%d.xml", i))
			c.sendOpen(large[i], l.Text)
			if i == copies/2 {
				openSmall(0)
			}
		}
		for n := 1; n < smallFiles; n++ {
			openSmall(n)
			time.Sleep(time.Duration(b.size(200, 0)) * time.Millisecond)
		}
		complete := c.awaitDocuments(large...)
		took, peak := time.Since(start), memoryOf(process, "VmHWM")
		for _, uri := range large {
			c.notify("textDocument/didClose", object{"textDocument": object{"uri": uri}})
		}
		time.Sleep(time.Duration(b.size(10, 0)) * time.Second)
		return []float64{float64(complete), took.Seconds(), peak, slowest, memoryOf(process, "VmRSS")}, nil
	})
}

// awaitDocuments waits for the analyses of documents, and counts those that are complete.
func (c *client) awaitDocuments(uris ...string) (complete int) {
	for _, uri := range uris {
		c.awaitUntil(func() bool {
			c.mu.Lock()
			defer c.mu.Unlock()
			whole, done := c.complete[uri]
			if whole {
				complete++
			}
			return done
		})
	}
	return complete
}

// memoryOf reads a field of a process's status, in MiB. Only Linux has them.
func memoryOf(process *os.Process, field string) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.Pid))
	if match := regexp.MustCompile(field + `:\s*(\d+) kB`).FindSubmatch(status); match != nil {
		kibibytes, _ := strconv.ParseFloat(string(match[1]), 64) // The pattern lets only digits through.
		return kibibytes / 1024
	}
	return math.NaN()
}
