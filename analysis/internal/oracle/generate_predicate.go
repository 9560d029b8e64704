package oracle

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

type predicate struct {
	body        *xcsp.Expr
	formals     int
	isFunction  bool
	mislabelled bool // It is written in the other element, which FRODO does not mind.
}

// operator has a signature of 'i' for an integer and 'b' for a Boolean: the result, then the operands.
type operator struct {
	op                      xcsp.Op
	name, mathML, signature string
}

var operators = []operator{
	{xcsp.OpNeg, "neg", "minus", "ii"}, {xcsp.OpAbs, "abs", "abs", "ii"},
	{xcsp.OpAdd, "add", "plus", "iii"}, {xcsp.OpSub, "sub", "minus", "iii"},
	{xcsp.OpMul, "mul", "times", "iii"}, {xcsp.OpDiv, "div", "quotient", "iii"},
	{xcsp.OpMod, "mod", "rem", "iii"}, {xcsp.OpPow, "pow", "power", "iii"},
	{xcsp.OpMin, "min", "min", "iii"}, {xcsp.OpMax, "max", "max", "iii"},
	{xcsp.OpIf, "if", "", "ibii"},
	{xcsp.OpEq, "eq", "eq", "bii"}, {xcsp.OpNe, "ne", "neq", "bii"},
	{xcsp.OpGe, "ge", "geq", "bii"}, {xcsp.OpGt, "gt", "gt", "bii"},
	{xcsp.OpLe, "le", "leq", "bii"}, {xcsp.OpLt, "lt", "lt", "bii"},
	{xcsp.OpNot, "not", "not", "bb"}, {xcsp.OpAnd, "and", "and", "bbb"},
	{xcsp.OpOr, "or", "or", "bbb"}, {xcsp.OpXor, "xor", "xor", "bbb"},
	{xcsp.OpIff, "iff", "", "bbb"},
}

func operatorOf(op xcsp.Op) operator {
	return operators[slices.IndexFunc(operators, func(o operator) bool { return o.op == op })]
}

func call(op xcsp.Op, operands ...*xcsp.Expr) *xcsp.Expr {
	return &xcsp.Expr{Op: op, Operands: operands}
}

func leaf(op xcsp.Op, value int) *xcsp.Expr { return &xcsp.Expr{Op: op, Value: int64(value)} }

func constant(value int) xcsp.Term { return xcsp.Term{Variable: -1, Value: int64(value)} }

func variables(scope []int) []xcsp.Term {
	terms := make([]xcsp.Term, len(scope))
	for i, x := range scope {
		terms[i].Variable = x
	}
	return terms
}

// terms returns, in any order, the variables of a scope and enough constants
// and repeats to make count terms.
func (g *generator) terms(scope []int, count int) []xcsp.Term {
	terms := variables(scope)
	for len(terms) < count {
		terms = append(terms, pick(g, constant(g.IntN(4)), constant(g.IntN(4)), pick(g, terms...)))
	}
	g.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
	return terms
}

func (g *generator) drawPredicate(scope []int) *constraint {
	var p *predicate
	if len(g.predicates) > 0 && g.chance(40) {
		p = pick(g, g.predicates...)
	}
	if p == nil || p.formals < len(scope) {
		p = &predicate{formals: len(scope) + g.IntN(2), isFunction: g.wcsp && g.chance(50) || g.frodo && g.chance(25)}
		p.mislabelled = g.frodo && g.chance(40)
		for p.body == nil || !usesFormals(p.body, p.formals) {
			p.body = g.drawBody(p)
		}
	}
	parameters := g.terms(scope, p.formals)
	cost := expressionCost(p.body, p.isFunction, parameters)
	return &constraint{Constraint: Constraint{scope, cost}, predicate: p, parameters: parameters}
}

func usesFormals(body *xcsp.Expr, formals int) bool {
	used := map[int64]bool{}
	var visit func(e *xcsp.Expr)
	visit = func(e *xcsp.Expr) {
		if e.Op == xcsp.OpFormal {
			used[e.Value] = true
		}
		for _, operand := range e.Operands {
			visit(operand)
		}
	}
	visit(body)
	return len(used) == formals
}

func (g *generator) drawBody(p *predicate) *xcsp.Expr {
	if p.isFunction && g.frodo {
		return g.drawExpr('i', 2, p.formals)
	}
	if p.isFunction {
		cost := call(xcsp.OpMin, call(xcsp.OpAbs, g.drawExpr('i', 2, p.formals)), leaf(xcsp.OpInteger, 3))
		return call(xcsp.OpIf, g.drawExpr('b', 2, p.formals), cost, leaf(xcsp.OpInteger, int(g.model.MaximalCost)))
	}
	if p.formals == 2 && g.chance(50) {
		// The shapes of scheduling and of frequency assignment.
		difference := call(xcsp.OpSub, leaf(xcsp.OpFormal, 0), leaf(xcsp.OpFormal, 1))
		gap := leaf(xcsp.OpInteger, g.IntN(1+len(g.domains[0])/2))
		return call(g.drawComparison(), pick(g, difference, call(xcsp.OpAbs, difference)), gap)
	}
	return g.drawExpr('b', 3, p.formals)
}

func (g *generator) drawComparison() xcsp.Op {
	return pick(g, xcsp.OpEq, xcsp.OpNe, xcsp.OpGe, xcsp.OpGt, xcsp.OpLe, xcsp.OpLt)
}

// drawExpr keeps integer expressions two deep and exponents within 0..2, so that nothing overflows.
func (g *generator) drawExpr(kind byte, depth, formals int) *xcsp.Expr {
	if kind == 'b' && g.chance(2) {
		return leaf(xcsp.OpBoolean, g.IntN(2))
	}
	if kind == 'b' && depth <= 1 {
		return call(g.drawComparison(), g.drawExpr('i', 0, formals), g.drawExpr('i', 0, formals))
	}
	if kind == 'i' && (depth == 0 || g.chance(35)) {
		if g.chance(20) {
			return leaf(xcsp.OpInteger, g.between(-2, 3))
		}
		return leaf(xcsp.OpFormal, g.IntN(formals))
	}
	o := pick(g, operators...)
	for o.signature[0] != kind {
		o = pick(g, operators...)
	}
	e := call(o.op)
	for _, operandKind := range []byte(o.signature[1:]) {
		e.Operands = append(e.Operands, g.drawExpr(operandKind, depth-1, formals))
	}
	if o.op == xcsp.OpPow {
		e.Operands[1] = call(xcsp.OpMin, call(xcsp.OpAbs, e.Operands[1]), leaf(xcsp.OpInteger, 2))
	}
	if o.op == xcsp.OpMod && g.frodo { // FRODO reads a negative dividend in its own way.
		e.Operands[0] = call(xcsp.OpAbs, e.Operands[0])
	}
	return e
}
