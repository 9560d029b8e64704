package global

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

type argumentKind int

// The forms of an argument.
const (
	argumentLeaf argumentKind = iota
	ArgumentList
	argumentDictionary
)

// Argument is an argument of a global as it is written, in either notation.
type Argument struct {
	syntax.Token // The leaf, or what opens the list or dictionary.
	Form         argumentKind
	Items        []Argument
	key          syntax.Token // Its key, in a dictionary that has keys.
}

// ArgumentDelimiters split the parameters of a global.
var ArgumentDelimiters = syntax.DelimitedBy("[]{}")

// readArguments reads up to a closing symbol, or to the end if that is "". It is
// false after a fault of syntax.
func (c *Call) readArguments(l *syntax.Lexer, opening syntax.Token, closing string, depth int) ([]Argument, bool) {
	if depth > expr.MaxDepth {
		c.Errorf(diagnostic.CodeNestingLimit, opening.Span, "the parameters are nested deeper than the limit of %d", expr.MaxDepth)
		return nil, false
	}
	var items []Argument
	for !c.Cancelled() {
		t := l.Next()
		switch {
		case t.Kind == syntax.TokenEnd && closing == "", t.IsSymbol(closing):
			return items, true
		case closing != "" && (t.Kind == syntax.TokenEnd || t.IsSymbol("]") && depth > 1):
			c.Errorf(diagnostic.CodeInvalidParameters, opening.Span, "this %s lacks its %s", opening.Text, closing)
			return nil, false
		case t.IsSymbol("]") || t.IsSymbol("}"):
			c.Errorf(diagnostic.CodeInvalidParameters, t.Span, "this %s closes nothing", t.Text)
			return nil, false
		}
		var key syntax.Token
		if name, keyed := strings.CutPrefix(t.Text, "/"); keyed && t.Kind == syntax.TokenWord && (closing == "}" || opening.IsElement("dict")) {
			key, t = t, l.Next()
			key.Text = name
		}
		item, ok := c.readArgument(l, t, depth)
		if !ok {
			return nil, false
		}
		if key.Kind != syntax.TokenEnd {
			item.key = key
		}
		items = append(items, item)
	}
	return nil, false
}

// readArgument reads the argument that starts with t.
func (c *Call) readArgument(l *syntax.Lexer, t syntax.Token, depth int) (a Argument, ok bool) {
	a.Token = t
	closing := ""
	switch {
	case t.IsSymbol("["):
		a.Form, closing = ArgumentList, "]"
	case t.IsSymbol("{"):
		a.Form, closing = argumentDictionary, "}"
	case t.IsElement("list"), t.IsElement("entry"):
		a.Form = ArgumentList
	case t.IsElement("dict"):
		a.Form = argumentDictionary
	case t.Kind == syntax.TokenSymbol || t.Kind == syntax.TokenEnd:
		c.Errorf(diagnostic.CodeInvalidParameters, t.Span, "expected an argument, found %s", t)
		return a, false
	default:
		return a, true
	}
	if closing == "" {
		l = new(syntax.Lex(t.Element, ArgumentDelimiters))
	}
	if a.Items, ok = c.readArguments(l, t, closing, depth+1); !ok || !t.IsElement("entry") {
		return a, ok
	}
	if len(a.Items) != 1 || t.Element.Parent().Name() != "dict" {
		c.Errorf(diagnostic.CodeInvalidParameters, t.Span, "<entry> holds one value, and stands in <dict>")
		return a, false
	}
	a = a.Items[0]
	a.key = syntax.AttributeToken(t.Element, syntax.TokenName, "key")
	return a, true
}

// ArgumentWords visits the tokens of parameters at any depth, even if they are half typed.
func ArgumentWords(e markup.Element, d *syntax.Delimiters, visit func(syntax.Token)) {
	l := syntax.Lex(e, d)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		if t.Kind == syntax.TokenElement {
			ArgumentWords(t.Element, d, visit)
		} else {
			visit(t)
		}
	}
}

// IsBareList reports whether arguments look like a list that lacks its brackets.
func IsBareList(written []Argument) bool {
	return len(written) > 0 && !slices.ContainsFunc(written, func(a Argument) bool { return a.Form != argumentLeaf })
}
