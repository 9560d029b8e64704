package analysis

import (
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/analysis/internal/search"
)

// The levels. The empty Level means SCDC.
const (
	AC   = filter.AC   // "ac"
	SAC  = filter.SAC  // "sac"
	SCPC = filter.SCPC // "scpc"
	SCDC = filter.SCDC // "scdc"
	SPC  = filter.SPC  // "spc"
)

// The states of a pair.
const (
	PairForbidden = filter.PairForbidden // By the file's constraints on the two variables.
	PairAllowed   = filter.PairAllowed
	PairRemovable = filter.PairRemovable
	PairDead      = filter.PairDead // The file allows it, but one of its values is removed.
)

// The kinds of step.
const (
	StepSuppose       = proof.StepSuppose       // "suppose". Fixes Variable to its one value in Values, for the Supposed steps that follow.
	StepNarrow        = proof.StepNarrow        // "narrow". Constraints give Values of Variable no support.
	StepValue         = proof.StepValue         // "remove-value". Concludes that Variable cannot have its one value in Values.
	StepPairs         = proof.StepPairs         // "remove-pairs". Concludes that With goes with none of Values for Variable.
	StepUnsatisfiable = proof.StepUnsatisfiable // "unsatisfiable". Concludes that Variable has no value left.
	StepValues        = proof.StepValues        // "remove-values". Concludes that Variable can have none of Values.
	StepGiven         = proof.StepGiven         // "given". The question fixes Variable to its one value in Values, for all the steps that follow.
	StepBroken        = proof.StepBroken        // "broken". A constraint on three variables or more forbids the assignment asked about.
)

// The verdicts.
const (
	VerdictSatisfiable   = search.VerdictSatisfiable   // "SATISFIABLE"
	VerdictUnsatisfiable = search.VerdictUnsatisfiable // "UNSATISFIABLE"
	VerdictUnknown       = search.VerdictUnknown       // "UNKNOWN"
)

// The codes of the diagnostics that an analysis adds.
const (
	CodeArcInconsistent       = codes.ArcInconsistent       // "arc-inconsistent-value"
	CodeSingletonInconsistent = codes.SingletonInconsistent // "singleton-inconsistent-value"
	CodePathInconsistent      = codes.PathInconsistent      // "path-inconsistent-value"
	CodeRemovableTuples       = codes.RemovableTuples       // "removable-tuples"
	CodeUnsatisfiable         = codes.Unsatisfiable         // "unsatisfiable"
	CodeUnsatisfiableCore     = codes.UnsatisfiableCore     // "unsatisfiable-core". Information on each constraint of a core.
	CodeDeadValue             = codes.DeadValue             // "dead-value". Faded hint.
	CodeDeadTuple             = codes.DeadTuple             // "dead-tuple". Faded hint.
	CodeRedundantConstraint   = codes.RedundantConstraint   // "redundant-constraint". Hint.
	CodeUnconstrainedVariable = codes.UnconstrainedVariable // "unconstrained-variable". Hint.
	CodeDivisionByZero        = codes.DivisionByZero        // "division-by-zero". Warning.
	CodeConstraintLeftOut     = codes.ConstraintLeftOut     // "constraint-left-out". Warning: may overflow, or meet a negative exponent.
	CodeDomainTooLarge        = codes.DomainTooLarge        // "domain-too-large". Warning on a variable with more than 2^20 values.
	CodeTableBudget           = codes.TableBudget           // "table-budget". Warning: 1 GiB of tables would not do.
	CodeFixTooLarge           = codes.FixTooLarge           // "fix-too-large". Warning: writing the removable pairs would pass xcsp.MaxTextSize.
	CodeIncomplete            = codes.Incomplete            // "analysis-incomplete". Information: time ran out, or it was cancelled.
)
