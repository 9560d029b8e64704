package engine

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

var seeds = flag.Uint64("seeds", 12, "number of random networks of each kind with wide constraints")

// randomNetwork draws networks too large for brute force: many small domains,
// a few dozen middling ones, or a schedule over a few large ordered ones.
func randomNetwork(seed uint64) *Network {
	rng := rand.New(rand.NewPCG(seed, 11))
	kind := seed % 3
	n, smallest, largest := [...]int{200, 24, 6}[kind], [...]int{2, 10, 200}[kind], [...]int{6, 80, 330}[kind]
	network := &Network{}
	for range n {
		network.Sizes = append(network.Sizes, smallest+rng.IntN(largest-smallest))
	}
	for x := range n {
		for y := range x {
			if rng.IntN(x-y) > [...]int{0, 0, 5}[kind] {
				continue
			}
			before, after, period := rng.IntN(largest/4+1), rng.IntN(largest/4+1), 1+rng.IntN(4)
			scattered := func(a, b int) bool { return a+b == 0 || rng.Float64() < [...]float64{0.7, 0.2}[kind] }
			apart := func(a, b int) bool { return a+before <= b || b+after <= a }
			choices := [][]func(a, b int) bool{
				{scattered},
				{scattered, scattered, apart, func(a, b int) bool { return (a+b)%period == 0 }},
				{apart, apart, apart, func(a, b int) bool { return a+before/2 <= b }},
			}[kind]
			allows := choices[rng.IntN(len(choices))]
			network.Edges = append(network.Edges, Edge{x, y, NewTable(network.Sizes[x], network.Sizes[y], &never, func(rows bitset.Matrix) {
				for a := range network.Sizes[x] {
					for b := range network.Sizes[y] {
						if allows(a, b) {
							rows.Row(a).Add(b)
						}
					}
				}
			})})
		}
	}
	return network
}

// plain is the definition of sCDC on rows, with none of the engine's shortcuts.
type plain struct {
	network *Network
	rows    []bitset.Matrix // For each arc.
	out     [][]Arc
}

// propagate runs every wide constraint after each AC-3, until none removes a value.
func (p *plain) propagate(domains []bitset.Set, queue []int) bool {
	for len(queue) > 0 {
		if !p.reviseArcs(domains, queue) {
			return false
		}
		queue = nil
		for _, constraint := range p.network.Wide {
			var scope []bitset.Set
			for _, x := range constraint.Scope {
				scope = append(scope, slices.Clone(domains[x]))
			}
			if !constraint.Propagator.Propagate(scope, &never) {
				return false
			}
			for slot, x := range constraint.Scope {
				if !slices.Equal(domains[x], scope[slot]) {
					domains[x], queue = scope[slot], append(queue, x)
				}
			}
		}
	}
	return true
}

// reviseArcs is AC-3 from some variables, and is false on a wipe-out.
func (p *plain) reviseArcs(domains []bitset.Set, queue []int) bool {
	for ; len(queue) > 0; queue = queue[1:] {
		for _, arc := range p.out[queue[0]] {
			x, y := p.network.Ends(arc)
			for b := range domains[y].All() {
				if !p.rows[arc.Reverse()].Row(b).Intersects(domains[x]) {
					if domains[y].Remove(b); !slices.Contains(queue[1:], y) {
						queue = append(queue, y)
					}
				}
			}
			if domains[y].Empty() {
				return false
			}
		}
	}
	return true
}

func plainFixpoint(network *Network, level Level) (*plain, []bitset.Set) {
	p := &plain{network: network, out: make([][]Arc, len(network.Sizes))}
	for arc := range Arc(2 * len(network.Edges)) {
		rows := network.Edges[arc.Edge()].Table.Rows(int(arc & 1))
		rows.Bits = slices.Clone(rows.Bits)
		x, _ := network.Ends(arc)
		p.rows, p.out[x] = append(p.rows, rows), append(p.out[x], arc)
	}
	var domains, trial []bitset.Set
	var all []int
	for x, size := range network.Sizes {
		domains, trial, all = append(domains, bitset.Full(size)), append(trial, bitset.New(size)), append(all, x)
	}
	for _, unary := range network.Unary {
		domains[unary.Variable].And(unary.Allowed)
	}
	for changed := true; changed; {
		if changed = false; !p.propagate(domains, slices.Clone(all)) {
			return p, nil
		}
		for x := range domains {
			for a := range domains[x].All() {
				for y := range domains {
					copy(trial[y], domains[y])
				}
				trial[x] = bitset.Of(network.Sizes[x], a)
				if !p.propagate(trial, []int{x}) {
					domains[x].Remove(a)
					changed = true
				} else if level == SCDC {
					changed = p.removePairs(x, a, domains, trial) || changed
				}
			}
			if domains[x].Empty() {
				return p, nil
			}
		}
	}
	return p, domains
}

