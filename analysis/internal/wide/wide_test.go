package wide

import (
	"flag"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

var seeds = flag.Uint64("seeds", 300, "number of random constraints of each kind")

// state is the values left to each slot. It is nil after a failure.
type state [][]int64

func (s state) equal(t state) bool { return slices.EqualFunc(s, t, slices.Equal) }

func (s state) within(t state) bool {
	for slot, values := range s {
		if t == nil || slices.ContainsFunc(values, func(v int64) bool { return !slices.Contains(t[slot], v) }) {
			return false
		}
	}
	return true
}

func run(lo, hi int64) (values []int64) {
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	return values
}

// domainsOf gives the slots past the end of s all their values.
func domainsOf(scope Scope, s state) []bitset.Set {
	domains := scope.newSets()
	for slot, values := range scope {
		if slot >= len(s) {
			domains[slot].AddRange(0, len(values))
			continue
		}
		for _, v := range s[slot] {
			i, _ := slices.BinarySearch(values, v)
			domains[slot].Add(i)
		}
	}
	return domains
}

func propagate(p Propagator, scope Scope, s state, stop *atomic.Bool) state {
	domains := domainsOf(scope, s)
	if !p.Propagate(domains, stop) {
		return nil
	}
	result := make(state, len(s))
	for slot := range s {
		for i := range domains[slot].All() {
			result[slot] = append(result[slot], scope[slot][i])
		}
	}
	return result
}

// bruteForce keeps the values that are in an allowed tuple.
func bruteForce(allows test, s state) state {
	var result state
	tuple := make([]int64, len(s))
	var visit func(slot int)
	visit = func(slot int) {
		if slot < len(s) {
			for _, tuple[slot] = range s[slot] {
				visit(slot + 1)
			}
		} else if allows(tuple) {
			if result == nil {
				result = make(state, len(s))
			}
			for slot, v := range tuple {
				if i, found := slices.BinarySearch(result[slot], v); !found {
					result[slot] = slices.Insert(result[slot], i, v)
				}
			}
		}
	}
	visit(0)
	return result
}

// subset keeps at least one value of each slot.
func (g *generator) subset(s state, share float64) state {
	result := make(state, len(s))
	for slot, values := range s {
		sure := values[g.IntN(len(values))]
		result[slot] = slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return v != sure && g.Float64() > share })
	}
	return result
}

// scope draws the values in play, and lists that hold them. Long lists put them
// across a word's end, and are too many to tabulate.
func (g *generator) scope() (Scope, state) {
	long, shared := g.IntN(3) > 0, run(-62, 70)
	scope, playing := make(Scope, g.arity), make(state, g.arity)
	for slot := range scope {
		playing[slot] = g.subset(state{run(-2, 5)}, 0.65)[0]
		switch {
		case !long:
			scope[slot] = playing[slot]
		case g.IntN(2) == 0:
			scope[slot] = shared
		default:
			scope[slot] = slices.Concat(run(-70+g.Int64N(8), -5), playing[slot], run(9, 12))
		}
	}
	return scope, playing
}

// forEachDrawn passes each kind of constraint to check, many times over.
func forEachDrawn(t *testing.T, check func(t *testing.T, kind string, g *generator, d drawn)) {
	for kind, draw := range kinds {
		t.Run(kind, func(t *testing.T) {
			for seed := range *seeds {
				g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), arity: 3 + int(seed%3)}
				check(t, kind, g, draw(g))
			}
		})
	}
}

func TestEveryGlobalIsDrawn(t *testing.T) {
	for _, g := range xcsp.Globals() {
		if kinds[g.Name] == nil {
			t.Errorf("no generator draws %s", g.Name)
		}
	}
}

// One propagator gets shrinking, growing and interrupted calls, as it does in singleton checks.
func TestArcConsistencyWithinTheLimit(t *testing.T) {
	forEachDrawn(t, func(t *testing.T, _ string, g *generator, d drawn) {
		scope, playing := g.scope()
		p, _ := d.build(scope)
		s := playing
		for range 12 {
			var stop atomic.Bool
			stop.Store(g.IntN(8) == 0)
			got, want := propagate(p, scope, s, &stop), bruteForce(d.allows, s)
			if !got.equal(want) && (!stop.Load() || !want.within(got)) {
				t.Fatalf("%s on %v: got %v, want %v", d.text, s, got, want)
			}
			if s = got; got == nil || g.IntN(3) == 0 {
				s = playing
			}
			if s = g.subset(s, 0.7); g.IntN(10) == 0 {
				p = p.Fork()
			}
		}
	})
}

