package wide

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

var roomy = Limits{Bytes: math.MaxInt64}

// drawn is a random constraint on the first slots of any scope.
type drawn struct {
	text   string
	allows func(tuple []int64) bool
	build  func(Scope) (Propagator, int64)
}

type generator struct {
	*rand.Rand
	arity int
	next  int // Terms are mostly the slots in turn, so that many constraints repeat none.
}

// kinds draws each kind of constraint. Those in alwaysExact promise full GAC.
var kinds = map[string]func(*generator) drawn{
	"supports":      func(g *generator) drawn { return g.table(true) },
	"conflicts":     func(g *generator) drawn { return g.table(false) },
	"predicate":     func(g *generator) drawn { return g.predicate(g.boolean(3)) },
	"linear":        func(g *generator) drawn { return g.predicate(call(g.comparison(), g.linear(2), g.linear(2))) },
	"disequalities": func(g *generator) drawn { return g.predicate(g.disequalities(3)) },
	"differentPredicate": func(g *generator) drawn {
		return g.predicate(call(xcsp.OpAllDifferent, g.leaf(), g.leaf(), g.leaf()))
	},
	"allDifferent": func(g *generator) drawn { return global("allDifferent", g.terms(g.arity)) },
	"element":      func(g *generator) drawn { return global("element", g.terms(1), g.terms(1+g.IntN(4)), g.terms(1)) },
	"weightedSum": func(g *generator) drawn {
		pairs := g.repeat(g.arity, func() []Term { return []Term{constant(g.Int64N(5) - 2), g.variable()} })
		return global("weightedSum", pairs, []Term{constant(int64(g.comparison()))}, g.constants(1))
	},
	"cumulative": func(g *generator) drawn {
		return global("cumulative", g.repeat(1+g.IntN(3), g.task), g.constants(1))
	},
	"disjunctive": func(g *generator) drawn { return global("disjunctive", g.terms(2*(1+g.IntN(3)))) },
	"globalCardinality": func(g *generator) drawn {
		return global("globalCardinality", g.terms(3), g.repeat(1+g.IntN(3), func() []Term { return append(g.constants(1), g.terms(1)...) }))
	},
	"lexLess":      func(g *generator) drawn { return g.lex("lexLess") },
	"lexLessEq":    func(g *generator) drawn { return g.lex("lexLessEq") },
	"lexGreater":   func(g *generator) drawn { return g.lex("lexGreater") },
	"lexGreaterEq": func(g *generator) drawn { return g.lex("lexGreaterEq") },
	"among":        func(g *generator) drawn { return global("among", g.terms(1), g.terms(3), g.constants(g.IntN(4))) },
	"atLeast":      func(g *generator) drawn { return global("atLeast", g.constants(1), g.terms(4), g.constants(1)) },
	"atMost":       func(g *generator) drawn { return global("atMost", g.constants(1), g.terms(4), g.constants(1)) },
	"nValue":       func(g *generator) drawn { return global("nValue", g.terms(1), g.terms(g.IntN(5))) },
	"nValues": func(g *generator) drawn {
		return global("nValues", g.terms(g.IntN(5)), []Term{constant(int64(g.comparison()))}, g.terms(1))
	},
	"cumulativePeak": func(g *generator) drawn {
		atom := []xcsp.Op{xcsp.OpLe, xcsp.OpEq}[g.IntN(2)]
		return global("cumulativePeak", g.terms(3*(1+g.IntN(3))), []Term{constant(int64(atom))}, g.terms(1))
	},
	"notAllEqual": func(g *generator) drawn { return global("notAllEqual", g.terms(g.IntN(4))) },
}

var alwaysExact = []string{"allDifferent", "differentPredicate", "element"}

func (g *generator) value() int64 { return g.Int64N(8) - 2 }

func (g *generator) variable() Term {
	if g.next++; g.IntN(8) == 0 {
		return Term{Slot: g.IntN(g.arity)}
	}
	return Term{Slot: g.next % g.arity}
}

