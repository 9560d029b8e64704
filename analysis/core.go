package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// Core explains an unsatisfiable result by a set of constraints that it shrinks
// until none can be spared. When ctx ends it returns the set reached, not
// Minimal. For any other result, Removed is false.
func (r *Result) Core(ctx context.Context) *Explanation {
	if r.Status != Unsatisfiable {
		return &Explanation{Summary: say(fmt.Sprintf("Filtering at level %s does not prove the instance unsatisfiable.", r.Level))}
	}
	j, release := r.settings.start(ctx)
	defer release()
	j.journals = true
	s := &coreSearch{job: j, declared: r.run.stages[0].compiled, core: r.admission.constraints}
	minimal := s.shrink()

	e := &Explanation{Removed: true}
	if s.proof != nil {
		e = s.proof.explanation()
	}
	e.Constraints, e.Minimal = slices.Clone(s.core), minimal
	e.Summary = say("There is no solution: ").join(phraseCore(r.Instance, e)).add(".")
	return e
}

// coreSearch shrinks a set of constraints that filtering refutes. It drops them
// one at a time, and after each success keeps only those that the new proof
// uses, which usually sheds many at once.
type coreSearch struct {
	*job
	declared *compiled
	core     []int
	proof    *derivation // Of the core, if it fitted in memory.
}

// shrink is true if it ended with a core from which no constraint can be spared.
func (s *coreSearch) shrink() bool {
	s.try(s.core)
	// Filtering is monotone, so a constraint that was needed once stays needed.
	needed := map[int]bool{}
	for !s.stop.Load() {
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
	recorded := s.filter(s.declared, constraints)
	if s.stop.Load() {
		return false
	}
	cutShort := len(recorded.stages) > 0 && recorded.last().journal.Full()
	refuted := recorded.refuted() || cutShort && s.refutesUnrecorded(constraints)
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
func (s *coreSearch) prove(recorded *run) *derivation {
	if !recorded.refuted() {
		return nil
	}
	proof := s.newDerivation(recorded)
	if proof.refute(); proof.abandoned() {
		return nil
	}
	return proof
}

func (s *coreSearch) refutesUnrecorded(constraints []int) bool {
	s.journals = false
	defer func() { s.journals = true }()
	return s.filter(s.declared, constraints).refuted()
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

func phraseCore(in *xcsp.Instance, core *Explanation) Sentence {
	if len(core.Constraints) == 0 {
		return say("a domain is empty")
	}
	text := constraintNames(in, core.Constraints).add(agree(len(core.Constraints), " cannot hold", " cannot all hold"))
	if !core.Minimal {
		text = text.add(" (time ran out, so this set may not be minimal)")
	}
	return text
}

// maxRelated is how many constraints of a core the unsatisfiable finding links to.
const maxRelated = 200

// CoreFindings returns the findings that replace those of code "unsatisfiable"
// once a core is known: that finding with related places, and a mark on each constraint.
func (r *Result) CoreFindings(core *Explanation) []Finding {
	if r.Status != Unsatisfiable {
		return nil
	}
	findings := []Finding{r.unsatisfiable()}
	size := len(core.Constraints)
	if size > 0 {
		findings[0].Message += "; " + phraseCore(r.Instance, core).String()
	}
	for k, c := range core.Constraints {
		constraint := &r.Instance.Constraints[c]
		message := constraint.Name + " is one of " + grouped(int64(size)) + " constraints that cannot all hold"
		if size == 1 {
			message = constraint.Name + " cannot hold"
		}
		if !core.Minimal {
			message += " (the set may not be minimal)"
		}
		if k < maxRelated {
			findings[0].Related = append(findings[0].Related, xcsp.Related{Span: constraint.NameSpan, Message: message})
		}
		findings = append(findings, Finding{Diagnostic: xcsp.Diagnostic{
			Code: CodeUnsatisfiableCore, Severity: xcsp.SeverityInformation, Span: constraint.NameSpan, Message: message,
		}})
	}
	return findings
}
