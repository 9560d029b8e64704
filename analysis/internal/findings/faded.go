package findings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/filter"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// fader finds the values and tuples in the text that are dead for every user of
// their domain or relation.
type fader struct {
	*Reporter
	room     int
	findings []Finding
	omitted  int
}

func (f *fader) fadeAll() {
	in := f.In
	// alive has the positions that some user keeps; it is nil for a domain without such news.
	alive, firstUser := make([]bitset.Set, len(in.Domains)), make([]int, len(in.Domains))
	unfiltered := make([]bool, len(in.Domains))
	for x := range in.Variables {
		switch d := in.Variables[x].Domain; {
		case f.Admission.Lists[x] == nil:
			unfiltered[d] = true
		case alive[d] == nil:
			alive[d], firstUser[d] = slices.Clone(f.Left[x]), x
		default:
			alive[d].Or(f.Left[x])
		}
	}
	for d := range in.Domains {
		if alive[d] != nil && !unfiltered[d] && int64(alive[d].Count()) < in.Domains[d].Size() {
			f.fadeValues(&in.Domains[d], alive[d], firstUser[d])
		}
	}
	users := make([][]int, len(in.Relations))
	for i := range in.Constraints {
		if relation := in.Constraints[i].Relation; relation >= 0 {
			users[relation] = append(users[relation], i)
		}
	}
	for relation := range in.Relations {
		f.fadeTuples(&in.Relations[relation], users[relation])
	}
	slices.SortStableFunc(f.findings, func(a, b Finding) int { return compareFindings(&a, &b) })
}

func (f *fader) add(code string, span xcsp.Span, message string, example ...network.Assignment) {
	if len(f.findings) == f.room {
		f.omitted++
		return
	}
	f.findings = append(f.findings, Finding{
		xcsp.Diagnostic{Code: code, Severity: xcsp.SeverityHint, Span: span, Message: message, Unnecessary: true}, example,
	})
}

// fadeValues fades the dead pieces of a domain, and the dead ends of its other intervals.
func (f *fader) fadeValues(domain *xcsp.Domain, alive bitset.Set, user int) {
	list := f.Admission.Lists[user]
	fade := func(span xcsp.Span, first, last int) {
		dead := xcsp.Interval{Min: list.Values[first], Max: list.Values[last]}
		f.add(codes.DeadValue, span, fmt.Sprintf("no variable of %s can be %s", domain.Name, words.Interval(dead)), network.Assignment{Variable: user, Value: dead.Min})
	}
	for piece, span := range domain.Pieces() {
		first, last := list.Position(piece.Min), list.Position(piece.Max)
		low, high := first, last
		for low <= last && !alive.Has(low) {
			low++
		}
		if low > last {
			fade(span, first, last)
			continue
		}
		for !alive.Has(high) {
			high--
		}
		text := f.In.Text[span.Start:span.End]
		if dots := strings.Index(text, ".."); dots > 0 && text[0] != '<' {
			if low > first {
				fade(xcsp.Span{Start: span.Start, End: span.Start + dots}, first, low-1)
			}
			if high < last {
				fade(xcsp.Span{Start: span.Start + dots + len(".."), End: span.End}, high+1, last)
			}
		}
	}
}

func (f *fader) fadeTuples(relation *xcsp.Relation, users []int) {
	if len(users) == 0 || slices.ContainsFunc(users, f.lostNothing) {
		return
	}
	// dead holds the tuples that are dead for the users so far, and removed those
	// that filtering, rather than a domain as written, ruled out for one of them.
	dead, removed := bitset.Full(relation.Len()), bitset.New(relation.Len())
	for _, user := range users {
		cause := f.tupleCause(user)
		for i := range dead.All() {
			switch cause(relation.Tuple(i)) {
			case tupleAlive:
				dead.Remove(i)
			case tupleOutside:
			default:
				removed.Add(i)
			}
		}
		if dead.Empty() {
			return
		}
	}
	if dead.And(removed); len(f.findings) == f.room || dead.Empty() {
		f.omitted += dead.Count()
		return
	}
	for i, span := range relation.TupleSpans() {
		if !dead.Has(i) {
			continue
		}
		if len(f.findings) == f.room {
			f.omitted++
			continue
		}
		message := fmt.Sprintf("this tuple of %s can be in no solution, for any constraint that uses it", relation.Name)
		if relation.Semantics == xcsp.Conflicts {
			message = fmt.Sprintf("this tuple of %s is not needed: it holds a value that can be in no solution", relation.Name)
		}
		f.add(codes.DeadTuple, span, message, f.tupleExample(relation.Tuple(i), users)...)
	}
}

func (f *fader) lostNothing(constraint int) bool {
	scope := f.In.Constraints[constraint].Scope
	if slices.ContainsFunc(scope, func(x int) bool { return f.Run.Last().State.Size(x) < f.Run.Stages[0].Sizes[x] }) {
		return false
	}
	if f.Run.Last().Pieces[constraint].Table == nil {
		return true
	}
	arc, _ := f.Run.Last().State.ArcBetween(scope[0], scope[1])
	return !f.Run.Last().State.LostPairs(arc.Edge())
}

// What became of a tuple for one user, unless it is the column of a removed value.
const (
	tupleAlive = -1 - iota
	tupleOutside
	tupleRemovable
)

// tupleCause returns the test of tuples for one user of their relation.
func (f *fader) tupleCause(user int) func(tuple []int64) int {
	c, last := &f.In.Constraints[user], f.Run.Last()
	var grid filter.Grid
	if f.In.Relations[c.Relation].Semantics == xcsp.Supports {
		grid, _ = f.Grid(user)
	}
	return func(tuple []int64) int {
		cause := tupleAlive
		for column, x := range c.Scope {
			if list := f.Admission.Lists[x]; list != nil {
				if at := list.Position(tuple[column]); at < 0 {
					cause = tupleOutside
				} else if !f.Left[x].Has(at) {
					return column
				}
			}
		}
		if cause == tupleAlive && grid.At != nil &&
			grid.At(last.Lists[c.Scope[0]].Position(tuple[0]), last.Lists[c.Scope[1]].Position(tuple[1])) == filter.PairRemovable {
			return tupleRemovable
		}
		return cause
	}
}

func (f *fader) tupleExample(tuple []int64, users []int) []network.Assignment {
	for _, user := range users {
		scope := f.In.Constraints[user].Scope
		if cause := f.tupleCause(user)(tuple); cause >= 0 {
			return []network.Assignment{{Variable: scope[cause], Value: tuple[cause]}}
		} else if cause == tupleRemovable {
			return []network.Assignment{{Variable: scope[0], Value: tuple[0]}, {Variable: scope[1], Value: tuple[1]}}
		}
	}
	return nil
}
