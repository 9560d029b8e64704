package main

import (
	"cmp"
	"context"
	"net"
	"runtime"
	"time"

	"github.com/xcspls/xcspls/lsp"
)

var heapRow = row{
	name:    "heap",
	title:   "The server's live heap over rounds of edit and save, above its level before opening",
	columns: []column{{title: "Rounds"}, {title: "After opening KiB"}, {title: "After the rounds KiB"}, {title: "After closing KiB"}},
	measure: (*bench).measureHeap,
}

// measureHeap first lets another server fill the caches that a process fills only once.
func (b *bench) measureHeap(ctx context.Context, l *loaded) ([]float64, error) {
	if _, err := b.serveRounds(ctx, l, 1); err != nil {
		return nil, err
	}
	return b.serveRounds(ctx, l, b.rounds)
}

// serveRounds serves in this process, where the heap can be read. A slow instance
// gets the rounds that fit in the time-out.
func (b *bench) serveRounds(ctx context.Context, l *loaded, wanted int) ([]float64, error) {
	out, back := l.constraintChanges()
	ours, theirs := net.Pipe()
	served := make(chan error, 1)
	go func() { served <- lsp.Serve(ctx, theirs, "benchmark") }()
	c := b.connect(ctx, ours)

	start := liveKibibytes()
	c.open(l.Text)
	opened := liveKibibytes() - start
	rounds := 0
	for began := time.Now(); rounds < wanted && c.err == nil && time.Since(began) < b.timeout; rounds++ {
		c.edit([]object{out, back}[rounds%2])
		c.saveAndWait()
	}
	edited := liveKibibytes() - start
	c.notify("textDocument/didClose", object{"textDocument": c.document()})
	c.notify("$/setTrace", object{"value": "off"}) // The pipe takes this only once the closing is handled.
	closed := liveKibibytes() - start
	runtime.KeepAlive(l) // It is part of the starting level.

	c.shutDown()
	ours.Close()
	if err := cmp.Or(c.err, <-served); err != nil {
		return nil, err
	}
	return []float64{float64(rounds), opened, edited, closed}, nil
}

// liveKibibytes collects garbage until the server's goroutines have let go of all they will.
func liveKibibytes() float64 {
	var stats runtime.MemStats
	for least := ^uint64(0); ; least = stats.HeapAlloc {
		time.Sleep(10 * time.Millisecond)
		runtime.GC()
		runtime.GC() // A sync.Pool keeps its content through one collection.
		if runtime.ReadMemStats(&stats); stats.HeapAlloc >= least {
			return float64(least) / 1024
		}
	}
}
