package analysis

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

var (
	asWrittenClause = regexp.MustCompile(`^(.+) allows? no tuple with (.+)`)
	sinceClause     = regexp.MustCompile(`^(.+) forbids? (.+), since (.+)`)
	laterClause     = regexp.MustCompile(`^(.+) forbids? (.+) after other removals`)
	tryingClause    = regexp.MustCompile(`^trying (.+) empties (\S+|a domain)( after other removals)?$`)
	restClause      = regexp.MustCompile(`^(.+) fails? too`)
	deadValue       = regexp.MustCompile(`^no variable of (\S+) can be (.+)`)
	removablePairs  = regexp.MustCompile(`^(?:(\S+) allows|no constraint forbids) (\d+) pairs? of \((\S+), (\S+)\) that can be in no solution: \((.+)\)(?: and \d+ more)?`)
)

// findingsReader judges the findings of one result.
type findingsReader struct {
	reader
	solutions []oracle.Solution
	fixpoint  *oracle.Network
	seen      map[string]int
}

func TestEveryMessageIsTrue(t *testing.T) {
	seen := map[string]int{}
	eachExplainable(t, 300, func(m *oracle.Model, result *Result) {
		r := findingsReader{reader{t, result.Instance, m}, m.Solutions(), m.Fixpoint(string(result.Level)), seen}
		findings, _ := result.Findings(-1)
		for _, f := range findings {
			if seen[f.Code]++; !r.isTrue(f) {
				t.Errorf("false: %s", f.Message)
			}
		}
	})
	demand(t, seen, CodePathInconsistent, CodeRemovableTuples, CodeDeadValue, CodeDeadTuple, CodeUnsatisfiable,
		"as written", "since", "since, wide", "later", "trying", "trying after other removals", "the rest")
}

func (r findingsReader) isTrue(f Finding) bool {
	switch f.Code {
	case CodeArcInconsistent, CodeSingletonInconsistent, CodePathInconsistent:
		return r.lossIsTrue(f)
	case CodeUnsatisfiable:
		return len(r.solutions) == 0
	case CodeDeadValue:
		groups := match(deadValue, f.Message)
		return !slices.ContainsFunc(r.in.Variables, func(v xcsp.Variable) bool {
			return r.in.Domains[v.Domain].Name == groups[1] && !never(r.solutions, belief{r.variable(v.Name), r.values(groups[2])})
		})
	case CodeDeadTuple:
		return r.tupleIsDead(f.Span)
	case CodeRemovableTuples:
		groups := match(removablePairs, f.Message)
		return !slices.ContainsFunc(strings.Split(groups[5], "), ("), func(text string) bool {
			values := r.values(text)
			pair := []belief{{r.variable(groups[3]), values[:1]}, {r.variable(groups[4]), values[1:]}}
			return !never(r.solutions, pair...) || groups[1] != "" && !r.allow(r.constraints(groups[1]), pair...)
		})
	default:
		return true // The hints have a test of their own, and the rest claim nothing of solutions.
	}
}

func (r findingsReader) tupleIsDead(place xcsp.Span) bool {
	users := 0
	for _, c := range r.in.Constraints {
		if c.Relation < 0 {
			continue
		}
		for i, span := range r.in.Relations[c.Relation].TupleSpans() {
			var tuple []belief
			for column, x := range c.Scope {
				tuple = append(tuple, belief{x, r.in.Relations[c.Relation].Tuple(i)[column : column+1]})
			}
			if span == place {
				if users++; !never(r.solutions, tuple...) {
					return false
				}
			}
		}
	}
	return users > 0
}

// lossIsTrue wants the clauses to account, once each, for just the values that the finding is about.
func (r findingsReader) lossIsTrue(f Finding) bool {
	head, clauses, _ := strings.Cut(f.Message, ": ")
	lost := r.not(r.belief(head))
	x, afterAC := lost.variable, r.m.Fixpoint("ac")
	about := slices.DeleteFunc(slices.Clone(r.m.Domains[x]), func(a int64) bool {
		return r.fixpoint.Has(x, a) || afterAC.Has(x, a) == (f.Code == CodeArcInconsistent)
	})
	var covered []int64
	for clause := range strings.SplitSeq(clauses, "; ") {
		isTrue := r.clauseIsTrue(clause, func(text string) belief {
			b := lost
			if text != "it" && text != "them" {
				b.values = r.values(text)
			}
			covered = append(covered, b.values...)
			return b
		})
		if !isTrue {
			return false
		}
	}
	slices.Sort(covered)
	return never(r.solutions, lost) && slices.Equal(covered, about) && !slices.ContainsFunc(about, func(a int64) bool { return !slices.Contains(lost.values, a) })
}

