package proof

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
)

// argument cuts one traced singleton check down to the events that its conclusion needs.
type argument struct {
	*derivation
	base        *engine.Replay
	supposed    engine.Value // Its Variable is -1 outside a check.
	supposition *node
	// events are those before the one being justified, and steps the nodes of the needed ones.
	events []engine.Event
	steps  []*node
}

// argue adds the argument of a check, or is false if it does not show its conclusion from base.
func (d *derivation) argue(base *engine.Replay, c *check) bool {
	missing := 0 // How many of the targets' values are not removed yet.
	for _, t := range c.targets {
		missing += t.values.Count()
	}
	events, emptied := base.Trace(c.supposed, filter.EngineLevel(d.Level), func(event engine.Event) bool {
		for _, t := range c.targets {
			if t.variable == event.Variable {
				missing -= t.values.CountCommon(event.Lost)
			}
		}
		return missing == 0 && len(c.targets) > 0
	})
	if emptied < 0 && (len(c.targets) == 0 || missing > 0) {
		return false
	}
	x := c.supposed.Variable
	a := &argument{derivation: d, base: base, supposed: c.supposed, events: events}
	a.steps = make([]*node, len(events))
	a.supposition = &node{kind: StepSuppose, stage: d.stageIndex, variable: x, values: bitset.Of(d.Sizes[x], c.supposed.Index)}

	var conclusions []*node
	if emptied >= 0 {
		n := &node{kind: StepValue, stage: d.stageIndex, variable: x, values: a.supposition.values, emptied: emptied}
		d.proveValues(n)
		a.need(n, emptied, bitset.Full(d.Sizes[emptied]))
		if emptied != x {
			d.wantDropped(n, emptied, nil)
		}
		conclusions = append(conclusions, n)
	} else {
		for _, t := range c.targets {
			conclusions = append(conclusions, a.separate(t))
		}
	}
	for _, n := range conclusions {
		n.local = append(n.local, a.supposition)
	}
	for i, event := range slices.Backward(events) {
		if a.events = events[:i]; a.steps[i] != nil {
			a.justify(a.steps[i], event.Cause)
		}
	}
	needed := slices.DeleteFunc(a.steps, func(n *node) bool { return n == nil })
	if d.Level == filter.SCPC {
		for _, n := range needed {
			d.host(x, n.variable)
		}
	}
	d.addBlock(slices.Concat([]*node{a.supposition}, needed, conclusions)...)
	return true
}

// separate concludes that the supposed value goes with none of a target's values.
func (a *argument) separate(t target) *node {
	n := &node{kind: StepPairs, stage: a.stageIndex, variable: t.variable, values: t.values, with: a.supposed}
	if arc, linked := a.host(a.supposed.Variable, t.variable); linked {
		for b := range t.values.All() {
			a.provePair(n, pairOn(arc, a.supposed.Index, b))
		}
	}
	a.need(n, t.variable, t.values)
	return n
}

func (d *derivation) host(x, y int) (engine.Arc, bool) {
	arc, linked := d.State.ArcBetween(x, y)
	if linked && len(d.ConstraintsOn(arc.Edge())) > 0 {
		d.hosts = append(d.hosts, d.ConstraintsOn(arc.Edge()))
	}
	return arc, linked
}

// domain returns the values of x just before the event being justified.
func (a *argument) domain(x int) bitset.Set {
	domain := slices.Clone(a.base.Domain(x))
	if x == a.supposed.Variable {
		domain.And(bitset.Of(a.Sizes[x], a.supposed.Index))
	}
	for _, event := range a.events {
		if event.Variable == x {
			domain.AndNot(event.Lost)
		}
	}
	return domain
}

// need makes n rest on whatever took some values from x.
func (a *argument) need(n *node, x int, values bitset.Set) {
	rest := slices.Clone(values)
	if x == a.supposed.Variable {
		n.local = append(n.local, a.supposition)
		rest.And(a.supposition.values)
	}
	for i, event := range a.events {
		if event.Variable != x || !event.Lost.Intersects(rest) {
			continue
		}
		if a.steps[i] == nil {
			a.steps[i] = &node{kind: StepNarrow, stage: a.stageIndex, supposed: true, variable: x, values: bitset.New(a.Sizes[x])}
		}
		for w := range rest {
			a.steps[i].values[w] |= rest[w] & event.Lost[w]
		}
		n.local = append(n.local, a.steps[i])
		rest.AndNot(event.Lost)
	}
	a.needValues(n, x, rest)
}

// justify finds the constraints and the earlier steps by which cause took the values of n.
func (a *argument) justify(n *node, cause engine.Cause) {
	n.cause, n.constraints = cause, a.ConstraintsOf(cause)
	switch cause.Kind {
	case engine.ByArc:
		a.justifyArc(n, engine.Arc(cause.Index))
	case engine.ByWide:
		a.justifyWide(n)
	}
}

