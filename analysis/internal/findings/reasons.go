package findings

import (
	"slices"
	"strings"
	"sync"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/words"
)

const (
	// maxWitnessed is how many lost values of a variable are tried for its message.
	// Of a longer list only the first is: each try is a propagation.
	maxWitnessed = 16
	maxClauses   = 2
)

// reasoner names the constraint or the emptied variable that settled lost values.
// It works in declared positions, and takes far less time than a derivation.
type reasoner struct {
	*Reporter
	*supports
	// outright has the variable that a value empties on the network as it is written, in the positions of the last stage.
	outright map[engine.Value]int
	history  func() history
}

func (r *Reporter) newReasoner(drafts []*draft) *reasoner {
	n := &reasoner{Reporter: r, supports: newSupports(r.In, r.Run.Stages[0].Assembled), history: sync.OnceValue(r.recordHistory)}
	var suspects []engine.Suspects
	for _, d := range drafts {
		if d.Code != codes.SingletonInconsistent {
			continue
		}
		tried := r.Run.InStage(r.Run.Last(), d.variable, d.values)
		if tried.Count() > maxWitnessed {
			tried = bitset.Of(r.Run.Last().Sizes[d.variable], tried.First())
		}
		suspects = append(suspects, engine.Suspects{Variable: d.variable, Values: tried})
	}
	if len(suspects) > 0 {
		n.outright = engine.Witnesses(&r.Run.Last().Network, suspects, r.Workers)
	}
	return n
}

// A clause is the reason for some values: the text before them, and after.
type clause struct {
	before, after string
	values        bitset.Set
}

// reason accounts for the values of a draft, those that fail on the text as written first.
// If they are named already, one clause for them all does not repeat them.
func (n *reasoner) reason(d *draft, named bool) string {
	list, rest := n.Admission.Lists[d.variable], slices.Clone(d.values)
	var texts []string
	for len(texts) < maxClauses && !rest.Empty() {
		c := n.outrightClause(d, rest)
		if c.values.Empty() {
			c = n.laterClause(d, rest)
		}
		values := words.Intervals(list.Intervals(c.values))
		if rest.AndNot(c.values); named && rest.Empty() && len(texts) == 0 {
			values = words.Agree(d.values.Count(), "it", "them")
		}
		texts = append(texts, c.before+values+c.after)
	}
	if !rest.Empty() {
		texts = append(texts, words.Intervals(list.Intervals(rest))+words.Agree(rest.Count(), " fails too", " fail too"))
	}
	return strings.Join(texts, "; ")
}

// outrightClause covers some values that fail with no other removal, if there are any.
func (n *reasoner) outrightClause(d *draft, rest bitset.Set) clause {
	x := d.variable
	if d.Code == codes.ArcInconsistent {
		blamed, values := n.forbidAsWritten(x, rest)
		return clause{before: words.ConstraintNames(n.In, blamed).String() + words.Agree(len(blamed), " allows", " allow") + " no tuple with ", values: values}
	}
	declared, last := n.Admission.Lists[x], n.Run.Last().Lists[x]
	return n.emptyingClause(rest, "", func(a int) (int, bool) {
		y, fails := n.outright[engine.Value{Variable: x, Index: last.Position(declared.Values[a])}]
		return y, fails
	})
}

// emptyingClause covers the first value that empties a variable, and the others that empty the same.
func (n *reasoner) emptyingClause(rest bitset.Set, when string, empties func(a int) (int, bool)) clause {
	c, victim := clause{before: "trying ", values: make(bitset.Set, len(rest))}, -1
	for a := range rest.All() {
		if y, fails := empties(a); fails && (victim < 0 || y == victim) {
			victim, c.after = y, " empties "+n.In.Variables[y].Name+when
			c.values.Add(a)
		}
	}
	return c
}

const afterOthers = " after other removals"

