package analysis

import (
	"context"
	"time"
)

// StepKind says what a step does.
type StepKind string

// The kinds of step.
const (
	StepSuppose StepKind = "suppose"      // Fixes Variable to Values[0] until the next conclusion.
	StepNarrow  StepKind = "narrow"       // Constraints take Values from Variable.
	StepValue   StepKind = "remove-value" // Concludes that Variable cannot be Values[0].
	StepPairs   StepKind = "remove-pairs" // Concludes that With goes with none of Values for Variable.
)

// Step is one step of a derivation.
type Step struct {
	Kind        StepKind
	Text        Sentence
	Supposed    bool // It holds only under the latest supposition.
	Variable    int
	Values      []int64
	With        *Assignment
	Constraints []int
	Needs       []int // The earlier steps that it rests on, by position.
}

// Explanation says why a value or a pair is removed, or why there is no solution.
type Explanation struct {
	Removed bool
	Summary Sentence // The conclusion; or, for a value that stays, that it does.
	// Steps is the whole derivation. Steps[Main:] is the argument for the
	// conclusion; the steps before it derive the earlier removals that it needs.
	Steps []Step
	Main  int
	// Constraints, in ascending order, prove the conclusion on their own.
	Constraints []int
	// Minimal is true when it was shown that none of them can be spared.
	Minimal bool
}

// Explain says why one value, or a pair of two, is removed or stays. It fails
// on a value outside its domain, on an instance that was not filtered, and when ctx ends.
func (r *Result) Explain(ctx context.Context, subject ...Assignment) (*Explanation, error) {
	panic("pending")
}

// Core explains an unsatisfiable result by a set of constraints that it shrinks
// until none can be spared. When ctx ends it returns the set reached, not
// Minimal. For any other result, Removed is false.
func (r *Result) Core(ctx context.Context) *Explanation { panic("pending") }

// CoreFindings returns the findings that replace those of code "unsatisfiable"
// once a core is known: that finding with related places, and a mark on each constraint.
func (r *Result) CoreFindings(core *Explanation) []Finding { panic("pending") }

// Verdict is the answer of a search, in the competition's words.
type Verdict string

// The verdicts.
const (
	VerdictSatisfiable   Verdict = "SATISFIABLE"
	VerdictUnsatisfiable Verdict = "UNSATISFIABLE"
	VerdictUnknown       Verdict = "UNKNOWN"
)

// Search is the outcome of a search.
type Search struct {
	Verdict  Verdict
	Solution []int64 // The first solution: a value for each variable, checked against the original constraints.
	// Count is the number of solutions in decimal, or empty unless it was asked for and is known.
	Count string
	Nodes int64
	Time  time.Duration
	// Notes say why the verdict is unknown, or that a WCSP is not optimised.
	Notes []string
}

// Solve looks for one solution by MAC with dom/wdeg, starting from what filtering left.
func (r *Result) Solve(ctx context.Context) Search { panic("pending") }

// Count is like Solve, but counts all solutions.
func (r *Result) Count(ctx context.Context) Search { panic("pending") }
