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
type Level = filter.Level

// Grid is the relation between the two variables of a binary constraint.
type Grid = filter.Grid

// PairState is what became of a pair of values.
type PairState = filter.PairState

// Assignment gives a value to a variable.
type Assignment = network.Assignment

// Finding is a diagnostic of the analysis.
type Finding = findings.Finding

// Explanation says why a value or a pair is removed, or why there is no solution.
type Explanation = proof.Explanation

// Step is one step of a derivation.
type Step = proof.Step

// StepKind says what a step does.
type StepKind = proof.StepKind

// Sentence is plain text in which the names of constraints can be told apart.
type Sentence = words.Sentence

// Phrase is a piece of a sentence.
type Phrase = words.Phrase

// Search is the outcome of a search.
type Search = search.Search

// Verdict is the answer of a search, in the competition's words.
type Verdict = search.Verdict
