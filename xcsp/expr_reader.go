package xcsp

// maxExprDepth is the deepest nesting of operators, parentheses or brackets that is read.
const maxExprDepth = 1000

// operand is an expression that has been read. Its Expr is nil after a fault.
type operand struct {
	*Expr
	height int
}

func (o operand) valueType() valueType { return operators[o.Op].result }

// exprReader does what the notations have in common: it resolves names, checks
// types and builds the tree. It goes on past those faults, but not past one of syntax.
type exprReader struct {
	*reader
	predicate *Predicate
	positions map[string]int
	severity  Severity

	lexer   lexer
	ahead   token
	depth   int
	aborted bool
}

// readExpression returns the expression written in one notation, or nil after a fault.
func (r *reader) readExpression(p *Predicate, positions map[string]int, e Element, severity Severity) *Expr {
	notation := notations[e.Name()]
	x := &exprReader{reader: r, predicate: p, positions: positions, severity: severity, lexer: e.lexer(notation.delimiters)}
	if x.advance(); x.ahead.kind == tokenEnd && e.Name() != "math" {
		x.fault(codeInvalidExpression, e.nameSpan(), "<%s> is empty", e.Name())
		return nil
	}
	body := notation.parse(x, e)
	if x.aborted || body.Expr == nil {
		return nil
	}
	if expected := valueType(!p.IsFunction); body.valueType() != expected {
		x.fault(codeTypeMismatch, body.Span, "a %s gives %s, but this is %s", p.Element.Name(), expected, body.valueType())
		return nil
	}
	return body.Expr
}

func (x *exprReader) fault(code string, span Span, format string, args ...any) *Diagnostic {
	if x.aborted {
		return &x.scratch
	}
	return x.add(x.severity, code, span, format, args...)
}

// abort reports a fault after which the rest cannot be read.
func (x *exprReader) abort(code string, span Span, format string, args ...any) operand {
	x.fault(code, span, format, args...)
	x.aborted, x.ahead = true, token{}
	return operand{}
}

func (x *exprReader) unexpected(expected string) operand {
	return x.abort(codeInvalidExpression, x.ahead.span, "expected %s, found %s", expected, x.ahead)
}

func (x *exprReader) tooDeep(span Span) operand {
	return x.abort(codeNestingLimit, span, "the expression is nested deeper than the limit of %d", maxExprDepth)
}

// advance returns the next token. All are the end once reading is aborted.
func (x *exprReader) advance() token {
	t := x.ahead
	if x.aborted = x.aborted || x.cancelled(); x.aborted {
		x.ahead = token{}
	} else {
		x.ahead = x.lexer.next()
	}
	return t
}

func (x *exprReader) accept(symbol string) bool {
	found := x.ahead.isSymbol(symbol)
	if found {
		x.advance()
	}
	return found
}

// whole returns an expression if nothing follows it.
func (x *exprReader) whole(o operand) operand {
	if x.ahead.kind != tokenEnd {
		return x.unexpected("the end of the expression")
	}
	return o
}

// nested reads what lies one level deeper than a token.
func (x *exprReader) nested(opening Span, read func() operand) operand {
	if x.depth == maxExprDepth {
		return x.tooDeep(opening)
	}
	x.depth++
	o := read()
	x.depth--
	return o
}

func (x *exprReader) leaf(t token) operand {
	leaf := func(op Op, value int64) operand { return operand{Expr: &Expr{Op: op, Value: value, Span: t.span}} }
	if position, ok := x.positions[t.text]; ok && t.mayBeName() {
		return leaf(OpFormal, int64(position))
	}
	if value, ok := t.integer(); ok {
		return leaf(OpInteger, value)
	}
	switch _, isOperator := operatorNamed(t.text); {
	case isOperator && t.kind == tokenWord:
		return x.abort(codeInvalidExpression, t.span, "%s needs its operands in parentheses", t.text)
	case (t.text == "true" || t.text == "false") && (t.kind == tokenWord || t.kind == tokenElement):
		return leaf(OpBoolean, bit(t.text == "true"))
	case t.mayBeInteger() && looksLikeInteger(t.text):
		x.fault(codeInvalidValue, t.span, "%s does not fit in 64 bits", excerpt(t.text))
	case t.mayBeName():
		d := x.fault(codeUndefinedName, t.span, "%s has no parameter named %s", excerpt(x.predicate.Name), t)
		x.suggest(d, x.predicate.Element, t.text, x.formalNames)
	default:
		x.fault(codeInvalidExpression, t.span, "expected an integer or a parameter, found %s", t)
	}
	return operand{}
}

func (x *exprReader) formalNames(yield func(string) bool) {
	for _, formal := range x.predicate.Formals {
		if !yield(formal.Name) {
			return
		}
	}
}

// apply builds a node, given the token of its operator.
func (x *exprReader) apply(op Op, t token, operands ...operand) operand {
	signature := operators[op].operands
	if signature != nil && len(operands) != len(signature) {
		x.fault(codeInvalidExpression, t.span, "%s takes %s, but has %d", t.text, quantity(len(signature), "operand"), len(operands))
		return operand{}
	}
	node := operand{Expr: &Expr{Op: op, Span: t.span, Operands: make([]*Expr, len(operands))}}
	sound := true
	for i, o := range operands {
		expected := integerType
		if signature != nil {
			expected = signature[i]
		}
		if o.Expr != nil && o.valueType() != expected {
			x.fault(codeTypeMismatch, o.Span, "%s needs %s here, but this is %s", t.text, expected, o.valueType())
			o.Expr = nil
		}
		node.Operands[i], node.height = o.Expr, max(node.height, o.height+1)
		sound = sound && o.Expr != nil
	}
	switch {
	case node.height > maxExprDepth:
		return x.tooDeep(t.span)
	case !sound:
		return operand{}
	default:
		return node
	}
}

// call reads the operands of a named operator, from after its "(".
func (x *exprReader) call(name token, readOperand func() operand) operand {
	op, known := operatorNamed(name.text)
	if !known {
		meant := name.text
		if op, ok := mathMLOperator(meant); ok { // neq is nearer to neg than to ne.
			meant = op.String()
		}
		x.suggest(x.fault(codeInvalidExpression, name.span, "%s is not an operator", name), x.predicate.Element, meant, operatorNames)
	}
	var operands []operand
	for more := true; more; more = x.accept(",") {
		operands = append(operands, x.nested(name.span, readOperand))
	}
	if !x.accept(")") {
		return x.unexpected(`"," or ")"`)
	}
	if !known {
		return operand{}
	}
	return x.apply(op, name, operands...)
}
