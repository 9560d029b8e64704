package rewrite

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

func (r *refactorings) offerMerge(kind model.SymbolKind, kept int) {
	equals := equalDefinitions(r.in, kind, kept)
	if len(equals) == 0 {
		return
	}
	item := r.in.Definition(kind, kept)
	others := fmt.Sprintf("the %d equal %ss", len(equals), item.Element.Name())
	if len(equals) == 1 {
		others = fmt.Sprintf("the equal %s %s", item.Element.Name(), diagnostic.Excerpt(r.in.Definition(kind, equals[0]).Name))
	}
	r.offer(fmt.Sprintf("Merge %s into %s", others, diagnostic.Excerpt(item.Name)), nil, func(_ context.Context, w *rewriter) error {
		users := usersOf(w.in, kind)
		for _, i := range equals {
			for _, user := range users[i] {
				w.setAttribute(user, referenceTo(kind), w.names.spelling(item))
			}
			e := w.in.Definition(kind, i).Element
			w.deleteElement(e)
			w.growth[e.Parent()]--
		}
		return nil
	})
}

// equalDefinitions lists the other domains, or relations, that say the same as one.
func equalDefinitions(in *model.Instance, kind model.SymbolKind, index int) (equals []int) {
	equal := func(i int) bool { return slices.Equal(in.Domains[i].Intervals, in.Domains[index].Intervals) }
	if kind == model.SymbolRelation {
		equal = equalsRelation(in, &in.Relations[index])
	}
	for i := range in.DefinitionCount(kind) {
		if i != index && equal(i) {
			equals = append(equals, i)
		}
	}
	return equals
}

// equalsRelation returns a test of the relations by index. It runs at every
// cursor move, so a checksum spares most of them their key.
func equalsRelation(in *model.Instance, r *model.Relation) func(int) bool {
	sum, key := sync.OnceValue(func() uint64 { return checksum(r) }), sync.OnceValue(func() string { return contentKey(in, r) })
	repeats := func(r *model.Relation) bool { return model.TuplesOf(r).Facts.Order.Repeated > 0 }
	return func(i int) bool {
		other := &in.Relations[i]
		return other.Arity == r.Arity && other.Semantics == r.Semantics &&
			(repeats(r) || repeats(other) || other.Len() == r.Len() && checksum(other) == sum()) && contentKey(in, other) == key()
	}
}

// checksum does not depend on the order of the tuples.
func checksum(r *model.Relation) (sum uint64) {
	for i := range r.Len() {
		var hash uint64
		for _, value := range r.Tuple(i) {
			hash = hash*1_000_003 + uint64(value)
		}
		sum += hash * hash
	}
	return sum
}

// contentKey is equal for relations that differ only in the order and the repeats of their tuples.
func contentKey(in *model.Instance, r *model.Relation) string {
	t, repeated := newTable(in, r), make([]bool, r.Len())
	for rank := 1; rank < len(t.order); rank++ {
		repeated[t.order[rank]] = slices.Equal(r.Tuple(t.order[rank]), r.Tuple(t.order[rank-1]))
	}
	return t.key(repeated, nil)
}
