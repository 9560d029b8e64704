package xcsp_test

import (
	"math"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func TestDefinitionsOfGlobals(t *testing.T) {
	const none, large, le = xcsp.Nil, math.MaxInt64, int64(xcsp.OpLe)
	type calls = [][][]int64
	cases := map[string]struct{ hold, fail calls }{
		"allDifferent": {calls{{{1, 3, 2}}, {{}}}, calls{{{1, 2, 1}}}},
		"notAllEqual":  {calls{{{1, 1, 2}}}, calls{{{1, 1}}, {{1}}}},
		"nValue":       {calls{{{2}, {5, 7, 5}}}, calls{{{3}, {5, 7, 5}}}},
		"nValues":      {calls{{{5, 7, 5}, {le}, {2}}}, calls{{{5, 7, 5}, {le}, {1}}}},
		"among":        {calls{{{2}, {1, 2, 3}, {1, 3, 3}}}, calls{{{3}, {1, 2, 3}, {1, 3, 3}}}},
		"atLeast":      {calls{{{2}, {4, 4, 1}, {4}}}, calls{{{3}, {4, 4, 1}, {4}}}},
		"atMost":       {calls{{{2}, {4, 4, 1}, {4}}}, calls{{{1}, {4, 4, 1}, {4}}}},
		"element":      {calls{{{1}, {4, 6}, {4}}}, calls{{{0}, {4, 6}, {4}}, {{3}, {4, 6}, {6}}, {{2}, {4, 6}, {4}}}},
		"lexLess":      {calls{{{1, 9}, {2, 0}}}, calls{{{1, 2}, {1, 2}}}},
		"lexLessEq":    {calls{{{1, 2}, {1, 2}}}, calls{{{1, 3}, {1, 2}}}},
		"lexGreater":   {calls{{{2, 0}, {1, 9}}}, calls{{{1, 2}, {1, 2}}}},
		"lexGreaterEq": {calls{{{1, 2}, {1, 2}}}, calls{{{1, 2}, {1, 3}}}},

		"globalCardinality": {calls{{{1, 1, 9}, {1, 2, 2, 0}}}, calls{{{1, 1, 2}, {1, 2, 2, 0}}}},
		"weightedSum": {
			calls{{{3, 2, -1, 1}, {le}, {5}}, {{large, 4, large, -4}, {le}, {0}}},
			calls{{{3, 2, -1, 0}, {le}, {5}}, {{large, 2}, {le}, {0}}},
		},
		"disjunctive": {calls{{{0, 2, 2, 1}}, {{0, 5, 2, 0}}}, calls{{{0, 3, 2, 1}}, {{0, -1}}, {{1, large, large, 1}}}},
		"cumulative": {
			calls{{{0, 2, none, 2, none, 1, 3, 2}, {2}}, {{0, none, 3, 1, 1, 1, 2, 1}, {2}}, {{0, 0, none, 9}, {2}}},
			calls{
				{{0, 2, none, 2, none, 2, 3, 1}, {2}}, {{0, 1, 2, 1}, {2}}, {{3, none, 2, 1}, {2}},
				{{0, -1, none, 1}, {2}}, {{0, 1, none, -1}, {2}}, {{}, {-1}},
			},
		},
	}
	for _, g := range xcsp.Globals() {
		c := cases[g.Name]
		if len(c.hold) == 0 || g.Signature == "" || g.Meaning == "" {
			t.Errorf("%s lacks its cases or its description", g.Name)
		}
		for i, arguments := range append(c.hold, c.fail...) {
			if got := g.Holds(arguments); got != (i < len(c.hold)) {
				t.Errorf("%s%v = %v", g.Name, arguments, got)
			}
		}
	}
}
