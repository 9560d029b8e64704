// Package measure holds what a comparison of algorithms needs: the paper's network for
// an instance, and a watch on the heap. It never takes part in an analysis.
package measure

import (
	"errors"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/paper"
	"github.com/xcspls/xcspls/xcsp"
)

// The reasons why the paper's algorithms cannot take an instance.
var (
	errNotBinary = errors.New("not a binary network")
	ErrLeftOut   = errors.New("a constraint or a variable is left out")
)

// PlainNetwork builds the network of the paper's algorithms, over the declared domains.
func PlainNetwork(b *network.Builder, memory int64) (*paper.Network, error) {
	if slices.ContainsFunc(b.In.Constraints, func(c xcsp.Constraint) bool { return len(c.Scope) > 2 }) {
		return nil, errNotBinary
	}
	a := b.Admit()
	if len(a.Constraints) < len(b.In.Constraints) || slices.Contains(a.Lists, nil) {
		return nil, ErrLeftOut
	}
	sizes := make([]int, len(a.Lists))
	for x, list := range a.Lists {
		sizes[x] = len(list.Values)
	}
	n, err := paper.NewNetwork(sizes, memory, &b.Stop)
	for i := 0; i < len(b.In.Constraints) && err == nil && !n.Unsatisfiable(); i++ {
		c := &b.In.Constraints[i]
		allowed := func() bitset.Matrix { return b.AllowedTuples(c, a.Lists) }
		if len(c.Scope) == 1 {
			n.Restrict(c.Scope[0], allowed().Row(0))
		} else {
			err = n.Constrain(c.Scope[0], c.Scope[1], allowed)
		}
	}
	return n, err
}
