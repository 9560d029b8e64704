package network

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/formula"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// The limits of filtering.
const (
	maxDomainSize = 1 << 20
	tableBudget   = 1 << 30
	// maxDivisionSearch is how many tuples are tried to confirm a division by zero.
	maxDivisionSearch = 1 << 20
)

// Admission is the part of an instance that takes part in filtering. Leaving
// the rest out is sound: it can only keep values that could have gone.
type Admission struct {
	Lists       []*valueset.List // For each variable; nil if it is left out.
	Constraints []int
	bytes       int64 // The memory charged for the domains.
	// Uncounted is true when a binary constraint is left out for the size of its table.
	Uncounted bool
	Notes     []xcsp.Diagnostic
}

// Admit decides which variables and constraints are filtered.
func (b *Builder) Admit() *Admission {
	a := &Admission{Lists: make([]*valueset.List, len(b.In.Variables)), Constraints: make([]int, 0, len(b.In.Constraints))}
	a.admitVariables(b)
	verdicts := map[string]verdict{}
	var key []byte
	for i := range b.In.Constraints {
		c := &b.In.Constraints[i]
		if slices.ContainsFunc(c.Scope, func(x int) bool { return a.Lists[x] == nil }) {
			a.Uncounted = a.Uncounted || len(c.Scope) == 2
			continue
		}
		if c.Relation >= 0 {
			a.Constraints = append(a.Constraints, i)
			continue
		}
		if c.Predicate < 0 && c.Global == nil {
			continue // Validation reports the unknown global.
		}
		key = appendKey(key[:0], c, a.Lists)
		v, known := verdicts[string(key)]
		if !known {
			v = b.judge(c, a.Lists)
			verdicts[string(key)] = v
		}
		if v.code != "" {
			a.Notes = append(a.Notes, Warning(v.code, &c.Item, v.reason))
		}
		if v.code != codes.ConstraintLeftOut {
			a.Constraints = append(a.Constraints, i)
		}
	}
	return a
}

func (a *Admission) admitVariables(b *Builder) {
	// The state, each worker and the results hold a copy of every domain.
	const copies = 16
	var lists valueset.Interner
	byDomain := make([]*valueset.List, len(b.In.Domains))
	for x := range b.In.Variables {
		variable := &b.In.Variables[x]
		domain := &b.In.Domains[variable.Domain]
		if byDomain[variable.Domain] == nil && domain.Size() > maxDomainSize {
			a.Notes = append(a.Notes, Warning(codes.DomainTooLarge, &variable.Item,
				"is left out of filtering, with its constraints: its domain passes the limit of 2^20 (1,048,576) values"))
			continue
		}
		if a.bytes+lists.Bytes > b.Budget/4 && len(domain.Intervals) > 0 {
			a.Notes = append(a.Notes, Warning(codes.TableBudget, &variable.Item,
				"is left out of filtering, with its constraints: the domains before it use up their share of "+b.BudgetName()))
			continue
		}
		if byDomain[variable.Domain] == nil {
			byDomain[variable.Domain] = lists.List(domain.Intervals)
		}
		a.Lists[x] = byDomain[variable.Domain]
		a.bytes += int64(copies * 8 * bitset.Words(len(a.Lists[x].Values)))
	}
	a.bytes += lists.Bytes
}

// Warning is a note that begins with the name of its item.
func Warning(code string, item *xcsp.Item, rest string) xcsp.Diagnostic {
	return xcsp.Diagnostic{Code: code, Severity: xcsp.SeverityWarning, Span: item.NameSpan, Message: item.Name + " " + rest}
}

// appendKey appends bytes that are equal for two constraints only if they allow
// the same tuples of positions.
func appendKey(key []byte, c *xcsp.Constraint, lists []*valueset.List) []byte {
	key = binary.AppendVarint(binary.AppendVarint(key, int64(c.Relation)), int64(c.Predicate))
	key = binary.AppendVarint(key, int64(len(c.Scope)))
	for _, x := range c.Scope {
		key = binary.AppendVarint(key, int64(lists[x].ID))
	}
	appendTerms := func(terms []xcsp.Term) {
		key = binary.AppendVarint(key, int64(len(terms)))
		for _, term := range localTerms(c, terms) {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(term.Variable)), term.Value)
		}
	}
	appendTerms(c.Parameters)
	if c.Global != nil {
		key = append(append(key, c.Global.Name...), 0)
		for _, argument := range c.Arguments {
			appendTerms(argument)
		}
	}
	return key
}

