package wide

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/xcsp"
)

// matchable reports whether the slots can all take different values, by plain augmenting paths.
func matchable(s state) bool {
	owners := map[int64]int{}
	var place func(slot int, tried map[int64]bool) bool
	place = func(slot int, tried map[int64]bool) bool {
		for _, v := range s[slot] {
			if owner, held := owners[v]; !tried[v] {
				if tried[v] = true; !held || place(owner, tried) {
					owners[v] = slot
					return true
				}
			}
		}
		return false
	}
	for slot := range s {
		if !place(slot, map[int64]bool{}) {
			return false
		}
	}
	return true
}

// crowd draws an allDifferent whose slots have few values to spare, in lists that
// are shifted, have holes and cross words.
func (g *generator) crowd(n int) (Propagator, Scope, state) {
	scope, playing, terms := make(Scope, n), make(state, n), make([]Term, n)
	shared, spare := run(-60, 90), g.Int64N(3)
	for slot := range scope {
		playing[slot], terms[slot] = run(0, int64(n)-1+spare), Term{Slot: slot}
		scope[slot] = [][]int64{shared, run(-g.Int64N(70), 80), slices.Concat(g.subset(state{run(-99, -1)}, 0.6)[0], playing[slot])}[g.IntN(3)]
	}
	p, _ := global("allDifferent", terms).build(scope)
	return p, scope, playing
}

func TestLargeAllDifferentEqualsMatching(t *testing.T) {
	pruned := 0
	for seed := range *seeds / 3 {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 5))}
		p, scope, playing := g.crowd(6 + g.IntN(14))
		for range 4 {
			s := g.subset(playing, 0.1+g.Float64()/4)
			var want state
			for slot := 0; slot < len(s) && (slot > 0 || matchable(s)); slot++ {
				want = append(want, slices.DeleteFunc(slices.Clone(s[slot]), func(v int64) bool {
					return !matchable(slices.Concat(s[:slot], state{{v}}, s[slot+1:]))
				}))
			}
			if got := propagate(p, scope, s, new(atomic.Bool)); !got.equal(want) {
				t.Fatalf("%v: got %v, want %v", s, got, want)
			}
			if want != nil && !want.equal(s) {
				pruned++
			}
		}
	}
	if pruned < 10 {
		t.Errorf("only %d draws were pruned", pruned)
	}
}

// Above the limit a shifter must leave just what the bounds of its sum do.
func TestShifterEqualsItsSum(t *testing.T) {
	for seed := range *seeds {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 6))}
		scope := Scope{run(-g.Int64N(90), 150), run(g.Int64N(90), 260), g.subset(state{run(-80, 120)}, 0.8)[0]}
		equation := weightedSum(scope, [][]Term{
			{constant(1), {Slot: 0}, constant(-1), {Slot: 1}, constant([]int64{1, -1, 2, -3, 7}[g.IntN(5)]), {Slot: 2}},
			{constant(int64(xcsp.OpEq))}, {constant(g.Int64N(600) - 400)},
		})
		p, plain := &shifter{scope: scope, ways: equation.shifts(scope)}, newSearcher(scope, func() rule { return equation })
		s := g.subset(state(scope), 0.15+g.Float64()/2)
		if got, want := propagate(p, scope, s, new(atomic.Bool)), propagate(plain, scope, s, new(atomic.Bool)); !got.equal(want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// Whether bounds suffice turns on one hole more or less, so the domains are tiny.
func TestEquationsOnShortIntervals(t *testing.T) {
	for seed := range 10 * *seeds {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 7))}
		scope := Scope{run(0, g.Int64N(8)), run(0, g.Int64N(8)), run(-3, g.Int64N(4))}
		pairs := []Term{constant(1), {Slot: 0}, constant(-1), {Slot: 1}, constant([]int64{1, -1, 2, -3}[g.IntN(4)]), {Slot: 2}}
		d := global("weightedSum", pairs, []Term{constant(int64(xcsp.OpEq))}, []Term{constant(g.Int64N(9) - 4)})
		p, _ := d.build(scope)
		s := state{scope[0], scope[1], g.subset(state(scope), 0.5)[2]}
		if got, want := propagate(p, scope, s, new(atomic.Bool)), bruteForce(d.allows, s); !got.equal(want) {
			t.Fatalf("%s on %v: got %v, want %v", d.text, s, got, want)
		}
	}
}

func TestNothingHappensAboveTheWakeSize(t *testing.T) {
	var slept atomic.Int64
	stop := new(atomic.Bool)
	forEachDrawn(t, func(t *testing.T, _ string, g *generator, d drawn) {
		scope, playing := g.scope()
		p, _ := d.build(scope)
		for slot := range scope {
			if WakeSize(p, slot) >= len(playing[slot]) {
				continue
			}
			s := g.subset(playing, 0.3)
			s[slot] = playing[slot]
			if s = propagate(p, scope, s, stop); s == nil {
				continue
			}
			if s[slot] = g.subset(s, 0.7)[slot]; len(s[slot]) > WakeSize(p, slot) {
				if slept.Add(1); !bruteForce(d.allows, s).equal(s) {
					t.Fatalf("%s on %v: slot %d should have woken it", d.text, s, slot)
				}
			}
		}
	})
	if slept.Load() < 50 {
		t.Errorf("only %d draws stayed above a wake size", slept.Load())
	}
}

