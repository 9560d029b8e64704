package analysis

import (
	"context"
	"fmt"
	"math/big"

	"github.com/xcspls/xcspls/analysis/internal/findings"
	"github.com/xcspls/xcspls/analysis/internal/proof"
	"github.com/xcspls/xcspls/analysis/internal/search"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// Summary gives the outcome and the totals in one line of plain text.
func (r *Result) Summary() string {
	var summary string
	switch r.Status {
	case Invalid:
		return "invalid: nothing is filtered until the errors are mended"
	case NotFiltered:
		if r.Interrupted {
			return "not filtered: the analysis was stopped"
		}
		if r.Refusal != nil {
			return "not filtered: " + r.Refusal.Error()
		}
		return "not filtered"
	case Unsatisfiable:
		return "unsatisfiable"
	case Consistent:
		summary = "nothing to remove: " + words.Counted(r.After.Values, "value")
		if r.After.Tuples >= 0 {
			summary += ", " + words.Counted(r.After.Tuples, "tuple")
		}
	default:
		summary = fmt.Sprintf("%s of %s", words.Grouped(r.After.Values), words.Counted(r.Before.Values, "value"))
		if r.After.Values == r.Before.Values {
			summary = "all " + words.Counted(r.After.Values, "value")
		}
		if r.Before.Tuples > 0 && r.After.Tuples >= 0 {
			summary += fmt.Sprintf(" and %s of %s", words.Grouped(r.After.Tuples), words.Counted(r.Before.Tuples, "tuple"))
		} else if r.After.Tuples > 0 {
			summary += " and " + words.Counted(r.After.Tuples, "tuple")
		}
		summary += " left"
	}
	if !r.Complete {
		summary += " (incomplete)"
	}
	return summary
}

// Remaining returns the values left to a variable, or false if it was not
// filtered or the instance is unsatisfiable.
func (r *Result) Remaining(variable int) ([]xcsp.Interval, bool) {
	if !r.outcome.HasSurvivors() || r.outcome.Admission.Lists[variable] == nil {
		return nil, false
	}
	return r.outcome.Admission.Lists[variable].Intervals(r.outcome.Left[variable]), true
}

// Grid returns the relation of a binary constraint, or false if it was not
// filtered. In an unsatisfiable instance it shows only what the file allows.
func (r *Result) Grid(constraint int) (Grid, bool) { return r.outcome.Grid(constraint) }

// Findings returns what the analysis adds to [xcsp.Instance.Diagnostics], the
// gravest first and then in the order of the text. A negative limit means all;
// omitted counts those past the limit.
func (r *Result) Findings(limit int) (findings []Finding, omitted int) {
	return r.reporter().Findings(limit)
}

// CoreFindings returns the findings that replace those of code "unsatisfiable"
// once a core is known: that finding with related places, and a mark on each constraint.
// The core may also be a search's answer to a [Question] about the whole instance.
func (r *Result) CoreFindings(core *Explanation) []Finding { return r.reporter().CoreFindings(core) }

// FixAll returns the edits that remove all that was found, and correct counts.
// There are none for an invalid or unsatisfiable instance. After a finding of
// [CodeFixTooLarge] they leave the pairs.
func (r *Result) FixAll() []xcsp.Edit {
	if r.Status == Invalid || r.Status == Unsatisfiable {
		return nil
	}
	return r.reporter().FixAll()
}

func (r *Result) reporter() *findings.Reporter { return &findings.Reporter{Outcome: &r.outcome} }

// Explain says why one value, or a pair of two, is removed or stays. It fails
// on a value outside its domain, on an instance that was not filtered, and when ctx ends.
func (r *Result) Explain(ctx context.Context, subject ...Assignment) (*Explanation, error) {
	if r.outcome.Run == nil {
		return nil, r.nothingToExplain()
	}
	return r.prover.Explain(ctx, subject...)
}

func (r *Result) nothingToExplain() error {
	return fmt.Errorf("there is nothing to explain: the instance is %s", r.Summary())
}

// ParseQuestion reads a question: nothing, the name of a variable, or assignments
// such as x=3. A text may hold several, separated by blanks or commas.
func ParseQuestion(in *xcsp.Instance, texts ...string) (Question, error) {
	return proof.ParseQuestion(in, texts)
}

// Answer explains what a question asks about. For a value for every variable, it
// lists all the constraints that are broken. Otherwise its constraints suffice,
// and [Result.Shrink] finds fewer. What only a search shows has no steps.
// It fails as [Result.Explain] does.
func (r *Result) Answer(ctx context.Context, q Question) (*Explanation, error) {
	if r.outcome.Run == nil {
		return nil, r.nothingToExplain()
	}
	return r.prover.Answer(ctx, q)
}

// Shrink takes the answer to a question, and returns one whose constraints are
// Minimal, or as few as it found before ctx ended. Without q.Search it keeps a set
// that has a derivation, which is then not Minimal if a search could spare more.
func (r *Result) Shrink(ctx context.Context, q Question, e *Explanation) *Explanation {
	if r.outcome.Run == nil {
		return e
	}
	return r.prover.Shrink(ctx, q, e)
}

// Argument reads an explanation of this result from the top down. It gives the
// last argument or, for the positions in a [Line]'s Because, the argument for that
// fact: first the earlier removals that it uses, then its steps. Unless limit is
// negative it is cut to so many lines, five at least, and keeps its supposition.
func (r *Result) Argument(e *Explanation, limit int, steps ...int) []Line {
	return r.prover.Argument(e, limit, steps)
}

// Core explains an unsatisfiable result by a set of constraints that it shrinks
// until none can be spared. When ctx ends it returns the set reached, not
// Minimal. For any other result, Removed is false.
func (r *Result) Core(ctx context.Context) *Explanation { return r.prover.Core(ctx) }

// Solve looks for one solution by MAC with dom/wdeg, starting from what filtering left.
func (r *Result) Solve(ctx context.Context) Search { return r.search(ctx, nil) }

// Count is like Solve, but counts all solutions.
func (r *Result) Count(ctx context.Context) Search { return r.search(ctx, new(big.Int)) }

func (r *Result) search(ctx context.Context, count *big.Int) Search {
	if r.outcome.Run == nil {
		return r.noSearch()
	}
	return search.Solve(ctx, &r.outcome, count)
}

// Enumerate is like Solve, but gives each solution once to visit, until that is
// false. The order is always the same. Count is set if there are no more.
func (r *Result) Enumerate(ctx context.Context, visit func(solution []int64) bool) Search {
	if r.outcome.Run == nil {
		return r.noSearch()
	}
	return search.Enumerate(ctx, &r.outcome, visit)
}

func (r *Result) noSearch() Search {
	return Search{Verdict: VerdictUnknown, Notes: []string{"there is no search, because the instance is " + r.Summary()}}
}
