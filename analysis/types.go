package analysis

import (
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/findings"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/analysis/internal/search"
	"github.com/xcspls/xcspls/analysis/internal/words"
)

// Level is a consistency level.
//
//	type Level string
type Level = filter.Level

// Grid is the relation between the two variables of a binary constraint.
//
//	type Grid struct {
//	    // Rows and Columns are the values of the first and second variable of the
//	    // scope: all of them, unless arc consistency had to shrink a very large table.
//	    Rows, Columns []int64
//	    // At takes positions in Rows and Columns, and runs in constant time.
//	    At  func(row, column int) PairState
//	}
type Grid = filter.Grid

// PairState is what became of a pair of values.
//
//	type PairState int
type PairState = filter.PairState

// Assignment gives a value to a variable.
//
//	type Assignment struct {
//	    Variable int // An index into [xcsp.Instance.Variables].
//	    Value    int64
//	}
type Assignment = network.Assignment

// Finding is a diagnostic of the analysis.
//
//	type Finding struct {
//	    xcsp.Diagnostic
//	    // Example is a removed value, or the two values of a removed pair, that the
//	    // finding is about. It is empty for other findings. See [Result.Explain].
//	    Example []Assignment
//	}
type Finding = findings.Finding

// Explanation says why a value or a pair is removed, or why there is no solution.
//
//	type Explanation struct {
//	    Removed bool
//	    Summary Sentence // The conclusion; or, for a value that stays, that it does.
//	    // Steps is the whole derivation. Steps[Main:] is the argument for the
//	    // conclusion; the steps before it derive the earlier removals that it needs.
//	    Steps []Step
//	    Main  int
//	    // Constraints, in ascending order, prove the conclusion on their own.
//	    Constraints []int
//	    // Minimal is true when it was shown that none of them can be spared.
//	    Minimal bool
//	    // Solution, if one was found that has the values asked about, holds a value for each variable.
//	    Solution []int64
//	}
type Explanation = proof.Explanation

// Step is one step of a derivation.
//
//	type Step struct {
//	    Kind        StepKind
//	    Text        Sentence
//	    Supposed    bool // It holds only under the latest supposition.
//	    Variable    int
//	    Values      []xcsp.Interval // Ascending.
//	    With        *Assignment
//	    Constraints []int
//	    Needs       []int // The earlier steps that it rests on, by position.
//	    // contains filtered or unexported fields
//	}
type Step = proof.Step

// StepKind says what a step does.
//
//	type StepKind string
type StepKind = proof.StepKind

// Sentence is plain text in which the names of constraints can be told apart.
//
//	type Sentence []Phrase
//
//	// String joins the phrases.
//	func (s Sentence) String() string
type Sentence = words.Sentence

// Phrase is a piece of a sentence.
//
//	type Phrase struct {
//	    Text       string // Plain text.
//	    Constraint int    // The constraint that Text names, or -1.
//	}
type Phrase = words.Phrase

// Search is the outcome of a search.
//
//	type Search struct {
//	    Verdict  Verdict
//	    Solution []int64 // The first solution: a value for each variable, checked against the original constraints.
//	    // Count is the number of solutions in decimal, or empty unless it was asked for and is known.
//	    Count string
//	    Nodes int64 // The assignments tried.
//	    Time  time.Duration
//	    // Notes say why the verdict is unknown, or that a WCSP is not optimised.
//	    Notes []string
//	}
type Search = search.Search

// Verdict is the answer of a search, in the competition's words.
//
//	type Verdict string
type Verdict = search.Verdict

// Question asks why something is in no solution. With no variable and no
// assignments, it asks why the instance has none.
//
//	type Question struct {
//	    // Variable, if set, asks for all the values that filtering takes from it.
//	    Variable *int
//	    // Assignments are of any number of variables, each once.
//	    Assignments []Assignment
//	    // Search asks for a search where filtering has no answer, and for a set of
//	    // constraints that is shrunk by search.
//	    Search bool
//	}
type Question = proof.Question

// Line is one line of an argument, read from the top down.
//
//	type Line struct {
//	    Text     Sentence
//	    Supposed bool // It holds only under the supposition on an earlier line.
//	    // Because, for a fact that is only stated, has the positions of the steps that derive it.
//	    Because []int
//	}
type Line = proof.Line
