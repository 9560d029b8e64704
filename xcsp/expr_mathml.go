package xcsp

// mathML reads <apply><leq/><ci>a</ci><cn>3</cn></apply>.
func (x *exprReader) mathML(e Element) operand {
	children := x.mathMLChildren(e)
	if len(children) != 1 {
		return x.abort(codeInvalidExpression, e.nameSpan(), "<math> holds one expression, not %d", len(children))
	}
	return x.mathMLOperand(children[0])
}

func (x *exprReader) mathMLChildren(e Element) []Element {
	if span, found := e.strayText(); found {
		x.abort(codeInvalidExpression, span, "text in MathML goes inside <ci> or <cn>")
	}
	var children []Element
	for child := range e.Children() {
		if child.Name() != "extension" {
			children = append(children, child)
		}
	}
	return children
}

func (x *exprReader) mathMLOperand(e Element) operand {
	if x.aborted = x.aborted || x.cancelled(); x.aborted {
		return operand{}
	}
	if e.Name() != "apply" {
		return x.leaf(mathMLLeaf(e))
	}
	children := x.mathMLChildren(e)
	if len(children) == 0 {
		return x.abort(codeInvalidExpression, e.nameSpan(), "<apply> lacks its operator")
	}
	operands := make([]operand, len(children)-1)
	for i, child := range children[1:] {
		operands[i] = x.mathMLOperand(child)
	}
	t := token{kind: tokenElement, text: children[0].Name(), span: children[0].nameSpan()}
	if t.text == "minus" && len(operands) == 1 {
		return x.apply(OpNeg, t, operands...)
	}
	if op, ok := mathMLOperator(t.text); ok {
		return x.apply(op, t, operands...)
	}
	x.fault(codeInvalidExpression, t.span, "%s is not an operator of XCSP's MathML", t)
	return operand{}
}

func mathMLLeaf(e Element) token {
	switch e.Name() {
	case "cn":
		if e.has("base") && e.value("base") != "10" {
			break
		}
		return e.contentToken(tokenInteger)
	case "ci":
		return e.contentToken(tokenName)
	}
	t, _ := taggedToken(e)
	return t
}

// mathMLNames visits the leaves under an element, among which are the names.
func mathMLNames(e Element, visit func(token)) {
	for child := range e.Children() {
		if child.Name() == "apply" {
			mathMLNames(child, visit)
		} else {
			visit(mathMLLeaf(child))
		}
	}
}
