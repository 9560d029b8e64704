package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

func has(s *Set, lane int) bool { return bitset.Set(s[:]).Has(lane) }

// randomRuns draws a set whose members come in runs of about the given length.
func randomRuns(rng *rand.Rand, n, length int) bitset.Set {
	s, in := bitset.New(n), rng.IntN(2) == 0
	for i := range n {
		if in = in != (rng.IntN(length) == 0); in {
			s.Add(i)
		}
	}
	return s
}

// randomDomain makes the live values alive in a share of the lanes that differs from draw to draw.
func randomDomain(rng *rand.Rand, n int, live bitset.Set) []Set {
	domain, rarity := make([]Set, Padded(n)), rng.IntN(9)
	for a := range live.All() {
		for w := range Words {
			domain[a][w] = ^uint64(0)
			for range rarity {
				domain[a][w] &= rng.Uint64()
			}
		}
	}
	return domain
}

func randomSize(rng *rand.Rand) int { return 1 + rng.IntN([]int{5, 70, 300, 1100}[rng.IntN(4)]) }

func TestReviseFollowsTheDefinition(t *testing.T) {
	var compiler Compiler
	var ranges Ranges
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n, m := randomSize(rng), 1+rng.IntN(130)
		liveSource, liveTarget := randomRuns(rng, n, 2+rng.IntN(50)), randomRuns(rng, m, 4)
		liveSource.Add(rng.IntN(n))
		back := bitset.NewMatrix(m, n)
		for b := range m {
			copy(back.Row(b), randomRuns(rng, n, 2+rng.IntN(n)))
			back.Row(b).Add(liveSource.Last())
			if rng.IntN(2) == 0 && liveSource.Count() > 1 {
				back.Row(b).Remove(liveSource.Last())
				back.Row(b).Add(liveSource.First())
			}
		}
		source, target := randomDomain(rng, n, liveSource), randomDomain(rng, m, liveTarget)
		var sizes Counts
		sizes.Count(source)
		among, _ := sizes.Smallest(&Set{rng.Uint64(), ^uint64(0), 0, rng.Uint64()})

		want, wantChanged := slices.Clone(target), Set{}
		for b := range liveTarget.All() {
			var supported Set
			for a := range back.Row(b).All() {
				supported.Or(&source[a])
			}
			for w := range Words {
				lost := want[b][w] & among[w] &^ supported[w]
				want[b][w] &^= lost
				wantChanged[w] |= lost
			}
		}
		program := compiler.Compile(nil, back, liveSource, liveTarget, len(source))
		got, plain := slices.Clone(target), slices.Clone(target)
		var changed, plainChanged Set
		ranges.Reset(source)
		ranges.Revise(program, got, &among, &changed)
		if HasBlocks(m) {
			guarded := []Revision{{Program: program, Target: slices.Clone(target), Blocks: slices.Repeat([]Set{among}, Blocks(m))}}
			if ranges.ReviseAll(guarded, &among); !slices.Equal(guarded[0].Target, want) || guarded[0].Changed != wantChanged {
				t.Fatalf("seed %d: a guarded revision differs from the definition", seed)
			}
		}
		ranges.deepen(max(1, int(program.depth)))
		reviseGo(program.code, ranges.entries, plain, &among, &plainChanged)
		if !slices.Equal(got, want) || changed != wantChanged || !slices.Equal(plain, want) || plainChanged != wantChanged {
			t.Fatalf("seed %d: a revision differs from the definition", seed)
		}
	}
}

func TestSmallestFollowsTheDefinition(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 2))
		n := randomSize(rng)
		domain, among := randomDomain(rng, n, bitset.Full(n)), Set{rng.Uint64(), 0, rng.Uint64(), 1}
		var sizes Counts
		sizes.Count(domain)
		occupied, least := sizes.Smallest(&among)
		bound := least + rng.IntN(9)
		few := sizes.AtMost(bound, &among)
		want := n
		for lane := range 64 * Words {
			size := 0
			for a := range domain {
				if has(&domain[a], lane) && has(&among, lane) {
					size++
				}
			}
			if has(&occupied, lane) != (size > 0) {
				t.Fatalf("seed %d: lane %d has %d values", seed, lane, size)
			}
			if within := has(&among, lane) && size <= bound; has(&few, lane) != within && (within || bound <= MaxExactCount) {
				t.Fatalf("seed %d: lane %d has %d values, against %d", seed, lane, size, bound)
			}
			if size > 0 {
				want = min(want, size)
			}
		}
		if exact := want < 1<<(planes-1); !occupied.Empty() && (least > want || exact && least != want) {
			t.Fatalf("seed %d: least is %d, want %d", seed, least, want)
		}
	}
}

