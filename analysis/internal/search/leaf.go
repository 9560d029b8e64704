package search

import (
	"math/big"

	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// leaf is an end of a search, at which every way to take one value from each
// domain is a solution. A variable that is left out has no constraint, and keeps its whole domain.
type leaf struct {
	in    *xcsp.Instance
	lists []*valueset.List
	state *engine.State
}

func (l leaf) values(x int) []xcsp.Interval {
	if l.lists[x] == nil {
		return l.in.Domains[l.in.Variables[x].Domain].Intervals
	}
	return l.lists[x].Intervals(l.state.Domain(x))
}

// first takes the least value of each domain.
func (l leaf) first() []int64 {
	solution := make([]int64, len(l.lists))
	for x := range solution {
		solution[x] = l.values(x)[0].Min
	}
	return solution
}

// solutions yields the same slice each time.
func (l leaf) solutions(yield func([]int64) bool) {
	solution := make([]int64, len(l.lists))
	var extend func(x int) bool
	extend = func(x int) bool {
		if x == len(solution) {
			return yield(solution)
		}
		for _, interval := range l.values(x) {
			for solution[x] = interval.Min; ; solution[x]++ {
				if !extend(x + 1) {
					return false
				}
				if solution[x] == interval.Max {
					break // The greatest integer has no next.
				}
			}
		}
		return true
	}
	extend(0)
}

func (l leaf) count() *big.Int {
	product, size := big.NewInt(1), new(big.Int)
	for x, list := range l.lists {
		switch {
		case list == nil:
			size.SetInt64(0)
			for _, interval := range l.values(x) {
				size.Add(size, new(big.Int).SetUint64(uint64(interval.Max-interval.Min)+1))
			}
			product.Mul(product, size)
		case l.state.Size(x) > 1:
			product.Mul(product, size.SetInt64(int64(l.state.Size(x))))
		}
	}
	return product
}
