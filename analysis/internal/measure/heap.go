package measure

import (
	"runtime"
	"time"
)

// WatchHeap collects garbage, then samples the heap until peak is called. It calls
// exceeded when the heap has grown by more than limit.
func WatchHeap(limit int64, exceeded func()) (peak func() int64) {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	start, done := int64(stats.HeapAlloc), make(chan struct{})
	var most int64
	sample := func() {
		runtime.ReadMemStats(&stats)
		if most = max(most, int64(stats.HeapAlloc)-start); most > limit {
			exceeded()
		}
	}
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				sample()
			case <-done:
				return
			}
		}
	}()
	return func() int64 {
		done <- struct{}{}
		sample()
		return most
	}
}
