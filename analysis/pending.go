// Package analysis filters an XCSP instance: it finds the values and tuples that
// are in no solution, says why, removes them, and searches for solutions.
package analysis

import (
	"context"
	"time"

	"github.com/xcspls/xcspls/xcsp"
)

// Level is a consistency level.
type Level string

// The levels. The empty Level means SCDC.
const (
	AC   Level = "ac"
	SAC  Level = "sac"
	SCPC Level = "scpc"
	SCDC Level = "scdc"
	SPC  Level = "spc"
)

// ParseLevel reads the name of a level. Its error lists the valid names.
func ParseLevel(name string) (Level, error) { panic("pending") }

// Status is the outcome of an analysis.
type Status string

// The outcomes.
const (
	Consistent    Status = "consistent"
	Reducible     Status = "reducible"
	Unsatisfiable Status = "unsatisfiable"
	Invalid       Status = "invalid"
	NotFiltered   Status = "not-filtered"
)

// The codes of the diagnostics that an analysis adds.
const (
	CodeArcInconsistent       = "arc-inconsistent-value"
	CodeSingletonInconsistent = "singleton-inconsistent-value"
	CodePathInconsistent      = "path-inconsistent-value"
	CodeRemovableTuples       = "removable-tuples"
	CodeUnsatisfiable         = "unsatisfiable"
	CodeUnsatisfiableCore     = "unsatisfiable-core"  // Information on each constraint of a core.
	CodeDeadValue             = "dead-value"          // Faded hint.
	CodeDeadTuple             = "dead-tuple"          // Faded hint.
	CodeDivisionByZero        = "division-by-zero"    // Warning.
	CodeConstraintLeftOut     = "constraint-left-out" // Warning: may overflow, or meet a negative exponent.
	CodeDomainTooLarge        = "domain-too-large"    // Warning on a variable with more than 2^20 values.
	CodeTableBudget           = "table-budget"        // Warning: 1 GiB of tables would not do.
	CodeIncomplete            = "analysis-incomplete" // Information: time ran out, or it was cancelled.
)

// Options configure an analysis. The zero value is sCDC on all cores.
type Options struct {
	Level   Level
	Workers int
	// Progress, if set, is called now and then, from one goroutine at a time.
	Progress func(message string)
}

// Size measures a network. Tuples is -1 where it was not counted.
type Size struct{ Values, Tuples int64 }

// Result is a finished or interrupted analysis. It is safe for concurrent use.
type Result struct {
	Instance *xcsp.Instance
	Level    Level
	Status   Status
	// Complete is false when the analysis was interrupted or left a constraint out.
	Complete bool
	// Interrupted is true when the context ended first. What was found is still true.
	Interrupted bool
	// Refusal is set when the level cannot be run on this instance: sPC past the table budget.
	Refusal               error
	Before, After         Size
	BuildTime, FilterTime time.Duration
}

// Analyze filters an instance until the level's fixpoint or the end of ctx.
func Analyze(ctx context.Context, in *xcsp.Instance, options Options) *Result { panic("pending") }

// Summary gives the outcome and the totals in one line of plain text.
func (r *Result) Summary() string { panic("pending") }

// Finding is a diagnostic of the analysis.
type Finding struct {
	xcsp.Diagnostic
	// Example is a removed value, or the two values of a removed pair, that the
	// finding is about. It is empty for other findings. See [Result.Explain].
	Example []Assignment
}

// Findings returns what the analysis adds to [xcsp.Instance.Diagnostics], the
// gravest first and then in the order of the text. A negative limit means all;
// omitted counts those past the limit.
func (r *Result) Findings(limit int) (findings []Finding, omitted int) { panic("pending") }

// FixAll returns the edits that remove all that was found, and correct counts.
// There are none for an invalid or unsatisfiable instance.
func (r *Result) FixAll() []xcsp.Edit { panic("pending") }

// Remaining returns the values left to a variable, or false if it was not filtered.
func (r *Result) Remaining(variable int) ([]xcsp.Interval, bool) { panic("pending") }

// PairState is what became of a pair of values.
type PairState int

// The states of a pair.
const (
	PairForbidden PairState = iota // By the file's constraints on the two variables.
	PairAllowed
	PairRemovable
	PairDead // The file allows it, but one of its values is removed.
)

// Grid is the relation between the two variables of a binary constraint, over their declared domains.
type Grid struct {
	Rows, Columns []int64 // The values of the first and second variable of the scope.
	// At takes positions in Rows and Columns, and runs in about constant time.
	At func(row, column int) PairState
}

// Grid returns the relation of a binary constraint, or false if it was not filtered.
func (r *Result) Grid(constraint int) (Grid, bool) { panic("pending") }

// Assignment gives a value to a variable.
type Assignment struct {
	Variable int // An index into [xcsp.Instance.Variables].
	Value    int64
}

// Phrase is a piece of a sentence.
type Phrase struct {
	Text       string // Plain text.
	Constraint int    // The constraint that Text names, or -1.
}

// Sentence is plain text in which the names of constraints can be told apart.
type Sentence []Phrase

// String joins the phrases.
func (s Sentence) String() string { panic("pending") }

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
