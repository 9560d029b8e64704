package proof

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/wide"
)

// node is a step of a derivation in the making, in the positions of its stage.
type node struct {
	kind        StepKind
	stage       int
	supposed    bool
	variable    int
	values      bitset.Set
	with        engine.Value // For StepPairs.
	emptied     int          // For StepValue.
	cause       engine.Cause // For StepNarrow.
	constraints []int
	local       []*node // The steps under the same supposition that it needs.
	// The earlier removals that it needs.
	earlierValues []removedValues
	earlierPairs  []pair

	// Once the walk is over, trim turns all that it needs into premises.
	premises     []*node
	used, marked bool
	position     int
}

// derivation works backwards through a recorded run, the way a proof trimmer
// does: a removal gets a step only if a later step needs it, and that step may
// only use what was removed before it.
type derivation struct {
	*filter.Runner
	run *filter.Run
	// blocks are the arguments found, the last in time first. Each is in its own order.
	blocks [][]*node
	bytes  int64 // About what they take.
	premises
	// hosts are the edges that must exist for filtering to take the same steps.
	hosts [][]int
	forks map[int]wide.Propagator // For each wide constraint, once needed.

	// The rest belongs to the stage being walked.
	stageIndex int
	*filter.Stage
	// lean is the state after the first arc consistency, less only the removals that are wanted.
	lean *engine.Replay
}

func newDerivation(runner *filter.Runner, recorded *filter.Run) *derivation {
	d := &derivation{Runner: runner, run: recorded, premises: newPremises(len(recorded.Last().Edges)), forks: map[int]wide.Propagator{}}
	d.enter(len(recorded.Stages) - 1)
	return d
}

func (d *derivation) enter(index int) {
	d.stageIndex, d.Stage, d.lean = index, d.run.Stages[index], nil
}

func (d *derivation) addBlock(nodes ...*node) {
	const nodeBytes = 512 // With the Step that is made of it.
	d.blocks = append(d.blocks, nodes)
	for _, n := range nodes {
		d.bytes += nodeBytes + 8*int64(len(n.values))
		for _, needed := range n.earlierValues {
			d.bytes += 8 * int64(len(needed.values))
		}
	}
}

// abandoned is true when the derivation was stopped, or has outgrown its memory. It is then not to be used.
func (d *derivation) abandoned() bool { return d.Stop.Load() || d.bytes > d.Budget/4 }

// firstAC returns the entries of the stage's first arc consistency.
func (d *derivation) firstAC() []engine.Entry {
	entries := d.Journal.Entries
	if end := slices.IndexFunc(entries, func(e engine.Entry) bool { return e.Kind == engine.Batch }); end >= 0 {
		return entries[:end]
	}
	return entries
}

func (d *derivation) leanState() *engine.Replay {
	if d.lean == nil {
		d.lean = engine.NewReplay(&d.Network, d.firstAC(), &d.Stop)
	}
	return d.lean
}

// deriveInFull follows a recorded run back from a claim. It is nil if the run does not show it.
func deriveInFull(runner *filter.Runner, recorded *filter.Run, c claim) *derivation {
	d := newDerivation(runner, recorded)
	switch removed := c.removedBy(recorded); {
	case removed && c.lost != nil:
		x := c.lost.Variable
		last := &node{kind: StepValues, variable: x, values: recorded.Stages[0].Lists[x].Positions(c.lost.Values)}
		d.addBlock(last)
		d.wantValues(last, d.here(x), recorded.InStage(d.Stage, x, last.values))
		d.wantDropped(last, x, last.values)
	case removed:
		if value, isValue := removedValue(recorded, c.subject); isValue {
			d.wantValues(&node{}, value.place, value.values)
		} else {
			p, _ := removedPair(recorded, c.subject)
			d.wantPair(&node{}, p)
		}
	case recorded.Refuted():
		last := &node{kind: StepUnsatisfiable, stage: d.stageIndex, variable: d.State.Emptied}
		d.addBlock(last)
		d.wantValues(last, d.here(last.variable), bitset.Full(d.Sizes[last.variable]))
		d.wantDropped(last, last.variable, nil)
	default:
		return nil
	}
	d.walk(d.Journal.Entries)
	return d
}

