package xcsp

import "strings"

type argumentKind int

const (
	argumentLeaf argumentKind = iota
	argumentList
	argumentDictionary
)

// argument is an argument of a global as it is written, in either notation.
type argument struct {
	token // The leaf, or what opens the list or dictionary.
	form  argumentKind
	items []argument
	key   token // Its key, in a dictionary that has keys.
}

var argumentDelimiters = delimitedBy("[]{}")

// readArguments reads up to a closing symbol, or to the end if that is "". It is
// false after a fault of syntax.
func (c *constraintReader) readArguments(l *lexer, opening token, closing string, depth int) ([]argument, bool) {
	if depth > maxExprDepth {
		c.error(codeNestingLimit, opening.span, "the parameters are nested deeper than the limit of %d", maxExprDepth)
		return nil, false
	}
	var items []argument
	for !c.cancelled() {
		t := l.next()
		switch {
		case t.kind == tokenEnd && closing == "", t.isSymbol(closing):
			return items, true
		case t.kind == tokenEnd:
			c.error(codeInvalidParameters, opening.span, "this %s lacks its %s", opening.text, closing)
			return nil, false
		}
		var key token
		if name, keyed := strings.CutPrefix(t.text, "/"); keyed && t.kind == tokenWord && (closing == "}" || opening.isElement("dict")) {
			key, t = t, l.next()
			key.text = name
		}
		item, ok := c.readArgument(l, t, depth)
		if !ok {
			return nil, false
		}
		if key.kind != tokenEnd {
			item.key = key
		}
		items = append(items, item)
	}
	return nil, false
}

// readArgument reads the argument that starts with t.
func (c *constraintReader) readArgument(l *lexer, t token, depth int) (a argument, ok bool) {
	a.token = t
	closing := ""
	switch {
	case t.isSymbol("["):
		a.form, closing = argumentList, "]"
	case t.isSymbol("{"):
		a.form, closing = argumentDictionary, "}"
	case t.isElement("list"), t.isElement("entry"):
		a.form = argumentList
	case t.isElement("dict"):
		a.form = argumentDictionary
	case t.kind == tokenSymbol || t.kind == tokenEnd:
		c.error(codeInvalidParameters, t.span, "expected an argument, found %s", t)
		return a, false
	default:
		return a, true
	}
	if closing == "" {
		l = new(t.element.lexer(argumentDelimiters))
	}
	if a.items, ok = c.readArguments(l, t, closing, depth+1); !ok || !t.isElement("entry") {
		return a, ok
	}
	if len(a.items) != 1 || t.element.Parent().Name() != "dict" {
		c.error(codeInvalidParameters, t.span, "<entry> holds one value, and stands in <dict>")
		return a, false
	}
	a = a.items[0]
	a.key = t.element.attributeToken(tokenName, "key")
	return a, true
}

// argumentWords visits the tokens of parameters at any depth, even if they are half typed.
func argumentWords(e Element, d *delimiters, visit func(token)) {
	l := e.lexer(d)
	for t := l.next(); t.kind != tokenEnd; t = l.next() {
		if t.kind == tokenElement {
			argumentWords(t.element, d, visit)
		} else {
			visit(t)
		}
	}
}
