package xcsp

import (
	"slices"
	"strings"
)

const globalPrefix = "global:"

// cutGlobalPrefix returns the name of the global in a reference, if it is to one.
func cutGlobalPrefix(reference string) (string, bool) {
	if len(reference) < len(globalPrefix) || !strings.EqualFold(reference[:len(globalPrefix)], globalPrefix) {
		return "", false
	}
	return reference[len(globalPrefix):], true
}

// constraintReader reads one constraint.
type constraintReader struct {
	*reader
	*Constraint
	stamp      int32   // What marks its variables in inScope and inParameters.
	parameters Element // May not exist.
}

func (r *reader) readConstraints() {
	r.inScope, r.inParameters = make([]int32, len(r.Variables)), make([]int32, len(r.Variables))
	for i := 0; i < len(r.Constraints) && !r.cancelled(); i++ {
		c := constraintReader{reader: r, Constraint: &r.Constraints[i], stamp: int32(i + 1)}
		c.parameters = c.Element.child("parameters")
		c.Relation, c.Predicate = -1, -1
		c.readScope()
		c.readReference()
		if r.frodo {
			r.checkAgent(c.Element)
		}
	}
}

func (c *constraintReader) readScope() {
	a, present := c.Element.Attribute("scope")
	if !present {
		return
	}
	scope := c.scopeBuffer[:0]
	l := c.Element.attributeLexer(a)
	for t := l.next(); t.kind != tokenEnd; t = l.next() {
		variable := c.lookup(SymbolVariable, t.text)
		switch {
		case variable < 0:
			c.reportUndefined(c.Element, t.text, t.span, SymbolVariable)
		case c.inScope[variable] == c.stamp:
			c.error(codeInvalidScope, t.span, "%s is in the scope twice", excerpt(t.text))
		default:
			c.inScope[variable] = c.stamp
		}
		scope = append(scope, variable)
	}
	c.Scope, c.scopeBuffer = c.scopes.clone(scope), scope
	if len(scope) == 0 {
		c.error(codeInvalidScope, a.NameSpan, "the scope is empty")
		return
	}
	c.checkCount(c.Element, "arity", int64(len(scope)), "variable in the scope")
}

func (c *constraintReader) readReference() {
	a, present := c.Element.Attribute("reference")
	known := c.names[a.Value]
	name, isGlobal := cutGlobalPrefix(a.Value)
	switch {
	case !present:
	case isGlobal:
		c.readGlobal(name, a.ValueSpan)
	case known[SymbolRelation] > 0:
		c.Relation = known.index(SymbolRelation)
		c.used[SymbolRelation][c.Relation] = true
		if c.parameters.Exists() {
			c.reportRelationParameters()
		}
	case known[SymbolPredicate] > 0:
		c.Predicate = known.index(SymbolPredicate)
		c.used[SymbolPredicate][c.Predicate] = true
		c.readParameters(&c.Predicates[c.Predicate], a.ValueSpan)
	case globalNamed(a.Value) != nil:
		c.error(codeUndefinedName, a.ValueSpan, "no relation or predicate is named %q", a.Value).
			offer(globalPrefix+a.Value, Edit{a.ValueSpan, globalPrefix + a.Value})
	default:
		c.reportUndefined(c.Element, a.Value, a.ValueSpan, SymbolRelation, SymbolPredicate)
	}
}

// reportRelationParameters lets parameters pass that say nothing, or only repeat the scope.
func (c *constraintReader) reportRelationParameters() {
	var variables []int
	l := c.parameters.lexer(blanksOnly)
	for t := l.next(); t.kind != tokenEnd; t = l.next() {
		variables = append(variables, c.lookup(SymbolVariable, t.text))
	}
	c.add(errorUnless(variables == nil || slices.Equal(variables, c.Scope)), codeInvalidParameters, c.parameters.nameSpan(),
		"a relation takes no parameters: its columns follow the scope")
}

func (c *Constraint) scopeTerms() []Term {
	terms := make([]Term, len(c.Scope))
	for i, variable := range c.Scope {
		terms[i].Variable = variable
	}
	return terms
}

