// Package codes names the diagnostics that an analysis adds. It never words one.
package codes

// The codes of the diagnostics that an analysis adds.
const (
	ArcInconsistent       = "arc-inconsistent-value"
	SingletonInconsistent = "singleton-inconsistent-value"
	PathInconsistent      = "path-inconsistent-value"
	RemovableTuples       = "removable-tuples"
	Unsatisfiable         = "unsatisfiable"
	UnsatisfiableCore     = "unsatisfiable-core"     // Information on each constraint of a core.
	DeadValue             = "dead-value"             // Faded hint.
	DeadTuple             = "dead-tuple"             // Faded hint.
	RedundantConstraint   = "redundant-constraint"   // Hint.
	UnconstrainedVariable = "unconstrained-variable" // Hint.
	DivisionByZero        = "division-by-zero"       // Warning.
	ConstraintLeftOut     = "constraint-left-out"    // Warning: may overflow, or meet a negative exponent.
	DomainTooLarge        = "domain-too-large"       // Warning on a variable with more than 2^20 values.
	TableBudget           = "table-budget"           // Warning: 1 GiB of tables would not do.
	FixTooLarge           = "fix-too-large"          // Warning: writing the removable pairs would pass xcsp.MaxTextSize.
	Incomplete            = "analysis-incomplete"    // Information: time ran out, or it was cancelled.
)
