package paper

import (
	"math/bits"
	"sort"
)

// SCPC8 enforces strong conservative path consistency after PC8 (Chmeiss and Jégou, 1998).
func (n *Network) SCPC8() error { return (&scpc{Network: n}).run() }

// SCPC2001 is like SCPC8, but resumes each search at the last support, after PC2001
// (Bessiere, Régin, Yap and Zhang, 2005).
func (n *Network) SCPC2001() error { return (&scpc{Network: n, resumes: true}).run() }

type scpc struct {
	*Network
	resumes bool
	fans    []*fan
	fanOf   map[*arc]*fan
	queue   *queue // The triples (X, a, Y), each as the first number of the fan of (X, Y), plus a.
}

// fan is an arc (X, Y) with the 3-cliques that it lies in.
type fan struct {
	*arc
	first   int
	corners []corner
}

// corner is the third variable Z of a 3-clique. Its pairs with X are tested against Y.
type corner struct {
	xz, zx *fan
	zy     *arc
	last   []int32 // For each pair, its last support. The lesser of X and Z gives the row.
}

func (s *scpc) run() error {
	ac := s.newPropagation(residues)
	if ac.establish(); s.finished() {
		return s.interruption()
	}
	ac.narrowed.clear()
	if err := s.findCliques(); err != nil {
		return err
	}
	s.testAll()
	for {
		for s.queue.size > 0 && !s.finished() {
			s.testTriple(s.queue.pop())
		}
		if ac.establish(); ac.narrowed.size == 0 || s.finished() {
			return s.interruption()
		}
		for ac.narrowed.size > 0 {
			s.queueTriplesOn(ac.narrowed.pop())
		}
	}
}

func (s *scpc) findCliques() error {
	s.fanOf = map[*arc]*fan{}
	triples := 0
	for x, arcs := range s.arcs {
		for _, c := range arcs {
			s.fanOf[c] = &fan{arc: c, first: triples}
			s.fans = append(s.fans, s.fanOf[c])
			triples += s.sizes[x]
		}
	}
	if err := s.reserve(8 * int64(triples)); err != nil {
		return err
	}
	s.queue = newQueue(triples)
	for _, xy := range s.fans {
		for _, xz := range s.arcs[xy.from] {
			if zy := s.edges[[2]int{xz.to, xy.to}]; zy != nil && xz.from < xz.to {
				if err := s.addCorners(xy, s.fanOf[xz], s.fanOf[zy]); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// addCorners notes that the pairs of X and Z are tested against Y, from either side.
func (s *scpc) addCorners(xy, xz, zy *fan) error {
	const cornerBytes = 48
	pairs := 0
	if s.resumes {
		pairs = s.sizes[xz.from] * s.sizes[xz.to]
	}
	if err := s.reserve(2*cornerBytes + 4*int64(pairs)); err != nil {
		return err
	}
	last, zx := make([]int32, pairs), s.fanOf[xz.reverse]
	xy.corners = append(xy.corners, corner{xz, zx, zy.arc, last})
	zy.corners = append(zy.corners, corner{zx, xz, xy.arc, last})
	return nil
}

// testAll tests each pair once against each third variable.
func (s *scpc) testAll() {
	for _, xy := range s.fans {
		for i := range xy.corners {
			if z := &xy.corners[i]; z.xz.from < z.xz.to {
				for a := range s.domain(xy.from).All() {
					s.testRow(xy.arc, z, a)
				}
			}
		}
	}
}

func (s *scpc) testTriple(triple int) {
	xy := s.fans[sort.Search(len(s.fans), func(i int) bool { return s.fans[i].first > triple })-1]
	if a := triple - xy.first; s.Has(xy.from, a) {
		for i := range xy.corners {
			s.testRow(xy.arc, &xy.corners[i], a)
		}
	}
}

// queueTriplesOn has every pair tested again against y, which has lost values.
func (s *scpc) queueTriplesOn(y int) {
	for _, c := range s.arcs[y] {
		first := s.fanOf[c.reverse].first
		for a := range s.domain(c.to).All() {
			s.queue.push(first + a)
		}
	}
}

// testRow removes the pairs (X=a, Z=c) that no value of Y extends.
func (s *scpc) testRow(xy *arc, z *corner, a int) {
	if s.stop.Load() {
		return
	}
	for c := range s.domain(z.xz.to).All() {
		if z.xz.allows(a, c) && !s.extends(xy, z, a, c) {
			z.xz.forbid(a, c)
			s.queue.push(z.xz.first + a)
			s.queue.push(z.zx.first + c)
		}
	}
}

func (s *scpc) extends(xy *arc, z *corner, a, c int) bool {
	last := new(int32)
	switch {
	case s.resumes && z.xz.from < z.xz.to:
		last = &z.last[a*z.xz.width+c]
	case s.resumes:
		last = &z.last[c*z.zx.width+a]
	}
	domain, mask := s.domain(xy.to), ^uint64(0)<<(*last&63)
	for w := int(*last >> 6); w < len(domain); w, mask = w+1, ^uint64(0) {
		for word := domain[w] & mask; word != 0; word &= word - 1 {
			if b := w<<6 + bits.TrailingZeros64(word); xy.allows(a, b) && z.zy.allows(c, b) {
				*last = int32(b)
				return true
			}
		}
	}
	return false
}
