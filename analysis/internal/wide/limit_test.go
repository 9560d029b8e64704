package wide

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func slots(positions ...int) (terms []Term) {
	for _, slot := range positions {
		terms = append(terms, Term{Slot: slot})
	}
	return terms
}

func TestPruningAboveTheLimit(t *testing.T) {
	x, y, z := Term{Slot: 0}, Term{Slot: 1}, Term{Slot: 2}
	one := func(v int64) []Term { return []Term{constant(v)} }
	all, low, high := run(0, 999), run(0, 499), run(500, 999)
	without := func(lo, hi int64) []int64 { return slices.Concat(run(0, lo-1), run(hi+1, 999)) }
	table := func(build func(Scope) (Propagator, int64)) drawn { return drawn{text: "table", build: build} }
	var slice [][]int64
	for _, b := range all {
		slice = append(slice, []int64{7, b, 0}, []int64{7, b, 1})
	}
	unknown := *xcsp.Globals()[slices.IndexFunc(xcsp.Globals(), func(g *xcsp.Global) bool { return g.Name == "atMost" })]
	unknown.Name = "withoutBounds"
	definedOnly := table(func(s Scope) (Propagator, int64) {
		return Global(s, &unknown, [][]Term{one(0), slots(0, 1, 2), one(0)}, roomy)
	})

	for _, c := range []struct {
		drawn
		from, want state
	}{
		{table(func(s Scope) (Propagator, int64) { return Supports(s, slices.Values(slice), roomy) }),
			state{all, all, all}, state{{7}, all, {0, 1}}},
		{table(func(s Scope) (Propagator, int64) { return Conflicts(s, slices.Values(slice), roomy) }),
			state{all, all, {0, 1}}, state{without(7, 7), all, {0, 1}}},
		{global("allDifferent", slots(0, 1, 2, 3)), state{{4, 5}, {4, 5}, all, all}, state{{4, 5}, {4, 5}, without(4, 5), without(4, 5)}},
		{global("element", slots(0), slots(1, 2), slots(3)), state{all, {3, 9}, {7}, all}, state{{1, 2}, {3, 9}, {7}, {3, 7, 9}}},
		{global("weightedSum", []Term{constant(2), x, constant(3), y, constant(-1), z}, one(int64(xcsp.OpEq)), one(0)),
			state{all, all, all}, state{low, run(0, 333), all}},
		{global("cumulative", []Term{x, constant(600), gap, constant(2), y, constant(100), z, constant(2)}, one(3)),
			state{low, all, all}, state{low, slices.Concat(run(0, 399), run(600, 899)), slices.Concat(run(100, 499), run(700, 999))}},
		{global("disjunctive", []Term{x, constant(600), y, z}), state{all, low, run(700, 999)}, state{run(700, 999), run(0, 299), run(700, 999)}},
		{global("globalCardinality", slots(0, 1), []Term{constant(5), z, constant(6), constant(2)}), state{all, all, all}, state{{6}, {6}, {0}}},
		{global("lexLess", []Term{x, constant(1)}, []Term{y, z}), state{all, low, {0, 1}}, state{run(0, 498), run(1, 499), {0, 1}}},
		{global("lexLessEq", []Term{x, constant(1)}, []Term{y, z}), state{all, low, {0, 1}}, state{low, low, {0, 1}}},
		{global("lexGreater", []Term{x, z}, []Term{y, z}), state{all, high, all}, state{run(501, 999), run(500, 998), all}},
		{global("lexGreaterEq", []Term{x, z}, []Term{y, z}), state{all, high, all}, state{high, high, all}},
		{global("among", slots(2), slots(0, 1), []Term{constant(3), constant(8)}), state{all, all, run(2, 9)}, state{{3, 8}, {3, 8}, {2}}},
		{global("atLeast", one(2), slots(0, 1, 2), one(3)), state{all, high, all}, state{{3}, high, {3}}},
		{global("atMost", one(1), slots(0, 1, 2), one(3)), state{all, {3}, all}, state{without(3, 3), {3}, without(3, 3)}},
		{global("nValue", slots(2), slots(0, 1)), state{low, high, all}, state{low, high, {2}}},
		{global("notAllEqual", []Term{x, constant(3), x}), state{all, all, all}, state{without(3, 3), all, all}},
		{predicate(call(xcsp.OpEq, call(xcsp.OpMul, formal(0), formal(1)), formal(2)), slots(0, 1, 2)),
			state{run(1, 999), run(2, 999), all}, state{run(1, 499), run(2, 999), run(2, 999)}},
		{definedOnly, state{run(0, 256), run(0, 255), {1}}, state{run(0, 256), run(0, 255), {1}}},
	} {
		tuples := 1
		for _, values := range c.from {
			tuples *= len(values)
		}
		if tuples <= EnumerationLimit {
			t.Errorf("%s: %d tuples are within the limit", c.text, tuples)
		}
		scope := Scope(c.from)
		p, _ := c.build(scope)
		if got := propagate(p, scope, c.from, new(atomic.Bool)); !got.equal(c.want) {
			t.Errorf("%s: got %v, want %v", c.text, got, c.want)
		}
	}

	// At the limit itself the definition alone gives arc consistency.
	scope := Scope{run(0, 255), run(0, 255), {1}}
	p, _ := definedOnly.build(scope)
	if got := propagate(p, scope, state(scope), new(atomic.Bool)); !got.equal(state{run(1, 255), run(1, 255), {1}}) {
		t.Errorf("at the limit: got %v", got)
	}
}

func TestTablesKeepToTheirLimits(t *testing.T) {
	scope, tuples := Scope{run(0, 9), run(0, 9), run(0, 9)}, slices.Values([][]int64{{1, 2, 3}})
	_, bytes := Supports(scope, tuples, roomy)
	if p, _ := Supports(scope, tuples, Limits{Bytes: bytes}); p == nil {
		t.Errorf("refused within its %d bytes", bytes)
	}
	var stop atomic.Bool
	stop.Store(true)
	for _, limits := range []Limits{{Bytes: bytes - 1}, {Bytes: bytes, Stop: &stop}} {
		if p, _ := Supports(scope, tuples, limits); p != nil {
			t.Errorf("built in spite of %v", limits)
		}
	}
	// A predicate can do without its table.
	p, bytes := Predicate(scope, call(xcsp.OpEq, call(xcsp.OpMul, formal(0), formal(1)), call(xcsp.OpAdd, formal(2), integer(72))), slots(0, 1, 2), Limits{})
	if got := propagate(p, scope, state(scope), new(atomic.Bool)); bytes != 0 || !got.equal(state{{8, 9}, {8, 9}, {0, 9}}) {
		t.Errorf("with no budget: got %v from %d bytes", got, bytes)
	}
}
