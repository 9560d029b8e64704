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
