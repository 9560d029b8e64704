// Package network turns an instance into the engine's terms: it admits the variables and
// constraints that can be filtered, compiles each to a table or a propagator, and
// assembles networks from them. It never filters.
package network

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"github.com/xcspls/xcspls/xcsp"
)

// Settings are what every network built for one analysis has in common.
type Settings struct {
	In      *xcsp.Instance
	Workers int
	Budget  int64 // For tables, in bytes.
	// LargestEarlyTable is the largest table that is built before arc consistency
	// has had the chance to shrink it.
	LargestEarlyTable int64
}

// NewSettings uses all cores if workers is not positive.
func NewSettings(in *xcsp.Instance, workers int) Settings {
	s := Settings{In: in, Workers: workers, LargestEarlyTable: 16 << 20}
	// Under a cap on the process, such as GOMEMLIMIT, the tables must fit that too.
	s.Budget = min(tableBudget, debug.SetMemoryLimit(-1))
	if s.Workers <= 0 {
		s.Workers = runtime.GOMAXPROCS(0)
	}
	return s
}

// BudgetName names the budget in a message.
func (s Settings) BudgetName() string {
	if s.Budget == tableBudget {
		return "the table budget of 1 GiB"
	}
	return fmt.Sprintf("the table budget of %d MiB (1 GiB, lowered to fit the memory cap)", s.Budget>>20)
}

// Builder makes networks, until it is stopped.
type Builder struct {
	Settings
	Stop atomic.Bool // The inner loops poll this, which is cheaper than a context.
	// Given holds in every network that it assembles, though no constraint says so.
	Given []Restriction
}

// Start returns a builder that stops when ctx ends, and the function that releases it.
func (s Settings) Start(ctx context.Context) (*Builder, func() bool) {
	b := &Builder{Settings: s}
	b.Stop.Store(ctx.Err() != nil)
	return b, context.AfterFunc(ctx, func() { b.Stop.Store(true) })
}

// Assignment gives a value to a variable.
type Assignment struct {
	Variable int // An index into [xcsp.Instance.Variables].
	Value    int64
}

// Restriction keeps a variable to some of its values, in ascending order.
type Restriction struct {
	Variable int
	Values   []int64
}
