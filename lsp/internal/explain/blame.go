package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	maxConstraints = 500
	maxValues      = 500 // Of a solution.
	maxScope       = 64  // Of one constraint's variables. More would drown the graph.
	maxNoted       = 8   // Tuples or values in a note.
)

type constraint struct {
	Name      string   `json:"name"`
	Formula   string   `json:"formula"`
	Predicate string   `json:"predicate,omitzero"` // The mistake may be there, and not in the constraint.
	Variables []string `json:"variables"`
	Note      string   `json:"note,omitzero"`
}

func oneLine(text string) string { return wording.ClipTo(text, math.MaxInt) }

// isFull reports whether the question gives each variable a value.
func (q *Inquiry) isFull() bool {
	return len(q.Assignments) > 0 && len(q.Assignments) == len(q.result.Instance.Variables)
}

func (q *Inquiry) title(answer *analysis.Explanation) string {
	var why, whether string
	switch in := q.result.Instance; {
	case q.Variable != nil:
		name := wording.Clip(in.Variables[*q.Variable].Name)
		why, whether = "Why "+name+" loses values", "Does "+name+" lose values?"
	case len(q.Assignments) == 0:
		why, whether = "Why there is no solution", "Is there a solution?"
	case q.isFull():
		why, whether = "Why this is not a solution", "Is this a solution?"
	default:
		subject := wording.JoinFirst(len(q.Assignments), 3, ", ", func(i int) string { return assignmentText(in, q.Assignments[i]) })
		why, whether = "Why no solution has "+subject, "Is there a solution with "+subject+"?"
	}
	if answer.Removed {
		return why
	}
	return whether
}

func assignmentText(in *xcsp.Instance, a analysis.Assignment) string {
	return fmt.Sprintf("%s = %d", wording.Clip(in.Variables[a.Variable].Name), a.Value)
}

// blame is the heading of the constraints.
func (q *Inquiry) blame(answer *analysis.Explanation, pending bool) string {
	count := len(answer.Constraints)
	heading := wording.Plural(count, "constraint") + " to blame."
	switch {
	case count == 0:
		return ""
	case q.isFull():
		heading = "It breaks " + wording.Plural(count, "constraint") + "."
	case count == 1:
	case pending:
		heading += " Looking for a smaller set…"
	case answer.Minimal:
		heading += " The proof needs every one."
	default:
		heading += " Fewer may do."
	}
	if count > maxConstraints {
		heading += fmt.Sprintf(" Only %d are listed.", maxConstraints)
	}
	return heading
}

func (q *Inquiry) constraints(answer *analysis.Explanation) []constraint {
	in, given := q.result.Instance, map[int]analysis.Assignment{}
	for _, a := range q.Assignments {
		given[a.Variable] = a
	}
	noted := map[int]bool{} // Many constraints may share a relation, whose tuples are listed once.
	listed := answer.Constraints
	if len(listed) > maxConstraints {
		listed = nearestFirst(in, listed, q.subjects())[:maxConstraints]
	}
	list := make([]constraint, len(listed))
	for i := range list {
		c := &in.Constraints[listed[i]]
		list[i] = constraint{Name: c.Name, Formula: in.Formula(c), Variables: []string{}}
		if c.Predicate >= 0 {
			list[i].Predicate = in.Predicates[c.Predicate].Name
		}
		if !noted[c.Relation] {
			list[i].Note, noted[c.Relation] = tupleNote(in, c), true
		}
		for _, x := range c.Scope[:min(len(c.Scope), maxScope)] {
			list[i].Variables = append(list[i].Variables, in.Variables[x].Name)
		}
		if q.isFull() {
			values := wording.JoinFirst(len(c.Scope), maxNoted, ", ", func(k int) string { return assignmentText(in, given[c.Scope[k]]) })
			list[i].Note = strings.TrimSuffix("with "+values+"; "+list[i].Note, "; ")
		}
	}
	return list
}

// nearestFirst orders constraints by their distance from some variables, in their own graph.
// The first few in the file's order would have nothing to do with the question, or with each other.
func nearestFirst(in *xcsp.Instance, constraints, variables []int) (ordered []int) {
	on, taken := map[int][]int{}, map[int]bool{}
	for _, c := range constraints {
		for _, x := range in.Constraints[c].Scope {
			on[x] = append(on[x], c)
		}
	}
	queue := slices.Clone(variables)
	take := func(c int) {
		if !taken[c] {
			taken[c], ordered, queue = true, append(ordered, c), append(queue, in.Constraints[c].Scope...)
		}
	}
	for _, unreached := range constraints {
		for ; len(queue) > 0; queue = queue[1:] {
			for _, c := range on[queue[0]] {
				take(c)
			}
			delete(on, queue[0])
		}
		take(unreached)
	}
	return ordered
}

// tupleNote lists the first tuples of a table, whose formula only names its relation.
func tupleNote(in *xcsp.Instance, c *xcsp.Constraint) string {
	if c.Relation < 0 || in.Relations[c.Relation].Semantics == xcsp.Soft {
		return ""
	}
	r, verb := &in.Relations[c.Relation], " allows "
	if r.Semantics == xcsp.Conflicts {
		verb = " forbids "
	}
	tuples := wording.JoinFirst(r.Len(), max(1, 3*maxNoted/max(1, r.Arity)), " ", func(i int) string {
		return "(" + wording.JoinFirst(r.Arity, maxNoted, ",", func(k int) string { return fmt.Sprint(r.Tuple(i)[k]) }) + ")"
	})
	return wording.Clip(r.Name) + verb + cmp.Or(tuples, "nothing")
}