func (g *generator) repeat(n int, draw func() []Term) (terms []Term) {
	for range n {
		terms = append(terms, draw()...)
	}
	return terms
}

func (g *generator) constants(n int) []Term {
	return g.repeat(n, func() []Term { return []Term{constant(g.Int64N(6) - 1)} })
}

func (g *generator) terms(n int) []Term {
	return g.repeat(n, func() []Term {
		if g.IntN(5) == 0 {
			return g.constants(1)
		}
		return []Term{g.variable()}
	})
}

func (g *generator) task() []Term {
	task := g.terms(4)
	if g.IntN(2) == 0 {
		task[1], task[3] = constant(g.Int64N(4)), constant(g.Int64N(3))
	}
	if missing := g.IntN(6); missing < 5 {
		task[min(missing, 2)] = gap
	}
	return task
}

func (g *generator) lex(name string) drawn {
	n := g.IntN(4)
	return global(name, g.terms(n), g.terms(n))
}

var frodoCumulative = xcsp.Parse(`<instance><presentation format="XCSP 2.1_FRODO"/><constraints>
	<constraint reference="global:cumulative"><parameters>[] <le/> 1</parameters></constraint></constraints></instance>`).Constraints[0].Global

func global(name string, arguments ...[]Term) drawn {
	all := append(xcsp.Globals(), frodoCumulative)
	definition := all[slices.IndexFunc(all, func(g *xcsp.Global) bool { return g.Name == name })]
	return drawn{
		text:   fmt.Sprint(name, arguments),
		allows: globalTest(definition, arguments),
		build:  func(s Scope) (Propagator, int64) { return Global(s, definition, arguments, roomy) },
	}
}

// table lists tuples of few values, so that they repeat and fill whole slices of the domains.
func (g *generator) table(supports bool) drawn {
	tuples, listed := make([][]int64, g.IntN(1<<g.IntN(12))), map[[8]int64]bool{}
	key := func(tuple []int64) (k [8]int64) {
		copy(k[:], tuple)
		return k
	}
	for i := range tuples {
		for range g.arity {
			tuples[i] = append(tuples[i], g.Int64N(5))
		}
		listed[key(tuples[i])] = true
	}
	return drawn{
		text:   fmt.Sprint(len(tuples), " tuples"),
		allows: func(tuple []int64) bool { return listed[key(tuple)] == supports },
		build: func(s Scope) (Propagator, int64) {
			if supports {
				return Supports(s, slices.Values(tuples), roomy)
			}
			return Conflicts(s, slices.Values(tuples), roomy)
		},
	}
}

func (g *generator) predicate(body *xcsp.Expr) drawn { return predicate(body, g.terms(g.arity)) }

func predicate(body *xcsp.Expr, parameters []Term) drawn {
	formals := make([]int64, len(parameters))
	return drawn{
		text: fmt.Sprint(spell(body), parameters),
		allows: func(tuple []int64) bool {
			bind(formals, parameters, tuple)
			result, ok := body.Eval(formals)
			return ok && result == 1
		},
		build: func(s Scope) (Propagator, int64) { return Predicate(s, body, parameters, roomy) },
	}
}

func spell(e *xcsp.Expr) string {
	switch {
	case e.Op == xcsp.OpFormal:
		return fmt.Sprint("x", e.Value)
	case len(e.Operands) == 0:
		return fmt.Sprint(e.Value)
	}
	var operands []string
	for _, operand := range e.Operands {
		operands = append(operands, spell(operand))
	}
	return fmt.Sprint(e.Op, operands)
}

func call(op xcsp.Op, operands ...*xcsp.Expr) *xcsp.Expr {
	return &xcsp.Expr{Op: op, Operands: operands}
}
func formal(i int) *xcsp.Expr    { return &xcsp.Expr{Op: xcsp.OpFormal, Value: int64(i)} }
func integer(v int64) *xcsp.Expr { return &xcsp.Expr{Op: xcsp.OpInteger, Value: v} }