// localTerms numbers the variables of terms by their position in the scope.
func localTerms(c *xcsp.Constraint, terms []xcsp.Term) []xcsp.Term {
	local := slices.Clone(terms)
	var slots map[int]int // Searching a long scope for each term would be quadratic.
	if len(c.Scope) > 32 {
		slots = make(map[int]int, len(c.Scope))
		for slot, x := range c.Scope {
			slots[x] = slot
		}
	}
	for i, term := range terms {
		switch {
		case term.Variable < 0:
		case slots != nil:
			local[i] = xcsp.Term{Variable: slots[term.Variable]}
		default:
			local[i] = xcsp.Term{Variable: slices.Index(c.Scope, term.Variable)}
		}
	}
	return local
}

// verdict is what there is to say about the arithmetic of a constraint.
type verdict struct{ code, reason string }

var mayOverflow = verdict{codes.ConstraintLeftOut, "is left out of filtering: its arithmetic may overflow 64 bits"}

func (b *Builder) judge(c *xcsp.Constraint, lists []*valueset.List) verdict {
	if hasEmptyDomain(c, lists) {
		return verdict{}
	}
	if c.Global != nil {
		if globalMagnitude(c, lists) >= math.MaxInt64/2 {
			return mayOverflow
		}
		return verdict{}
	}
	switch risks := Assess(b.In, c, lists); {
	case risks.Overflow:
		return mayOverflow
	case risks.NegativeExponent:
		return verdict{codes.ConstraintLeftOut, "is left out of filtering: pow may meet a negative exponent, on which readers disagree"}
	case risks.NegativeRemainder && b.In.IsFRODO() && !b.In.Predicates[c.Predicate].IsFunction:
		return verdict{codes.ConstraintLeftOut, "is left out of filtering: mod may meet a negative dividend, on which FRODO and XCSP 2.1 disagree"}
	case risks.DivisionByZero:
		return b.findDivisionByZero(c, lists)
	default:
		return verdict{}
	}
}

// Assess finds the risks of a constraint that is given by a predicate or a function.
func Assess(in *xcsp.Instance, c *xcsp.Constraint, lists []*valueset.List) formula.Risks {
	ranges := make([]xcsp.Interval, len(c.Parameters))
	for i, term := range c.Parameters {
		ranges[i] = RangeOf(term, lists)
	}
	return formula.Assess(in.Predicates[c.Predicate].Body, ranges)
}

func hasEmptyDomain(c *xcsp.Constraint, lists []*valueset.List) bool {
	return slices.ContainsFunc(c.Scope, func(x int) bool { return len(lists[x].Values) == 0 })
}

// RangeOf returns the least and the greatest value of a term.
func RangeOf(term xcsp.Term, lists []*valueset.List) xcsp.Interval {
	if term.Variable < 0 {
		return xcsp.Interval{Min: term.Value, Max: term.Value}
	}
	values := lists[term.Variable].Values
	return xcsp.Interval{Min: values[0], Max: values[len(values)-1]}
}

// globalMagnitude bounds the sums that a global constraint computes.
func globalMagnitude(c *xcsp.Constraint, lists []*valueset.List) float64 {
	magnitude := func(term xcsp.Term) float64 {
		if term.Variable < 0 && term.Value == xcsp.Nil {
			return 0
		}
		bounds := RangeOf(term, lists)
		return float64(max(-bounds.Min, bounds.Max))
	}
	sum := 0.0
	switch c.Global.Name {
	case "weightedSum":
		for pair := range slices.Chunk(c.Arguments[0], 2) {
			sum += magnitude(pair[0]) * magnitude(pair[1])
		}
		sum += magnitude(c.Arguments[2][0])
	case "cumulative", "cumulativePeak", "disjunctive":
		for _, term := range c.Arguments[0] {
			sum += magnitude(term)
		}
	}
	return sum
}

// findDivisionByZero looks for a tuple on which a predicate is undefined, since
// a guard may hide every division that the ranges cannot rule out.
func (b *Builder) findDivisionByZero(c *xcsp.Constraint, lists []*valueset.List) verdict {
	body, terms := b.In.Predicates[c.Predicate].Body, localTerms(c, c.Parameters)
	positions, formals := make([]int, len(c.Scope)), make([]int64, len(terms))
	for tried := 0; tried < maxDivisionSearch && !b.Stop.Load(); tried++ {
		for i, term := range terms {
			formals[i] = term.Value
			if term.Variable >= 0 {
				formals[i] = lists[c.Scope[term.Variable]].Values[positions[term.Variable]]
			}
		}
		if _, defined := body.Eval(formals); !defined {
			return verdict{codes.DivisionByZero, "divides by zero on some tuples, which are not allowed"}
		}
		i := 0
		for ; i < len(positions) && positions[i] == len(lists[c.Scope[i]].Values)-1; i++ {
			positions[i] = 0
		}
		if i == len(positions) {
			return verdict{}
		}
		positions[i]++
	}
	return verdict{codes.DivisionByZero, "may divide by zero; a tuple on which it does is not allowed"}
}
