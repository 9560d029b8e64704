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

// Core blames a refuted outcome on a set of constraints that is minimal for filtering, unless ctx ends first.
func (r *Prover) Core(ctx context.Context) *Explanation {
	if r.Run == nil {
		return &Explanation{Summary: words.Say("The instance is not filtered, so it is not known whether it has a solution.")}
	}
	if !r.Refuted() {
		return &Explanation{Summary: words.Say(fmt.Sprintf("Filtering at level %s does not prove the instance unsatisfiable.", r.Level))}
	}
	e := r.shrinkByFiltering(ctx, claim{}, r.Admission.Constraints)
	e.Summary = r.summary(claim{}, e)
	return e
}

// Shrink returns the answer to a question with as few constraints as it can find before ctx ends.
func (r *Prover) Shrink(ctx context.Context, q Question, e *Explanation) *Explanation {
	if e.Minimal || len(e.Constraints) == 0 && !e.Removed || r.checkQuestion(q) != nil || r.isFull(q) {
		return e
	}
	c, shrunk := r.claimOf(q), *e
	if len(e.Steps) > 0 {
		if better := r.shrinkByFiltering(ctx, c, e.Constraints); len(better.Steps) > 0 && len(better.Constraints) <= len(e.Constraints) {
			shrunk = *better
		}
	}
	// Filtering can need a constraint that logic does not, so only a search shows a set to be minimal.
	fewer, minimal := r.shrinkBySearch(ctx, c, shrunk.Constraints, q.maxNodes())
	if len(fewer) < len(shrunk.Constraints) && (q.Search || len(shrunk.Steps) == 0) {
		shrunk = Explanation{Constraints: fewer}
	}
	shrunk.Removed, shrunk.Minimal, shrunk.Summary = e.Removed, minimal && len(fewer) == len(shrunk.Constraints), e.Summary
	if e.Removed {
		shrunk.Summary = r.summary(c, &shrunk)
	}
	return &shrunk
}

// shrinkByFiltering starts from some constraints, or from all if filtering needs more to show the claim.
func (r *Prover) shrinkByFiltering(ctx context.Context, c claim, constraints []int) *Explanation {
	runner, release := r.Start(ctx)
	defer release()
	if runner.Journals = true; c.given {
		runner.Given = c.restrictions()
	}
	s := &coreSearch{Runner: runner, claim: c, declared: r.Run.Stages[0].Compiled, core: r.Admission.Constraints}
	if !s.try(constraints) && len(constraints) < len(s.core) {
		s.try(s.core)
	}
	minimal := s.shrink()

	e := &Explanation{Removed: true}
	if s.proof != nil {
		e = s.proof.explanation()
	}
	if s.proof == nil || c.isWhole() {
		e.Constraints, e.Minimal = slices.Clone(s.core), minimal
	}
	return e
}

// coreSearch shrinks a set of constraints on which filtering shows a claim. It drops them
// one at a time, and after each success keeps only those that the new proof
// uses, which usually sheds many at once.
type coreSearch struct {
	*filter.Runner
	claim    claim
	declared *network.Compiled
	core     []int
	proof    *derivation // Of the core, if it fitted in memory.
}

// shrink is true if it ended with a core from which no constraint can be spared.
func (s *coreSearch) shrink() bool {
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

// try makes constraints, or fewer, the core if filtering shows the claim on them.
func (s *coreSearch) try(constraints []int) bool {
	recorded := s.Filter(s.declared, constraints)
	if s.Stop.Load() || len(recorded.Stages) == 0 {
		return false
	}
	proof := deriveDirectly(s.Runner, recorded, s.claim)
	if proof == nil {
		proof = deriveInFull(s.Runner, recorded, s.claim)
	}
	if proof == nil && (!recorded.Last().Journal.Full() || !s.refutesUnrecorded(constraints)) {
		return false
	}
	if s.core, s.proof = constraints, nil; proof != nil && !proof.abandoned() {
		s.proof = proof
		if used := proof.constraintsAndHosts(); len(used) < len(constraints) {
			s.try(used)
		}
	}
	return true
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
		if in.InitialCost >= in.MaximalCost && len(core.Steps) == 0 {
			return words.Say("initialCost reaches maximalCost")
		}
		return words.Say("a domain is empty")
	}
	text := words.Extend(words.ConstraintNames(in, core.Constraints), words.Agree(len(core.Constraints), " cannot hold", " cannot all hold"))
	if !core.Minimal {
		text = words.Extend(text, " (this set may not be minimal)")
	}
	return text
}
