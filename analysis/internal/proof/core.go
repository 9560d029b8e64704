package proof

import (
	"context"
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// Core blames a refuted outcome on a set of constraints, which it shrinks until ctx ends.
func (r *Prover) Core(ctx context.Context) *Explanation {
	if !r.Refuted() {
		return &Explanation{Summary: words.Say(fmt.Sprintf("Filtering at level %s does not prove the instance unsatisfiable.", r.Level))}
	}
	runner, release := r.Start(ctx)
	defer release()
	runner.Journals = true
	s := &coreSearch{Runner: runner, declared: r.Run.Stages[0].Compiled, core: r.Admission.Constraints}
	minimal := s.shrink()

	e := &Explanation{Removed: true}
	if s.proof != nil {
		e = s.proof.explanation()
	}
	e.Constraints, e.Minimal = slices.Clone(s.core), minimal
	e.Summary = slices.Concat(words.Say("There is no solution: "), PhraseCore(r.In, e), words.Say("."))
	return e
}

// coreSearch shrinks a set of constraints that filtering refutes. It drops them
// one at a time, and after each success keeps only those that the new proof
// uses, which usually sheds many at once.
type coreSearch struct {
	*filter.Runner
	declared *network.Compiled
	core     []int
	proof    *derivation // Of the core, if it fitted in memory.
}

// shrink is true if it ended with a core from which no constraint can be spared.
func (s *coreSearch) shrink() bool {
	s.try(s.core)
	// Filtering is monotone, so a constraint that was needed once stays needed.
	needed := map[int]bool{}
	for !s.Stop.Load() {
		k := slices.IndexFunc(s.core, func(c int) bool { return !needed[c] })
		if k < 0 {
			return true
		}
		c := s.core[k]
		needed[c] = !s.try(slices.Concat(s.core[:k], s.core[k+1:]))
	}
	return false
}

// try makes constraints, or fewer, the core if filtering refutes them.
func (s *coreSearch) try(constraints []int) bool {
	recorded := s.Filter(s.declared, constraints)
	if s.Stop.Load() {
		return false
	}
	cutShort := len(recorded.Stages) > 0 && recorded.Last().Journal.Full()
	refuted := recorded.Refuted() || cutShort && s.refutesUnrecorded(constraints)
	if !refuted {
		return false
	}
	s.core, s.proof = constraints, s.prove(recorded)
	if s.proof != nil {
		if used := s.proof.constraintsAndHosts(); len(used) < len(constraints) {
			s.try(used)
		}
	}
	return true
}

// prove derives the wipe-out of a run. It returns nil if the journal ends before
// that, or if the derivation is abandoned.
func (s *coreSearch) prove(recorded *filter.Run) *derivation {
	if !recorded.Refuted() {
		return nil
	}
	proof := newDerivation(s.Runner, recorded)
	if proof.refute(); proof.abandoned() {
		return nil
	}
	return proof
}

func (s *coreSearch) refutesUnrecorded(constraints []int) bool {
	s.Journals = false
	defer func() { s.Journals = true }()
	return s.Filter(s.declared, constraints).Refuted()
}

// constraintsAndHosts adds to the constraints of the steps one for each edge
// that must be there to hold removed pairs.
func (d *derivation) constraintsAndHosts() []int {
	used := d.constraints()
	for _, host := range d.hosts {
		isUsed := func(c int) bool { _, found := slices.BinarySearch(used, c); return found }
		if !slices.ContainsFunc(host, isUsed) {
			at, _ := slices.BinarySearch(used, host[0])
			used = slices.Insert(used, at, host[0])
		}
	}
	return used
}

// PhraseCore says that the constraints of a core cannot all hold.
func PhraseCore(in *xcsp.Instance, core *Explanation) words.Sentence {
	if len(core.Constraints) == 0 {
		return words.Say("a domain is empty")
	}
	text := words.Extend(words.ConstraintNames(in, core.Constraints), words.Agree(len(core.Constraints), " cannot hold", " cannot all hold"))
	if !core.Minimal {
		text = words.Extend(text, " (time ran out, so this set may not be minimal)")
	}
	return text
}
