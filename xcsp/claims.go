package xcsp

import (
	"fmt"
	"slices"
	"sort"
	"strings"
)

// checkClaims compares what the presentation says of the instance with the instance.
func (r *reader) checkClaims() {
	p := r.presentation()
	if p.has("maxConstraintArity") && len(r.Constraints) > 0 {
		arity := 0
		for i := range r.Constraints {
			arity = max(arity, len(r.Constraints[i].Scope))
		}
		r.checkCount(p, "maxConstraintArity", int64(arity), "variable in the largest scope")
	}
	count, counted := p.Attribute("nbSolutions")
	if counted {
		r.readEstimate(count, "at least")
	}
	solution, present := p.Attribute("solution")
	if present {
		r.mentions = append(slices.Clip(r.mentions), p)
		slices.SortFunc(r.mentions, func(a, b Element) int { return int(a.index - b.index) })
	}
	if r.errors > 0 || !r.Filterable || r.ctx.Err() != nil {
		return
	}
	values, ok := r.readSolution(solution.Value)
	if !ok {
		return
	}
	if flaw := r.findFlaw(values); flaw != "" {
		r.warning(codeWrongSolution, solution.ValueSpan, "this is not a solution: %s", flaw)
	} else if p.value("nbSolutions") == "0" && !r.Weighted && r.seen[diagnosticKind{codeUnknownGlobal, SeverityWarning}] == 0 {
		r.warning(codeWrongSolution, count.ValueSpan, "nbSolutions is 0, but the attribute solution gives one")
	}
}

// readSolution knows two forms, since the format defines none: the values in the
// order of the variables, and name=value for each variable. It is false for any other.
func (r *reader) readSolution(text string) ([]int64, bool) {
	words := strings.FieldsFunc(text, func(char rune) bool { return strings.ContainsRune(blanks+",;=()[]{}", char) })
	named := strings.Contains(text, "=")
	if len(words) == 0 || named && len(words) != 2*len(r.Variables) {
		return nil, false
	}
	if !named {
		values := make([]int64, len(words))
		for i, word := range words {
			var ok bool
			if values[i], ok = parseInteger(word); !ok {
				return nil, false
			}
		}
		return values, true
	}
	values := slices.Repeat([]int64{Nil}, len(r.Variables))
	for pair := range slices.Chunk(words, 2) {
		variable := r.lookup(SymbolVariable, pair[0])
		value, ok := parseInteger(pair[1])
		if variable < 0 || !ok || values[variable] != Nil {
			return nil, false
		}
		values[variable] = value
	}
	return values, true
}

// findFlaw says why values are no solution, or returns "".
func (r *reader) findFlaw(values []int64) string {
	if len(values) != len(r.Variables) {
		return fmt.Sprintf("it has %s for %s", quantity(len(values), "value"), quantity(len(r.Variables), "variable"))
	}
	for i, value := range values {
		if v := &r.Variables[i]; !r.Domains[v.Domain].covers(Interval{value, value}) {
			return fmt.Sprintf("%d is not in the domain of %s", value, excerpt(v.Name))
		}
	}
	room := r.MaximalCost - r.InitialCost
	for i := 0; i < len(r.Constraints) && r.ctx.Err() == nil; i++ {
		c := &r.Constraints[i]
		cost := r.cost(c, values)
		switch {
		case cost >= r.MaximalCost:
			return fmt.Sprintf("it breaks %s", excerpt(c.Name))
		case r.MaximalCost == Infinite:
		case cost >= room:
			return "its cost reaches maximalCost"
		default:
			room -= cost
		}
	}
	return ""
}

// cost is what a constraint charges for an assignment, or 0 if that cannot be told.
func (r *reader) cost(c *Constraint, values []int64) int64 {
	valuesOf := func(terms []Term) []int64 {
		list := make([]int64, len(terms))
		for i, term := range terms {
			if list[i] = term.Value; term.Variable >= 0 {
				list[i] = values[term.Variable]
			}
		}
		return list
	}
	switch {
	case c.Relation >= 0:
		return r.Relations[c.Relation].costOf(valuesOf(c.scopeTerms()))
	case c.Predicate >= 0:
		p := &r.Predicates[c.Predicate]
		result, defined := p.Body.Eval(valuesOf(c.Parameters))
		if p.IsFunction {
			return max(result, 0) * bit(defined)
		}
		return Infinite * bit(defined && result == 0)
	case c.Global != nil:
		arguments := make([][]int64, len(c.Arguments))
		for i, terms := range c.Arguments {
			arguments[i] = valuesOf(terms)
		}
		return Infinite * bit(!c.Global.Holds(arguments))
	}
	return 0
}

// costOf finds a tuple by bisection if the relation is sorted.
func (r *Relation) costOf(tuple []int64) int64 {
	first := 0
	if r.facts.disorder.unsorted == 0 {
		first = sort.Search(r.Len(), func(i int) bool { return slices.Compare(r.Tuple(i), tuple) >= 0 })
	}
	for i := first; i < r.Len() && (i == first || r.facts.disorder.unsorted > 0); i++ {
		if slices.Equal(r.Tuple(i), tuple) {
			return r.Cost(i)
		}
	}
	return r.DefaultCost
}
