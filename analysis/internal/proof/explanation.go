package proof

import (
	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// StepKind says what a step does.
type StepKind string

// The kinds of step.
const (
	StepSuppose       StepKind = "suppose"       // Fixes Variable to its one value in Values, for the Supposed steps that follow.
	StepNarrow        StepKind = "narrow"        // Constraints give Values of Variable no support.
	StepValue         StepKind = "remove-value"  // Concludes that Variable cannot have its one value in Values.
	StepPairs         StepKind = "remove-pairs"  // Concludes that With goes with none of Values for Variable.
	StepUnsatisfiable StepKind = "unsatisfiable" // Concludes that Variable has no value left.
	StepValues        StepKind = "remove-values" // Concludes that Variable can have none of Values.
	StepGiven         StepKind = "given"         // The question fixes Variable to its one value in Values, for all the steps that follow.
	StepBroken        StepKind = "broken"        // A constraint on three variables or more forbids the assignment asked about.
)

// Step is one step of a derivation.
type Step struct {
	Kind        StepKind
	Text        words.Sentence
	Supposed    bool // It holds only under the latest supposition.
	Variable    int
	Values      []xcsp.Interval // Ascending.
	With        *network.Assignment
	Constraints []int
	Needs       []int // The earlier steps that it rests on, by position.

	ruledOut bitset.Set // The declared positions of Variable that Text rules out, which may be more than Values.
}

// Explanation says why a value or a pair is removed, or why there is no solution.
type Explanation struct {
	Removed bool
	Summary words.Sentence // The conclusion; or, for a value that stays, that it does.
	// Steps is the whole derivation. Steps[Main:] is the argument for the
	// conclusion; the steps before it derive the earlier removals that it needs.
	Steps []Step
	Main  int
	// Constraints, in ascending order, prove the conclusion on their own.
	Constraints []int
	// Minimal is true when it was shown that none of them can be spared.
	Minimal bool
	// Solution, if one was found that has the values asked about, holds a value for each variable.
	Solution []int64
}
