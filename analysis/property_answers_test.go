package analysis

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// eachQuestion asks questions of every shape about random instances, with and without search.
func eachQuestion(t *testing.T, draws uint64, visit func(r reader, result *Result, q Question)) {
	for seed := range shortened(draws) {
		text := tightInstance(seed)
		if seed%3 > 0 {
			text = oracle.Generate(seed, oracle.Options{Unplanted: seed%3 == 1}).Text
		}
		in, rng := xcsp.Parse(text), rand.New(rand.NewPCG(seed, 13))
		r, level := reader{t, in, oracle.Read(in)}, allLevels[seed%5]
		result, x := Analyze(t.Context(), in, Options{Level: level}), rng.IntN(len(in.Variables))
		questions := []Question{{}, {Variable: &x}}
		for _, size := range []int{1, 1, 2, 2, 3, len(in.Variables)} {
			var q Question
			for _, y := range rng.Perm(len(in.Variables))[:min(size, len(in.Variables))] {
				q.Assignments = append(q.Assignments, Assignment{Variable: y, Value: r.m.Domains[y][rng.IntN(len(r.m.Domains[y]))]})
			}
			questions = append(questions, q)
		}
		for _, q := range questions {
			for _, q.Search = range []bool{false, true} {
				if visit(r, result, q); t.Failed() {
					t.Fatalf("seed %d at level %s, asked %+v:\n%s", seed, level, q, text)
				}
			}
		}
	}
}

func (r reader) answer(result *Result, q Question) *Explanation {
	e, err := result.Answer(r.Context(), q)
	if err != nil {
		r.Fatal(err)
	}
	return e
}

// subject is what a question asks about.
func (r reader) subject(result *Result, q Question) (beliefs []belief) {
	if q.Variable != nil && result.Status != Unsatisfiable {
		left, _ := result.Remaining(*q.Variable)
		return []belief{r.not(belief{*q.Variable, valuesOf(Step{Values: left})})}
	}
	for _, a := range q.Assignments {
		beliefs = append(beliefs, belief{a.Variable, []int64{a.Value}})
	}
	return beliefs
}

func TestWhatIsBlamedSufficesAndIsMinimalIfMarkedSo(t *testing.T) {
	seen := map[string]int{}
	eachQuestion(t, 450, func(r reader, result *Result, q Question) {
		m, first := r.believing(r.subject(result, q)...), r.answer(result, q)
		solutions, isFull := m.Solutions(), len(q.Assignments) == len(m.Domains)
		if q.Variable == nil && (q.Search || isFull) && first.Removed != (len(solutions) == 0) {
			t.Errorf("%q, of %d solutions", first.Summary, len(solutions))
		}
		if first.Solution != nil && !slices.ContainsFunc(solutions, func(s oracle.Solution) bool { return slices.Equal(s.Values, first.Solution) }) {
			t.Errorf("%v is no solution with the values asked about", first.Solution)
		}
		if !first.Removed && len(first.Constraints) == 0 {
			return
		}
		shrunk := result.Shrink(t.Context(), q, first)
		for _, e := range []*Explanation{first, shrunk} {
			if len(m.Only(e.Constraints).Solutions()) > 0 {
				t.Errorf("%q: %v do not suffice", e.Summary, e.Constraints)
			}
			for k := 0; e.Minimal && k < len(e.Constraints); k++ {
				if len(m.Only(slices.Concat(e.Constraints[:k], e.Constraints[k+1:])).Solutions()) == 0 {
					t.Errorf("%q: %v can spare %d", e.Summary, e.Constraints, e.Constraints[k])
				}
			}
		}
		switch {
		case isFull:
			for c := range m.Constraints {
				if broken := !r.allow([]int{c}, r.subject(result, q)...); broken != slices.Contains(first.Constraints, c) && len(first.Steps) > 0 {
					t.Errorf("%q: constraint %d is broken: %v", first.Summary, c, broken)
				}
			}
			seen["full"]++
		case q.Search && !shrunk.Minimal:
			t.Errorf("a search left %v not minimal", shrunk.Constraints)
		case len(first.Steps) == 0:
			seen["only a search shows it"]++
		case len(shrunk.Constraints) < len(first.Constraints):
			seen["shrunk"]++
		}
	})
	demand(t, seen, "full", "only a search shows it", "shrunk")
}

