package analysis_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// The rewriter must take any removal, also those that no level would choose.
func TestAnyRemovalKeepsThePromises(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{{"any", oracle.Options{}, 1000}, {"FRODO", oracle.Options{FRODO: true}, 200}}, func(t *testing.T, s sample) {
		random, solutions := rand.New(rand.NewPCG(s.seed, 2)), s.Model.Solutions()
		for in, round := s.instance, 0; round < 2 && len(solutions) > 0; round++ {
			removal := drawRemoval(random, in, solutions)
			after := applyRemoval(t, in, in.Remove(removal), solutions)
			checkRemoved(t, removal, oracle.Read(in).Unfiltered(), oracle.Read(after).Unfiltered(), s.Model)
			seen.noteRewrite(s, in, after)
			in = after
		}
	})
	seen.demandRewrites(t)
}

// drawRemoval picks among the values and pairs that are in no solution, and any carrier.
func drawRemoval(random *rand.Rand, in *xcsp.Instance, solutions []oracle.Solution) xcsp.Removal {
	network, share := oracle.Read(in).Unfiltered(), random.Float64()*1.5
	goes := func(x int, a int64, y int, b int64) bool {
		return random.Float64() < share && !slices.ContainsFunc(solutions, func(s oracle.Solution) bool {
			return s.Values[x] == a && s.Values[y] == b
		})
	}
	removal := xcsp.Removal{CorrectCounts: random.IntN(2) == 0}
	left := make([][]int64, len(in.Variables))
	for x := range in.Variables {
		removed := slices.DeleteFunc(network.Values(x), func(a int64) bool { return !goes(x, a, x, a) })
		left[x] = slices.DeleteFunc(network.Values(x), func(a int64) bool { return slices.Contains(removed, a) })
		removal.Values = append(removal.Values, xcsp.RemovedValues{Variable: x, Values: removed})
		for y := range x {
			edge := xcsp.RemovedPairs{Constraint: -1, X: x, Y: y}
			for _, c := range random.Perm(len(in.Constraints)) {
				if scope := in.Constraints[c].Scope; len(scope) == 2 && slices.Contains(scope, x) && slices.Contains(scope, y) {
					edge = xcsp.RemovedPairs{Constraint: c, X: scope[0], Y: scope[1]}
				}
			}
			for _, a := range left[edge.X] {
				for _, b := range left[edge.Y] {
					if network.Allows(edge.X, a, edge.Y, b) && goes(edge.X, a, edge.Y, b) {
						edge.Pairs = append(edge.Pairs, [2]int64{a, b})
					}
				}
			}
			removal.Pairs = append(removal.Pairs, edge)
		}
	}
	return removal
}

// checkRemoved wants all of a removal gone, and nothing else.
func checkRemoved(t *testing.T, removal xcsp.Removal, before, after *oracle.Network, model *oracle.Model) {
	t.Helper()
	for _, edge := range removal.Pairs {
		x, y := edge.X, edge.Y
		for _, a := range model.Domains[x] {
			for _, b := range model.Domains[y] {
				removed := slices.Contains(removal.Values[x].Values, a) || slices.Contains(removal.Values[y].Values, b) ||
					slices.Contains(edge.Pairs, [2]int64{a, b})
				if want := before.Allows(x, a, y, b) && !removed; after.Allows(x, a, y, b) != want {
					t.Fatalf("variables %d and %d: the pair %d %d should be allowed: %t", x, y, a, b, want)
				}
			}
		}
	}
}
