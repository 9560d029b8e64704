package read

import (
	"math/rand/v2"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/notation"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

func (r *reader) readPredicates() {
	for i := 0; i < len(r.Predicates) && !r.Cancelled(); i++ {
		p := &r.Predicates[i]
		p.IsFunction = p.Element.Name() == "function"
		if a, present := p.Element.Attribute("return"); p.IsFunction && !present {
			r.missingAttribute(diagnostic.SeverityWarning, p.Element, "return").
				WithEdits(`Add return="int"`, markup.SetAttribute(p.Element, "return", "int"))
		} else if p.IsFunction && markup.Value(p.Element, "return") != "int" {
			r.invalidAttribute(diagnostic.SeverityError, a, "int")
		}
		r.readFormals(p)
		positions := model.FormalPositions(p)
		if r.readBody(p, positions); p.Body != nil {
			r.checkFormalsUsed(p, positions)
		}
	}
}

var formalDelimiters = syntax.DelimitedBy(",")

func (r *reader) readFormals(p *model.Predicate) {
	parameters := markup.Child(p.Element, "parameters")
	if !parameters.Exists() {
		r.missingElement(diagnostic.SeverityWarning, p.Element, "<parameters>")
	}
	declared := map[string]markup.Span{}
	l := syntax.Lex(parameters, formalDelimiters)
	for t := l.Next(); t.Kind != syntax.TokenEnd && !r.Cancelled(); t = l.Next() {
		name, ok := r.readFormal(t, &l)
		if !ok {
			continue
		}
		if first, repeated := declared[name.Text]; repeated {
			r.Errorf(diagnostic.CodeDuplicateName, name.Span, "%s is already a parameter of %s", diagnostic.Excerpt(name.Text), diagnostic.Excerpt(p.Name)).
				WithRelated(first, "the other definition")
		} else if number.LooksLikeInteger(name.Text) || name.Text == "true" || name.Text == "false" {
			r.Errorf(diagnostic.CodeInvalidFormal, name.Span, "a parameter named %s cannot be told from the constant", diagnostic.Excerpt(name.Text))
		} else if !legalName(name.Text) {
			r.reportInvalidName(name.Text, name.Span)
		}
		declared[name.Text] = name.Span
		p.Formals = append(p.Formals, model.Formal{Name: name.Text, Span: name.Span})
	}
}

// readFormal reads the declaration that starts with t, and returns its name.
func (r *reader) readFormal(t syntax.Token, l *syntax.Lexer) (name syntax.Token, ok bool) {
	switch {
	case t.IsElement("parameter"):
		if a, present := t.Element.Attribute("type"); !present {
			r.missingAttribute(diagnostic.SeverityWarning, t.Element, "type")
		} else if markup.Value(t.Element, "type") != "int" {
			r.invalidAttribute(diagnostic.SeverityError, a, "int")
		}
		return syntax.AttributeToken(t.Element, syntax.TokenName, "name"), markup.Has(t.Element, "name")
	case t.IsSymbol(","):
		r.Warnf(diagnostic.CodeInvalidFormal, t.Span, "parameters are separated by blanks, not by commas").
			WithEdits("Replace the comma with a blank", markup.Edit{Span: t.Span, Text: " "})
		return t, false
	}
	name = l.Peek()
	named := name.Kind == syntax.TokenWord && (name.Text != "int" || t.Text == "int")
	switch {
	case r.Frodo && t.Kind == syntax.TokenWord && t.Text != "int": // Its parser skips the word int, and knows no other type.
		r.Warnf(diagnostic.CodeInvalidFormal, t.Span, "%s lacks its type, int", t).
			WithEdits("Add int", markup.Edit{Span: markup.Span{Start: t.Span.Start, End: t.Span.Start}, Text: "int "})
		return t, true
	case t.Kind != syntax.TokenWord || !named:
		r.Errorf(diagnostic.CodeInvalidFormal, t.Span, "expected int and a name, found %s alone", t)
		return t, t.Kind == syntax.TokenWord && t.Text != "int"
	case t.Text != "int":
		r.Errorf(diagnostic.CodeInvalidFormal, t.Span, "the only type is int, not %s", t)
	}
	return l.Next(), true
}

func (r *reader) missingElement(severity diagnostic.Severity, e markup.Element, what string) {
	r.Addf(severity, diagnostic.CodeMissingElement, markup.NameSpan(e), "<%s> lacks %s", e.Name(), what)
}

// readBody reads each notation of the expression. Other readers take only the
// functional one, so a fault in another beside it leaves the meaning clear.
func (r *reader) readBody(p *model.Predicate, positions map[string]int) {
	expression := markup.Child(p.Element, "expression")
	if !expression.Exists() {
		r.missingElement(diagnostic.SeverityError, p.Element, "<expression>")
		return
	}
	main := notation.Main(expression)
	if !main.Exists() {
		r.missingElement(diagnostic.SeverityError, expression, `<functional>, <math>, <postfix> or <infix syntax="C">`)
		return
	}
	read := func(e markup.Element, severity diagnostic.Severity) *expr.Expr {
		body := notation.Read(r.Report, r.Cancelled, p, positions, e, severity)
		if body == nil {
			return nil
		}
		_, result := expr.SignatureOf(body.Op)
		if r.Frodo && e == main { // It goes by the expression, whatever the element is called.
			p.IsFunction = result == expr.IntegerType
		}
		if expected := expr.Type(!p.IsFunction); result != expected {
			r.Addf(severity, diagnostic.CodeTypeMismatch, body.Span, "a %s gives %s, but this is %s", p.Element.Name(), expected, result)
			return nil
		}
		return body
	}
	p.Body = read(main, diagnostic.SeverityError)
	severity := diagnostic.ErrorUnless(main.Name() == "functional")
	for e := range expression.Children() {
		if e == main || !notation.IsReadable(e) {
			continue
		}
		if other := read(e, severity); other != nil && p.Body != nil && differ(p.Body, other, len(p.Formals)) {
			r.Addf(severity, diagnostic.CodeNotationsDiffer, markup.NameSpan(e), "<%s> does not say the same as <%s>", e.Name(), main.Name()).
				WithRelated(markup.NameSpan(main), "the other notation")
		}
	}
}

// differ looks for values on which two expressions disagree. Their trees cannot
// tell, since an infix sum groups as it likes.
func differ(a, b *expr.Expr, formals int) bool {
	random := rand.New(rand.NewPCG(1, 1))
	values := make([]int64, formals)
	for trial := range 256 {
		reach := int64(1) << (trial % 8)
		for i := range values {
			values[i] = random.Int64N(2*reach+1) - reach
		}
		x, xDefined := a.Eval(values)
		y, yDefined := b.Eval(values)
		if xDefined && yDefined && x != y {
			return true
		}
	}
	return false
}

func (r *reader) checkFormalsUsed(p *model.Predicate, positions map[string]int) {
	used := make([]bool, len(p.Formals))
	notation.FormalUses(notation.Main(markup.Child(p.Element, "expression")), positions, func(position int, _ markup.Span) { used[position] = true })
	var d *diagnostic.Draft
	for i, formal := range p.Formals {
		switch {
		case used[positions[formal.Name]]:
		case d == nil:
			d = r.Warnf(diagnostic.CodeUnusedFormal, formal.Span, "the expression of %s does not use %s", diagnostic.Excerpt(p.Name), diagnostic.Excerpt(formal.Name))
			d.Unnecessary = true
		case len(d.Related) < 10:
			d.WithRelated(p.Formals[i].Span, "not used either")
		}
	}
}
