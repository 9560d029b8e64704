package interval

import (
	"math"
	"math/big"
	"testing"
)

func TestArithmeticSaturates(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -3037000500, -2, -1, 0, 1, 2, 3037000499, 1 << 31, 1 << 32, math.MaxInt64}
	for name, op := range map[string]struct {
		fast  func(x, y int64) int64
		exact func(z, x, y *big.Int) *big.Int
	}{"add": {Add, (*big.Int).Add}, "sub": {Sub, (*big.Int).Sub}, "mul": {Mul, (*big.Int).Mul}, "div": {Div, (*big.Int).Quo}} {
		for _, x := range edges {
			for _, y := range edges {
				if name == "div" && y == 0 {
					continue
				}
				exact := op.exact(new(big.Int), big.NewInt(x), big.NewInt(y))
				want := exact.Int64()
				if !exact.IsInt64() {
					want = map[int]int64{-1: math.MinInt64, 1: math.MaxInt64}[exact.Sign()]
				}
				if got := op.fast(x, y); got != want {
					t.Errorf("%s(%d, %d) = %d, want %d", name, x, y, got, want)
				}
			}
		}
	}
}
