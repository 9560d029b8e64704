package analysis

import (
	"encoding/binary"
	"iter"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/wide"
	"github.com/xcspls/xcspls/xcsp"
)

// wideBuilder makes the propagators of the constraints of arity three and more.
// It is not safe for concurrent use.
type wideBuilder struct {
	in     *xcsp.Instance
	values [][]int64
	// stop, if not nil, makes build give up once it is set.
	stop *atomic.Bool

	lists map[valueList]int
	built map[wideKey]wide.Propagator
}

// valueList identifies a slice of values.
type valueList struct {
	first *int64
	size  int
}

// wideKey is equal for constraints that can share their tables.
type wideKey struct {
	relation, predicate int
	global              *xcsp.Global
	operands            string // The value lists of the scope, then the terms.
}

// newWideBuilder takes, for each variable, the ascending values that its bits
// stand for. Variables with the same values should share one slice.
func newWideBuilder(in *xcsp.Instance, values [][]int64) *wideBuilder {
	return &wideBuilder{in: in, values: values, lists: map[valueList]int{}, built: map[wideKey]wide.Propagator{}}
}

// build returns the propagator of a constraint whose variables all have values,
// and the bytes of the tables that it adds. It fails when those would pass budget.
func (b *wideBuilder) build(c *xcsp.Constraint, budget int64) (p wide.Propagator, bytes int64, ok bool) {
	scope := make(wide.Scope, len(c.Scope))
	for slot, v := range c.Scope {
		scope[slot] = b.values[v]
	}
	arguments := slotArguments(c)
	key := wideKey{c.Relation, c.Predicate, c.Global, b.encode(scope, arguments)}
	if first := b.built[key]; first != nil {
		return first.Fork(), 0, true
	}
	limits := wide.Limits{Bytes: budget, Stop: b.stop}
	switch {
	case c.Global != nil:
		p, bytes = wide.Global(scope, c.Global, arguments, limits)
	case c.Predicate >= 0:
		p, bytes = wide.Predicate(scope, b.condition(&b.in.Predicates[c.Predicate]), arguments[0], limits)
	case b.in.Relations[c.Relation].DefaultCost >= b.in.MaximalCost:
		p, bytes = wide.Supports(scope, b.exceptions(&b.in.Relations[c.Relation]), limits)
	default:
		p, bytes = wide.Conflicts(scope, b.exceptions(&b.in.Relations[c.Relation]), limits)
	}
	b.built[key] = p
	return p, bytes, p != nil
}

// slotArguments returns the arguments of a global, or else the parameters as one
// argument, with each variable replaced by its position in the scope.
func slotArguments(c *xcsp.Constraint) [][]wide.Term {
	slots := make(map[int]int, len(c.Scope))
	for slot, v := range c.Scope {
		slots[v] = slot
	}
	lists := c.Arguments
	if c.Global == nil {
		lists = [][]xcsp.Term{c.Parameters}
	}
	arguments := make([][]wide.Term, len(lists))
	for i, terms := range lists {
		arguments[i] = make([]wide.Term, len(terms))
		for j, t := range terms {
			if t.Variable < 0 {
				arguments[i][j] = wide.Term{Slot: -1, Value: t.Value}
			} else {
				arguments[i][j] = wide.Term{Slot: slots[t.Variable]}
			}
		}
	}
	return arguments
}

func (b *wideBuilder) encode(scope wide.Scope, arguments [][]wide.Term) string {
	key := binary.AppendVarint(nil, int64(len(scope)))
	for _, values := range scope {
		list := valueList{&values[0], len(values)}
		if b.lists[list] == 0 {
			b.lists[list] = len(b.lists) + 1
		}
		key = binary.AppendVarint(key, int64(b.lists[list]))
	}
	for _, terms := range arguments {
		key = binary.AppendVarint(key, int64(len(terms)))
		for _, t := range terms {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(t.Slot)), t.Value)
		}
	}
	return string(key)
}

// condition is true of the tuples that a predicate or a function allows.
func (b *wideBuilder) condition(p *xcsp.Predicate) *xcsp.Expr {
	if !p.IsFunction {
		return p.Body
	}
	return &xcsp.Expr{Op: xcsp.OpLt, Operands: []*xcsp.Expr{p.Body, {Op: xcsp.OpInteger, Value: b.in.MaximalCost}}}
}

// exceptions yields the tuples that a relation allows if it forbids by default, and the other way round.
func (b *wideBuilder) exceptions(r *xcsp.Relation) iter.Seq[[]int64] {
	forbidsByDefault := r.DefaultCost >= b.in.MaximalCost
	return func(yield func([]int64) bool) {
		for i := range r.Len() {
			if forbids := r.Cost(i) >= b.in.MaximalCost; forbids != forbidsByDefault && !yield(r.Tuple(i)) {
				return
			}
		}
	}
}
