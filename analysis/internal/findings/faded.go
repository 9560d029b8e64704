package findings

import (
	"fmt"
	"maps"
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
	alive, variables := make([]bitset.Set, len(in.Domains)), make([][]int, len(in.Domains))
	unfiltered := make([]bool, len(in.Domains))
	for x := range in.Variables {
		d := in.Variables[x].Domain
		switch variables[d] = append(variables[d], x); {
		case f.Admission.Lists[x] == nil:
			unfiltered[d] = true
		case alive[d] == nil:
			alive[d] = slices.Clone(f.Left[x])
		default:
			alive[d].Or(f.Left[x])
		}
	}
	for d := range in.Domains {
		if alive[d] != nil && !unfiltered[d] && int64(alive[d].Count()) < in.Domains[d].Size() {
			f.fadeValues(&in.Domains[d], alive[d], variables[d])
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

func (f *fader) add(code string, span xcsp.Span, message string, fix xcsp.Fix, example ...network.Assignment) {
	if len(f.findings) == f.room {
		f.omitted++
		return
	}
	f.findings = append(f.findings, Finding{
		xcsp.Diagnostic{Code: code, Severity: xcsp.SeverityHint, Span: span, Message: message, Unnecessary: true, Fixes: []xcsp.Fix{fix}}, example,
	})
}

// fadeValues fades the dead pieces of a domain, and the dead ends of its other intervals.
func (f *fader) fadeValues(domain *xcsp.Domain, alive bitset.Set, users []int) {
	list := f.Admission.Lists[users[0]]
	fade := func(span xcsp.Span, first, last int) {
		dead := xcsp.Interval{Min: list.Values[first], Max: list.Values[last]}
		fix := xcsp.Fix{Title: fmt.Sprintf("Remove %s from %s", words.Interval(dead), domain.Name), Edits: func() []xcsp.Edit {
			var removal xcsp.Removal
			for _, x := range users {
				removal.Values = append(removal.Values, xcsp.RemovedValues{Variable: x, Values: list.Values[first : last+1 : last+1]})
			}
			return f.In.Remove(removal)
		}}
		message := fmt.Sprintf("no variable of %s can be %s", domain.Name, words.Interval(dead))
		f.add(codes.DeadValue, span, message, fix, network.Assignment{Variable: users[0], Value: dead.Min})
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
		example := f.tupleExample(relation.Tuple(i), users)
		f.add(codes.DeadTuple, span, message, f.tupleFix(relation, relation.Tuple(i), users, example), example...)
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

// tupleFix removes, for each user, the value or the pair that makes a tuple dead. To delete
// a conflict alone could add solutions: it may be the very reason why its value goes.
func (f *fader) tupleFix(relation *xcsp.Relation, tuple []int64, users []int, example []network.Assignment) xcsp.Fix {
	title := "Remove this tuple from " + relation.Name
	switch {
	case len(users) > 1:
		title += ", with any values that make it impossible"
	case len(example) == 1:
		title = fmt.Sprintf("Remove %d from %s, with its tuples", example[0].Value, f.In.Variables[example[0].Variable].Name)
	}
	return xcsp.Fix{Title: title, Edits: func() []xcsp.Edit {
		var removal xcsp.Removal
		values, paired := map[int][]int64{}, map[[2]int]bool{}
		for _, user := range users {
			scope := f.In.Constraints[user].Scope
			if cause := f.tupleCause(user)(tuple); cause >= 0 {
				values[scope[cause]] = append(values[scope[cause]], tuple[cause])
			} else if ends := [2]int{slices.Min(scope), slices.Max(scope)}; cause == tupleRemovable && !paired[ends] {
				paired[ends] = true
				removal.Pairs = append(removal.Pairs, xcsp.RemovedPairs{Constraint: user, X: scope[0], Y: scope[1], Pairs: [][2]int64{{tuple[0], tuple[1]}}})
			}
		}
		for _, x := range slices.Sorted(maps.Keys(values)) {
			slices.Sort(values[x])
			removal.Values = append(removal.Values, xcsp.RemovedValues{Variable: x, Values: slices.Compact(values[x])})
		}
		return f.In.Remove(removal)
	}}
}