// justifyArc accounts for every support that the constraints give to the values of n.
func (a *argument) justifyArc(n *node, arc engine.Arc) {
	source, _ := a.Ends(arc)
	domain := a.domain(source)
	n.constraints = a.sufficient(n, arc, domain)
	// gone has the supports that have left the source; the others must have lost their pair.
	scratch, gone := make(bitset.Set, len(domain)), make(bitset.Set, len(domain))
	lostPairs := a.base.LostPairs(arc.Edge())
	if source != a.supposed.Variable || lostPairs {
		for b := range n.values.All() {
			supports := a.Supports(scratch, a.In, n.constraints, arc, b)
			if gone.Or(supports); lostPairs && supports.Intersects(domain) {
				for c := range supports.All() {
					if domain.Has(c) {
						a.needPair(n, arc, c, b)
					}
				}
			}
		}
	}
	if gone.AndNot(domain); source == a.supposed.Variable || !gone.Empty() {
		a.need(n, source, gone)
	}
	if declared := a.run.Stages[0].Lists; a.Lists[source] != declared[source] && source != a.supposed.Variable {
		among := bitset.New(len(declared[source].Values))
		for b := range n.values.All() {
			row := bitset.Full(len(declared[source].Values))
			for _, c := range n.constraints {
				row.And(a.DeclaredRow(c, declared, source, a.Lists[n.variable].Values[b]))
			}
			among.Or(row)
		}
		a.wantDropped(n, source, among)
	}
}

// sufficient drops those constraints of an edge without which no more supports of n are left.
func (a *argument) sufficient(n *node, arc engine.Arc, domain bitset.Set) []int {
	kept := n.constraints
	if len(kept) < 2 {
		return kept
	}
	scratch, left := make(bitset.Set, len(domain)), make(bitset.Set, len(domain))
	suffice := func(constraints []int) bool {
		for b := range n.values.All() {
			copy(left, a.Supports(scratch, a.In, constraints, arc, b))
			if left.And(domain); !left.SubsetOf(a.Supports(scratch, a.In, n.constraints, arc, b)) {
				return false
			}
		}
		return true
	}
	for k := len(kept) - 1; k >= 0 && len(kept) > 1; k-- {
		if rest := slices.Concat(kept[:k], kept[k+1:]); suffice(rest) {
			kept = rest
		}
	}
	return kept
}

// maxSingleTries is how many earlier removals from a variable are put back one by one.
const maxSingleTries = 32

// justifyWide knows nothing of the constraint: it puts removed values back, and
// needs only those whose return would save a value of n. It works in declared
// positions, so as to try the values that an earlier stage took as well.
func (a *argument) justifyWide(n *node) {
	c, first := n.constraints[0], a.run.Stages[0]
	if a.forks[c] == nil {
		a.forks[c] = first.Pieces[c].Propagator.Fork()
	}
	scope := a.In.Constraints[c].Scope
	domains, scratch := make([]bitset.Set, len(scope)), make([]bitset.Set, len(scope))
	for i, x := range scope {
		domain := n.values
		if x != n.variable {
			domain = a.domain(x)
		}
		domains[i] = a.run.Declared(a.Stage, x, domain)
	}
	putBack := func(i int, values bitset.Set) bool {
		for k := range domains {
			scratch[k] = append(scratch[k][:0], domains[k]...)
		}
		if scratch[i].Or(values); a.forks[c].Propagate(scratch, &a.Stop) {
			return false
		}
		domains[i].Or(values)
		return true
	}
	for i, x := range scope {
		missing := valueset.Without(bitset.Full(first.Sizes[x]), domains[i])
		if x == n.variable || missing.Empty() || putBack(i, missing) {
			continue
		}
		if x == a.supposed.Variable {
			n.local = append(n.local, a.supposition)
			continue
		}
		for _, group := range a.removalsFrom(x) {
			if !putBack(i, group) {
				a.need(n, x, a.run.InStage(a.Stage, x, group))
				a.wantDropped(n, x, group)
			}
		}
	}
}

// removalsFrom splits the declared positions missing from x by the step that would account for them.
func (a *argument) removalsFrom(x int) []bitset.Set {
	var groups []bitset.Set
	size := a.run.Stages[0].Sizes[x]
	earlier := valueset.Without(bitset.Full(size), a.run.Declared(a.Stage, x, a.base.Domain(x)))
	if earlier.Count() > maxSingleTries {
		groups = append(groups, earlier)
	} else {
		for value := range earlier.All() {
			groups = append(groups, bitset.Of(size, value))
		}
	}
	for _, event := range slices.Backward(a.events) {
		if event.Variable == x {
			groups = append(groups, a.run.Declared(a.Stage, x, event.Lost))
		}
	}
	return groups
}
