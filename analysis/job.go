package analysis

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"github.com/xcspls/xcspls/xcsp"
)

// settings are what an analysis and all later work on its result have in common.
type settings struct {
	in      *xcsp.Instance
	level   Level
	workers int
	budget  int64 // For tables, in bytes.
	// largestEarlyTable is the largest table that is built before arc consistency
	// has had the chance to shrink it.
	largestEarlyTable int64
}

func newSettings(in *xcsp.Instance, options Options) settings {
	s := settings{in: in, level: options.Level, workers: options.Workers, largestEarlyTable: 16 << 20}
	// Under a cap on the process, such as GOMEMLIMIT, the tables must fit that too.
	s.budget = min(tableBudget, debug.SetMemoryLimit(-1))
	if s.level == "" {
		s.level = SCDC
	}
	if s.workers <= 0 {
		s.workers = runtime.GOMAXPROCS(0)
	}
	return s
}

func (s settings) budgetName() string {
	if s.budget == tableBudget {
		return "the table budget of 1 GiB"
	}
	return fmt.Sprintf("the table budget of %d MiB (1 GiB, lowered to fit the memory cap)", s.budget>>20)
}

// job is one piece of work that can be stopped.
type job struct {
	settings
	stop     atomic.Bool // The inner loops poll this, which is cheaper than a context.
	progress func(message string)
	journals bool // Whether its runs record their removals.
}

// start returns a job that stops when ctx ends, and the function that releases it.
func (s settings) start(ctx context.Context) (*job, func() bool) {
	j := &job{settings: s}
	j.stop.Store(ctx.Err() != nil)
	return j, context.AfterFunc(ctx, func() { j.stop.Store(true) })
}

func (j *job) report(message string) {
	if j.progress != nil {
		j.progress(message)
	}
}