// A slot that the constraint ignores keeps it above the limit, and brute force cheap.
func TestBoundsAreSoundMonotoneAndIdempotent(t *testing.T) {
	ballast, stop := run(0, EnumerationLimit), new(atomic.Bool)
	forEachDrawn(t, func(t *testing.T, kind string, g *generator, d drawn) {
		if kind == "supports" || kind == "conflicts" {
			return // A table ignores no slot.
		}
		scope, playing := g.scope()
		scope = append(scope, ballast)
		p, _ := d.build(scope)
		for range 3 {
			s, before := playing, playing
			for range 6 {
				got, exact := propagate(p, scope, s, stop), bruteForce(d.allows, s)
				switch {
				case !exact.within(got), !got.within(s), slices.Contains(alwaysExact, kind) && !got.equal(exact):
					t.Fatalf("%s on %v: got %v, and GAC gives %v", d.text, s, got, exact)
				case !got.within(before):
					t.Fatalf("%s on %v: got %v, but %v on larger domains", d.text, s, got, before)
				case got != nil && !propagate(p, scope, got, stop).equal(got):
					t.Fatalf("%s on %v: %v is not a fixpoint", d.text, s, got)
				}
				s, before = g.subset(s, 0.75), got
			}
		}
	})
}

func TestPropagateDoesNotAllocate(t *testing.T) {
	stop := new(atomic.Bool)
	for kind, draw := range kinds {
		for seed := range uint64(20) {
			g := &generator{Rand: rand.New(rand.NewPCG(seed, 2)), arity: 4}
			d := draw(g)
			scope, playing := g.scope()
			p, _ := d.build(scope)
			start, domains := domainsOf(scope, playing), scope.newSets()
			if n := testing.AllocsPerRun(10, func() {
				for slot := range domains {
					copy(domains[slot], start[slot])
				}
				p.Propagate(domains, stop)
			}); n > 0 {
				t.Errorf("%s: %s allocates %v times a call", kind, d.text, n)
			}
		}
	}
}

// The other tests' values lie too close together to shift by whole words.
func TestEquationsAcrossWords(t *testing.T) {
	for seed := range *seeds {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 3))}
		var scope Scope
		var pairs []Term
		for slot, coefficient := range []int64{1, -1, g.Int64N(7) - 3} {
			lo := -g.Int64N(150)
			scope, pairs = append(scope, run(lo, lo+g.Int64N(260))), append(pairs, constant(coefficient), Term{Slot: (slot + int(seed)) % 3})
		}
		d := global("weightedSum", pairs, []Term{constant(int64(xcsp.OpEq))}, []Term{constant(g.Int64N(200) - 100)})
		p, _ := d.build(scope)
		for range 3 {
			s := g.subset(state(scope), 0.08)
			if got, want := propagate(p, scope, s, new(atomic.Bool)), bruteForce(d.allows, s); !got.equal(want) {
				t.Fatalf("%s on %v: got %v, want %v", d.text, s, got, want)
			}
		}
	}
}

// Hall sets, long augmenting paths and their failure need more variables than the other tests have.
func TestAllDifferentOnCrowdedDomains(t *testing.T) {
	for seed := range *seeds {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 4))}
		scope := slices.Repeat(Scope{run(0, 7)}, 7)
		scope[0], scope[1] = run(2, 9), []int64{0, 2, 4, 6}
		d := global("allDifferent", slots(0, 1, 2, 3, 4, 5, 6))
		p, _ := d.build(scope)
		for range 5 {
			s := make(state, len(scope))
			for slot, values := range scope {
				for _, i := range g.Perm(min(len(values), 4+g.IntN(5)))[:2+g.IntN(2)] {
					s[slot] = append(s[slot], values[i])
				}
				slices.Sort(s[slot])
			}
			if got, want := propagate(p, scope, s, new(atomic.Bool)), bruteForce(d.allows, s); !got.equal(want) {
				t.Fatalf("%v: got %v, want %v", s, got, want)
			}
		}
	}
}

// Wherever a stop falls, the call is sound and leaves the caches fit for the next.
func TestStopInTheMiddleOfACall(t *testing.T) {
	forEachDrawn(t, func(t *testing.T, _ string, g *generator, d drawn) {
		if g.IntN(5) > 0 {
			return
		}
		scope, playing := g.scope()
		p, _ := d.build(scope)
		states := [...]state{playing, g.subset(playing, 0.6)}
		exact := [...]state{bruteForce(d.allows, states[0]), bruteForce(d.allows, states[1])}
		var stop atomic.Bool
		go stop.Store(true)
		for i := 0; !stop.Load() && i < 200; i++ {
			if got := propagate(p, scope, states[i%2], &stop); !exact[i%2].within(got) {
				t.Fatalf("%s on %v: got %v, and GAC gives %v", d.text, states[i%2], got, exact[i%2])
			}
		}
		for i, s := range states {
			if got := propagate(p, scope, s, new(atomic.Bool)); !got.equal(exact[i]) {
				t.Fatalf("%s on %v after a stop: got %v, want %v", d.text, s, got, exact[i])
			}
		}
	})
}