// laterClause covers the first of some values that fail only after other removals, and any that fail alike.
func (n *reasoner) laterClause(d *draft, rest bitset.Set) clause {
	x, first, history := d.variable, rest.First(), n.history()
	causes, alike, domains := n.causes[x], rest, n.leftAfter(d)
	known, recorded := history[engine.Value{Variable: x, Index: first}]
	if recorded && known.emptied >= 0 {
		return n.emptyingClause(rest, afterOthers, func(a int) (int, bool) {
			r, recorded := history[engine.Value{Variable: x, Index: a}]
			return r.emptied, recorded && r.emptied >= 0
		})
	}
	if recorded && len(n.ConstraintsOf(known.cause)) > 0 {
		// Only what went earlier may be the reason, or two variables would blame each other.
		causes, alike = []engine.Cause{known.cause}, make(bitset.Set, len(rest))
		last := 0
		for a := range rest.All() {
			if r := history[engine.Value{Variable: x, Index: a}]; r.cause == known.cause {
				alike.Add(a)
				last = max(last, r.time)
			}
		}
		domains = history.before(last, n.Left, n.In.Constraints[n.ConstraintsOf(known.cause)[0]].Scope)
	}
	onlyFirst := bitset.Of(len(n.Admission.Lists[x].Values), first)
	for _, cause := range causes {
		// One value rules most causes out cheaply. It rules none in: on bounds, the others can keep it.
		if _, values := n.forbid(x, onlyFirst, cause, domains); values.Empty() {
			continue
		}
		if constraints, values := n.forbid(x, alike, cause, domains); values.Has(first) {
			c := clause{words.ConstraintNames(n.In, constraints).String() + words.Agree(len(constraints), " forbids ", " forbid "), afterOthers, values}
			if cause.Kind == engine.ByArc {
				c.after = n.sinceSupportsWent(engine.Arc(cause.Index), constraints, values, domains)
			} else if recorded {
				c = n.sinceOneNarrowed(c, x, cause, domains)
			}
			return c
		}
	}
	for _, cause := range causes {
		if cause.Kind != engine.ByArc {
			continue
		}
		if y, _ := n.Ends(engine.Arc(cause.Index)); n.lostAllPairs(x, first, y) {
			return n.emptyingClause(rest, afterOthers, func(a int) (int, bool) { return y, n.lostAllPairs(x, a, y) })
		}
	}
	return clause{"trying ", " empties a domain" + afterOthers, slices.Clone(rest)}
}

func (n *reasoner) since(y int, lost, left bitset.Set) string {
	list := n.Admission.Lists[y]
	return ", since " + words.Loss(n.In.Variables[y].Name, list.Intervals(lost), list.Intervals(left))
}

// sinceSupportsWent names the values that would have supported some values of an arc's target.
func (n *reasoner) sinceSupportsWent(arc engine.Arc, constraints []int, values bitset.Set, domains []bitset.Set) string {
	y, _ := n.Ends(arc)
	gone, scratch := make(bitset.Set, len(domains[y])), make(bitset.Set, len(domains[y]))
	for a := range values.All() {
		gone.Or(n.Supports(scratch, n.In, constraints, arc, a))
	}
	if gone.Empty() {
		return ""
	}
	return n.since(y, gone, domains[y])
}

// sinceOneNarrowed restates a wide constraint's clause, if what one variable lost is enough for its first value.
func (n *reasoner) sinceOneNarrowed(c clause, x int, cause engine.Cause, domains []bitset.Set) clause {
	for _, y := range n.In.Constraints[n.ConstraintsOf(cause)[0]].Scope {
		if lost := valueset.Without(n.declared[y], domains[y]); y != x && !lost.Empty() {
			only := slices.Clone(n.declared)
			only[y] = domains[y]
			if _, values := n.forbid(x, c.values, cause, only); values.Has(c.values.First()) {
				return clause{c.before, n.since(y, lost, domains[y]), values}
			}
		}
	}
	return c
}

// lostAllPairs reports whether a value of x has no pair left with the neighbour y.
func (n *reasoner) lostAllPairs(x, a, y int) bool {
	last := n.Run.Last()
	at := last.Lists[x].Position(n.Admission.Lists[x].Values[a])
	arc, linked := last.State.ArcBetween(x, y)
	return at >= 0 && linked && !last.State.Row(arc, at).Intersects(last.State.Domain(y))
}
