package proof

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
)

// claim is that something is in no solution: a subject, some values of a
// variable or, with neither, anything at all.
type claim struct {
	subject []network.Assignment
	// given is set when the subject is to be refuted by fixing all of it and then
	// filtering. Otherwise it is a value or a pair, for filtering to remove.
	given bool
	lost  *network.Restriction
}

// restrictions leave a network only what the claim is about.
func (c claim) restrictions() []network.Restriction {
	if c.lost != nil {
		return []network.Restriction{*c.lost}
	}
	var all []network.Restriction
	for _, a := range c.subject {
		all = append(all, network.Restriction{Variable: a.Variable, Values: []int64{a.Value}})
	}
	return all
}

func (c claim) isWhole() bool { return c.lost == nil && len(c.subject) == 0 }

// removedBy reports whether a run has removed what the claim is about. A wipe-out shows any claim, too.
func (c claim) removedBy(r *filter.Run) bool {
	if c.lost != nil {
		last := r.Last()
		return !last.Lists[c.lost.Variable].Positions(c.lost.Values).Intersects(last.State.Domain(c.lost.Variable))
	}
	return len(c.subject) > 0 && !c.given && removes(r, c.subject)
}

// summary is the conclusion of an explanation that proves a claim.
func (r *Prover) summary(c claim, e *Explanation) words.Sentence {
	if c.isWhole() {
		return slices.Concat(words.Say("There is no solution: "), PhraseCore(r.In, e), words.Say("."))
	}
	var text string
	if c.lost != nil {
		declared := r.Admission.Lists[c.lost.Variable]
		text = phraseLoss(r.In.Variables[c.lost.Variable].Name, declared, declared.Positions(c.lost.Values))
	} else {
		text = r.phraseSubject(c.subject) + " is in no solution"
	}
	switch {
	case len(e.Steps) == 0:
		text += ", as a search shows"
	case !c.given && e.Steps[len(e.Steps)-1].Kind == StepUnsatisfiable:
		text += ", because the instance has none"
	}
	return words.Say(text + ".")
}

// removes reports whether a run has removed a subject: one of its values, or else its pair.
func removes(r *filter.Run, subject []network.Assignment) bool {
	_, removed := removedValue(r, subject)
	if !removed && len(subject) == 2 {
		_, removed = removedPair(r, subject)
	}
	return removed
}

// removedValue finds a value of the subject that is removed, in the stage that removed it.
func removedValue(r *filter.Run, subject []network.Assignment) (removedValues, bool) {
	for _, a := range subject {
		x, stage := a.Variable, len(r.Stages)-1
		if at := r.Last().Lists[x].Position(a.Value); at < 0 {
			stage = 0
		} else if r.Last().State.Domain(x).Has(at) {
			continue
		}
		list := r.Stages[stage].Lists[x]
		return removedValues{place{stage, x}, bitset.Of(len(list.Values), list.Position(a.Value))}, true
	}
	return removedValues{}, false
}

// removedPair takes a subject whose two values are left.
func removedPair(r *filter.Run, subject []network.Assignment) (pair, bool) {
	last, x, y := r.Last(), subject[0].Variable, subject[1].Variable
	a, b := last.Lists[x].Position(subject[0].Value), last.Lists[y].Position(subject[1].Value)
	arc, linked := last.State.ArcBetween(x, y)
	return pairOn(arc, a, b), linked && !last.State.Row(arc, a).Has(b)
}
