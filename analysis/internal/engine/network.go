// Package engine filters and searches a constraint network of integers and bitsets.
//
// Variables are numbered from zero, and so are the values of each. The engine
// never sees XML, names or positions in a text.
package engine

import (
	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// Network is a constraint network. The engine never changes it, so any number
// of states can start from one.
type Network struct {
	Sizes []int // The number of values of each variable.
	Unary []Unary
	Edges []Edge // At most one for two variables.
	Wide  []Wide
}

// Unary is a constraint on one variable.
type Unary struct {
	Variable int
	Allowed  bitset.Set
}

// Edge is the intersection of the binary constraints on two variables.
type Edge struct {
	X, Y  int
	Table *Table
}

// Wide is a constraint that is known only by its propagator.
type Wide struct {
	Scope      []int
	Propagator wide.Propagator
}

// Arc is an edge taken in one direction: 2e from X to Y of edge e, and 2e+1 back.
type Arc int32

// Edge is the index of the arc's edge.
func (a Arc) Edge() int { return int(a >> 1) }

// Reverse is the arc in the other direction.
func (a Arc) Reverse() Arc { return a ^ 1 }

// Ends returns the source and the target of an arc.
func (n *Network) Ends(a Arc) (source, target int) {
	edge := &n.Edges[a.Edge()]
	if a&1 == 0 {
		return edge.X, edge.Y
	}
	return edge.Y, edge.X
}

// CauseKind is the list of a network that a Cause points into.
type CauseKind int8

// The kinds of cause.
const (
	ByArc CauseKind = iota
	ByUnary
	ByWide
)

// Cause names the constraint that narrowed a domain.
type Cause struct {
	Kind  CauseKind
	Index int32 // An Arc, or an index into Network.Unary or Network.Wide.
}
