package read

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// constraintReader reads one constraint.
type constraintReader struct {
	*reader
	*model.Constraint
	stamp      int32          // What marks its variables in inScope and inParameters.
	parameters markup.Element // May not exist.
}

func (r *reader) readConstraints() {
	r.inScope, r.inParameters = make([]int32, len(r.Variables)), make([]int32, len(r.Variables))
	for i := 0; i < len(r.Constraints) && !r.Cancelled(); i++ {
		c := constraintReader{reader: r, Constraint: &r.Constraints[i], stamp: int32(i + 1)}
		c.parameters = markup.Child(c.Element, "parameters")
		c.Relation, c.Predicate = -1, -1
		c.readScope()
		c.readReference()
		if r.Frodo {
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
	l := syntax.LexAttribute(c.Element, a)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		variable := c.Lookup(model.SymbolVariable, t.Text)
		switch {
		case variable < 0:
			c.reportUndefined(c.Element, t.Text, t.Span, model.SymbolVariable)
		case c.inScope[variable] == c.stamp:
			c.Errorf(diagnostic.CodeInvalidScope, t.Span, "%s is in the scope twice", diagnostic.Excerpt(t.Text))
		default:
			c.inScope[variable] = c.stamp
		}
		scope = append(scope, variable)
	}
	c.Scope, c.scopeBuffer = c.scopes.clone(scope), scope
	if len(scope) == 0 {
		c.Errorf(diagnostic.CodeInvalidScope, a.NameSpan, "the scope is empty")
		return
	}
	c.checkCount(c.Element, "arity", int64(len(scope)), "variable in the scope")
}

func (c *constraintReader) readReference() {
	a, present := c.Element.Attribute("reference")
	known := c.Names[a.Value]
	name, isGlobal := syntax.CutGlobalPrefix(a.Value)
	switch {
	case !present:
	case isGlobal:
		c.readGlobal(name, a.ValueSpan)
	// FRODO tells a predicate from a relation of the same name by the parameters.
	case known[model.SymbolRelation] > 0 && (known[model.SymbolPredicate] == 0 || !c.Frodo || !c.parameters.Exists()):
		c.Relation = known.Index(model.SymbolRelation)
		c.used[model.SymbolRelation][c.Relation] = true
		if c.parameters.Exists() {
			c.reportRelationParameters()
		}
	case known[model.SymbolPredicate] > 0:
		c.Predicate = known.Index(model.SymbolPredicate)
		c.used[model.SymbolPredicate][c.Predicate] = true
		c.readParameters(&c.Predicates[c.Predicate], a.ValueSpan)
	case global.NamedIn(c.Frodo, a.Value) != nil:
		c.Errorf(diagnostic.CodeUndefinedName, a.ValueSpan, "no relation or predicate is named %q", a.Value).
			Offer(syntax.GlobalPrefix+a.Value, markup.Edit{Span: a.ValueSpan, Text: syntax.GlobalPrefix + a.Value})
	default:
		c.reportUndefined(c.Element, a.Value, a.ValueSpan, model.SymbolRelation, model.SymbolPredicate)
	}
}

// reportRelationParameters lets parameters pass that say nothing, or only repeat the scope.
func (c *constraintReader) reportRelationParameters() {
	var variables []int
	l := syntax.Lex(c.parameters, syntax.BlanksOnly)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		variables = append(variables, c.Lookup(model.SymbolVariable, t.Text))
	}
	c.Addf(diagnostic.ErrorUnless(variables == nil || slices.Equal(variables, c.Scope)), diagnostic.CodeInvalidParameters, markup.NameSpan(c.parameters),
		"a relation takes no parameters: its columns follow the scope")
}

// scopeMayStandIn reports whether missing parameters can be taken to be the
// scope. They cannot if they seem to be written in some other way.
func (c *constraintReader) scopeMayStandIn() bool {
	for child := range c.Element.Children() {
		if child.Name() != "extension" && child.Name() != "parameters" {
			return false
		}
	}
	for a := range markup.Attributes(c.Element) {
		if name := strings.ToLower(a.Name); strings.HasPrefix(name, "param") || strings.HasPrefix(name, "arg") {
			return false
		}
	}
	_, holdsText := syntax.StrayText(c.Element)
	return !holdsText
}

func (c *constraintReader) readParameters(p *model.Predicate, reference markup.Span) {
	if !c.parameters.Exists() {
		if len(p.Formals) == len(c.Scope) && c.scopeMayStandIn() {
			c.Parameters = model.ScopeTerms(c.Constraint)
			c.offerParameters(c.Warnf(diagnostic.CodeMissingElement, markup.NameSpan(c.Element), "<constraint> lacks <parameters>; the scope is taken in their place"))
		} else {
			c.offerParameters(c.Errorf(diagnostic.CodeMissingElement, reference, "%s takes %s, but there is no <parameters>",
				diagnostic.Excerpt(p.Name), diagnostic.Quantity(len(p.Formals), "parameter")))
		}
		return
	}
	errors := c.Errors
	terms := c.termBuffer[:0]
	l := syntax.Lex(c.parameters, syntax.BlanksOnly)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		terms = append(terms, c.ReadTerm(t))
	}
	c.Parameters, c.termBuffer = c.terms.clone(terms), terms
	if len(terms) != len(p.Formals) {
		c.offerParameters(c.Errorf(diagnostic.CodeInvalidParameters, markup.NameSpan(c.parameters), "%s takes %s, but is given %d",
			diagnostic.Excerpt(p.Name), diagnostic.Quantity(len(p.Formals), "parameter"), len(terms)).WithRelated(p.NameSpan, "the definition"))
	}
	if c.Errors == errors {
		c.checkScopeUsed()
	}
}

