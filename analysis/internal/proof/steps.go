package proof

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// explanation puts the steps of a derivation in order, and into words.
func (d *derivation) explanation() *Explanation {
	e := &Explanation{Removed: true, Constraints: d.constraints()}
	total := 0
	for _, block := range d.blocks {
		total += len(block)
	}
	e.Steps = make([]Step, 0, total)
	known := &leftSoFar{run: d.run, atRoot: map[int]bitset.Set{}, inCheck: map[int]bitset.Set{}}
	for _, block := range slices.Backward(d.blocks) {
		e.Main = len(e.Steps)
		for _, n := range block {
			n.position = len(e.Steps)
			e.Steps = append(e.Steps, d.step(n, e.Steps, known))
		}
	}
	return e
}

// leftSoFar has the declared positions that the steps so far leave to the variables that they narrow.
type leftSoFar struct {
	run             *filter.Run
	atRoot, inCheck map[int]bitset.Set
}

// take removes the values of a step, and returns how many there were before and what is left.
func (k *leftSoFar) take(n *node) (before int, left bitset.Set) {
	x := n.variable
	if k.atRoot[x] == nil {
		k.atRoot[x] = bitset.Full(k.run.Stages[0].Sizes[x])
	}
	if left = k.atRoot[x]; n.supposed {
		if k.inCheck[x] == nil {
			k.inCheck[x] = slices.Clone(left)
		}
		left = k.inCheck[x]
	}
	before = left.Count()
	left.AndNot(k.run.Declared(k.run.Stages[n.stage], x, n.values))
	return before, left
}

func (d *derivation) step(n *node, earlier []Step, known *leftSoFar) Step {
	s := d.run.Stages[n.stage]
	step := Step{Kind: n.kind, Supposed: n.supposed, Variable: n.variable, Constraints: slices.Clone(n.constraints)}
	if n.values != nil {
		step.Values = s.Lists[n.variable].Intervals(n.values)
	}
	step.Needs = slices.Grow(step.Needs, len(n.premises))
	for _, premise := range n.premises {
		step.Needs = append(step.Needs, premise.position)
	}
	slices.Sort(step.Needs)

	name := d.In.Variables[n.variable].Name
	switch n.kind {
	case StepSuppose:
		clear(known.inCheck)
		known.inCheck[n.variable] = d.run.Declared(s, n.variable, n.values)
		step.Text = words.Say("Suppose " + phraseValues(name, step.Values))
	case StepNarrow:
		step.Text = d.phraseNarrowing(n, &step, known)
	case StepValue:
		known.take(n)
		step.Text = words.Say(fmt.Sprintf("So %s cannot be %d: that would leave %s no value", name, step.Values[0].Min, d.In.Variables[n.emptied].Name))
	case StepPairs:
		step.With = &network.Assignment{Variable: n.with.Variable, Value: s.Lists[n.with.Variable].Values[n.with.Index]}
		step.Text = words.Say("So " + phraseAssignment(d.In, *step.With) + " rules out " + phraseValues(name, step.Values))
	case StepUnsatisfiable:
		step.Text = words.Say("So " + name + " has no value left, and there is no solution.")
		return step
	}
	step.Text = words.Extend(step.Text, d.phrasePremises(n, earlier)+".")
	return step
}

// phraseNarrowing says what a step leaves, where that is one value, and else what it takes.
func (d *derivation) phraseNarrowing(n *node, step *Step, known *leftSoFar) words.Sentence {
	name, declared := d.In.Variables[n.variable].Name, d.run.Stages[0].Lists[n.variable]
	before, left := known.take(n)

	opening := make(words.Sentence, 0, 4)
	if n.supposed {
		opening = words.Extend(opening, "Then ")
	}
	who, plural := words.ConstraintNames(d.In, n.constraints), len(n.constraints)
	switch {
	case len(n.constraints) == 0: // An edge that sPC added holds only removed pairs.
		return words.Extend(opening, name+" cannot be "+words.Intervals(step.Values))
	case left.Count() == 1 && before > 1:
		return words.Extend(append(opening, who...), words.Agree(plural, " forces ", " force ")+phraseValues(name, declared.Intervals(left)))
	case left.Empty() && before == 1 && n.supposed:
		opening = words.Extend(opening[:0], "But ")
	}
	return words.Extend(append(opening, who...), words.Agree(plural, " forbids ", " forbid ")+phraseValues(name, step.Values))
}

// maxPremises is how many earlier removals the text of a step repeats.
const maxPremises = 3

// phrasePremises repeats the earlier removals that a step needs.
func (d *derivation) phrasePremises(n *node, earlier []Step) string {
	// The removals from one variable, or from one value's partners in it, are said together.
	var groups []Step
	for _, proof := range n.premises {
		if proof.supposed || proof.kind == StepSuppose {
			continue
		}
		step := &earlier[proof.position]
		at := slices.IndexFunc(groups, func(group Step) bool {
			return group.Variable == step.Variable && (group.With == step.With || group.With != nil && step.With != nil && *group.With == *step.With)
		})
		if at >= 0 {
			groups[at].Values = valueset.Normalise(slices.Concat(groups[at].Values, step.Values))
		} else if groups = append(groups, *step); len(groups) > maxPremises {
			break
		}
	}
	var texts []string
	for _, group := range groups {
		switch name := d.In.Variables[group.Variable].Name; {
		case len(texts) == maxPremises:
			texts = append(texts, "and others")
		case group.With != nil:
			texts = append(texts, phraseAssignment(d.In, *group.With)+" rules out "+phraseValues(name, group.Values))
		default:
			texts = append(texts, name+" cannot be "+words.Intervals(group.Values))
		}
	}
	if len(texts) == 0 {
		return ""
	}
	return " (from before: " + strings.Join(texts, "; ") + ")"
}

func phraseAssignment(in *xcsp.Instance, a network.Assignment) string {
	return in.Variables[a.Variable].Name + " = " + strconv.FormatInt(a.Value, 10)
}

func phraseValues(name string, values []xcsp.Interval) string {
	switch valueset.Count(values) {
	case 1:
		return name + " = " + words.Intervals(values)
	case 2:
		return fmt.Sprintf("%s = %d or %d", name, values[0].Min, values[len(values)-1].Max)
	default:
		return name + " in {" + words.Intervals(values) + "}"
	}
}
