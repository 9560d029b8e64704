package proof

import (
	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
)

// place is a variable in a stage.
type place struct{ stage, variable int }

// removedValues are values of one variable, in the positions of a stage.
type removedValues struct {
	place
	values bitset.Set
}

// pair is a value of an edge's X and one of its Y, in the positions of the last stage.
type pair struct{ edge, a, b int32 }

func pairOn(arc engine.Arc, source, target int) pair {
	if arc&1 != 0 {
		source, target = target, source
	}
	return pair{int32(arc.Edge()), int32(source), int32(target)}
}

// premises tracks the earlier removals that the steps of a derivation need, and
// the steps that prove them.
type premises struct {
	values     map[place]*valuePremises
	pairs      map[pair]*node // Nil while the pair is wanted.
	pairWanted []bool         // For each edge.
	open       int            // How many values and pairs are wanted.
}

type valuePremises struct {
	wanted bitset.Set
	proofs []*node
}

func newPremises(edges int) premises {
	return premises{values: map[place]*valuePremises{}, pairs: map[pair]*node{}, pairWanted: make([]bool, edges)}
}

// wantValues notes that a step needs the earlier removal of some values.
func (l *premises) wantValues(n *node, at place, values bitset.Set) {
	if values.Empty() {
		return
	}
	n.earlierValues = append(n.earlierValues, removedValues{at, values})
	known := l.values[at]
	if known == nil {
		known = &valuePremises{wanted: make(bitset.Set, len(values))}
		l.values[at] = known
	}
	l.open += values.Count() - values.CountCommon(known.wanted)
	known.wanted.Or(values)
}

func (l *premises) wantPair(n *node, p pair) {
	n.earlierPairs = append(n.earlierPairs, p)
	if _, known := l.pairs[p]; !known {
		l.pairs[p], l.pairWanted[p.edge] = nil, true
		l.open++
	}
}

// wantedValues returns those in one word of a domain whose removal is wanted.
func (l *premises) wantedValues(at place, word int32) uint64 {
	if known := l.values[at]; known != nil {
		return known.wanted[word]
	}
	return 0
}

func (l *premises) pairIsWanted(p pair) bool {
	proof, known := l.pairs[p]
	return known && proof == nil
}

// proveValues notes that a step removes its values.
func (l *premises) proveValues(n *node) {
	if known := l.values[place{n.stage, n.variable}]; known != nil {
		l.open -= known.wanted.CountCommon(n.values)
		known.wanted.AndNot(n.values)
		known.proofs = append(known.proofs, n)
	}
}

func (l *premises) provePair(n *node, p pair) {
	if l.pairIsWanted(p) {
		l.open--
	}
	l.pairs[p] = n
}

// proofsFor lists, perhaps with repeats, the steps that prove the earlier removals which n needs.
func (l *premises) proofsFor(n *node) []*node {
	var proofs []*node
	for _, needed := range n.earlierValues {
		for _, proof := range l.values[needed.place].proofs {
			if proof.values.Intersects(needed.values) {
				proofs = append(proofs, proof)
			}
		}
	}
	for _, p := range n.earlierPairs {
		proofs = append(proofs, l.pairs[p])
	}
	return proofs
}
