package notation

import (
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// opening is a "(" that is not closed yet.
type opening struct {
	span markup.Span
	name syntax.Token // What stands before it.
	// operands is how many more it takes after the current one, or negative for any number.
	operands int
}

// balanced looks at the parentheses before all else, since one too few or too many
// shows first as a wrong number of operands. It reports the first fault.
func (x *reader) balanced() bool {
	var open []opening
	var crowded opening // The first call with too many operands, at the first comma too many.
	var previous syntax.Token
	l := x.lexer
	for t := x.ahead; t.Kind != syntax.TokenEnd; previous, t = t, l.Next() {
		switch top := len(open) - 1; {
		case len(open) > expr.MaxDepth || x.cancelled():
			return true // The parser stops there too.
		case t.IsSymbol("("):
			open = append(open, opening{t.Span, previous, arity(previous) - 1})
		case t.IsSymbol(")") && top < 0:
			x.fault(diagnostic.CodeInvalidExpression, t.Span, `unbalanced parentheses: this ")" has no "("`)
			return false
		case t.IsSymbol(")"):
			open = open[:top]
		case t.IsSymbol(",") && top >= 0:
			if open[top].operands--; open[top].operands == -1 && crowded.name.Text == "" {
				crowded = opening{span: t.Span, name: open[top].name}
			}
		}
	}
	if len(open) == 0 {
		return true
	}
	if crowded.name.Text == "" {
		x.fault(diagnostic.CodeInvalidExpression, open[len(open)-1].span, `unbalanced parentheses: this "(" is missing its ")"`)
		return false
	}
	x.fault(diagnostic.CodeInvalidExpression, crowded.span, `unbalanced parentheses: a ")" is missing, probably here, where %s has its %s`,
		crowded.name.Text, diagnostic.Quantity(arity(crowded.name), "operand")).
		WithEdits(`Insert ")"`, markup.Edit{Span: markup.Span{Start: crowded.span.Start, End: crowded.span.Start}, Text: ")"})
	return false
}

// arity is 0 unless the token is an operator with a fixed number of operands.
func arity(name syntax.Token) int {
	op, known := expr.OperatorNamed(name.Text)
	if !known {
		return 0
	}
	operands, _ := expr.SignatureOf(op)
	return len(operands)
}
