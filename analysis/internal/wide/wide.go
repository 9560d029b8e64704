// Package wide propagates the constraints of arity three and more.
package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// EnumerationLimit is the number of tuples up to which every constraint gets
// generalised arc consistency.
const EnumerationLimit = 1 << 16

// Propagator filters the domains of one constraint's scope.
type Propagator interface {
	// Propagate narrows domains in place and is false if no tuple is left. There
	// is one domain, not empty, for each variable of the scope; bit i stands for
	// the variable's i-th value.
	//
	// The outcome depends on these domains alone: calls may come in any order and
	// nothing is undone between them, so any state is only a cache. It is sound,
	// monotone, its own fixpoint, and exact once every variable is fixed. When
	// stop is set it may return early with less removed.
	Propagate(domains []bitset.Set, stop *atomic.Bool) bool

	// Fork returns a propagator for another goroutine. It shares what is read-only.
	Fork() Propagator
}