func (r findingsReader) clauseIsTrue(clause string, subject func(text string) belief) bool {
	if g := match(asWrittenClause, clause); g != nil {
		r.seen["as written"]++
		return !r.allow(r.constraints(g[1]), subject(g[2]))
	}
	if g := match(sinceClause, clause); g != nil {
		constraints, premise := r.constraints(g[1]), r.belief(g[3])
		if r.seen["since"]++; len(r.m.Constraints[constraints[0]].Scope) > 2 {
			r.seen["since, wide"]++
		}
		return !slices.ContainsFunc(r.not(premise).values, func(a int64) bool { return r.fixpoint.Has(premise.variable, a) }) &&
			!r.allow(constraints, subject(g[2]), premise)
	}
	if g := match(laterClause, clause); g != nil {
		r.seen["later"]++
		b := subject(g[2])
		return !r.allow(r.constraints(g[1]), r.leftWith(b)...)
	}
	if g := match(tryingClause, clause); g != nil {
		r.seen["trying"+g[3]]++
		b := subject(g[1])
		return g[2] != r.in.Variables[b.variable].Name && !slices.ContainsFunc(b.values, func(a int64) bool {
			if g[3] == "" {
				return !r.believing(belief{b.variable, []int64{a}}).Fixpoint("ac").Unsatisfiable
			}
			return r.fixpoint.Has(b.variable, a) // The oracle cannot put a value back among the pairs that are left.
		})
	}
	r.seen["the rest"]++
	g := match(restClause, clause)
	return g != nil && never(r.solutions, subject(g[1]))
}

// leftWith is what filtering leaves of the variables but one.
func (r findingsReader) leftWith(b belief) []belief {
	all := make([]belief, len(r.m.Domains))
	for y := range all {
		all[y] = belief{y, r.fixpoint.Values(y)}
	}
	all[b.variable] = b
	return all
}

// tuplesOf lists the assignments to a scope that a constraint allows.
func tuplesOf(m *oracle.Model, c int) (allowed []oracle.Solution, all int) {
	only := m.Only([]int{c})
	only.Domains, all = slices.Clone(m.Domains), 1
	for x, domain := range m.Domains {
		if !slices.Contains(m.Constraints[c].Scope, x) {
			only.Domains[x] = domain[:1]
		}
		all *= len(only.Domains[x])
	}
	only.InitialCost = 0
	return only.Solutions(), all
}

var repeats = regexp.MustCompile(`^(\S+) \(.*\) (?:repeats (\S+)|forbids nothing on the declared domains)`)

// A redundant constraint must be one that can be deleted, at no change in solutions or costs.
// In a small file with no costs, each one must be found.
func TestTheHintsAreTrue(t *testing.T) {
	seen := map[string]int{}
	for seed := range shortened(3000) {
		draw := oracle.Generate(seed, oracle.Options{Hard: seed%2 == 0, FRODO: seed%10 == 1, Variables: 3 + int(seed%4), Values: 2 + int(seed%3)})
		r := reader{t, xcsp.Parse(draw.Text), draw.Model}
		result := Analyze(t.Context(), r.in, Options{Level: AC})
		findings, _ := result.Findings(-1)
		redundant, unconstrained := map[int]bool{}, map[int]bool{}
		for _, f := range findings {
			if name, found := strings.CutSuffix(f.Message, " is in no constraint"); found {
				unconstrained[r.variable(name)] = true
			} else if groups := match(repeats, f.Message); groups != nil {
				c := r.constraints(groups[1])[0]
				redundant[c] = true
				kind := "forbids nothing"
				if groups[2] != "" {
					kind = "repeats"
				}
				if len(r.m.Constraints[c].Scope) > 2 {
					kind += ", wide"
				}
				if seen[kind]++; groups[2] == "" && !r.forbidsNothing(c) || groups[2] != "" && !r.same(c, r.constraints(groups[2])[0]) {
					t.Errorf("false: %s", f.Message)
				}
			}
		}
		if result.Status != Unsatisfiable && len(r.m.Constraints) <= 10 {
			r.checkHints(redundant, unconstrained, seed%2 == 0)
		}
		if seen["unconstrained"] += len(unconstrained); t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, draw.Text)
		}
	}
	demand(t, seen, "repeats", "repeats, wide", "forbids nothing", "forbids nothing, wide", "unconstrained")
}

func (r reader) forbidsNothing(c int) bool {
	allowed, all := tuplesOf(r.m, c)
	return len(allowed) == all
}

func (r reader) same(c, d int) bool {
	first, _ := tuplesOf(r.m, c)
	second, _ := tuplesOf(r.m, d)
	return c != d && oracle.SameSolutions(first, second) &&
		slices.Equal(slices.Sorted(slices.Values(r.m.Constraints[c].Scope)), slices.Sorted(slices.Values(r.m.Constraints[d].Scope)))
}

func (r reader) checkHints(redundant, unconstrained map[int]bool, hard bool) {
	var kept []int
	for c := range r.m.Constraints {
		if redundant[c] {
			continue
		}
		if hard && (r.forbidsNothing(c) || slices.ContainsFunc(kept, func(d int) bool { return r.same(c, d) })) {
			r.Errorf("%s is redundant, and has no hint", r.in.Constraints[c].Name)
		}
		kept = append(kept, c)
	}
	if !oracle.SameSolutions(r.m.Only(kept).Solutions(), r.m.Solutions()) {
		r.Errorf("to delete the constraints %v changes the solutions", redundant)
	}
	for x, variable := range r.in.Variables {
		if unconstrained[x] == slices.ContainsFunc(r.m.Constraints, func(c oracle.Constraint) bool { return slices.Contains(c.Scope, x) }) {
			r.Errorf("the hint on %s is wrong, or missing", variable.Name)
		}
	}
}
