package xcsp

import "slices"

// readGlobal binds the parameters of a constraint to the signature of its global.
func (c *constraintReader) readGlobal(name string, reference Span) {
	if c.Global = globalNamed(name); c.Global == nil {
		c.reportUnknownGlobal(name, reference)
		return
	}
	errors := c.errors
	l := c.parameters.lexer(argumentDelimiters)
	written, ok := c.readArguments(&l, token{}, "", 0)
	switch {
	case !ok:
		return
	case len(written) == 0 && c.Global.Name == OpAllDifferent.String() && c.scopeMayStandIn():
		c.Arguments = [][]Term{c.scopeTerms()} // The form of XCSP 2.0.
		return
	case len(c.Global.parameters) == 1 && isBareList(written):
		c.warning(codeInvalidParameters, written[0].span, "the terms of %s should stand between [ and ]", c.Global.Name)
		written = []argument{{token: written[0].token, form: argumentList, items: written}}
	case len(written) != len(c.Global.parameters):
		if c.parameters.Exists() {
			reference = c.parameters.nameSpan()
		}
		c.error(codeInvalidParameters, reference, "%s takes %s, %s, but is given %d",
			c.Global.Name, quantity(len(c.Global.parameters), "argument"), c.Global.Signature, len(written))
		return
	}
	c.Arguments = make([][]Term, len(written))
	for i, parameter := range c.Global.parameters {
		c.Arguments[i] = c.bind(parameter, &written[i])
	}
	if c.errors > errors {
		return
	}
	if c.checkScopeUsed(); c.Global.check != nil {
		c.Global.check(c, written)
	}
}

func isBareList(written []argument) bool {
	return len(written) > 0 && !slices.ContainsFunc(written, func(a argument) bool { return a.form != argumentLeaf })
}

// reportUnknownGlobal offers no fix: the constraint may be a real one of the
// catalog, and another name would change the solutions.
func (c *constraintReader) reportUnknownGlobal(name string, reference Span) {
	d := c.warning(codeUnknownGlobal, reference, "the global constraint %q is not known, so %s is left out of filtering", excerpt(name), excerpt(c.Name))
	nearest := c.spelling.nearest(name, func(yield func(string) bool) {
		for _, g := range globals {
			if !yield(g.Name) {
				return
			}
		}
	})
	if nearest != "" {
		d.Message += "; did you mean " + nearest + "?"
	}
}

func (c *constraintReader) bind(p parameter, a *argument) []Term {
	if !p.list {
		return []Term{c.bindTerm(p.fields[0].takes, a)}
	}
	if a.form != argumentList {
		c.expected("a list", a)
		return nil
	}
	terms := make([]Term, 0, len(a.items)*len(p.fields))
	for i := range a.items {
		switch item := &a.items[i]; {
		case len(p.fields) == 1 && item.form != argumentDictionary:
			terms = append(terms, c.bindTerm(p.fields[0].takes, item))
		case item.form == argumentLeaf:
			c.expected("a dictionary", item)
		default: // XCSP 2.0 writes a list for a dictionary.
			terms = c.bindDictionary(terms, p.fields, item)
		}
	}
	return terms
}

func (c *constraintReader) expected(what string, a *argument) {
	c.error(codeInvalidParameters, a.span, "expected %s, found %s; %s takes %s", what, a.token, c.Global.Name, c.Global.Signature)
}

// bindDictionary appends the entries of a dictionary in conventional order.
func (c *constraintReader) bindDictionary(terms []Term, fields []field, dictionary *argument) []Term {
	entries, ok := c.arrange(fields, dictionary)
	for i := 0; ok && i < len(fields); i++ {
		switch {
		case entries[i] != nil:
			terms = append(terms, c.bindTerm(fields[i].takes, entries[i]))
		case fields[i].takes == optionalTerm:
			terms = append(terms, Term{Variable: -1, Value: Nil})
		default:
			c.error(codeInvalidParameters, dictionary.span, "this dictionary lacks the key %s", fields[i].key)
		}
	}
	return terms
}

// arrange returns the entry of each field, or nil where it is omitted.
func (c *constraintReader) arrange(fields []field, dictionary *argument) ([]*argument, bool) {
	items := dictionary.items
	keyed := len(items) > 0 && items[0].key.kind != tokenEnd
	if !keyed && len(items) != len(fields) {
		c.error(codeInvalidParameters, dictionary.span, "this dictionary needs %s, but has %d; %s takes %s",
			quantity(len(fields), "value"), len(items), c.Global.Name, c.Global.Signature)
		return nil, false
	}
	entries := make([]*argument, len(fields))
	for i := range items {
		item, position := &items[i], i
		if keyed {
			position = slices.IndexFunc(fields, func(f field) bool { return f.key == item.key.text })
		}
		switch {
		case keyed != (item.key.kind != tokenEnd):
			c.error(codeInvalidParameters, item.span, "either all the values of a dictionary have keys, or none has")
		case position < 0:
			c.error(codeInvalidParameters, item.key.span, "%s has no key %s; it takes %s", c.Global.Name, item.key, c.Global.Signature)
		case entries[position] != nil:
			c.error(codeInvalidParameters, item.key.span, "the key %s is given twice", item.key)
		default:
			entries[position] = item
			continue
		}
		return nil, false
	}
	return entries, true
}

func (c *constraintReader) bindTerm(takes termKind, a *argument) Term {
	switch {
	case a.form != argumentLeaf:
	case takes == optionalTerm && a.isElement("nil"):
		return Term{Variable: -1, Value: Nil}
	case takes == onlyAtom:
		if op, _ := operatorNamed(a.text); a.kind == tokenElement && OpEq <= op && op <= OpLt {
			return Term{Variable: -1, Value: int64(op)}
		}
	case a.kind != tokenElement:
		errors := c.errors
		term := c.readTerm(a.token)
		if c.errors > errors || takes != onlyInteger && term.Variable >= 0 || takes != onlyVariable && term.Variable < 0 {
			return term
		}
	}
	c.expected(takes.String(), a)
	return Term{Variable: -1}
}
