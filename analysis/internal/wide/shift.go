package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// shift is one way to read an equation: x = z + factor*y + offset, where x and z
// have lists without holes. Each value of y then shifts one domain onto the other.
type shift struct {
	x, y, z        int // Slots.
	factor, offset int64
}

// shifts lists the ways to read an equation of three variables.
func (s *sum) shifts(scope Scope) (ways []shift) {
	if len(s.addends) != 3 {
		return nil
	}
	isRun := func(a addend) bool {
		values := scope[a.variable.Slot]
		return values[len(values)-1]-values[0] == int64(len(values)-1)
	}
	for i, y := range s.addends {
		x, z := s.addends[(i+1)%3], s.addends[(i+2)%3]
		if sign := x.coefficient; x.unit() && z.coefficient == -sign && isRun(x) && isRun(z) {
			ways = append(ways, shift{x.variable.Slot, y.variable.Slot, z.variable.Slot, -sign * y.coefficient, sign * s.target.Min})
		}
	}
	return ways
}

// shifter finds the supports of such an equation 64 at a time. These are the
// commonest wide constraints: differences, and the cells of a grid.
type shifter struct {
	*searcher
	equation *sum
	ways     []shift
	kept     []bitset.Set
}

func newShifter(scope Scope, equation *sum, ways []shift) *shifter {
	return &shifter{searcher: newSearcher(scope, func() rule { return equation }), equation: equation, ways: ways}
}

func (s *shifter) Fork() Propagator { return newShifter(s.box.scope, s.equation, s.ways) }

func (s *shifter) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	b := &s.box
	if !s.narrowBounds(domains, stop) {
		return !b.failed
	}
	if s.kept == nil {
		s.kept = b.scope.newSets()
	}
	way := s.ways[0]
	for _, other := range s.ways[1:] {
		if domains[other.y].Count() < domains[way.y].Count() {
			way = other
		}
	}
	clear(s.kept[way.x])
	clear(s.kept[way.z])
	base := b.scope[way.z][0] - b.scope[way.x][0] + way.offset
	for i := range domains[way.y].All() {
		if stop.Load() {
			return true
		}
		if !s.overlap(way, base+way.factor*b.scope[way.y][i]) {
			domains[way.y].Remove(i)
		}
	}
	domains[way.x].And(s.kept[way.x])
	domains[way.z].And(s.kept[way.z])
	return !domains[way.y].Empty()
}

// overlap keeps the positions of z that are a distance below a position of x, and
// those positions. It reports whether there are any.
func (s *shifter) overlap(way shift, distance int64) bool {
	b := &s.box
	inX, inZ := b.extents[way.x], b.extents[way.z]
	if distance < int64(inX.first-inZ.last) || distance > int64(inX.last-inZ.first) {
		return false
	}
	d := int(distance)
	x, z, keptX, keptZ := b.domains[way.x], b.domains[way.z], s.kept[way.x], s.kept[way.z]
	words, bits, found := d>>6, d&63, false
	for w := max(inZ.first, inX.first-d) >> 6; w <= min(inZ.last, inX.last-d)>>6; w++ {
		// The word of z lies across two words of x, of which one may be past an end.
		if at := w + words; at >= 0 {
			common := z[w] << bits & x[at]
			keptX[at], keptZ[w], found = keptX[at]|common, keptZ[w]|common>>bits, found || common != 0
		}
		if at := w + words + 1; at < len(x) {
			common := z[w] >> (64 - bits) & x[at]
			keptX[at], keptZ[w], found = keptX[at]|common, keptZ[w]|common<<(64-bits), found || common != 0
		}
	}
	return found
}
