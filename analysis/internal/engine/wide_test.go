package engine

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
	"github.com/xcspls/xcspls/xcsp"
)

// sketch is a network in the making, whose values are their positions.
type sketch struct {
	*rand.Rand
	Network
}

func (k *sketch) variable(size int) int {
	k.Sizes = append(k.Sizes, size)
	return len(k.Sizes) - 1
}

func (k *sketch) variables(n, size int) (xs []int) {
	for range n {
		xs = append(xs, k.variable(size))
	}
	return xs
}

func (k *sketch) some(xs []int, n int) (chosen []int) {
	for _, i := range k.Perm(len(xs))[:n] {
		chosen = append(chosen, xs[i])
	}
	return chosen
}

func (k *sketch) edge(x, y int, allows func(a, b int) bool) {
	if slices.ContainsFunc(k.Edges, func(e Edge) bool { return e.X == x && e.Y == y || e.X == y && e.Y == x }) {
		return
	}
	k.Edges = append(k.Edges, Edge{x, y, NewTable(k.Sizes[x], k.Sizes[y], &never, func(rows bitset.Matrix) {
		for a := range k.Sizes[x] {
			for b := range k.Sizes[y] {
				if allows(a, b) {
					rows.Row(a).Add(b)
				}
			}
		}
	})})
}

// thin keeps a share of the values of x.
func (k *sketch) thin(x int, share float64) {
	allowed := bitset.Of(k.Sizes[x], k.IntN(k.Sizes[x]))
	for a := range k.Sizes[x] {
		if k.Float64() < share {
			allowed.Add(a)
		}
	}
	k.Unary = append(k.Unary, Unary{x, allowed})
}

func (k *sketch) constrain(xs []int, build func(wide.Scope, []wide.Term, wide.Limits) (wide.Propagator, int64)) {
	scope, terms := make(wide.Scope, len(xs)), make([]wide.Term, len(xs))
	for slot, x := range xs {
		for a := range k.Sizes[x] {
			scope[slot] = append(scope[slot], int64(a))
		}
		terms[slot].Slot = slot
	}
	p, _ := build(scope, terms, wide.Limits{Bytes: math.MaxInt64})
	k.Wide = append(k.Wide, Wide{xs, p})
}

func (k *sketch) predicate(body *xcsp.Expr, xs ...int) {
	k.constrain(xs, func(scope wide.Scope, terms []wide.Term, limits wide.Limits) (wide.Propagator, int64) {
		return wide.Predicate(scope, body, terms, limits)
	})
}

func call(op xcsp.Op, operands ...*xcsp.Expr) *xcsp.Expr {
	return &xcsp.Expr{Op: op, Operands: operands}
}

func formals(n int) (list []*xcsp.Expr) {
	for i := range n {
		list = append(list, &xcsp.Expr{Op: xcsp.OpFormal, Value: int64(i)})
	}
	return list
}

func (k *sketch) allDifferent(xs []int) {
	k.predicate(call(xcsp.OpAllDifferent, formals(len(xs))...), xs...)
}

var formal = formals(4)

// wideKinds draw networks of the kinds that the shortcuts for wide constraints are made for.
var wideKinds = map[string]func(k *sketch){
	"queens": func(k *sketch) {
		n := 7 + k.IntN(6)
		rows, up, down := k.variables(n, n), k.variables(n, 2*n), k.variables(n, 70+n)
		for i, x := range rows {
			k.edge(x, up[i], func(a, b int) bool { return b == a+i })
			k.edge(down[i], x, func(a, b int) bool { return a == 65+b-i })
			k.thin(x, 0.7)
		}
		k.edge(up[0], down[1], func(a, b int) bool { return (a+b)%3 != 0 })
		k.allDifferent(rows)
		k.allDifferent(up)
		k.allDifferent(down)
	},
	"order": func(k *sketch) {
		n, step := 6+k.IntN(5), 1+k.IntN(14)
		xs := k.variables(n, n*step+k.IntN(4))
		for i, x := range xs[1:] {
			k.edge(xs[i], x, func(a, b int) bool { return a <= b })
		}
		blocks := k.variables(n, k.Sizes[0]/step+1)
		for i, x := range xs {
			k.edge(x, blocks[i], func(a, b int) bool { return b == a/step })
		}
		k.allDifferent(blocks)
	},
	"timetable": func(k *sketch) {
		times, rooms := k.variables(12, 6), k.variables(12, 3)
		for i := range times {
			k.thin(times[i], 0.3)
			k.thin(rooms[i], 0.1)
			for j := range i {
				k.predicate(call(xcsp.OpOr, call(xcsp.OpNe, formal[0], formal[1]), call(xcsp.OpNe, formal[2], formal[3])), times[i], times[j], rooms[i], rooms[j])
			}
		}
		for range 3 {
			k.allDifferent(k.some(times, 4))
			k.edge(times[k.IntN(12)], rooms[k.IntN(12)], func(a, b int) bool { return a+b != 3 })
		}
	},
	"ruler": func(k *sketch) {
		length := []int{11, 13, 60}[k.IntN(3)]
		marks, gaps := k.variables(5, length+1), []int{}
		for i, x := range marks {
			for _, y := range marks[:i] {
				gaps = append(gaps, k.variable(length+1))
				k.predicate(call(xcsp.OpEq, formal[0], call(xcsp.OpAdd, formal[1], formal[2])), x, y, gaps[len(gaps)-1])
				k.edge(y, x, func(a, b int) bool { return a+length/9 <= b })
			}
		}
		k.allDifferent(gaps)
	},
	"tables": func(k *sketch) {
		xs := k.variables(14, 12)
		for _, x := range xs {
			k.thin(x, 0.5)
		}
		for range 9 {
			tuples := make([][]int64, 450)
			for i := range tuples {
				tuples[i] = []int64{k.Int64N(12), k.Int64N(12), k.Int64N(12)}
			}
			k.constrain(k.some(xs, 3), func(scope wide.Scope, _ []wide.Term, limits wide.Limits) (wide.Propagator, int64) {
				return wide.Supports(scope, slices.Values(tuples), limits)
			})
			ends := k.some(xs, 2)
			k.edge(ends[0], ends[1], func(int, int) bool { return k.IntN(2) == 0 })
		}
		k.predicate(call(xcsp.OpEq, formal[0], call(xcsp.OpAbs, call(xcsp.OpSub, formal[1], formal[2]))), k.some(xs, 3)...)
	},
	"equalities": func(k *sketch) {
		xs := k.variables(40, 7)
		for i, x := range xs[1:] {
			if partners := k.Perm(7); k.IntN(6) > 0 {
				k.edge(xs[i-k.IntN(min(i, 2)+1)], x, func(a, b int) bool { return partners[a] == b })
			}
		}
		for range 12 {
			ends := k.some(xs, 2)
			k.edge(ends[0], ends[1], func(int, int) bool { return k.IntN(5) > 0 })
		}
	},
}

