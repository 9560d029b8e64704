package analysis

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// Graph describes the graph whose edges are the binary constraints.
type Graph struct {
	Edges   int
	Density float64 // The share of the pairs of variables that have an edge.
	Cliques int64   // The number of 3-cliques.
}

// GraphOf measures the graph of a valid instance.
func GraphOf(in *xcsp.Instance) (g Graph) {
	n := len(in.Variables)
	greater := make([][]int, n) // The neighbours of each variable that come after it.
	for i := range in.Constraints {
		if scope := in.Constraints[i].Scope; len(scope) == 2 {
			greater[slices.Min(scope)] = append(greater[slices.Min(scope)], slices.Max(scope))
		}
	}
	marks := make([]int, n)
	for x := n - 1; x >= 0; x-- {
		slices.Sort(greater[x])
		greater[x] = slices.Compact(greater[x])
		g.Edges += len(greater[x])
		for _, y := range greater[x] {
			marks[y] = x + 1
		}
		for _, y := range greater[x] {
			for _, z := range greater[y] {
				if marks[z] == x+1 {
					g.Cliques++
				}
			}
		}
	}
	if n > 1 {
		g.Density = 2 * float64(g.Edges) / (float64(n) * float64(n-1))
	}
	return g
}
