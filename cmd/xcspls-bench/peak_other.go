//go:build !unix

package main

import "os"

// peakMebibytes is nil: the state of an ended process does not hold it here.
func peakMebibytes(*os.ProcessState) *float64 { return nil }
