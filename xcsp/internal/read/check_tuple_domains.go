package read

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

// user is a constraint that applies a relation, and stands for all that do so on the same domains.
type user struct {
	constraint *model.Constraint
	domains    []*model.Domain
}

// outside returns the first column whose value is not in the user's domain, or -1.
func (u *user) outside(tuple []int64) int {
	for column, value := range tuple {
		if !model.Covers(u.domains[column], number.Interval{Min: value, Max: value}) {
			return column
		}
	}
	return -1
}

// fits is true when the values of the columns show that no tuple is outside.
func (u *user) fits(relation *model.Relation) bool {
	for column, intervals := range model.TuplesOf(relation).Facts.Columns {
		for _, interval := range intervals {
			if !model.Covers(u.domains[column], interval) {
				return false
			}
		}
	}
	return true
}

// checkTuplesInDomains gives one diagnostic for each relation that has a tuple
// outside the domains of one of its users.
func (r *reader) checkTuplesInDomains() {
	users, inDoubt := r.distinctUsers()
	for i := range r.Relations {
		relation := &r.Relations[i]
		suspect := func(u user) bool { return !u.fits(relation) }
		needed := r.Frodo && relation.Len() == 1 // Its schemas want a tuple, even one that matches nothing.
		if !needed && model.TuplesOf(relation).Facts.Errors == 0 && slices.ContainsFunc(users[i], suspect) {
			r.reportOutside(relation, users[i], inDoubt[i])
		}
	}
}

// distinctUsers lists the users of each relation, and marks the relations with a
// user whose domains are not known.
func (r *reader) distinctUsers() (users [][]user, inDoubt []bool) {
	users, inDoubt = make([][]user, len(r.Relations)), make([]bool, len(r.Relations))
	seen := map[string]bool{}
	var key []byte
	var domains []*model.Domain
	for i := 0; i < len(r.Constraints) && !r.Cancelled(); i++ {
		c := &r.Constraints[i]
		if c.Relation < 0 {
			continue
		}
		key, domains = binary.AppendUvarint(key[:0], uint64(c.Relation)), domains[:0]
		for _, variable := range c.Scope {
			if domain := r.knownDomain(variable); domain != nil {
				key, domains = binary.AppendUvarint(key, uint64(r.Variables[variable].Domain)), append(domains, domain)
			}
		}
		if len(domains) != len(c.Scope) || len(domains) != r.Relations[c.Relation].Arity {
			inDoubt[c.Relation] = true
		} else if !seen[string(key)] {
			seen[string(key)] = true
			users[c.Relation] = append(users[c.Relation], user{c, slices.Clone(domains)})
		}
	}
	return users, inDoubt
}

// reportOutside points at a tuple that no user can take, and offers to drop all
// such. Failing that, it points at one that some other user needs.
func (r *reader) reportOutside(relation *model.Relation, users []user, inDoubt bool) {
	useless := func(tuple int) bool {
		return !slices.ContainsFunc(users, func(u user) bool { return u.outside(relation.Tuple(tuple)) < 0 })
	}
	u, tuple := &users[0], r.firstTuple(relation, useless)
	droppable := tuple >= 0 && !inDoubt
	for i := 0; tuple < 0 && i < len(users) && len(users) > 1; i++ {
		if u = &users[i]; !u.fits(relation) {
			tuple = r.firstTuple(relation, func(tuple int) bool { return u.outside(relation.Tuple(tuple)) >= 0 })
		}
	}
	if tuple < 0 {
		return
	}
	column := u.outside(relation.Tuple(tuple))
	d := r.Warnf(diagnostic.CodeTupleOutsideDomain, model.TuplesOf(relation).SpanOf(r.ctx, tuple, column), "%s has tuples outside the domains of %s: %s cannot be %d",
		diagnostic.Excerpt(relation.Name), diagnostic.Excerpt(u.constraint.Name),
		diagnostic.Excerpt(r.Variables[u.constraint.Scope[column]].Name), relation.Tuple(tuple)[column]).
		WithRelated(u.constraint.NameSpan, "the constraint")
	if in := r.Instance; droppable {
		d.WithFix(fmt.Sprintf("Remove the tuples of %s that fit none of its constraints", diagnostic.Excerpt(relation.Name)),
			func() []markup.Edit { return rewrite.DropTuples(in, relation, useless) })
	}
}

// firstTuple returns the first position that passes a test, or -1.
func (r *reader) firstTuple(relation *model.Relation, test func(tuple int) bool) int {
	for tuple, n := 0, relation.Len(); tuple < n && !r.Cancelled(); tuple++ {
		if test(tuple) {
			return tuple
		}
	}
	return -1
}
