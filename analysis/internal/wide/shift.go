package wide

import (
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/interval"
)

// shift is one way to read an equation, in which x and z have lists without holes:
// the position of x is that of z, plus factor*y + base. Each value of y then shifts
// one domain onto the other.
type shift struct {
	x, y, z      int // Slots.
	factor, base int64
}

func (s *shift) distance(y int64) int64 { return s.base + s.factor*y }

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
			base := scope[z.variable.Slot][0] - scope[x.variable.Slot][0] + sign*s.target.Min
			ways = append(ways, shift{x.variable.Slot, y.variable.Slot, z.variable.Slot, -sign * y.coefficient, base})
		}
	}
	return ways
}

// shifter propagates such an equation as [sum] does above EnumerationLimit, and
// below it finds the supports 64 at a time. These are the commonest wide
// constraints: differences, and the cells of a grid.
type shifter struct {
	scope Scope
	ways  []shift
	sizes []int // For each slot. The scope may have variables that the equation does not use.
	kept  []bitset.Set
}

func (s *shifter) Fork() Propagator { return &shifter{scope: s.scope, ways: s.ways} }

func (s *shifter) Propagate(domains []bitset.Set, stop *atomic.Bool) bool {
	if !s.narrowBounds(&s.ways[0], domains, stop) {
		return false
	}
	tuples := int64(1)
	s.sizes = s.sizes[:0]
	for slot, domain := range domains {
		s.sizes = append(s.sizes, domain.Count())
		if tuples *= int64(s.sizes[slot]); tuples > EnumerationLimit {
			return true
		}
	}
	way := &s.ways[0]
	for i := range s.ways {
		if s.boundsSuffice(&s.ways[i], domains) {
			return true
		}
		if s.sizes[s.ways[i].y] < s.sizes[way.y] {
			way = &s.ways[i]
		}
	}
	return s.removeUnsupported(way, domains)
}

// boundsSuffice is true if x and z have no holes, and those between the distances
// are narrower than both. The shifts of each then overlap, and cover the other.
func (s *shifter) boundsSuffice(way *shift, domains []bitset.Set) bool {
	sizes := s.sizes
	if x := extentOf(domains[way.x]); x.last-x.first >= sizes[way.x] {
		return false
	}
	if z := extentOf(domains[way.z]); z.last-z.first >= sizes[way.z] {
		return false
	}
	y, values := extentOf(domains[way.y]), s.scope[way.y]
	p, q := way.distance(values[y.first]), way.distance(values[y.last])
	holes := max(p, q) - min(p, q) + 1 - int64(sizes[way.y])
	return holes < int64(min(sizes[way.x], sizes[way.z]))
}

// narrowBounds works on positions, so that y's part is the distance from z to x.
func (s *shifter) narrowBounds(way *shift, domains []bitset.Set, stop *atomic.Bool) bool {
	x, y, z, values := domains[way.x], domains[way.y], domains[way.z], s.scope[way.y]
	inX, inY, inZ := extentOf(x), extentOf(y), extentOf(z)
	for !stop.Load() {
		p, q := way.distance(values[inY.first]), way.distance(values[inY.last])
		near, far := min(p, q), max(p, q)
		least, most := int64(inX.first-inZ.last), int64(inX.last-inZ.first)
		switch {
		case far < least || near > most:
			return false
		case near < least || far > most:
			room := addend{coefficient: way.factor}.solve(interval.Of(least-way.base, most-way.base))
			inY = inY.narrow(y, ceiling(values, room.Min), floor(values, room.Max))
		case inX.first < inZ.first+int(near) || inX.last > inZ.last+int(far):
			inX = inX.narrow(x, inZ.first+int(near), inZ.last+int(far))
		case inZ.first < inX.first-int(far) || inZ.last > inX.last-int(near):
			inZ = inZ.narrow(z, inX.first-int(far), inX.last-int(near))
		default:
			return true
		}
		if inX.empty() || inY.empty() || inZ.empty() {
			return false
		}
	}
	return true
}

func (s *shifter) removeUnsupported(way *shift, domains []bitset.Set) bool {
	if s.kept == nil {
		s.kept = s.scope.newSets()
	}
	x, y, z, keptX, keptZ := domains[way.x], domains[way.y], domains[way.z], s.kept[way.x], s.kept[way.z]
	clear(keptX)
	clear(keptZ)
	inX, inZ := extentOf(x), extentOf(z)
	for i := range y.All() {
		distance := way.distance(s.scope[way.y][i])
		if distance < int64(inX.first-inZ.last) || distance > int64(inX.last-inZ.first) {
			y.Remove(i)
			continue
		}
		// Keep the positions of z that are the distance below one of x, and those.
		d := int(distance)
		words, bits, found := d>>6, uint(d&63), uint64(0)
		for w, last := max(inZ.first, inX.first-d)>>6, min(inZ.last, inX.last-d)>>6; w <= last; w++ {
			// The word of z lies across two words of x, of which one may be past an end.
			if at := w + words; at >= 0 {
				common := z[w] << bits & x[at]
				keptX[at], keptZ[w], found = keptX[at]|common, keptZ[w]|common>>bits, found|common
			}
			if at := w + words + 1; at < len(x) {
				common := z[w] >> (64 - bits) & x[at]
				keptX[at], keptZ[w], found = keptX[at]|common, keptZ[w]|common<<(64-bits), found|common
			}
		}
		if found == 0 {
			y.Remove(i)
		}
	}
	x.And(keptX)
	z.And(keptZ)
	return !y.Empty()
}
