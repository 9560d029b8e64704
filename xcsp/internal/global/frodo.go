package global

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// The globals that only FRODO files have. Their names are not references: a file
// calls the first two cumulative and element, and their arguments tell them from the usual ones.
var (
	frodoCumulative = &Global{
		Name:      "cumulativePeak",
		Signature: "[ {origin duration height} ... ] comparison limit",
		Meaning: "FRODO's cumulative. The greatest sum of the heights of tasks under way at one instant is at most the limit " +
			"(<le/>), or is the limit (<eq/>). A task of duration 0 counts on its own.",
		parameters: []parameter{listOf(field{"origin", anyTerm}, field{"duration", anyTerm}, field{"height", anyTerm}), single(onlyAtom), single(anyTerm)},
		holds:      peakHolds,
		check: func(c *Call, written []Argument) {
			if op := expr.Op(c.Arguments[1][0].Value); op != expr.OpLe && op != expr.OpEq {
				c.expected("<le/> or <eq/>", &written[1])
			}
		},
	}
	frodoElement = &Global{
		Name:       "elementRange",
		Signature:  "index [ term or low..high ... ] value",
		Meaning:    "FRODO's element. The value is the term, or lies in the interval, at the index, counting from 1.",
		parameters: []parameter{single(anyTerm), listOf(field{"value", termOrInterval}), single(anyTerm)},
		holds: func(a [][]int64) bool {
			index, value := a[0][0], a[2][0]
			return 1 <= index && index <= int64(len(a[1])/2) && a[1][2*index-2] <= value && value <= a[1][2*index-1]
		},
	}
	diff2 = &Global{
		Name:       "diff2",
		Signature:  "[ [ {x y} {width height} ] ... ]",
		Meaning:    "No two rectangles overlap. One with a side of 0 overlaps nothing.",
		parameters: []parameter{listOf(field{"x", anyTerm}, field{"y", anyTerm}, field{"width", anyTerm}, field{"height", anyTerm})},
		holds:      diff2Holds,
	}
)

// NamedIn is [Named] for a file, which knows two more names if it is FRODO's.
func NamedIn(frodo bool, name string) *Global {
	switch {
	case frodo && name == "diff2":
		return diff2
	case frodo && name == "elementFast":
		return frodoElement
	}
	return Named(name)
}

// AsFrodo returns the global that FRODO means by a call, and its arguments in the order and shape of that global's parameters.
func AsFrodo(g *Global, written []Argument) (*Global, []Argument) {
	atom := slices.IndexFunc(written, func(a Argument) bool { return a.Form == argumentLeaf && a.Kind == syntax.TokenElement })
	switch {
	case len(written) == 3 && atom >= 0 && (g.Name == "weightedSum" || g.Name == "cumulative"):
		comparison := written[atom] // FRODO finds it wherever it stands.
		written = slices.Insert(slices.Delete(written, atom, atom+1), 1, comparison)
		if g.Name == "cumulative" {
			g = frodoCumulative
		}
	case len(written) == 3 && g.Name == "element" && slices.ContainsFunc(written[1].Items, isInterval):
		g = frodoElement
	case len(written) == 1 && g == diff2:
		for i := range written[0].Items {
			if rectangle := &written[0].Items[i]; len(rectangle.Items) == 2 && len(rectangle.Items[0].Items) == 2 {
				rectangle.Items = slices.Concat(rectangle.Items[0].Items, rectangle.Items[1].Items)
			}
		}
	}
	return g, written
}

func isInterval(a Argument) bool { return a.Kind == syntax.TokenWord && strings.Contains(a.Text, "..") }

func (c *Call) bindInterval(a *Argument) []expr.Term {
	if !isInterval(*a) {
		term := c.bindTerm(termOrInterval, a)
		return []expr.Term{term, term}
	}
	values, _ := syntax.ReadPiece(a.Token, c.Report)
	return []expr.Term{{Variable: -1, Value: values.Min}, {Variable: -1, Value: values.Max}}
}

func peakHolds(a [][]int64) bool {
	tasks := make([]task, 0, 16) // On the stack, for most.
	var tallest int64
	for fields := range slices.Chunk(a[0], 3) {
		t, ok := completeTask(fields[0], fields[1], number.Nil, fields[2])
		if !ok {
			return false
		}
		tasks, tallest = append(tasks, t), max(tallest, t.height)
	}
	within := func(limit int64) bool { return tallest <= limit && withinLimit(tasks, limit) }
	limit := a[2][0]
	return within(limit) && (expr.Op(a[1][0]) == expr.OpLe || !within(limit-1))
}

func diff2Holds(a [][]int64) bool {
	overlap := func(p, q []int64, axis int) bool {
		s, t := task{origin: p[axis], duration: uint64(p[axis+2])}, task{origin: q[axis], duration: uint64(q[axis+2])}
		later := max(s.origin, t.origin)
		return s.covers(later) && t.covers(later)
	}
	for i := 0; i < len(a[0]); i += 4 {
		p := a[0][i : i+4]
		if p[2] < 0 || p[3] < 0 {
			return false
		}
		for q := range slices.Chunk(a[0][:i], 4) {
			if overlap(p, q, 0) && overlap(p, q, 1) {
				return false
			}
		}
	}
	return true
}