func (g *generator) oneOf(ops ...xcsp.Op) xcsp.Op { return ops[g.IntN(len(ops))] }

func (g *generator) comparison() xcsp.Op {
	return g.oneOf(xcsp.OpEq, xcsp.OpEq, xcsp.OpNe, xcsp.OpLt, xcsp.OpLe, xcsp.OpGt, xcsp.OpGe)
}

func (g *generator) leaf() *xcsp.Expr {
	if g.IntN(5) == 0 {
		return integer(g.value())
	}
	return formal(g.variable().Slot)
}

func (g *generator) linear(depth int) *xcsp.Expr {
	switch choice := g.IntN(6); {
	case depth == 0 || choice == 0:
		return g.leaf()
	case choice == 1:
		return call(xcsp.OpNeg, g.linear(depth-1))
	case choice == 2:
		return call(xcsp.OpMul, g.linear(depth-1), integer(g.value()))
	}
	return call(g.oneOf(xcsp.OpAdd, xcsp.OpSub), g.linear(depth-1), g.linear(depth-1))
}

func (g *generator) number(depth int) *xcsp.Expr {
	switch choice := g.IntN(12); {
	case depth <= 0 || choice < 2:
		return g.leaf()
	case choice == 2:
		return call(g.oneOf(xcsp.OpNeg, xcsp.OpAbs), g.number(depth-1))
	case choice == 3:
		return call(xcsp.OpIf, g.boolean(depth-1), g.number(depth-1), g.number(depth-1))
	case choice == 4:
		return call(xcsp.OpPow, g.leaf(), g.leaf()) // Leaves cannot make it overflow.
	}
	op := g.oneOf(xcsp.OpAdd, xcsp.OpSub, xcsp.OpMul, xcsp.OpDiv, xcsp.OpMod, xcsp.OpMin, xcsp.OpMax)
	return call(op, g.number(depth-1), g.number(depth-1))
}

func (g *generator) boolean(depth int) *xcsp.Expr {
	switch choice := g.IntN(20); {
	case choice == 0:
		return &xcsp.Expr{Op: xcsp.OpBoolean, Value: g.Int64N(2)}
	case depth <= 0 || choice < 10:
		return call(g.comparison(), g.number(depth-1), g.number(depth-1))
	case choice < 12:
		return call(xcsp.OpNot, g.boolean(depth-1))
	case choice == 12:
		return call(xcsp.OpAllDifferent, g.number(1), g.number(0), call(xcsp.OpNeg, g.leaf()))
	}
	op := g.oneOf(xcsp.OpAnd, xcsp.OpAnd, xcsp.OpOr, xcsp.OpOr, xcsp.OpXor, xcsp.OpIff)
	return call(op, g.boolean(depth-1), g.boolean(depth-1))
}

// disequalities draws the predicates that are loose, and their near misses.
func (g *generator) disequalities(depth int) *xcsp.Expr {
	side := func() *xcsp.Expr {
		difference := call(g.oneOf(xcsp.OpSub, xcsp.OpAdd), g.leaf(), g.leaf())
		return []*xcsp.Expr{g.leaf(), difference, difference, call(xcsp.OpAbs, difference), g.number(1)}[g.IntN(5)]
	}
	switch choice := g.IntN(8); {
	case depth == 0 || choice == 0:
		return call(xcsp.OpNe, side(), side())
	case choice == 1:
		return call(xcsp.OpNot, call(g.oneOf(xcsp.OpAnd, xcsp.OpOr), call(xcsp.OpEq, side(), side()), call(g.comparison(), side(), side())))
	}
	return call(g.oneOf(xcsp.OpOr, xcsp.OpOr, xcsp.OpAnd), g.disequalities(depth-1), g.disequalities(depth-1))
}
