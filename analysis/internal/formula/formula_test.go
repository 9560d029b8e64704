package formula

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func call(op xcsp.Op, operands ...*xcsp.Expr) *xcsp.Expr {
	return &xcsp.Expr{Op: op, Operands: operands}
}

func randomInteger(rng *rand.Rand, depth int) *xcsp.Expr {
	if depth == 0 || rng.IntN(5) == 0 {
		return pick(rng, &xcsp.Expr{Op: xcsp.OpFormal, Value: rng.Int64N(2)}, &xcsp.Expr{Op: xcsp.OpFormal, Value: rng.Int64N(3)},
			&xcsp.Expr{Op: xcsp.OpInteger, Value: rng.Int64N(9) - 3})
	}
	a, b := randomInteger(rng, depth-1), randomInteger(rng, depth-1)
	switch rng.IntN(8) {
	case 0, 1:
		return call(pick(rng, xcsp.OpNeg, xcsp.OpAbs, xcsp.OpAbs), a)
	case 2:
		return call(xcsp.OpIf, randomBoolean(rng, depth-1), a, b)
	case 3, 4:
		return call(pick(rng, xcsp.OpMul, xcsp.OpMul, xcsp.OpDiv, xcsp.OpMod, xcsp.OpPow, xcsp.OpMin, xcsp.OpMax), a, b)
	default:
		return call(pick(rng, xcsp.OpAdd, xcsp.OpSub), a, b)
	}
}

func randomBoolean(rng *rand.Rand, depth int) *xcsp.Expr {
	switch choice := rng.IntN(12); {
	case choice == 0:
		return &xcsp.Expr{Op: xcsp.OpBoolean, Value: rng.Int64N(2)}
	case depth > 0 && choice == 1:
		return call(xcsp.OpNot, randomBoolean(rng, depth-1))
	case depth > 0 && choice < 5:
		return call(pick(rng, xcsp.OpAnd, xcsp.OpOr, xcsp.OpXor, xcsp.OpIff), randomBoolean(rng, depth-1), randomBoolean(rng, depth-1))
	default:
		return call(pick(rng, xcsp.OpEq, xcsp.OpNe, xcsp.OpLt, xcsp.OpLe, xcsp.OpGt, xcsp.OpGe), randomInteger(rng, depth), randomInteger(rng, depth))
	}
}

// randomValues draws ascending values, now and then near the limits of 64 bits.
func randomValues(rng *rand.Rand, most int) []int64 {
	start := pick[int64](rng, -8, -8, 0, 1, 1, 2, 1<<31, 1<<60, -1<<61, 1<<62, math.MaxInt64-1000)
	values := make([]int64, 1+rng.IntN(most))
	for i := range values {
		values[i], start = start, start+1+rng.Int64N(2)
	}
	return values
}

func TestRowsEqualEvaluation(t *testing.T) {
	for seed := range uint64(6000) {
		rng := rand.New(rand.NewPCG(seed, 5))
		e, xs, ys := randomBoolean(rng, 3), randomValues(rng, 6), randomValues(rng, pick(rng, 6, 200))
		constant := rng.Int64N(20) - 5
		rows := Compile(e, []xcsp.Term{{Variable: 0}, {Variable: 1}, {Variable: -1, Value: constant}}, xs, ys)
		got := bitset.Full(len(ys))
		for i, x := range xs {
			rows(i, got)
			want := bitset.New(len(ys))
			for j, y := range ys {
				if value, defined := e.Eval([]int64{x, y, constant}); defined && value != 0 {
					want.Add(j)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d, row %d: got %x, want %x", seed, i, got, want)
			}
		}
	}
}

func TestAssessMissesNoRisk(t *testing.T) {
	safe := 0
	for seed := range uint64(20000) {
		rng := rand.New(rand.NewPCG(seed, 6))
		e, lists := randomInteger(rng, 3), [][]int64{randomValues(rng, 9), randomValues(rng, 9), randomValues(rng, 1)}
		var ranges []xcsp.Interval
		for _, values := range lists {
			ranges = append(ranges, xcsp.Interval{Min: values[0], Max: values[len(values)-1]})
		}
		risks := Assess(e, ranges)
		if risks.Overflow || risks.NegativeExponent {
			continue
		}
		safe++
		for _, x := range lists[0] {
			for _, y := range lists[1] {
				value, defined := e.Eval([]int64{x, y, lists[2][0]})
				if !defined && !risks.DivisionByZero || defined && (value < risks.Range.Min || value > risks.Range.Max) {
					t.Fatalf("seed %d: at %d, %d the value is %d (%v), but the risks are %+v", seed, x, y, value, defined, risks)
				}
			}
		}
	}
	if safe < 5000 {
		t.Errorf("only %d expressions were judged safe", safe)
	}
}

func TestAssessFindsTheExactEdgeOfOverflow(t *testing.T) {
	x := &xcsp.Expr{Op: xcsp.OpFormal}
	root := new(big.Int).Sqrt(big.NewInt(math.MaxInt64)).Int64()
	for _, test := range []struct {
		e       *xcsp.Expr
		largest int64
	}{
		{call(xcsp.OpMul, x, x), root},
		{call(xcsp.OpAdd, x, x), math.MaxInt64 / 2},
		{call(xcsp.OpPow, &xcsp.Expr{Op: xcsp.OpInteger, Value: 2}, x), 62},
	} {
		if Assess(test.e, []xcsp.Interval{{Max: test.largest}}).Overflow || !Assess(test.e, []xcsp.Interval{{Max: test.largest + 1}}).Overflow {
			t.Errorf("%s does not overflow just past %d", test.e.Op, test.largest)
		}
	}
}
