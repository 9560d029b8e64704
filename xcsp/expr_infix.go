package xcsp

var infixDelimiters = delimitedBy("(),+-*/%<>=!&|^?:")

// infixOperators gives C's binary operators. A higher precedence binds tighter.
var infixOperators = map[string]struct {
	op         Op
	precedence int
}{
	"||": {OpOr, 1},
	"&&": {OpAnd, 2},
	"^":  {OpXor, 3},
	"==": {OpEq, 4}, "!=": {OpNe, 4},
	"<": {OpLt, 5}, "<=": {OpLe, 5}, ">": {OpGt, 5}, ">=": {OpGe, 5},
	"+": {OpAdd, 6}, "-": {OpSub, 6},
	"*": {OpMul, 7}, "/": {OpDiv, 7}, "%": {OpMod, 7},
}

// infix reads a + 2 <= b, by precedence climbing. Any operator of the functional
// notation may be called, as in abs(a - b).
func (x *exprReader) infix(Element) operand { return x.whole(x.conditional()) }

func (x *exprReader) conditional() operand {
	condition := x.binary(1)
	t := x.ahead
	if !x.accept("?") {
		return condition
	}
	then := x.nested(t.span, x.conditional)
	if !x.accept(":") {
		return x.unexpected(`":"`)
	}
	return x.apply(OpIf, t, condition, then, x.nested(t.span, x.conditional))
}

func (x *exprReader) binary(precedence int) operand {
	left := x.unary()
	for {
		x.joinSymbols()
		operator, found := infixOperators[x.ahead.text]
		if !found || x.ahead.kind != tokenSymbol || operator.precedence < precedence {
			return left
		}
		t := x.advance()
		right, op := x.binary(operator.precedence+1), operator.op
		if left.Expr != nil && left.valueType() == booleanType { // C compares truth values too.
			switch op {
			case OpEq:
				op = OpIff
			case OpNe:
				op = OpXor
			}
		}
		left = x.apply(op, t, left, right)
	}
}

// joinSymbols extends the next token when it starts an operator of two characters.
func (x *exprReader) joinSymbols() {
	l := &x.lexer
	if x.ahead.kind != tokenSymbol || len(x.ahead.text) > 1 || l.at == len(l.data.Text) {
		return
	}
	text := l.data.Text[l.at-1 : l.at+1]
	if _, found := infixOperators[text]; found {
		x.ahead.text, x.ahead.span = text, l.span(l.at-1, l.at+1)
		l.at++
	}
}

func (x *exprReader) unary() operand {
	t := x.ahead
	switch {
	case x.accept("!"):
		return x.apply(OpNot, t, x.nested(t.span, x.unary))
	case x.accept("+"):
		return x.nested(t.span, x.unary)
	case x.accept("-"):
		o := x.nested(t.span, x.unary)
		if o.Expr != nil && o.Op == OpInteger {
			o.Value, o.Span.Start = -o.Value, t.span.Start
			return o
		}
		return x.apply(OpNeg, t, o)
	case x.accept("("):
		o := x.nested(t.span, x.conditional)
		if !x.accept(")") {
			return x.unexpected(`")"`)
		}
		return o
	case t.kind == tokenEnd || t.kind == tokenSymbol:
		return x.unexpected("an operand")
	}
	if x.advance(); t.kind == tokenWord && x.accept("(") {
		return x.call(t, x.conditional)
	}
	return x.leaf(t)
}
