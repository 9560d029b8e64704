package main

import (
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"syscall"
)

// fitMemoryLimit tells the runtime what "ulimit -v" leaves for the heap.
// Experiments are often run under it, and Go reserves over a gigabyte of addresses at start.
func fitMemoryLimit() {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return
	}
	statm, _ := os.ReadFile("/proc/self/statm") // If that fails, so does the scan.
	var pages int64
	if _, err := fmt.Sscan(string(statm), &pages); err != nil {
		return
	}
	room := int64(limit.Cur) - pages*int64(os.Getpagesize())
	// The other half is for the stacks of new threads, and for what the C library reserves for each.
	debug.SetMemoryLimit(min(room/2, debug.SetMemoryLimit(-1)))
}
