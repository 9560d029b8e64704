package model

import (
	"iter"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/tuples"
)

// Semantics says what the tuples of a relation mean.
type Semantics int

// The semantics of relations.
const (
	Supports Semantics = iota
	Conflicts
	Soft
)

// Relation is a table of tuples. Whatever its semantics, it forbids the tuples
// whose cost reaches [Instance.MaximalCost]. The hard semantics use the costs 0
// and Infinite. So does a FRODO file, whose finite costs forbid nothing.
type Relation struct {
	Item
	Arity       int
	Semantics   Semantics
	DefaultCost int64 // The cost of a tuple that is not listed.

	list tuples.List
}

// TuplesOf returns the tuples of a relation with how they are written.
func TuplesOf(r *Relation) *tuples.List { return &r.list }

// Len is the number of tuples written, repeats included.
func (r *Relation) Len() int { return r.list.Len() }

// Tuple returns the tuple written at position i.
func (r *Relation) Tuple(i int) []int64 { return r.list.Tuple(i) }

// Cost returns the cost of the tuple written at position i.
func (r *Relation) Cost(i int) int64 {
	switch r.Semantics {
	case Supports:
		return 0
	case Conflicts:
		return number.Infinite
	default:
		return r.list.Costs[i]
	}
}

// TupleSpans yields the position and the span of each tuple, without its cost.
// The span of a tagged tuple is its whole element.
func (r *Relation) TupleSpans() iter.Seq2[int, markup.Span] {
	return func(yield func(int, markup.Span) bool) {
		for i, tuple := range r.list.Written() {
			if !yield(i, tuple.Span) {
				return
			}
		}
	}
}

// ValueAt finds the tuple and the column of the value written at offset, or just before it.
func (r *Relation) ValueAt(offset int) (tuple, column int, span markup.Span, ok bool) {
	for i, written := range r.list.WrittenNear(offset) {
		if written.Span.Start > offset {
			break
		}
		for column, span := range written.Values {
			if span.Start <= offset && offset <= span.End {
				return i, column, span, true
			}
		}
	}
	return 0, 0, markup.Span{}, false
}

// IsCutShort reports whether FRODO would ignore the last tuples of a relation, as it does those past nbTuples.
func (in *Instance) IsCutShort(r *Relation) bool {
	n, ok := number.ParseInteger(markup.Value(r.Element, "nbTuples"))
	return in.Frodo && ok && 0 <= n && n < int64(r.Len())
}
