package xcsp

var functionalDelimiters = delimitedBy("(),")

// functional reads le(add(a,2),b).
func (x *exprReader) functional(Element) operand { return x.whole(x.functionalOperand()) }

func (x *exprReader) functionalOperand() operand {
	if x.ahead.kind == tokenEnd || x.ahead.kind == tokenSymbol {
		return x.unexpected("an operand")
	}
	t := x.advance()
	if t.kind == tokenWord && x.accept("(") {
		return x.call(t, x.functionalOperand)
	}
	return x.leaf(t)
}

// postfix reads a 2 add b le. A formal hides the operator of the same name.
func (x *exprReader) postfix(e Element) operand {
	var stack []operand
	for x.ahead.kind != tokenEnd {
		t := x.advance()
		op, isOperator := operatorNamed(t.text)
		if _, isFormal := x.positions[t.text]; isFormal || !isOperator || t.kind != tokenWord {
			stack = append(stack, x.leaf(t))
			continue
		}
		if op == OpAllDifferent {
			return x.abort(codeInvalidExpression, t.span, "postfix notation cannot tell how many operands %s has", t.text)
		}
		rest := max(0, len(stack)-len(operators[op].operands))
		stack = append(stack[:rest], x.apply(op, t, stack[rest:]...))
	}
	if len(stack) != 1 {
		return x.abort(codeInvalidExpression, e.nameSpan(), "%s are left with no operator to join them", quantity(len(stack), "operand"))
	}
	return stack[0]
}
