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
		n, m := randomSize(rng), 1+rng.IntN(70)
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
		among, _ := Smallest(source, &Set{rng.Uint64(), ^uint64(0), 0, rng.Uint64()})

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
		program := compiler.Compile(back, liveSource, liveTarget, len(source))
		got, plain := slices.Clone(target), slices.Clone(target)
		var changed, plainChanged Set
		ranges.Reset(source)
		ranges.Revise(program, got, &among, &changed)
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
		occupied, least := Smallest(domain, &among)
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
		var gotCounts, wantCounts [planes]Set
		count(&gotCounts, a)
		countGo(&wantCounts, a)
		if !slices.Equal(got, want) || gotCounts != wantCounts {
			t.Fatalf("seed %d: the kernels differ", seed)
		}
	}
}