// deriveDirectly tries the arguments for a value or a pair that need no journal
// beyond the first arc consistency. It returns the shortest, or nil.
func deriveDirectly(runner *filter.Runner, recorded *filter.Run, c claim) *derivation {
	afterAC := newDerivation(runner, recorded)
	entries := afterAC.firstAC()
	if len(c.subject) == 0 || c.given || recorded.Refuted() && len(entries) == len(afterAC.Journal.Entries) {
		return nil
	}
	var found []*derivation
	// On the network as it is written, a check has only the unary constraints to rest on.
	unary := slices.IndexFunc(entries, func(e engine.Entry) bool { return e.Cause.Kind != engine.ByUnary })
	if d := newDerivation(runner, recorded); unary >= 0 && d.suppose(c.subject, entries[:unary]) {
		found = append(found, d)
	}
	if !afterAC.keeps(c.subject) {
		found = append(found, deriveInFull(runner, recorded, c))
	} else if afterAC.suppose(c.subject, entries) {
		found = append(found, afterAC)
	}
	if found = slices.DeleteFunc(found, func(d *derivation) bool { return d == nil || d.abandoned() }); len(found) == 0 {
		return nil
	}
	return slices.MinFunc(found, func(a, b *derivation) int { return a.length() - b.length() })
}

// keeps reports whether the lean state has all the values of a subject.
func (d *derivation) keeps(subject []network.Assignment) bool {
	return !slices.ContainsFunc(subject, func(a network.Assignment) bool {
		at := d.Lists[a.Variable].Position(a.Value)
		return at < 0 || !d.leanState().Domain(a.Variable).Has(at)
	})
}

// suppose tries to rule a subject out by one check, made after some entries.
func (d *derivation) suppose(subject []network.Assignment, entries []engine.Entry) bool {
	if d.lean == nil {
		d.lean = engine.NewReplay(&d.Network, entries, &d.Stop)
	}
	if !d.keeps(subject) {
		return false
	}
	for i, a := range subject {
		c := &check{supposed: engine.Value{Variable: a.Variable, Index: d.Lists[a.Variable].Position(a.Value)}}
		if len(subject) == 2 {
			other := subject[1-i]
			c.add(other.Variable, d.Lists[other.Variable].Position(other.Value), d.Sizes)
		}
		if d.argue(d.lean, c) {
			d.walk(entries)
			return true
		}
	}
	return false
}

func (d *derivation) length() (steps int) {
	for _, block := range d.blocks {
		steps += len(block)
	}
	return steps
}

// walk takes back entries from the last, and gives a step to each removal that is wanted.
func (d *derivation) walk(entries []engine.Entry) {
	for {
		if d.open > 0 {
			d.walkStage(entries)
		}
		if d.abandoned() {
			return
		}
		if d.stageIndex == 0 {
			d.trim()
			return
		}
		d.enter(d.stageIndex - 1)
		entries = d.Journal.Entries
	}
}

func (d *derivation) walkStage(entries []engine.Entry) {
	replay := engine.NewReplay(&d.Network, entries, &d.Stop)
	firstAC := len(d.firstAC())
	if len(entries) > firstAC {
		d.leanState()
	}
	var checks checkList // What the checks of the current batch must show.
	for at := len(entries); at > 0 && d.open > 0 && !d.abandoned(); {
		at--
		entry := entries[at]
		d.takeBack(replay, entry)
		switch entry.Kind {
		case engine.Narrowed:
			values := d.addWanted(nil, entry)
			// The words of one narrowing make one step.
			for ; at > 0 && sameNarrowing(entries[at-1], entries[at]); at-- {
				d.takeBack(replay, entries[at-1])
				values = d.addWanted(values, entries[at-1])
			}
			if values != nil && entry.Cause.Kind == engine.ByArc && replay.LostPairs(engine.Arc(entry.Cause.Index).Edge()) && at >= firstAC {
				values = d.argueEach(int(entry.Variable), values)
			}
			if values != nil {
				d.narrowing(replay, entry, values)
			}
		case engine.Refuted:
			for a := range d.addWanted(nil, entry).All() {
				checks.of(engine.Value{Variable: int(entry.Variable), Index: a})
			}
		case engine.Separated:
			d.collectPairs(&checks, entry)
		case engine.Batch:
			for _, c := range checks.checks {
				// The best argument is one that needs no removal but those needed anyway.
				if !d.abandoned() && !d.argue(d.leanState(), c) && !d.argue(replay, c) && !d.Stop.Load() {
					panic("a recorded check did not repeat")
				}
			}
			checks = checkList{}
		}
	}
}

