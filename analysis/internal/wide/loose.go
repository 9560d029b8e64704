package wide

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/lanes"
	"github.com/xcspls/xcspls/xcsp"
)

// countless is more values than any domain has. Sums of two still fit 32 bits.
const countless = math.MaxInt32 / 2

// WakeSize is the size up to which a slot's domain matters to a propagator. If
// domains are its fixpoint, they stay so while that slot shrinks to more values.
func WakeSize(p Propagator, slot int) int {
	if sleeper, ok := p.(interface{ wakeSize(slot int) int }); ok {
		return sleeper.wakeSize(slot)
	}
	return countless
}

// loose is a constraint that forbids only a few values of a slot, whatever the
// others are, as a disjunction of disequalities does. While that slot has more,
// it supports every value of the others.
type loose struct {
	Propagator
	conflicts []int // For each slot, how many values it may lose.
	wakeSizes []int
}

// A constraint counts as loose if no slot has more conflicts than this, and its
// scope spans more tuples than that.
const (
	maxLooseConflicts = 4
	maxTightTuples    = 256
)

// looseConflicts bounds the conflicts of each slot, or is nil unless they are all few.
func looseConflicts(scope Scope, body *xcsp.Expr, parameters []Term) []int {
	if scope.tuples() <= maxTightTuples {
		return nil
	}
	var conflicts []int
	for slot, values := range scope {
		n := min(len(values), variation{slot, parameters}.misses(body, true))
		if conflicts = append(conflicts, n); n > maxLooseConflicts {
			return nil
		}
	}
	return conflicts
}

func newLoose(scope Scope, p Propagator, conflicts []int) *loose {
	l := &loose{p, conflicts, slices.Clone(conflicts)}
	tuples := 1
	for _, n := range conflicts {
		tuples = min(tuples*n, EnumerationLimit+1)
	}
	for slot, values := range scope {
		// A slot that shrinks to within the limit may lose values that its bounds kept.
		if tuples > EnumerationLimit || tuples/conflicts[slot] > EnumerationLimit/len(values) {
			l.wakeSizes[slot] = countless
		}
	}
	return l
}

func (l *loose) Fork() Propagator { return &loose{l.Propagator.Fork(), l.conflicts, l.wakeSizes} }

func (l *loose) wakeSize(slot int) int { return l.wakeSizes[slot] }

func (l *loose) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	ample := 0
	for slot, domain := range domains {
		if domain.Count() > l.conflicts[slot] {
			if ample++; ample == 2 {
				return true
			}
		}
	}
	return l.Propagator.Propagate(domains, stop)
}

// variation looks at an expression as one slot varies and all others stay fixed.
type variation struct {
	slot       int
	parameters []Term
}

// misses bounds the values of the slot for which a condition is not as wanted, or is undefined.
func (v variation) misses(e *xcsp.Expr, want bool) int {
	switch e.Op {
	case xcsp.OpNot:
		return v.misses(e.Operands[0], !want)
	case xcsp.OpAnd, xcsp.OpOr:
		a, b := v.misses(e.Operands[0], want), v.misses(e.Operands[1], want)
		if want == (e.Op == xcsp.OpOr) {
			return min(a, b)
		}
		return min(a+b, countless)
	case xcsp.OpNe, xcsp.OpEq:
		if want == (e.Op == xcsp.OpNe) && !mayBeUndefined(e) {
			return v.preimagesInOne(e.Operands[0], e.Operands[1])
		}
	}
	return countless
}

// preimages bounds the values of the slot for which a number is any one integer.
func (v variation) preimages(e *xcsp.Expr) int {
	switch e.Op {
	case xcsp.OpFormal:
		if v.occursIn(e) {
			return 1
		}
	case xcsp.OpNeg:
		return v.preimages(e.Operands[0])
	case xcsp.OpAbs:
		return min(2*v.preimages(e.Operands[0]), countless)
	case xcsp.OpAdd, xcsp.OpSub:
		return v.preimagesInOne(e.Operands[0], e.Operands[1])
	}
	return countless
}

// preimagesInOne is the preimages of one of two numbers, if the other stays fixed.
func (v variation) preimagesInOne(a, b *xcsp.Expr) int {
	switch {
	case !v.occursIn(b):
		return v.preimages(a)
	case !v.occursIn(a):
		return v.preimages(b)
	}
	return countless
}

func (v variation) occursIn(e *xcsp.Expr) bool {
	return e.Op == xcsp.OpFormal && v.parameters[e.Value].Slot == v.slot || slices.ContainsFunc(e.Operands, v.occursIn)
}

func mayBeUndefined(e *xcsp.Expr) bool {
	return e.Op == xcsp.OpDiv || e.Op == xcsp.OpMod || e.Op == xcsp.OpPow || slices.ContainsFunc(e.Operands, mayBeUndefined)
}

// Narrow removes nothing: the constraint acts so seldom that it can do so lane by lane.
func (l *loose) Narrow([]*lanes.Domain, *lanes.Set, *lanes.Scratch) bool { return false }

// Undecided returns the lanes in which at most one slot has more values than conflicts.
func (l *loose) Undecided(domains []*lanes.Domain, among *lanes.Set, _ *lanes.Scratch) lanes.Set {
	none, atMostOne := *among, *among
	for slot, domain := range domains {
		atMostOne = domain.Sizes.AtMost(l.conflicts[slot], &atMostOne)
		atMostOne.Or(&none)
		none.And(new(domain.Sizes.AtMost(l.conflicts[slot], among)))
	}
	return atMostOne
}
