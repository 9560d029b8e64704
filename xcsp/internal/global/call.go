package global

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Context is what reading a call needs from the instance around it.
type Context interface {
	Cancelled() bool
	ReadTerm(syntax.Token) expr.Term
	Variable(index int) (name string, values []number.Interval)
}

// Call reads and checks the arguments that one constraint gives to a global.
type Call struct {
	*diagnostic.Report
	Context
	Global    *Global
	Arguments [][]expr.Term
}

// Read returns the arguments in a parameters element. It is false after a fault of syntax.
func (c *Call) Read(parameters markup.Element) ([]Argument, bool) {
	return c.readArguments(new(syntax.Lex(parameters, ArgumentDelimiters)), syntax.Token{}, "", 0)
}

// Bind turns one argument for each parameter into terms.
func (c *Call) Bind(written []Argument) [][]expr.Term {
	c.Arguments = make([][]expr.Term, len(written))
	for i, parameter := range c.Global.parameters {
		c.Arguments[i] = c.bindArgument(parameter, &written[i])
	}
	return c.Arguments
}

// Check looks for the faults that are particular to the global, once its arguments are bound.
func (c *Call) Check(written []Argument) {
	if c.Global.check != nil {
		c.Global.check(c, written)
	}
}

func (c *Call) bindArgument(p parameter, a *Argument) []expr.Term {
	if !p.list {
		return []expr.Term{c.bindTerm(p.fields[0].takes, a)}
	}
	if a.Form != ArgumentList {
		c.expected("a list", a)
		return nil
	}
	terms := make([]expr.Term, 0, len(a.Items)*len(p.fields))
	for i := range a.Items {
		switch item := &a.Items[i]; {
		case p.fields[0].takes == termOrInterval:
			terms = append(terms, c.bindInterval(item)...)
		case len(p.fields) == 1 && item.Form != argumentDictionary:
			terms = append(terms, c.bindTerm(p.fields[0].takes, item))
		case item.Form == argumentLeaf:
			c.expected("a dictionary", item)
		default: // XCSP 2.0 writes a list for a dictionary.
			terms = c.bindDictionary(terms, p.fields, item)
		}
	}
	return terms
}

func (c *Call) expected(what string, a *Argument) {
	c.Errorf(diagnostic.CodeInvalidParameters, a.Span, "expected %s, found %s; %s takes %s", what, a.Token, c.Global.Name, c.Global.Signature)
}

// bindDictionary appends the entries of a dictionary in conventional order.
func (c *Call) bindDictionary(terms []expr.Term, fields []field, dictionary *Argument) []expr.Term {
	entries, ok := c.arrange(fields, dictionary)
	for i := 0; ok && i < len(fields); i++ {
		switch {
		case entries[i] != nil:
			terms = append(terms, c.bindTerm(fields[i].takes, entries[i]))
		case fields[i].takes == optionalTerm:
			terms = append(terms, expr.Term{Variable: -1, Value: number.Nil})
		default:
			c.Errorf(diagnostic.CodeInvalidParameters, dictionary.Span, "this dictionary lacks the key %s", fields[i].key)
		}
	}
	return terms
}

// arrange returns the entry of each field, or nil where it is omitted.
func (c *Call) arrange(fields []field, dictionary *Argument) ([]*Argument, bool) {
	items := dictionary.Items
	keyed := len(items) > 0 && items[0].key.Kind != syntax.TokenEnd
	if !keyed && len(items) != len(fields) {
		c.Errorf(diagnostic.CodeInvalidParameters, dictionary.Span, "this dictionary needs %s, but has %d; %s takes %s",
			diagnostic.Quantity(len(fields), "value"), len(items), c.Global.Name, c.Global.Signature)
		return nil, false
	}
	entries := make([]*Argument, len(fields))
	for i := range items {
		item, position := &items[i], i
		if keyed {
			position = slices.IndexFunc(fields, func(f field) bool { return f.key == item.key.Text })
		}
		switch {
		case keyed != (item.key.Kind != syntax.TokenEnd):
			c.Errorf(diagnostic.CodeInvalidParameters, item.Span, "either all the values of a dictionary have keys, or none has")
		case position < 0:
			c.Errorf(diagnostic.CodeInvalidParameters, item.key.Span, "%s has no key %s; it takes %s", c.Global.Name, item.key, c.Global.Signature)
		case entries[position] != nil:
			c.Errorf(diagnostic.CodeInvalidParameters, item.key.Span, "the key %s is given twice", item.key)
		default:
			entries[position] = item
			continue
		}
		return nil, false
	}
	return entries, true
}

func (c *Call) bindTerm(takes termKind, a *Argument) expr.Term {
	switch {
	case a.Form != argumentLeaf:
	case takes == optionalTerm && a.IsElement("nil"):
		return expr.Term{Variable: -1, Value: number.Nil}
	case takes == onlyAtom:
		if op, _ := expr.OperatorNamed(a.Text); a.Kind == syntax.TokenElement && expr.OpEq <= op && op <= expr.OpLt {
			return expr.Term{Variable: -1, Value: int64(op)}
		}
	case a.Kind != syntax.TokenElement:
		errors := c.Errors
		term := c.ReadTerm(a.Token)
		if c.Errors > errors || takes != onlyInteger || term.Variable < 0 {
			return term
		}
	}
	c.expected(takes.String(), a)
	return expr.Term{Variable: -1}
}
