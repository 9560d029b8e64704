package explain

import (
	"fmt"
	"math"
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	maxConstraints = 500
	maxScope       = 64 // Of one constraint's variables. More would drown the graph.
	maxNoted       = 8  // Tuples or values in a note.
)

type constraint struct {
	Name      string   `json:"name"`
	Formula   string   `json:"formula"`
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
		why, whether = "Why no solution has "+subject, "Has a solution "+subject+"?"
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
		heading += fmt.Sprintf(" The first %d are shown.", maxConstraints)
	}
	return heading
}

func (q *Inquiry) constraints(answer *analysis.Explanation) []constraint {
	in, given := q.result.Instance, map[int]analysis.Assignment{}
	for _, a := range q.Assignments {
		given[a.Variable] = a
	}
	list := make([]constraint, min(len(answer.Constraints), maxConstraints))
	for i := range list {
		c := &in.Constraints[answer.Constraints[i]]
		list[i] = constraint{Name: c.Name, Formula: in.Formula(c), Variables: []string{}, Note: TupleNote(in, c)}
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

// TupleNote lists the first tuples of a table, whose formula only names its relation.
func TupleNote(in *xcsp.Instance, c *xcsp.Constraint) string {
	if c.Relation < 0 || in.Relations[c.Relation].Semantics == xcsp.Soft {
		return ""
	}
	r, verb := &in.Relations[c.Relation], "allows "
	if r.Semantics == xcsp.Conflicts {
		verb = "forbids "
	}
	if r.Len() == 0 {
		return verb + "nothing"
	}
	return verb + wording.JoinFirst(r.Len(), max(1, 2*maxNoted/r.Arity), " | ", func(i int) string {
		return wording.JoinFirst(r.Arity, maxNoted, " ", func(k int) string { return fmt.Sprint(r.Tuple(i)[k]) })
	})
}
