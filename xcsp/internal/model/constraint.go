package model

import (
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// Cost is what a constraint charges for an assignment. It is false when that
// cannot be told: for an unknown global, or an undefined result.
func (in *Instance) Cost(c *Constraint, values []int64) (int64, bool) {
	bound := make([]int64, 0, 16)
	switch {
	case c.Relation >= 0:
		for _, variable := range c.Scope {
			bound = append(bound, values[variable])
		}
		r := &in.Relations[c.Relation]
		if i := r.list.Find(bound); i >= 0 {
			return r.Cost(i), true
		}
		return r.DefaultCost, true
	case c.Predicate >= 0:
		p := &in.Predicates[c.Predicate]
		result, defined := p.Body.Eval(appendTerms(bound, c.Parameters, values))
		if p.IsFunction {
			return result, defined
		}
		return number.Infinite * number.Bit(result == 0), defined
	case c.Global != nil:
		arguments := make([][]int64, len(c.Arguments))
		for i, terms := range c.Arguments {
			arguments[i] = appendTerms(nil, terms, values)
		}
		return number.Infinite * number.Bit(!c.Global.Holds(arguments)), true
	}
	return 0, false
}

func appendTerms(list []int64, terms []expr.Term, values []int64) []int64 {
	for _, term := range terms {
		if term.Variable >= 0 {
			term.Value = values[term.Variable]
		}
		list = append(list, term.Value)
	}
	return list
}

// ScopeTerms returns the scope as parameters.
func ScopeTerms(c *Constraint) []expr.Term {
	terms := make([]expr.Term, len(c.Scope))
	for i, variable := range c.Scope {
		terms[i].Variable = variable
	}
	return terms
}

// Predicate is a Boolean expression over formal parameters or, for a function,
// an integer expression that gives a cost.
type Predicate struct {
	Item
	IsFunction bool
	Formals    []Formal
	Body       *expr.Expr // Nil when it could not be read.
}

// Formal is a formal parameter of a predicate or function.
type Formal struct {
	Name string
	Span markup.Span
}

// Constraint applies a relation, a predicate or a global to its scope. At most
// one of the three is set; none is for an unknown global.
type Constraint struct {
	Item
	Scope []int // Indexes into [Instance.Variables].

	Relation  int // An index into [Instance.Relations], or -1.
	Predicate int // An index into [Instance.Predicates], or -1.
	Global    *global.Global

	// Parameters bind to the formals of Predicate by position.
	Parameters []expr.Term
	// Arguments hold one list for each argument of Global: a single term or atom
	// is a list of one, and a list of dictionaries is flattened in conventional order.
	Arguments [][]expr.Term
}

// FormalPositions maps each name to its first formal.
func FormalPositions(p *Predicate) map[string]int {
	positions := make(map[string]int, len(p.Formals))
	for i := len(p.Formals) - 1; i >= 0; i-- {
		positions[p.Formals[i].Name] = i
	}
	return positions
}
