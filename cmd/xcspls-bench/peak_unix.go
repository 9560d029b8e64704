//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakMebibytes is the largest resident set that a process had.
func peakMebibytes(state *os.ProcessState) *float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		peak /= 1024 // It counts bytes, where the others count KiB.
	}
	return &peak
}
