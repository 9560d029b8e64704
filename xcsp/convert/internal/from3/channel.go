package from3

import (
	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
)

// indexed is a list, and the index of its first item.
type indexed struct {
	items []*expr.Expr
	start int64
}

func (r *reader) indexed(n node) indexed { return indexed{r.vector(n), n.number("startIndex", 0)} }

// pointsAt holds where e is the index of the item at position i.
func (l indexed) pointsAt(e *expr.Expr, i int) *expr.Expr {
	return expr.Eq(e, expr.Int(l.start+int64(i)))
}

func (r *reader) requireIndexes(list []*expr.Expr, into indexed) {
	for _, e := range list {
		r.require(expr.Within(e, into.start, len(into.items)))
	}
}

func (r *reader) channel(n node) {
	if lists := n.children("list"); len(lists) == 2 {
		r.channelTwo(r.indexed(lists[0]), r.indexed(lists[1]))
		return
	}
	x := r.indexed(n.bare("list"))
	if child, ok := n.child("value"); ok {
		value := r.single("value", r.words(child)...)
		r.requireIndexes([]*expr.Expr{value}, x)
		for i, e := range x.items {
			r.require(expr.New(xcsp.OpIff, expr.IsOne(e), x.pointsAt(value, i)))
		}
		return
	}
	r.requireIndexes(x.items, x)
	for i, j := range r.Pairs(len(x.items), constraintBytes) {
		r.require(expr.New(xcsp.OpIff, x.pointsAt(x.items[i], j), x.pointsAt(x.items[j], i)))
	}
}

// channelTwo says that x[i] = j implies y[j] = i. For lists of one length the
// converse follows, and is written too because it filters more.
func (r *reader) channelTwo(x, y indexed) {
	if len(x.items) > len(y.items) {
		r.Refuse("its first <list> is longer than its second")
	}
	r.Afford(float64(len(x.items)) * float64(len(y.items)) * constraintBytes)
	r.requireIndexes(x.items, y)
	for i := range x.items {
		for j := range y.items {
			there, back := y.pointsAt(x.items[i], j), x.pointsAt(y.items[j], i)
			if len(x.items) == len(y.items) {
				r.require(expr.New(xcsp.OpIff, there, back))
			} else {
				r.require(expr.Or(expr.Not(there), back))
			}
		}
	}
}
