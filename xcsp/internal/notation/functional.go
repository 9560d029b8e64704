package notation

import (
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

var functionalDelimiters = syntax.DelimitedBy("(),")

// functional reads le(add(a,2),b).
func (x *reader) functional(markup.Element) operand { return x.whole(x.functionalOperand()) }

func (x *reader) functionalOperand() operand {
	if x.ahead.Kind == syntax.TokenEnd || x.ahead.Kind == syntax.TokenSymbol {
		return x.unexpected("an operand")
	}
	t := x.advance()
	if t.Kind == syntax.TokenWord && x.accept("(") {
		return x.call(t, x.functionalOperand)
	}
	return x.leaf(t)
}

// postfix reads a 2 add b le. A formal hides the operator of the same name.
func (x *reader) postfix(e markup.Element) operand {
	var stack []operand
	for x.ahead.Kind != syntax.TokenEnd {
		t := x.advance()
		op, isOperator := expr.OperatorNamed(t.Text)
		if _, isFormal := x.positions[t.Text]; isFormal || !isOperator || t.Kind != syntax.TokenWord {
			stack = append(stack, x.leaf(t))
			continue
		}
		if op == expr.OpAllDifferent {
			return x.abort(diagnostic.CodeInvalidExpression, t.Span, "postfix notation cannot tell how many operands %s has", t.Text)
		}
		signature, _ := expr.SignatureOf(op)
		rest := max(0, len(stack)-len(signature))
		stack = append(stack[:rest], x.apply(op, t, stack[rest:]...))
	}
	if len(stack) != 1 {
		return x.abort(diagnostic.CodeInvalidExpression, markup.NameSpan(e), "%s are left with no operator to join them", diagnostic.Quantity(len(stack), "operand"))
	}
	return stack[0]
}
