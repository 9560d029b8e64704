package bitset

import (
	"math/rand/v2"
	"testing"
)

func TestRanges(t *testing.T) {
	const n = 200
	for start := range n {
		for end := start; end <= n; end += 1 + start%3 {
			added, removed := New(n), Full(n)
			added.AddRange(start, end)
			removed.RemoveRange(start, end)
			for i := range n {
				if within := start <= i && i < end; added.Has(i) != within || removed.Has(i) == within {
					t.Fatalf("%d..%d is wrong at %d", start, end, i)
				}
			}
			if start < end && (added.First() != start || added.Last() != end-1 || added.Count() != end-start) {
				t.Fatalf("%d..%d has the wrong ends or count", start, end)
			}
		}
	}
}

func TestTransposeBand(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for draw := range 300 {
		rows, columns := 1+rng.IntN(150), 1+rng.IntN(150)
		source, transposed := NewMatrix(rows, columns), NewMatrix(columns, rows)
		for i := range rows {
			for j := range columns {
				if draw%2 == 0 && rng.IntN(2) == 0 || draw%2 == 1 && j%3 == i/70 {
					source.Row(i).Add(j)
				}
			}
		}
		for word := range transposed.Words {
			transposed.TransposeBand(source, word)
		}
		for i := range rows {
			for j := range columns {
				if source.Row(i).Has(j) != transposed.Row(j).Has(i) {
					t.Fatalf("draw %d is wrong at %d, %d", draw, i, j)
				}
			}
		}
		if Set(source.Bits).Count() != Set(transposed.Bits).Count() {
			t.Fatalf("draw %d has bits past the last column", draw)
		}
	}
}