// argueEach tries the direct argument for a few values that went for want of pairs, since
// that is easier to follow than one for each pair. It returns the rest, or nil.
func (d *derivation) argueEach(x int, values bitset.Set) bitset.Set {
	if values.Count() > maxSingleTries {
		return values
	}
	for a := range values.All() {
		if d.argue(d.leanState(), &check{supposed: engine.Value{Variable: x, Index: a}}) {
			values.Remove(a)
		}
	}
	if values.Empty() {
		return nil
	}
	return values
}

// takeBack restores the removal of an entry, which no earlier step may use.
func (d *derivation) takeBack(replay *engine.Replay, entry engine.Entry) {
	replay.Restore(entry)
	if d.lean != nil {
		d.lean.Restore(entry)
	}
}

// needValues makes n rest on the earlier removal of some values of x.
func (d *derivation) needValues(n *node, x int, values bitset.Set) {
	d.wantValues(n, d.here(x), values)
	for i, word := range values {
		if word != 0 && d.lean != nil {
			d.lean.Remove(engine.Entry{Kind: engine.Narrowed, Variable: int32(x), Word: int32(i), Values: word})
		}
	}
}

// needPair makes n rest on the earlier removal of a pair.
func (d *derivation) needPair(n *node, arc engine.Arc, a, b int) {
	d.wantPair(n, pairOn(arc, a, b))
	if d.lean != nil {
		d.lean.Remove(engine.Entry{
			Kind: engine.Separated, Cause: engine.Cause{Kind: engine.ByArc, Index: int32(arc)},
			Value: int32(a), Word: int32(b >> 6), Values: 1 << (b & 63),
		})
	}
}

func sameNarrowing(before, after engine.Entry) bool {
	return before.Kind == after.Kind && before.Variable == after.Variable && before.Cause == after.Cause && before.Word < after.Word
}

// addWanted adds the wanted values of an entry to a set, which is nil while it is empty.
func (d *derivation) addWanted(values bitset.Set, entry engine.Entry) bitset.Set {
	if wanted := entry.Values & d.wantedValues(d.here(int(entry.Variable)), entry.Word); wanted != 0 {
		if values == nil {
			values = bitset.New(d.Sizes[entry.Variable])
		}
		values[entry.Word] = wanted
	}
	return values
}

func (d *derivation) collectPairs(checks *checkList, entry engine.Entry) {
	arc := engine.Arc(entry.Cause.Index)
	if !d.pairWanted[arc.Edge()] {
		return
	}
	x, y := d.Ends(arc)
	for bit := range (bitset.Set{entry.Values}).All() {
		if b := int(entry.Word)<<6 + bit; d.pairIsWanted(pairOn(arc, int(entry.Value), b)) {
			checks.of(engine.Value{Variable: x, Index: int(entry.Value)}).add(y, b, d.Sizes)
		}
	}
}

// narrowing makes the step of a removal by arc consistency, outside any check.
func (d *derivation) narrowing(replay *engine.Replay, entry engine.Entry, values bitset.Set) {
	n := &node{kind: StepNarrow, stage: d.stageIndex, variable: int(entry.Variable), values: values}
	d.proveValues(n)
	(&argument{derivation: d, base: replay, supposed: engine.Value{Variable: -1}}).justify(n, entry.Cause)
	if entry.Cause.Kind == engine.ByUnary && len(n.constraints) == 0 {
		n.kind = StepGiven
	}
	d.addBlock(n)
}

func (d *derivation) here(x int) place { return place{d.stageIndex, x} }

// wantDropped wants the removal of the values of x that the first stage took
// before this one was built: all of them, or those among some declared positions.
func (d *derivation) wantDropped(n *node, x int, among bitset.Set) {
	declared := d.run.Stages[0].Lists[x]
	if d.Lists[x] == declared {
		return
	}
	dropped := valueset.Without(bitset.Full(len(declared.Values)), d.run.Declared(d.Stage, x, bitset.Full(d.Sizes[x])))
	if among != nil {
		dropped.And(among)
	}
	d.wantValues(n, place{0, x}, dropped)
}

// constraints lists those that the steps name, in ascending order.
func (d *derivation) constraints() []int {
	var all []int
	for _, block := range d.blocks {
		for _, n := range block {
			all = append(all, n.constraints...)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}