// A long domain that shrinks to within the limit loses a value that bounds cannot see.
func TestLongDomainsAlwaysWake(t *testing.T) {
	body := call(xcsp.OpOr, call(xcsp.OpNe, call(xcsp.OpAdd, formal(0), formal(1)), integer(9)), call(xcsp.OpNe, formal(1), formal(2)))
	scope := Scope{run(0, EnumerationLimit), run(0, 9), run(0, 9)}
	p, _ := predicate(body, slots(0, 1, 2)).build(scope)
	if WakeSize(p, 0) < len(scope[0]) || WakeSize(p, 1) != 1 {
		t.Errorf("the wake sizes are %d and %d", WakeSize(p, 0), WakeSize(p, 1))
	}
}

func TestWithinEqualsTheWholeTable(t *testing.T) {
	cut := 0
	for seed := range *seeds {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 7)), arity: 4}
		d := g.table(true)
		scope, playing := g.scope()
		p, _ := d.build(scope)
		within, bytes := Within(p, domainsOf(scope, playing), roomy)
		cut += int(min(bytes, 1))
		for range 4 {
			s := g.subset(playing, 0.6)
			if got, want := propagate(within, scope, s, new(atomic.Bool)), bruteForce(d.allows, s); !got.equal(want) {
				t.Fatalf("seed %d on %v: got %v, want %v", seed, s, got, want)
			}
		}
	}
	if cut == 0 {
		t.Error("no table was cut down")
	}
}

// inLanes gives each state a lane, and runs a stand-in to its fixpoint. It returns
// what is left in each lane, and the lanes that it leaves undecided.
func inLanes(standIn InLanes, scope Scope, root state, states []state) ([]state, bitset.Set) {
	var among lanes.Set
	var scratch lanes.Scratch
	var domains []*lanes.Domain
	for slot, live := range domainsOf(scope, root) {
		domains = append(domains, &lanes.Domain{Live: live, Values: make([]lanes.Set, lanes.Padded(len(scope[slot])))})
	}
	for lane, s := range states {
		bitset.Set(among[:]).Add(lane)
		for slot, domain := range domainsOf(scope, s) {
			for i := range domain.All() {
				bitset.Set(domains[slot].Values[i][:]).Add(lane)
			}
		}
	}
	for changed := true; changed; {
		for _, domain := range domains {
			domain.Sizes.Count(domain.Values)
			among, _ = domain.Sizes.Smallest(&among)
			domain.Lost = lanes.Set{}
		}
		standIn.Narrow(domains, &among, &scratch)
		changed = slices.ContainsFunc(domains, func(d *lanes.Domain) bool { return !d.Lost.Empty() })
	}
	undecided, left := standIn.Undecided(domains, &among, &scratch), make([]state, len(states))
	for lane := range bitset.Set(among[:]).All() {
		left[lane] = make(state, len(scope))
		for slot, domain := range domains {
			for i := range domain.Live.All() {
				if bitset.Set(domain.Values[i][:]).Has(lane) {
					left[lane][slot] = append(left[lane][slot], scope[slot][i])
				}
			}
		}
	}
	return left, undecided[:]
}

// checkLanes compares a stand-in with its propagator, and counts the lanes that it decides.
func checkLanes(t *testing.T, p Propagator, scope Scope, playing state, draw func(root state) state) (decided int) {
	stop := new(atomic.Bool)
	root := propagate(p, scope, playing, stop)
	if root == nil {
		return 0
	}
	standIn, _ := ForLanes(p, domainsOf(scope, root), math.MaxInt, Limits{Bytes: math.MaxInt64, Stop: stop})
	if standIn == nil {
		return 0
	}
	states := make([]state, 12)
	for lane := range states {
		states[lane] = draw(root)
	}
	left, undecided := inLanes(standIn, scope, root, states)
	for lane, s := range states {
		want := propagate(p, scope, s, stop)
		if !want.within(left[lane]) || !undecided.Has(lane) && !left[lane].equal(want) {
			t.Fatalf("%v: lanes leave %v (undecided: %v), want %v", s, left[lane], undecided.Has(lane), want)
		}
	}
	return len(states) - undecided.Count()
}

func TestStandInsEqualTheirPropagators(t *testing.T) {
	decided := map[string]int{}
	forEachDrawn(t, func(t *testing.T, kind string, g *generator, d drawn) {
		if g.IntN(4) == 0 {
			scope, playing := g.scope()
			p, _ := d.build(scope)
			decided[kind] += checkLanes(t, p, scope, playing, func(root state) state { return g.subset(root, g.Float64()) })
		}
	})
	for kind := range kinds {
		if decided[kind] == 0 && !testing.Short() {
			t.Errorf("no lane of %s was decided", kind)
		}
	}
}

// Each lane has a planted block of slots that lack the same values: a Hall set, or nearly one.
func TestLanesMissNoHallSet(t *testing.T) {
	decided := 0
	for seed := range *seeds {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 8))}
		n := 5 + g.IntN(30)
		p, scope, playing := g.crowd(n)
		least := 2 + g.IntN(n-2)
		decided += checkLanes(t, p, scope, playing, func(root state) state {
			s, k, order := slices.Clone(root), least+g.IntN(n-least), g.Perm(n)
			for _, slot := range order[:k] {
				s[slot] = root[slot][:min(k+g.IntN(k+1)/k, len(root[slot]))]
			}
			if fixed := order[n-1]; g.IntN(2) == 0 {
				s[fixed] = root[fixed][g.IntN(n):][:1]
			}
			return s
		})
	}
	if decided < int(*seeds)/4 {
		t.Errorf("only %d lanes were decided", decided)
	}
}
