package proof

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
)

// trim drops the steps that turn out to be spare. The walk cannot know them: a
// step that it finds later may cover more than the removal it was wanted for.
func (d *derivation) trim() {
	last := d.blocks[0]
	last[len(last)-1].used = true
	for i, block := range d.blocks {
		for _, n := range slices.Backward(block) {
			if !n.used {
				continue
			}
			n.premises = distinctNodes(slices.Concat(n.local, d.proofsFor(n)))
			d.dropSpare(n)
			for _, premise := range n.premises {
				premise.used = true
			}
		}
		d.blocks[i] = slices.DeleteFunc(block, func(n *node) bool { return !n.used })
	}
	d.blocks = slices.DeleteFunc(d.blocks, func(block []*node) bool { return len(block) == 0 })
}

func (d *derivation) dropSpare(n *node) {
	switch {
	case n.kind != StepNarrow || len(n.premises) < 2 || len(n.earlierValues)+len(n.earlierPairs) == 0:
	case n.cause.Kind == engine.ByWide:
		for k := len(n.premises) - 1; k >= 0; k-- {
			if rest := slices.Concat(n.premises[:k], n.premises[k+1:]); d.followsByWide(n, rest) {
				n.premises = rest
			}
		}
	case len(n.earlierPairs) > 0:
		cited := slices.Clone(n.premises)
		n.premises = slices.DeleteFunc(n.premises, func(premise *node) bool { return d.coveredByPairs(n, premise, cited) })
	}
}

// followsByWide reports whether the wide constraint of n takes its values, given only some premises.
func (d *derivation) followsByWide(n *node, premises []*node) bool {
	declared := func(n *node) bitset.Set { return d.run.Declared(d.run.Stages[n.stage], n.variable, n.values) }
	scope := d.In.Constraints[n.constraints[0]].Scope
	domains := make([]bitset.Set, len(scope))
	for i, x := range scope {
		domains[i] = bitset.Full(d.run.Stages[0].Sizes[x])
	}
	domains[slices.Index(scope, n.variable)] = declared(n)
	for _, premise := range premises {
		if domain := domains[slices.Index(scope, premise.variable)]; premise.kind == StepSuppose {
			domain.And(declared(premise))
		} else {
			domain.AndNot(declared(premise))
		}
	}
	return !slices.ContainsFunc(domains, bitset.Set.Empty) && !d.forks[n.constraints[0]].Propagate(domains, &d.Stop)
}

// distinctNodes drops repeats and keeps the order.
func distinctNodes(nodes []*node) []*node {
	nodes = slices.DeleteFunc(nodes, func(n *node) bool {
		repeat := n.marked
		n.marked = true
		return repeat
	})
	for _, n := range nodes {
		n.marked = false
	}
	return nodes
}

// coveredByPairs reports whether the pairs of the cited steps include every
// support of n that a premise takes away.
func (d *derivation) coveredByPairs(n, premise *node, cited []*node) bool {
	if premise.kind == StepPairs || premise.kind == StepSuppose || premise.stage != n.stage {
		return false
	}
	supports, arc := make(bitset.Set, len(premise.values)), engine.Arc(n.cause.Index)
	for b := range n.values.All() {
		copy(supports, d.run.Stages[n.stage].Supports(supports, d.In, n.constraints, arc, b))
		supports.And(premise.values)
		for c := range supports.All() {
			if !slices.Contains(cited, d.pairs[pairOn(arc, c, b)]) {
				return false
			}
		}
	}
	return true
}