func TestEveryLineOfACutArgumentIsTrue(t *testing.T) {
	seen := map[string]int{}
	eachQuestion(t, 300, func(r reader, result *Result, q Question) {
		if q.Search || len(q.Assignments) == len(r.m.Domains) {
			return
		}
		e := r.answer(result, q)
		for open := [][]int{nil}; len(open) > 0; open = open[1:] {
			for _, limit := range []int{-1, 5, 7} {
				lines := result.Argument(e, limit, open[0]...)
				if limit >= 0 && len(lines) > limit {
					t.Errorf("%d lines for a limit of %d", len(lines), limit)
				}
				r.checkLines(lines, seen)
				for _, line := range lines {
					if limit < 0 && line.Because != nil && len(open) < 8 {
						open = append(open, line.Because)
					}
				}
			}
		}
	})
	demand(t, seen, "cut", "given", "supposed", "forces", "forbids", "rules out", "no solution")
}

var (
	stepPattern       = regexp.MustCompile(`(?s)^(?:Then |But )?.* (forbid|force)s? (\S+ (?:=|in) [^()]+)`)
	pairsPattern      = regexp.MustCompile(`^(?:So )?(.*) rules out (.*)`)
	conclusionPattern = regexp.MustCompile(`^(?:So |Then )?([^:]*)(?:: that would leave \S+ no value)?`)
)

// checkLines reads an argument from the top. Each line must be true of every
// solution that has what the lines shown above it give and suppose.
func (r reader) checkLines(lines []Line, seen map[string]int) {
	solutions := r.m.Solutions()
	var given, supposed []belief
	for _, line := range lines {
		text, context := strings.TrimSuffix(line.Text.String(), "."), given
		if line.Supposed {
			if context = slices.Concat(given, supposed); supposed == nil {
				r.Errorf("%q is shown without its supposition", text)
			}
			seen["supposed"]++
		}
		var denied []belief
		switch step, pairs := match(stepPattern, text), match(pairsPattern, text); {
		case strings.HasPrefix(text, "… "):
			seen["cut"]++
			continue
		case strings.HasPrefix(text, "Given "):
			for _, assignment := range separator.Split(text[len("Given "):], -1) {
				given = append(given, r.belief(assignment))
			}
			seen["given"]++
			continue
		case strings.HasPrefix(text, "Suppose "):
			supposed = []belief{r.belief(text[len("Suppose "):])}
			continue
		case strings.Contains(text, "there is no solution"):
			seen["no solution"]++
		case step != nil && step[1] == "force":
			denied = []belief{r.not(r.belief(step[2]))}
			seen["forces"]++
		case step != nil:
			for assignment := range strings.SplitSeq(step[2], " with ") {
				denied = append(denied, r.belief(assignment))
			}
			seen["forbids"]++
		case pairs != nil:
			denied = []belief{r.belief(pairs[1]), r.belief(pairs[2])}
			seen["rules out"]++
		default:
			denied = []belief{r.not(r.belief(match(conclusionPattern, text)[1]))}
		}
		if !never(solutions, slices.Concat(context, denied)...) {
			r.Errorf("%q is false in %v", text, lines)
		}
	}
}

func TestEachSolutionIsListedOnce(t *testing.T) {
	seen := map[string]int{}
	eachQuestion(t, 900, func(r reader, result *Result, q Question) {
		if q.Search || q.Variable == nil {
			return // Once for each instance.
		}
		var listed, want [][]int64
		s := result.Enumerate(t.Context(), func(solution []int64) bool {
			listed = append(listed, solution)
			return true
		})
		for _, solution := range r.m.Solutions() {
			want = append(want, solution.Values)
		}
		if slices.SortFunc(listed, slices.Compare); !slices.EqualFunc(listed, want, slices.Equal) || s.Count != strconv.Itoa(len(want)) {
			t.Errorf("%d listed and %s counted, of %d", len(listed), s.Count, len(want))
		}
		seen[[]string{"none", "one", "several"}[min(len(want), 2)]]++
	})
	demand(t, seen, "none", "one", "several")
}