func (p *plain) removePairs(x, a int, domains, trial []bitset.Set) (changed bool) {
	for _, arc := range p.out[x] {
		_, y := p.network.Ends(arc)
		for b := range p.rows[arc].Row(a).All() {
			if domains[y].Has(b) && !trial[y].Has(b) {
				p.rows[arc].Row(a).Remove(b)
				p.rows[arc.Reverse()].Row(b).Remove(a)
				changed = true
			}
		}
	}
	return changed
}

func enforce(network *Network, options Options) *State {
	s := NewState(network)
	if s.EnforceAC(options); s.Emptied < 0 {
		s.Enforce(options)
	}
	return s
}

// holds reports whether s has every value and pair of a fixpoint, and whether it has no more.
func holds(s *State, p *plain, domains []bitset.Set) (all, only bool) {
	if domains == nil || s.Emptied >= 0 {
		return domains == nil, s.Emptied >= 0
	}
	all, only = true, true
	compare := func(got, want, within bitset.Set) {
		for i := range got {
			all, only = all && want[i]&within[i]&^got[i] == 0, only && got[i]&within[i]&^want[i] == 0
		}
	}
	for x, domain := range domains {
		compare(s.Domain(x), domain, bitset.Full(p.network.Sizes[x]))
		for _, arc := range p.out[x] {
			_, y := p.network.Ends(arc)
			for a := range domain.All() {
				compare(s.Row(arc, a), p.rows[arc].Row(a), domains[y])
			}
		}
	}
	return all, only
}

func TestLargeNetworksEqualTheDefinition(t *testing.T) {
	draws, reduced := uint64(60), [3]int{}
	if testing.Short() {
		draws = 12
	}
	for seed := range draws {
		network := randomNetwork(seed)
		level := []Level{SCDC, SCDC, SCDC, SAC}[seed%4]
		p, domains := plainFixpoint(network, level)
		options := Options{Level: level, Workers: 2, Stop: &never, Budget: math.MaxInt64}
		check := func(way string, s *State) {
			if all, only := holds(s, p, domains); !all || !only {
				t.Fatalf("seed %d, %s: sound %v, complete %v", seed, way, all, only)
			}
		}
		for _, inLanes := range []bool{true, false} {
			var journals [2]Journal
			for i := range journals {
				options.Workers, options.Journal = 1+2*i, &journals[i]
				check(fmt.Sprint("lanes ", inLanes), enforceIn(network, options, inLanes))
			}
			if !slices.Equal(journals[0].Entries, journals[1].Entries) {
				t.Fatalf("seed %d: the order of removals depends on the workers", seed)
			}
			if domains != nil && slices.ContainsFunc(journals[0].Entries, func(e Entry) bool { return e.Kind == Separated }) {
				reduced[seed%3]++
			}
		}
	}
	if slices.Contains(reduced[:], 0) {
		t.Errorf("satisfiable networks that lost pairs, by kind: %v", reduced)
	}
	t.Log(reduced)
}

// stopper sets the stop flag from within a propagation, after some calls.
type stopper struct{ left *atomic.Int64 }

func (s stopper) Propagate(_ []bitset.Set, stop *atomic.Bool) bool {
	if s.left.Add(-1) == 0 {
		stop.Store(true)
	}
	return true
}

func TestStoppedAndStarvedRunsAreSound(t *testing.T) {
	partial := 0
	for seed := range uint64(9) {
		network := randomNetwork(seed)
		p, domains := plainFixpoint(network, SCDC)
		check := func(s *State) {
			all, only := holds(s, p, domains)
			if !all {
				t.Fatalf("seed %d: an incomplete run removed too much", seed)
			}
			if !only {
				partial++
			}
		}
		for calls := int64(1); calls < 1000; calls *= 3 {
			stopping, left := *network, new(atomic.Int64)
			left.Store(calls)
			stopping.Wide = []Wide{{Scope: []int{1, 2, 3}, Propagator: stopper{left}}}
			check(enforce(&stopping, Options{Level: SCDC, Workers: 2, Stop: new(atomic.Bool), Budget: math.MaxInt64}))
			check(enforce(network, Options{Level: SCDC, Workers: 2, Stop: &never, Budget: 50 * calls}))
		}
	}
	if partial < 10 {
		t.Errorf("only %d runs were cut short", partial)
	}
}

// Only a timer can stop a compaction halfway. Wherever it falls, the result must be sound.
func TestARunStoppedAtAnyMomentIsSound(t *testing.T) {
	for seed := uint64(2); seed < 18; seed += 3 {
		network := randomNetwork(seed)
		p, domains := plainFixpoint(network, SCDC)
		for delay := time.Microsecond; delay < 10*time.Millisecond; delay += delay / 4 {
			stop := new(atomic.Bool)
			time.AfterFunc(delay, func() { stop.Store(true) })
			if all, _ := holds(enforce(network, Options{Level: SCDC, Workers: 2, Stop: stop, Budget: math.MaxInt64}), p, domains); !all {
				t.Fatalf("seed %d: a run stopped after %s removed too much", seed, delay)
			}
		}
	}
}

func (s stopper) Fork() wide.Propagator { return s }