// ReadTerm reads an integer or a variable of the scope.
func (c *constraintReader) ReadTerm(t syntax.Token) expr.Term {
	variable := -1
	if t.MayBeName() {
		variable = c.Lookup(model.SymbolVariable, t.Text)
	}
	inScope := variable >= 0 && c.inScope[variable] == c.stamp
	numeric := t.MayBeInteger() && number.LooksLikeInteger(t.Text)
	switch {
	case inScope && numeric:
		c.Errorf(diagnostic.CodeInvalidParameters, t.Span, "%s may be the number or the variable of that name", diagnostic.Excerpt(t.Text))
	case inScope:
		c.inParameters[variable] = c.stamp
	case numeric || t.Kind == syntax.TokenInteger:
		value, ok := t.Integer()
		if !ok {
			syntax.ReportNotInteger(c.Report, t)
		}
		return expr.Term{Variable: -1, Value: value}
	case variable >= 0:
		if len(c.Scope) > 0 && !slices.Contains(c.Scope[:min(len(c.Scope), 1000)], -1) { // Or the fault is likely there.
			c.Errorf(diagnostic.CodeInvalidParameters, t.Span, "%s is not in the scope of %s", diagnostic.Excerpt(t.Text), diagnostic.Excerpt(c.Name))
		} else {
			c.Errors++
		}
	case t.MayBeName():
		d := c.Errorf(diagnostic.CodeUndefinedName, t.Span, "%s is neither an integer nor a variable", t)
		c.Suggest(d, c.Element, t.Text, c.scopeNames())
	default:
		c.Errorf(diagnostic.CodeInvalidParameters, t.Span, "expected an integer or a variable, found %s", t)
	}
	return expr.Term{Variable: variable}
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
	l := syntax.LexAttribute(c.Element, a)
	for range position {
		l.Next()
	}
	t := l.Next()
	c.Warnf(diagnostic.CodeUnusedScopeVariable, t.Span, "%s is in the scope of %s, but not among its parameters", diagnostic.Excerpt(t.Text), diagnostic.Excerpt(c.Name))
}

// readGlobal binds the parameters of a constraint to the signature of its global.
func (c *constraintReader) readGlobal(name string, reference markup.Span) {
	if c.Global = global.NamedIn(c.Frodo, name); c.Global == nil {
		c.reportUnknownGlobal(name, reference)
		return
	}
	call := global.Call{Report: c.Report, Global: c.Global, Context: c}
	written, ok := call.Read(c.parameters)
	if c.Frodo {
		c.Global, written = global.AsFrodo(c.Global, written)
		call.Global = c.Global
	}
	switch {
	case !ok:
		return
	case len(written) == 0 && c.Global.Name == expr.OpAllDifferent.String() && c.scopeMayStandIn():
		c.Arguments = [][]expr.Term{model.ScopeTerms(c.Constraint)} // The form of XCSP 2.0.
		return
	case global.ParameterCount(c.Global) == 1 && global.IsBareList(written):
		c.Warnf(diagnostic.CodeInvalidParameters, written[0].Span, "the terms of %s should stand between [ and ]", c.Global.Name)
		written = []global.Argument{{Token: written[0].Token, Form: global.ArgumentList, Items: written}}
	case len(written) != global.ParameterCount(c.Global):
		if c.parameters.Exists() {
			reference = markup.NameSpan(c.parameters)
		}
		c.offerParameters(c.Errorf(diagnostic.CodeInvalidParameters, reference, "%s takes %s, %s, but is given %d",
			c.Global.Name, diagnostic.Quantity(global.ParameterCount(c.Global), "argument"), c.Global.Signature, len(written)))
		return
	}
	errors := c.Errors
	if c.Arguments = call.Bind(written); c.Errors == errors {
		c.checkScopeUsed()
		call.Check(written)
	}
}

// Variable returns the name of a variable, and its values if they are known.
func (r *reader) Variable(index int) (name string, values []number.Interval) {
	if domain := r.knownDomain(index); domain != nil {
		values = domain.Intervals
	}
	return r.Variables[index].Name, values
}

// reportUnknownGlobal offers no fix: the constraint may be a real one of the
// catalog, and another name would change the solutions.
func (c *constraintReader) reportUnknownGlobal(name string, reference markup.Span) {
	d := c.Warnf(diagnostic.CodeUnknownGlobal, reference, "the global constraint %q is not known, so %s is left out of filtering", diagnostic.Excerpt(name), diagnostic.Excerpt(c.Name))
	nearest := c.Nearest(name, func(yield func(string) bool) {
		for _, g := range global.Known {
			if !yield(g.Name) {
				return
			}
		}
	})
	if nearest != "" {
		d.Message += "; did you mean " + nearest + "?"
	}
}
