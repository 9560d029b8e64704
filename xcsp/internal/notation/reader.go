package notation

import (
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// operand is an expression that has been read. Its Expr is nil after a fault.
type operand struct {
	*expr.Expr
	height int
}

func (o operand) valueType() expr.Type {
	_, result := expr.SignatureOf(o.Op)
	return result
}

// reader does what the notations have in common: it resolves names, checks
// types and builds the tree. It goes on past those faults, but not past one of syntax.
type reader struct {
	*diagnostic.Report
	cancelled func() bool
	predicate *model.Predicate
	positions map[string]int
	severity  diagnostic.Severity

	lexer   syntax.Lexer
	ahead   syntax.Token
	depth   int
	aborted bool
}

// Read returns the expression written in one notation, or nil after a fault.
func Read(r *diagnostic.Report, cancelled func() bool, p *model.Predicate, positions map[string]int, e markup.Element, severity diagnostic.Severity) *expr.Expr {
	notation := notations[e.Name()]
	x := &reader{Report: r, cancelled: cancelled, predicate: p, positions: positions, severity: severity, lexer: syntax.Lex(e, notation.delimiters)}
	if x.advance(); x.ahead.Kind == syntax.TokenEnd && e.Name() != "math" {
		x.fault(diagnostic.CodeInvalidExpression, markup.NameSpan(e), "<%s> is empty", e.Name())
		return nil
	}
	if !x.balanced() {
		return nil
	}
	body := notation.parse(x, e)
	if x.aborted || body.Expr == nil {
		return nil
	}
	return body.Expr
}

func (x *reader) fault(code string, span markup.Span, format string, args ...any) *diagnostic.Draft {
	if x.aborted {
		return &diagnostic.Draft{}
	}
	return x.Addf(x.severity, code, span, format, args...)
}

// abort reports a fault after which the rest cannot be read.
func (x *reader) abort(code string, span markup.Span, format string, args ...any) operand {
	x.fault(code, span, format, args...)
	x.aborted, x.ahead = true, syntax.Token{}
	return operand{}
}

func (x *reader) unexpected(expected string) operand {
	return x.abort(diagnostic.CodeInvalidExpression, x.ahead.Span, "expected %s, found %s", expected, x.ahead)
}

func (x *reader) tooDeep(span markup.Span) operand {
	return x.abort(diagnostic.CodeNestingLimit, span, "the expression is nested deeper than the limit of %d", expr.MaxDepth)
}

// advance returns the next token. All are the end once reading is aborted.
func (x *reader) advance() syntax.Token {
	t := x.ahead
	if x.aborted = x.aborted || x.cancelled(); x.aborted {
		x.ahead = syntax.Token{}
	} else {
		x.ahead = x.lexer.Next()
	}
	return t
}

func (x *reader) accept(symbol string) bool {
	found := x.ahead.IsSymbol(symbol)
	if found {
		x.advance()
	}
	return found
}

// whole returns an expression if nothing follows it.
func (x *reader) whole(o operand) operand {
	if x.ahead.Kind != syntax.TokenEnd {
		return x.unexpected("the end of the expression")
	}
	return o
}

// nested reads what lies one level deeper than a token.
func (x *reader) nested(opening markup.Span, read func() operand) operand {
	if x.depth == expr.MaxDepth {
		return x.tooDeep(opening)
	}
	x.depth++
	o := read()
	x.depth--
	return o
}

func (x *reader) leaf(t syntax.Token) operand {
	leaf := func(op expr.Op, value int64) operand {
		return operand{Expr: &expr.Expr{Op: op, Value: value, Span: t.Span}}
	}
	if position, ok := x.positions[t.Text]; ok && t.MayBeName() {
		return leaf(expr.OpFormal, int64(position))
	}
	if value, ok := t.Integer(); ok {
		return leaf(expr.OpInteger, value)
	}
	switch _, isOperator := expr.OperatorNamed(t.Text); {
	case isOperator && t.Kind == syntax.TokenWord:
		return x.abort(diagnostic.CodeInvalidExpression, t.Span, "%s needs its operands in parentheses", t.Text)
	case (t.Text == "true" || t.Text == "false") && (t.Kind == syntax.TokenWord || t.Kind == syntax.TokenElement):
		return leaf(expr.OpBoolean, number.Bit(t.Text == "true"))
	case t.MayBeInteger() && number.LooksLikeInteger(t.Text):
		x.fault(diagnostic.CodeInvalidValue, t.Span, "%s does not fit in 64 bits", diagnostic.Excerpt(t.Text))
	case t.MayBeName():
		d := x.fault(diagnostic.CodeUndefinedName, t.Span, "%s has no parameter named %s", diagnostic.Excerpt(x.predicate.Name), t)
		x.Suggest(d, x.predicate.Element, t.Text, x.formalNames)
	default:
		x.fault(diagnostic.CodeInvalidExpression, t.Span, "expected an integer or a parameter, found %s", t)
	}
	return operand{}
}

func (x *reader) formalNames(yield func(string) bool) {
	for _, formal := range x.predicate.Formals {
		if !yield(formal.Name) {
			return
		}
	}
}

// apply builds a node, given the token of its operator.
func (x *reader) apply(op expr.Op, t syntax.Token, operands ...operand) operand {
	signature, _ := expr.SignatureOf(op)
	if signature != nil && len(operands) != len(signature) {
		x.fault(diagnostic.CodeInvalidExpression, t.Span, "%s takes %s, but has %d", t.Text, diagnostic.Quantity(len(signature), "operand"), len(operands))
		return operand{}
	}
	node := operand{Expr: &expr.Expr{Op: op, Span: t.Span, Operands: make([]*expr.Expr, len(operands))}}
	sound := true
	for i, o := range operands {
		expected := expr.IntegerType
		if signature != nil {
			expected = signature[i]
		}
		if o.Expr != nil && o.valueType() != expected {
			x.fault(diagnostic.CodeTypeMismatch, o.Span, "%s needs %s here, but this is %s", t.Text, expected, o.valueType())
			o.Expr = nil
		}
		node.Operands[i], node.height = o.Expr, max(node.height, o.height+1)
		sound = sound && o.Expr != nil
	}
	switch {
	case node.height > expr.MaxDepth:
		return x.tooDeep(t.Span)
	case !sound:
		return operand{}
	default:
		return node
	}
}

// call reads the operands of a named operator, from after its "(".
func (x *reader) call(name syntax.Token, readOperand func() operand) operand {
	op, known := expr.OperatorNamed(name.Text)
	if !known {
		meant := name.Text
		if op, ok := expr.MathMLOperator(meant); ok { // neq is nearer to neg than to ne.
			meant = op.String()
		}
		x.Suggest(x.fault(diagnostic.CodeInvalidExpression, name.Span, "%s is not an operator", name), x.predicate.Element, meant, expr.OperatorNames)
	}
	var operands []operand
	for more := true; more; more = x.accept(",") {
		operands = append(operands, x.nested(name.Span, readOperand))
	}
	if !x.accept(")") {
		return x.unexpected(`"," or ")"`)
	}
	if !known {
		return operand{}
	}
	return x.apply(op, name, operands...)
}