// enforceIn runs every batch of checks one way.
func enforceIn(network *Network, options Options, inLanes bool) *State {
	s := NewState(network)
	if s.EnforceAC(options); s.Emptied < 0 {
		f := newFilter(s, options)
		f.Progress = func(int, int) { f.batch.inLanes, f.batch.calls = inLanes, math.MaxInt32 }
		f.Progress(0, 0)
		f.run()
	}
	return s
}

func TestWideNetworksEqualTheDefinition(t *testing.T) {
	draws := *seeds
	if testing.Short() {
		draws = 2
	}
	for kind, draw := range wideKinds {
		reduced := 0
		for seed := range draws {
			k := &sketch{Rand: rand.New(rand.NewPCG(seed, 12))}
			draw(k)
			options := Options{Level: []Level{SCDC, SCDC, SAC}[seed%3], Workers: 2, Stop: &never, Budget: math.MaxInt64}
			p, domains := plainFixpoint(&k.Network, options.Level)
			check := func(way string, s *State) {
				if all, only := holds(s, p, domains); !all || !only {
					t.Fatalf("%s %d, %s: sound %v, complete %v", kind, seed, way, all, only)
				}
			}
			check("in lanes", enforceIn(&k.Network, options, true))
			check("one at a time", enforceIn(&k.Network, options, false))
			var journals [2]Journal
			for i := range journals {
				options.Workers, options.Journal = 1+2*i, &journals[i]
				check("as it chooses", enforce(&k.Network, options))
			}
			if !slices.Equal(journals[0].Entries, journals[1].Entries) {
				t.Fatalf("%s %d: the order of removals depends on the workers", kind, seed)
			}
			if checkJournal(t, &k.Network, journals[0].Entries, options.Level) > 0 && domains != nil {
				reduced++
			}
		}
		if t.Log(kind, reduced); reduced == 0 && !testing.Short() {
			t.Errorf("checks removed nothing from any satisfiable network of %s", kind)
		}
	}
}

// checkJournal traces a check for each entry that rests on one, in the state at the
// start of its batch, and counts those entries.
func checkJournal(t *testing.T, network *Network, entries []Entry, level Level) (checked int) {
	r, replayed := NewReplay(network, nil, &never), 0
	for i, entry := range entries {
		supposed := Value{int(entry.Variable), int(entry.Word)<<6 + bitset.Set{entry.Values}.Last()}
		switch entry.Kind {
		case Narrowed:
			continue
		case Batch:
			for ; replayed < i; replayed++ {
				r.Remove(entries[replayed])
			}
			continue
		case Separated:
			source, _ := network.Ends(Arc(entry.Cause.Index))
			supposed = Value{source, int(entry.Value)}
		}
		left := entry.Values & r.Domain(int(entry.Variable))[entry.Word]
		if _, emptied := r.Trace(supposed, level, func(e Event) bool {
			if entry.Kind == Separated && e.Variable == int(entry.Variable) {
				left &^= e.Lost[entry.Word]
			}
			return left == 0
		}); emptied < 0 && left != 0 {
			t.Fatalf("entry %d does not replay: %+v", i, entry)
		}
		checked++
	}
	return checked
}

func TestAChainOfEqualitiesIsCheckedOnce(t *testing.T) {
	k := &sketch{}
	xs := k.variables(50, 9)
	for i, x := range xs[1:] {
		k.edge(xs[i], x, func(a, b int) bool { return a == b })
	}
	for _, level := range []Level{SAC, SCDC} {
		if follows := NewState(&k.Network).followers(level); follows[0] || slices.Contains(follows[1:], false) {
			t.Errorf("level %d: the followers are %v", level, follows)
		}
	}
}
