package notation

import (
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

var infixDelimiters = syntax.DelimitedBy("(),+-*/%<>=!&|^?:")

// infixOperators gives C's binary operators. A higher precedence binds tighter.
var infixOperators = map[string]struct {
	op         expr.Op
	precedence int
}{
	"||": {expr.OpOr, 1},
	"&&": {expr.OpAnd, 2},
	"^":  {expr.OpXor, 3},
	"==": {expr.OpEq, 4}, "!=": {expr.OpNe, 4},
	"<": {expr.OpLt, 5}, "<=": {expr.OpLe, 5}, ">": {expr.OpGt, 5}, ">=": {expr.OpGe, 5},
	"+": {expr.OpAdd, 6}, "-": {expr.OpSub, 6},
	"*": {expr.OpMul, 7}, "/": {expr.OpDiv, 7}, "%": {expr.OpMod, 7},
}

// infix reads a + 2 <= b, by precedence climbing. Any operator of the functional
// notation may be called, as in abs(a - b).
func (x *reader) infix(markup.Element) operand { return x.whole(x.conditional()) }

func (x *reader) conditional() operand {
	condition := x.binary(1)
	t := x.ahead
	if !x.accept("?") {
		return condition
	}
	then := x.nested(t.Span, x.conditional)
	if !x.accept(":") {
		return x.unexpected(`":"`)
	}
	return x.apply(expr.OpIf, t, condition, then, x.nested(t.Span, x.conditional))
}

func (x *reader) binary(precedence int) operand {
	left := x.unary()
	for {
		x.joinSymbols()
		operator, found := infixOperators[x.ahead.Text]
		if !found || x.ahead.Kind != syntax.TokenSymbol || operator.precedence < precedence {
			return left
		}
		t := x.advance()
		right, op := x.binary(operator.precedence+1), operator.op
		if left.Expr != nil && left.valueType() == expr.BooleanType { // C compares truth values too.
			switch op {
			case expr.OpEq:
				op = expr.OpIff
			case expr.OpNe:
				op = expr.OpXor
			}
		}
		left = x.apply(op, t, left, right)
	}
}

// joinSymbols extends the next token when it starts an operator of two characters.
func (x *reader) joinSymbols() {
	l := &x.lexer
	if x.ahead.Kind != syntax.TokenSymbol || len(x.ahead.Text) > 1 || l.At == len(l.Data.Text) {
		return
	}
	text := l.Data.Text[l.At-1 : l.At+1]
	if _, found := infixOperators[text]; found {
		x.ahead.Text, x.ahead.Span = text, l.Span(l.At-1, l.At+1)
		l.At++
	}
}

func (x *reader) unary() operand {
	t := x.ahead
	switch {
	case x.accept("!"):
		return x.apply(expr.OpNot, t, x.nested(t.Span, x.unary))
	case x.accept("+"):
		return x.nested(t.Span, x.unary)
	case x.accept("-"):
		o := x.nested(t.Span, x.unary)
		if o.Expr != nil && o.Op == expr.OpInteger {
			o.Value, o.Span.Start = -o.Value, t.Span.Start
			return o
		}
		return x.apply(expr.OpNeg, t, o)
	case x.accept("("):
		o := x.nested(t.Span, x.conditional)
		if !x.accept(")") {
			return x.unexpected(`")"`)
		}
		return o
	case t.Kind == syntax.TokenEnd || t.Kind == syntax.TokenSymbol:
		return x.unexpected("an operand")
	}
	if x.advance(); t.Kind == syntax.TokenWord && x.accept("(") {
		return x.call(t, x.conditional)
	}
	return x.leaf(t)
}
