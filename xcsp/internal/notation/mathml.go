package notation

import (
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// mathML reads <apply><leq/><ci>a</ci><cn>3</cn></apply>.
func (x *reader) mathML(e markup.Element) operand {
	children := x.mathMLChildren(e)
	if len(children) != 1 {
		return x.abort(diagnostic.CodeInvalidExpression, markup.NameSpan(e), "<math> holds one expression, not %d", len(children))
	}
	return x.mathMLOperand(children[0])
}

func (x *reader) mathMLChildren(e markup.Element) []markup.Element {
	if span, found := syntax.StrayText(e); found {
		x.abort(diagnostic.CodeInvalidExpression, span, "text in MathML goes inside <ci> or <cn>")
	}
	var children []markup.Element
	for child := range e.Children() {
		if child.Name() != "extension" {
			children = append(children, child)
		}
	}
	return children
}

func (x *reader) mathMLOperand(e markup.Element) operand {
	if x.aborted = x.aborted || x.cancelled(); x.aborted {
		return operand{}
	}
	if e.Name() != "apply" {
		return x.leaf(mathMLLeaf(e))
	}
	children := x.mathMLChildren(e)
	if len(children) == 0 {
		return x.abort(diagnostic.CodeInvalidExpression, markup.NameSpan(e), "<apply> lacks its operator")
	}
	operands := make([]operand, len(children)-1)
	for i, child := range children[1:] {
		operands[i] = x.mathMLOperand(child)
	}
	t := syntax.Token{Kind: syntax.TokenElement, Text: children[0].Name(), Span: markup.NameSpan(children[0])}
	if t.Text == "minus" && len(operands) == 1 {
		return x.apply(expr.OpNeg, t, operands...)
	}
	if op, ok := expr.MathMLOperator(t.Text); ok {
		return x.apply(op, t, operands...)
	}
	x.fault(diagnostic.CodeInvalidExpression, t.Span, "%s is not an operator of XCSP's MathML", t)
	return operand{}
}

func mathMLLeaf(e markup.Element) syntax.Token {
	switch e.Name() {
	case "cn":
		if markup.Has(e, "base") && markup.Value(e, "base") != "10" {
			break
		}
		return syntax.ContentToken(e, syntax.TokenInteger)
	case "ci":
		return syntax.ContentToken(e, syntax.TokenName)
	}
	t, _ := syntax.TaggedToken(e)
	return t
}

// mathMLNames visits the leaves under an element, among which are the names.
func mathMLNames(e markup.Element, visit func(syntax.Token)) {
	for child := range e.Children() {
		if child.Name() == "apply" {
			mathMLNames(child, visit)
		} else {
			visit(mathMLLeaf(child))
		}
	}
}
