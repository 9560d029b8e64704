// Package notation reads expressions in the four notations of the format, and
// writes constraints as formulas for people. It never evaluates one.
package notation

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// notation is a way to write an expression.
type notation struct {
	parse      func(*reader, markup.Element) operand
	delimiters *syntax.Delimiters
}

var notations = map[string]notation{
	"functional": {(*reader).functional, functionalDelimiters},
	"postfix":    {(*reader).postfix, syntax.BlanksOnly},
	"infix":      {(*reader).infix, infixDelimiters},
	"math":       {(*reader).mathML, syntax.BlanksOnly},
}

// Main returns the notation that gives an expression its meaning.
func Main(expression markup.Element) markup.Element {
	if functional := markup.Child(expression, "functional"); functional.Exists() {
		return functional
	}
	for e := range expression.Children() {
		if IsReadable(e) {
			return e
		}
	}
	return markup.Element{}
}

// IsReadable reports whether an element is a notation that [Read] knows.
func IsReadable(e markup.Element) bool {
	_, known := notations[e.Name()]
	return known && (e.Name() != "infix" || !markup.Has(e, "syntax") || strings.EqualFold(markup.Value(e, "syntax"), "C"))
}

// FormalUses visits the names of formals in a notation. It only splits the text,
// so it works on a half-typed expression too.
func FormalUses(e markup.Element, positions map[string]int, visit func(position int, span markup.Span)) {
	use := func(t syntax.Token) {
		if position, ok := positions[t.Text]; ok && t.MayBeName() {
			visit(position, t.Span)
		}
	}
	notation, known := notations[e.Name()]
	switch {
	case !known:
	case e.Name() == "math":
		mathMLNames(e, use)
	default:
		l := syntax.Lex(e, notation.delimiters)
		for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
			if next := l.Peek(); !next.IsSymbol("(") {
				use(t)
			}
		}
	}
}
