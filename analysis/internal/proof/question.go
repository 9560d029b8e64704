package proof

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/search"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// Question asks why something is in no solution. With no variable and no
// assignments, it asks why the instance has none.
type Question struct {
	// Variable, if set, asks for all the values that filtering takes from it.
	Variable *int
	// Assignments are of any number of variables, each once.
	Assignments []network.Assignment
	// Search asks for a search where filtering has no answer, and for a set of
	// constraints that is shrunk by search.
	Search bool
}

// shortSearch is the number of nodes that a search gets when none was asked for.
const shortSearch = 10_000

func (q Question) maxNodes() int64 {
	if q.Search {
		return 0
	}
	return shortSearch
}

// ParseQuestion reads nothing, a variable, or assignments such as x=3.
func ParseQuestion(in *xcsp.Instance, texts []string) (Question, error) {
	var q Question
	variables := make(map[string]int, len(in.Variables))
	for x := range in.Variables {
		variables[in.Variables[x].Name] = x
	}
	items := splitQuestion(texts, variables)
	for _, item := range items {
		if x, named := variables[item]; named && len(items) == 1 {
			return Question{Variable: &x}, nil
		}
		name, value, isAssignment := cutAssignment(item)
		if !isAssignment && (len(items) > 1 || strings.Contains(item, "=")) {
			return q, fmt.Errorf("%q is not a variable and an integer, such as x=3", item)
		}
		x, named := variables[name]
		if !named {
			return q, fmt.Errorf("no variable is named %q", name)
		}
		q.Assignments = append(q.Assignments, network.Assignment{Variable: x, Value: value})
	}
	return q, nil
}

var aroundEquals = regexp.MustCompile(`\s*=\s*`)

// splitQuestion splits texts at blanks, and at the commas that follow values. A name may hold a comma.
func splitQuestion(texts []string, variables map[string]int) []string {
	var items []string
	for word := range strings.FieldsSeq(aroundEquals.ReplaceAllString(strings.Join(texts, " "), "=")) {
		item := ""
		for piece := range strings.SplitAfterSeq(word, ",") {
			item += piece
			name, _, isAssignment := cutAssignment(strings.TrimSuffix(item, ","))
			if _, named := variables[name]; isAssignment && named || item == "," {
				items, item = append(items, strings.TrimSuffix(item, ",")), ""
			}
		}
		items = append(items, item)
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

// cutAssignment reads X=a. Anything else is all name.
func cutAssignment(item string) (name string, value int64, ok bool) {
	equals := strings.LastIndexByte(item, '=')
	value, err := strconv.ParseInt(item[equals+1:], 10, 64)
	if equals < 0 || err != nil {
		return item, 0, false
	}
	return item[:equals], value, true
}

// Answer explains what a question asks about, with a set of constraints that is not shrunk.
func (r *Prover) Answer(ctx context.Context, q Question) (*Explanation, error) {
	if err := r.checkQuestion(q); err != nil {
		return nil, err
	}
	switch c := r.claimOf(q); {
	case r.isFull(q):
		return r.judge(q.Assignments), nil
	case c.lost != nil && len(c.lost.Values) == 0:
		return &Explanation{Summary: words.Say("Each value of " + r.In.Variables[c.lost.Variable].Name + " stays" + r.whyNoMore())}, nil
	case c.given:
		return r.answerGiven(ctx, q, c)
	case len(c.subject) > 0:
		return r.Explain(ctx, c.subject...)
	case c.lost != nil || r.Refuted():
		return r.prove(ctx, c)
	case q.Search:
		return r.searchWhole(ctx)
	default:
		return r.Core(ctx), nil
	}
}

func (r *Prover) checkQuestion(q Question) error {
	switch {
	case q.Variable == nil:
		return r.checkSubject(q.Assignments, !r.isFull(q))
	case len(q.Assignments) > 0:
		return errors.New("give a variable or assignments, not both")
	default:
		return r.checkVariable(*q.Variable, true)
	}
}

func (r *Prover) isFull(q Question) bool {
	return len(q.Assignments) > 0 && len(q.Assignments) == len(r.In.Variables)
}

func (r *Prover) claimOf(q Question) claim {
	switch subject := q.Assignments; {
	case q.Variable != nil && !r.Refuted():
		x := *q.Variable
		return claim{lost: &network.Restriction{Variable: x, Values: r.Admission.Lists[x].Pick(r.Removed(x))}}
	case len(subject) == 0 || r.isFull(q):
		return claim{}
	default:
		return claim{subject: subject, given: len(subject) > 2 || !r.Refuted() && !removes(r.Run, subject)}
	}
}

// answerGiven fixes the variables of a subject, and sees what follows. Without a
// search, a value or a pair that stays is not Removed, whatever is found.
func (r *Prover) answerGiven(ctx context.Context, q Question, c claim) (*Explanation, error) {
	runner, release := r.Start(ctx)
	defer release()
	runner.Given, runner.Journals = c.restrictions(), true
	subject := r.phraseSubject(c.subject)
	if r.onlyStays(q, c) {
		if len(c.subject) == 1 || r.testsPair(c.subject) {
			return r.Explain(ctx, c.subject...)
		}
		runner.Level = filter.AC
	}
	var found search.Decision
	if !r.onlyStays(q, c) {
		if found = search.Decide(r.Outcome, runner.Builder, r.Admission.Constraints, q.maxNodes()); found.Solution != nil {
			return r.solved(subject+" is in a solution.", found.Solution), nil
		}
	}
	if recorded := runner.Filter(r.Run.Stages[0].Compiled, r.Admission.Constraints); ctx.Err() == nil && recorded.Refuted() {
		e, err := r.conclude(ctx, c, deriveInFull(runner, recorded, c))
		if err == nil && r.onlyStays(q, c) {
			e.Removed, e.Summary = false, words.Say(fmt.Sprintf("%s is in no solution, though level %s does not test this pair.", subject, r.Level))
		}
		return e, err
	}
	switch {
	case found.Verdict == search.VerdictUnsatisfiable:
		return r.refutedBySearch(c), nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case r.onlyStays(q, c):
		return r.Explain(ctx, c.subject...)
	default:
		return &Explanation{Summary: words.Say("It is not known whether " + subject + " is in a solution: neither filtering nor a short search tells.")}, nil
	}
}

// onlyStays is true of a question about a value or a pair that filtering keeps, with no search.
func (r *Prover) onlyStays(q Question, c claim) bool {
	return c.given && len(c.subject) <= 2 && !q.Search
}

func (r *Prover) searchWhole(ctx context.Context) (*Explanation, error) {
	switch s := search.Solve(ctx, r.Outcome, nil); {
	case s.Solution != nil:
		return r.solved("The instance has a solution.", s.Solution), nil
	case s.Verdict == search.VerdictUnsatisfiable:
		return r.refutedBySearch(claim{}), nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	default:
		return &Explanation{Summary: words.Say("It is not known whether there is a solution: " + s.Notes[len(s.Notes)-1] + ".")}, nil
	}
}

// solved claims a solution only if it is one of all the constraints.
func (r *Prover) solved(summary string, solution []int64) *Explanation {
	if r.LeftOutConstraints {
		return &Explanation{Summary: words.Say("Nothing rules this out, but a constraint was left out, so no solution is claimed.")}
	}
	return &Explanation{Summary: words.Say(summary), Solution: solution}
}

func (r *Prover) refutedBySearch(c claim) *Explanation {
	e := &Explanation{Removed: true, Constraints: slices.Clone(r.Admission.Constraints)}
	e.Summary = r.summary(c, e)
	return e
}
