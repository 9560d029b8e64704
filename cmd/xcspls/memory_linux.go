package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"syscall"
)

// fitMemoryLimit tells the runtime what "ulimit -v" leaves for the heap.
// Experiments are often run under it, and Go reserves over a gigabyte of addresses at start.
func fitMemoryLimit() {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return
	}
	// glibc reserves 64 MiB for each thread, unless told otherwise before the program
	// starts. On eight cores that would leave no heap. If the restart fails, this process goes on.
	if program, err := os.Executable(); err == nil && os.Getenv("MALLOC_ARENA_MAX") == "" && os.Setenv("MALLOC_ARENA_MAX", "1") == nil {
		_ = syscall.Exec(program, os.Args, os.Environ())
	}
	statm, _ := os.ReadFile("/proc/self/statm") // If that fails, so does the scan.
	var pages int64
	if _, err := fmt.Sscan(string(statm), &pages); err != nil {
		return
	}
	room := int64(limit.Cur) - pages*int64(os.Getpagesize())
	// The other half is for the stacks of new threads, and for what the heap takes beyond its tables.
	debug.SetMemoryLimit(min(room/2, debug.SetMemoryLimit(-1)))
}

// heapPrepared makes prepareHeap act for the first file only.
var heapPrepared sync.Once

// ballast is never touched, so it takes no memory. It only spaces out the
// collections while the heap is small.
var ballast []byte //nolint:unused // It need only be reachable.

// prepareHeap asks for huge pages under the heap that a file of some size will
// need. A run of tens of milliseconds otherwise spends a quarter of its time on
// page faults (see the process row of xcspls-bench). Go has no setting for this,
// so a block is allocated, marked and freed, and the runtime then reuses it.
func prepareHeap(fileSize int64) {
	heapPrepared.Do(func() {
		if debug.SetMemoryLimit(-1) != math.MaxInt64 {
			return // Under a cap, addresses are too scarce for this.
		}
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
		ballast = make([]byte, 8<<20)
		_ = syscall.Madvise(make([]byte, min(32<<20+8*fileSize, 1<<30)), syscall.MADV_HUGEPAGE) // It is only advice.
		runtime.GC()
	})
}
