package xcsp

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"
)

// bounds returns the least and the greatest value of a relation that has tuples.
func (r *Relation) bounds(ctx context.Context) Interval {
	low, high := r.tuples[0], r.tuples[0]
	for values := range slices.Chunk(r.tuples, pollInterval) {
		if ctx.Err() != nil {
			break
		}
		for _, value := range values {
			low, high = min(low, value), max(high, value)
		}
	}
	return Interval{low, high}
}

// columnValues returns the values in each column. With them, most users of a
// relation can be checked without a look at its tuples.
func (r *Relation) columnValues(ctx context.Context, bounds Interval) [][]Interval {
	low, high := bounds.Min, bounds.Max
	columns := make([][]Interval, r.Arity)
	width := uint64(high) - uint64(low)
	if width >= uint64(8*r.Len()+256) { // Too sparse to mark each value: the bounds must do.
		for column := range columns {
			columns[column] = []Interval{bounds}
		}
		return columns
	}
	seen := make([]bool, width+1)
	for column := 0; column < r.Arity && ctx.Err() == nil; column++ {
		for at := column; at < len(r.tuples); at += r.Arity {
			seen[r.tuples[at]-low] = true
		}
		for offset, present := range seen {
			value, runs := low+int64(offset), columns[column]
			if n := len(runs); present && n > 0 && runs[n-1].Max == value-1 {
				runs[n-1].Max = value
			} else if present {
				columns[column] = append(runs, Interval{value, value})
			}
		}
		clear(seen)
	}
	return columns
}

// user is a constraint that applies a relation, and stands for all that do so on the same domains.
type user struct {
	constraint *Constraint
	domains    []*Domain
}

// outside returns the first column whose value is not in the user's domain, or -1.
func (u *user) outside(tuple []int64) int {
	for column, value := range tuple {
		if !u.domains[column].covers(Interval{value, value}) {
			return column
		}
	}
	return -1
}

// fits is true when the values of the columns show that no tuple is outside.
func (u *user) fits(relation *Relation) bool {
	for column, intervals := range relation.facts.columns {
		for _, interval := range intervals {
			if !u.domains[column].covers(interval) {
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
		if relation.facts.errors == 0 && slices.ContainsFunc(users[i], suspect) {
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
	var domains []*Domain
	for i := 0; i < len(r.Constraints) && !r.cancelled(); i++ {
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
func (r *reader) reportOutside(relation *Relation, users []user, inDoubt bool) {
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
	d := r.warning(codeTupleOutsideDomain, relation.spanOf(r.ctx, tuple, column), "%s has tuples outside the domains of %s: %s cannot be %d",
		excerpt(relation.Name), excerpt(u.constraint.Name),
		excerpt(r.Variables[u.constraint.Scope[column]].Name), relation.Tuple(tuple)[column]).
		withRelated(u.constraint.NameSpan, "the constraint")
	if in := r.Instance; droppable {
		d.withFix(fmt.Sprintf("Remove the tuples of %s that fit none of its constraints", excerpt(relation.Name)),
			func() []Edit { return in.dropTuples(relation, useless) })
	}
}

// firstTuple returns the first position that passes a test, or -1.
func (r *reader) firstTuple(relation *Relation, test func(tuple int) bool) int {
	for tuple, n := 0, relation.Len(); tuple < n && !r.cancelled(); tuple++ {
		if test(tuple) {
			return tuple
		}
	}
	return -1
}
