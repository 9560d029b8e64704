package analysis

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// A reader takes sentences at their word, and judges them by brute force. It fails on one that it cannot read.
type reader struct {
	*testing.T
	in *xcsp.Instance
	m  *oracle.Model
}

// A belief says that a variable has one of some values.
type belief struct {
	variable int
	values   []int64
}

func (b belief) holds(s oracle.Solution) bool { return slices.Contains(b.values, s.Values[b.variable]) }

// match returns the groups of a pattern that covers the whole text, or nil.
func match(pattern *regexp.Regexp, text string) []string {
	if groups := pattern.FindStringSubmatch(text); groups != nil && groups[0] == text {
		return groups
	}
	return nil
}

func (r reader) variable(name string) int {
	x := slices.IndexFunc(r.in.Variables, func(v xcsp.Variable) bool { return v.Name == name })
	if x < 0 {
		r.Fatalf("%q is no variable", name)
	}
	return x
}

var separator = regexp.MustCompile(`, | and | or `)

func (r reader) constraints(names string) (all []int) {
	for _, name := range separator.Split(names, -1) {
		c := slices.IndexFunc(r.in.Constraints, func(c xcsp.Constraint) bool { return c.Name == name })
		if all = append(all, c); c < 0 {
			r.Fatalf("%q is no constraint", name)
		}
	}
	return all
}

// values reads "1..3, 5" or "1 or 5".
func (r reader) values(text string) (all []int64) {
	for _, piece := range separator.Split(text, -1) {
		ends := strings.Split(piece, "..")
		low, err := strconv.ParseInt(ends[0], 10, 64)
		high, other := strconv.ParseInt(ends[len(ends)-1], 10, 64)
		if err != nil || other != nil {
			r.Fatalf("%q is no list of values", text)
		}
		for value := low; value <= high; value++ {
			all = append(all, value)
		}
	}
	return all
}

var beliefPattern = regexp.MustCompile(`^(\S+) (cannot be|must be in|must be|=|in) \{?([^{}]+)\}?`)

// belief reads "x cannot be 1", "x must be 1 or 2", "x = 1" and "x in {1..3}".
func (r reader) belief(text string) belief {
	groups := match(beliefPattern, text)
	if groups == nil {
		r.Fatalf("%q says nothing of a variable", text)
	}
	b := belief{r.variable(groups[1]), r.values(groups[3])}
	if groups[2] == "cannot be" {
		return r.not(b)
	}
	return b
}

func (r reader) not(b belief) belief {
	return belief{b.variable, slices.DeleteFunc(slices.Clone(r.m.Domains[b.variable]), func(a int64) bool { return slices.Contains(b.values, a) })}
}

// believing returns the model with only the values that some beliefs leave.
func (r reader) believing(beliefs ...belief) *oracle.Model {
	m := *r.m
	m.Domains = slices.Clone(m.Domains)
	for _, b := range beliefs {
		m.Domains[b.variable] = slices.DeleteFunc(slices.Clone(m.Domains[b.variable]), func(a int64) bool { return !slices.Contains(b.values, a) })
	}
	return &m
}

// allow reports whether some constraints, each taken as hard, allow a tuple that agrees with some beliefs.
func (r reader) allow(constraints []int, beliefs ...belief) bool {
	var scope []int
	for _, c := range constraints {
		scope = append(scope, r.m.Constraints[c].Scope...)
	}
	slices.Sort(scope)
	return knowledge{domains: r.believing(beliefs...).Domains}.hasTuple(r.m, constraints, slices.Compact(scope), nil, make([]int64, len(r.m.Domains)))
}

// never is true if no solution agrees with all of some beliefs.
func never(solutions []oracle.Solution, beliefs ...belief) bool {
	return !slices.ContainsFunc(solutions, func(s oracle.Solution) bool {
		return !slices.ContainsFunc(beliefs, func(b belief) bool { return !b.holds(s) })
	})
}

// demand fails unless each kind of case was seen several times.
func demand(t *testing.T, seen map[string]int, kinds ...string) {
	t.Helper()
	t.Log(seen)
	for _, kind := range kinds {
		if seen[kind] < 3 && !testing.Short() {
			t.Errorf("only %d cases of %q", seen[kind], kind)
		}
	}
}