// scopeMayStandIn reports whether missing parameters can be taken to be the
// scope. They cannot if they seem to be written in some other way.
func (c *constraintReader) scopeMayStandIn() bool {
	for child := range c.Element.Children() {
		if child.Name() != "extension" && child.Name() != "parameters" {
			return false
		}
	}
	for a := range c.Element.attributes() {
		if name := strings.ToLower(a.Name); strings.HasPrefix(name, "param") || strings.HasPrefix(name, "arg") {
			return false
		}
	}
	_, holdsText := c.Element.strayText()
	return !holdsText
}

func (c *constraintReader) readParameters(p *Predicate, reference Span) {
	if !c.parameters.Exists() {
		if len(p.Formals) == len(c.Scope) && c.scopeMayStandIn() {
			c.Parameters = c.scopeTerms()
			c.missingElement(SeverityWarning, c.Element, "<parameters>; the scope is taken in their place")
		} else {
			c.error(codeMissingElement, reference, "%s takes %s, but there is no <parameters>", excerpt(p.Name), quantity(len(p.Formals), "parameter"))
		}
		return
	}
	errors := c.errors
	terms := c.termBuffer[:0]
	l := c.parameters.lexer(blanksOnly)
	for t := l.next(); t.kind != tokenEnd; t = l.next() {
		terms = append(terms, c.readTerm(t))
	}
	c.Parameters, c.termBuffer = c.terms.clone(terms), terms
	if len(terms) != len(p.Formals) {
		c.error(codeInvalidParameters, c.parameters.nameSpan(), "%s takes %s, but is given %d",
			excerpt(p.Name), quantity(len(p.Formals), "parameter"), len(terms)).withRelated(p.NameSpan, "the definition")
	}
	if c.errors == errors {
		c.checkScopeUsed()
	}
}

// readTerm reads an integer or a variable of the scope.
func (c *constraintReader) readTerm(t token) Term {
	variable := -1
	if t.mayBeName() {
		variable = c.lookup(SymbolVariable, t.text)
	}
	inScope := variable >= 0 && c.inScope[variable] == c.stamp
	numeric := t.mayBeInteger() && looksLikeInteger(t.text)
	switch {
	case inScope && numeric:
		c.error(codeInvalidParameters, t.span, "%s may be the number or the variable of that name", excerpt(t.text))
	case inScope:
		c.inParameters[variable] = c.stamp
	case numeric || t.kind == tokenInteger:
		value, ok := t.integer()
		if !ok {
			c.reportNotInteger(t)
		}
		return Term{Variable: -1, Value: value}
	case variable >= 0:
		if len(c.Scope) > 0 && !slices.Contains(c.Scope[:min(len(c.Scope), 1000)], -1) { // Or the fault is likely there.
			c.error(codeInvalidParameters, t.span, "%s is not in the scope of %s", excerpt(t.text), excerpt(c.Name))
		} else {
			c.errors++
		}
	case t.mayBeName():
		d := c.error(codeUndefinedName, t.span, "%s is neither an integer nor a variable", t)
		c.suggest(d, c.Element, t.text, c.scopeNames())
	default:
		c.error(codeInvalidParameters, t.span, "expected an integer or a variable, found %s", t)
	}
	return Term{Variable: variable}
}

func (c *constraintReader) scopeNames() func(yield func(string) bool) {
	scope, variables := c.Scope, c.Variables
	return func(yield func(string) bool) {
		for _, variable := range scope {
			if variable >= 0 && !yield(variables[variable].Name) {
				return
			}
		}
	}
}

// checkScopeUsed reports the first variable of the scope that is not among the parameters.
func (c *constraintReader) checkScopeUsed() {
	position := slices.IndexFunc(c.Scope, func(variable int) bool { return variable >= 0 && c.inParameters[variable] != c.stamp })
	if position < 0 {
		return
	}
	a, _ := c.Element.Attribute("scope")
	l := c.Element.attributeLexer(a)
	for range position {
		l.next()
	}
	t := l.next()
	c.warning(codeUnusedScopeVariable, t.span, "%s is in the scope of %s, but not among its parameters", excerpt(t.text), excerpt(c.Name))
}