func TestKernelsEqualTheirPlainTwins(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 3))
		n := randomSize(rng)
		a, b := randomDomain(rng, n, bitset.Full(n)), randomDomain(rng, n, bitset.Full(n))
		got, want := make([]Set, 4*len(a)), make([]Set, 4*len(a))
		spread(got[:3*len(a)], a)
		spreadGo(want[:3*len(a)], a)
		union(got[3*len(a):], a, b)
		unionGo(want[3*len(a):], a, b)
		step := len(a) / 4
		widen(got[:step], a, step)
		widenGo(want[:step], a, step)
		merge(&got[step], b)
		mergeGo(&want[step], b)
		var gotCounts, wantCounts [planes]Set
		count(&gotCounts, a)
		countGo(&wantCounts, a)
		if !slices.Equal(got, want) || gotCounts != wantCounts {
			t.Fatalf("seed %d: the kernels differ", seed)
		}
	}
}

func TestScreenEqualsItsPlainTwin(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 6))
		n := randomSize(rng)
		table, blocks := randomDomain(rng, n, bitset.Full(n)), randomDomain(rng, n, randomRuns(rng, n, 3))
		index := func() uint16 { return uint16(rng.IntN(n)) }
		guards := make([]guard, rng.IntN(40))
		for i := range guards {
			guards[i] = guard{[group]uint16{index(), index(), index(), index()}, index(), index(), rng.Int32()}
		}
		among := &Set{rng.Uint64() & 7, 0, 0, 1}
		got, want := slices.Clone(guards), slices.Clone(guards)
		if !slices.Equal(got[:screen(got, guards, table, blocks, among)], want[:screenGo(want, guards, table, blocks, among)]) {
			t.Fatalf("seed %d: the kernels differ", seed)
		}
	}
}

func TestWideKernelsEqualTheirPlainTwins(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 4))
		n, arity := randomSize(rng), 1+rng.IntN(5)
		a, b := randomDomain(rng, n, bitset.Full(n)), randomDomain(rng, n, bitset.Full(n))
		among := &Set{rng.Uint64(), 0, ^uint64(0), rng.Uint64()}
		var tuples, values []int32
		for range arity * rng.IntN(50) {
			tuples = append(tuples, rng.Int32N(int32(n)))
		}
		for i := range randomRuns(rng, n, 3).All() {
			values = append(values, int32(i))
		}
		type kernel func(a, b []Set, among, lost *Set)
		for k, twins := range [][2]kernel{
			{subtract, subtractGo},
			{claim, claimGo},
			{func(a, b []Set, among, lost *Set) { keep(a, values, b, among, lost) }, func(a, b []Set, among, lost *Set) { keepGo(a, values, b, among, lost) }},
			{func(a, b []Set, _, _ *Set) { support(tuples, arity, a, b) }, func(a, b []Set, _, _ *Set) { supportGo(tuples, arity, a, b) }},
		} {
			var results [2][]Set
			for i, run := range twins {
				results[i] = slices.Concat(a, b, []Set{{1}})
				run(results[i][:len(a)], results[i][len(a):2*len(a)], among, &results[i][2*len(a)])
			}
			if !slices.Equal(results[0], results[1]) {
				t.Fatalf("seed %d: kernel %d differs", seed, k)
			}
		}
	}
}

func TestExtractFollowsTheDefinition(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 5))
		n, w, among := randomSize(rng), rng.IntN(Words), rng.Uint64()>>rng.IntN(64)
		d := Domain{Live: randomRuns(rng, n, 9)}
		d.Values = randomDomain(rng, n, d.Live)
		out := bitset.NewMatrix(64, n+64)
		d.Extract(w, among, out.Bits, out.Words)
		for lane := range (bitset.Set{among}).All() {
			for a := range n {
				if out.Row(lane).Has(a) != has(&d.Values[a], 64*w+lane) {
					t.Fatalf("seed %d: lane %d differs at %d", seed, lane, a)
				}
			}
		}
	}
}
