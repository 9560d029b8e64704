package from3

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

func (r *reader) originsAndLengths(n node) (origins, lengths []*expr.Expr) {
	originsNode, lengthsNode := n.need("origins"), n.need("lengths")
	if strings.HasPrefix(originsNode.text(), "(") || strings.HasPrefix(lengthsNode.text(), "(") {
		n.refuse("it can be converted only in one dimension")
	}
	origins = r.list(originsNode)
	return origins, r.sameLength("lengths", r.list(lengthsNode), len(origins))
}

// noOverlap becomes a constraint for each two tasks where those are binary, since
// they can then lose pairs, and global:disjunctive reasons no better.
func (r *reader) noOverlap(n node) {
	const mostPairedTasks = 100
	origins, lengths := r.originsAndLengths(n)
	apart, fits := expr.Disjoint, (*expr.Expr).IsNatural
	if n.choice("zeroIgnored", "true", "false") == "false" {
		apart, fits = expr.Apart, (*expr.Expr).IsPositive
	}
	paired := len(origins) <= mostPairedTasks && expr.Each((*expr.Expr).IsConstant, lengths)
	if !paired && expr.Each(fits, lengths) && r.global("disjunctive", dictionaries(origins, lengths)) {
		return
	}
	tasks := expr.Tasks(origins, lengths)
	for i, j := range r.Pairs(len(tasks), constraintBytes) {
		r.require(apart(tasks[i], tasks[j]))
	}
}

func (r *reader) cumulative(n node) {
	if machines, ok := n.child("machines"); ok {
		machines.refuse("it cannot be converted")
	}
	origins, lengths := r.originsAndLengths(n)
	heights := r.sameLength("heights", r.list(n.need("heights")), len(origins))
	tasks, c := expr.Tasks(origins, lengths), r.limit(n.need("condition"))
	for i := range tasks {
		tasks[i].Height = heights[i]
	}
	ends := make([]*expr.Expr, len(tasks))
	if child, ok := n.child("ends"); ok {
		ends = r.sameLength("ends", r.list(child), len(tasks))
	}
	if limit, ok := c.bound(xcsp.OpLe); ok && expr.Each((*expr.Expr).IsNatural, lengths, heights) &&
		r.global("cumulative", dictionaries(origins, lengths, ends, heights), term(limit)) {
		return
	}
	if !slices.Contains(ends, nil) {
		for i, t := range tasks {
			r.require(expr.Eq(t.End, ends[i]))
		}
	}
	r.Afford(expr.LoadBytes(tasks))
	r.require(c.on(expr.Int(0))) // At some instant no task runs.
	for load := range expr.Loads(tasks) {
		r.require(c.on(load))
	}
}

// limit reads the condition of a cumulative. Any but an upper limit would depend
// on which idle instants count, which the format does not say.
func (r *reader) limit(n node) condition {
	c := r.condition(n)
	if c.op == xcsp.OpEq && len(c.set) == 1 && c.set[0].Min == 0 {
		c = condition{op: xcsp.OpLe, operand: expr.Int(c.set[0].Max)}
	}
	if c.op != xcsp.OpLe && c.op != xcsp.OpLt {
		n.refuse("in a <cumulative>, only an upper limit can be converted")
	}
	return c
}
