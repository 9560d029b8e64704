package read

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// checkPresentedFacts compares what the presentation says of the instance with the instance.
func (r *reader) checkPresentedFacts() {
	p := r.presentation()
	if markup.Has(p, "maxConstraintArity") && len(r.Constraints) > 0 {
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
		r.Mentions = append(slices.Clip(r.Mentions), p)
		slices.SortFunc(r.Mentions, markup.Compare)
	}
	if r.Errors > 0 || !r.Filterable || r.ctx.Err() != nil {
		return
	}
	values, ok := r.readSolution(solution.Value)
	if !ok {
		return
	}
	if flaw := r.findFlaw(values); flaw != "" {
		r.Warnf(diagnostic.CodeWrongSolution, solution.ValueSpan, "this is not a solution: %s", flaw)
	} else if markup.Value(p, "nbSolutions") == "0" && !r.Weighted && !r.Warned(diagnostic.CodeUnknownGlobal) {
		r.Warnf(diagnostic.CodeWrongSolution, count.ValueSpan, "nbSolutions is 0, but the attribute solution gives one")
	}
}

// readSolution knows two forms, since the format defines none: the values in the
// order of the variables, and name=value for each variable. It is false for any other.
func (r *reader) readSolution(text string) ([]int64, bool) {
	words := strings.FieldsFunc(text, func(char rune) bool { return strings.ContainsRune(syntax.Blanks+",;=()[]{}", char) })
	named := strings.Contains(text, "=")
	if len(words) == 0 || named && len(words) != 2*len(r.Variables) {
		return nil, false
	}
	if !named {
		values := make([]int64, len(words))
		for i, word := range words {
			var ok bool
			if values[i], ok = number.ParseInteger(word); !ok {
				return nil, false
			}
		}
		return values, true
	}
	values := slices.Repeat([]int64{number.Nil}, len(r.Variables))
	for pair := range slices.Chunk(words, 2) {
		variable := r.Lookup(model.SymbolVariable, pair[0])
		value, ok := number.ParseInteger(pair[1])
		if variable < 0 || !ok || values[variable] != number.Nil {
			return nil, false
		}
		values[variable] = value
	}
	return values, true
}

// findFlaw says why values are no solution, or returns "".
func (r *reader) findFlaw(values []int64) string {
	if len(values) != len(r.Variables) {
		return fmt.Sprintf("it has %s for %s", diagnostic.Quantity(len(values), "value"), diagnostic.Quantity(len(r.Variables), "variable"))
	}
	for i, value := range values {
		if v := &r.Variables[i]; !model.Covers(&r.Domains[v.Domain], number.Interval{Min: value, Max: value}) {
			return fmt.Sprintf("%d is not in the domain of %s", value, diagnostic.Excerpt(v.Name))
		}
	}
	room := r.MaximalCost - r.InitialCost
	for i := 0; i < len(r.Constraints) && r.ctx.Err() == nil; i++ {
		c := &r.Constraints[i]
		cost, defined := r.Cost(c, values)
		switch {
		case !defined || cost < 0:
		case cost >= r.MaximalCost:
			return fmt.Sprintf("it breaks %s", diagnostic.Excerpt(c.Name))
		case r.MaximalCost == number.Infinite:
		case cost >= room:
			return "its cost reaches maximalCost"
		default:
			room -= cost
		}
	}
	return ""
}
