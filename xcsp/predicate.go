package xcsp

import (
	"math/rand/v2"
	"strings"
)

func (r *reader) readPredicates() {
	for i := 0; i < len(r.Predicates) && !r.cancelled(); i++ {
		p := &r.Predicates[i]
		p.IsFunction = p.Element.Name() == "function"
		if a, present := p.Element.Attribute("return"); p.IsFunction && !present {
			r.missingAttribute(SeverityWarning, p.Element, "return").
				withEdits(`Add return="int"`, p.Element.setAttribute("return", "int"))
		} else if p.IsFunction && p.Element.value("return") != "int" {
			r.invalidAttribute(SeverityError, a, "int")
		}
		r.readFormals(p)
		positions := p.formalPositions()
		if r.readBody(p, positions); p.Body != nil {
			r.checkFormalsUsed(p, positions)
		}
	}
}

var formalDelimiters = delimitedBy(",")

func (r *reader) readFormals(p *Predicate) {
	parameters := p.Element.child("parameters")
	if !parameters.Exists() {
		r.missingElement(SeverityWarning, p.Element, "<parameters>")
	}
	declared := map[string]Span{}
	l := parameters.lexer(formalDelimiters)
	for t := l.next(); t.kind != tokenEnd && !r.cancelled(); t = l.next() {
		name, ok := r.readFormal(t, &l)
		if !ok {
			continue
		}
		if first, repeated := declared[name.text]; repeated {
			r.error(codeDuplicateName, name.span, "%s is already a parameter of %s", excerpt(name.text), excerpt(p.Name)).
				withRelated(first, "the other definition")
		} else if looksLikeInteger(name.text) || name.text == "true" || name.text == "false" {
			r.error(codeInvalidFormal, name.span, "a parameter named %s cannot be told from the constant", excerpt(name.text))
		} else if !legalName(name.text) {
			r.reportInvalidName(name.text, name.span)
		}
		declared[name.text] = name.span
		p.Formals = append(p.Formals, Formal{name.text, name.span})
	}
}

// readFormal reads the declaration that starts with t, and returns its name.
func (r *reader) readFormal(t token, l *lexer) (name token, ok bool) {
	switch {
	case t.isElement("parameter"):
		if a, present := t.element.Attribute("type"); !present {
			r.missingAttribute(SeverityWarning, t.element, "type")
		} else if t.element.value("type") != "int" {
			r.invalidAttribute(SeverityError, a, "int")
		}
		return t.element.attributeToken(tokenName, "name"), t.element.has("name")
	case t.isSymbol(","):
		r.warning(codeInvalidFormal, t.span, "parameters are separated by blanks, not by commas").
			withEdits("Replace the comma with a blank", Edit{t.span, " "})
		return t, false
	}
	name = l.peek()
	named := name.kind == tokenWord && (name.text != "int" || t.text == "int")
	switch {
	case t.kind != tokenWord || !named:
		r.error(codeInvalidFormal, t.span, "expected int and a name, found %s alone", t)
		return t, t.kind == tokenWord && t.text != "int"
	case t.text != "int":
		r.error(codeInvalidFormal, t.span, "the only type is int, not %s", t)
	}
	return l.next(), true
}

func (r *reader) missingElement(severity Severity, e Element, what string) {
	r.add(severity, codeMissingElement, e.nameSpan(), "<%s> lacks %s", e.Name(), what)
}

func (p *Predicate) formalPositions() map[string]int {
	positions := make(map[string]int, len(p.Formals))
	for i := len(p.Formals) - 1; i >= 0; i-- {
		positions[p.Formals[i].Name] = i
	}
	return positions
}

// notation is a way to write an expression.
type notation struct {
	parse      func(*exprReader, Element) operand
	delimiters *delimiters
}

var notations = map[string]notation{
	"functional": {(*exprReader).functional, functionalDelimiters},
	"postfix":    {(*exprReader).postfix, blanksOnly},
	"infix":      {(*exprReader).infix, infixDelimiters},
	"math":       {(*exprReader).mathML, blanksOnly},
}

// readBody reads each notation of the expression. Other readers take only the
// functional one, so a fault in another beside it leaves the meaning clear.
func (r *reader) readBody(p *Predicate, positions map[string]int) {
	expression := p.Element.child("expression")
	if !expression.Exists() {
		r.missingElement(SeverityError, p.Element, "<expression>")
		return
	}
	main := mainNotation(expression)
	if !main.Exists() {
		r.missingElement(SeverityError, expression, `<functional>, <math>, <postfix> or <infix syntax="C">`)
		return
	}
	p.Body = r.readExpression(p, positions, main, SeverityError)
	severity := errorUnless(main.Name() == "functional")
	for e := range expression.Children() {
		if e == main || !isReadableNotation(e) {
			continue
		}
		if other := r.readExpression(p, positions, e, severity); other != nil && p.Body != nil && differ(p.Body, other, len(p.Formals)) {
			r.add(severity, codeNotationsDiffer, e.nameSpan(), "<%s> does not say the same as <%s>", e.Name(), main.Name()).
				withRelated(main.nameSpan(), "the other notation")
		}
	}
}

func mainNotation(expression Element) Element {
	if functional := expression.child("functional"); functional.Exists() {
		return functional
	}
	for e := range expression.Children() {
		if isReadableNotation(e) {
			return e
		}
	}
	return Element{}
}

func isReadableNotation(e Element) bool {
	_, known := notations[e.Name()]
	return known && (e.Name() != "infix" || !e.has("syntax") || strings.EqualFold(e.value("syntax"), "C"))
}

// differ looks for values on which two expressions disagree. Their trees cannot
// tell, since an infix sum groups as it likes.
func differ(a, b *Expr, formals int) bool {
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

// formalUses visits the names of formals in a notation. It only splits the text,
// so it works on a half-typed expression too.
func formalUses(e Element, positions map[string]int, visit func(position int, span Span)) {
	use := func(t token) {
		if position, ok := positions[t.text]; ok && t.mayBeName() {
			visit(position, t.span)
		}
	}
	notation, known := notations[e.Name()]
	switch {
	case !known:
	case e.Name() == "math":
		mathMLNames(e, use)
	default:
		l := e.lexer(notation.delimiters)
		for t := l.next(); t.kind != tokenEnd; t = l.next() {
			if next := l.peek(); !next.isSymbol("(") {
				use(t)
			}
		}
	}
}

func (r *reader) checkFormalsUsed(p *Predicate, positions map[string]int) {
	used := make([]bool, len(p.Formals))
	formalUses(mainNotation(p.Element.child("expression")), positions, func(position int, _ Span) { used[position] = true })
	var d *Diagnostic
	for i, formal := range p.Formals {
		switch {
		case used[positions[formal.Name]]:
		case d == nil:
			d = r.warning(codeUnusedFormal, formal.Span, "the expression of %s does not use %s", excerpt(p.Name), excerpt(formal.Name))
			d.Unnecessary = true
		case len(d.Related) < 10:
			d.withRelated(p.Formals[i].Span, "not used either")
		}
	}
}
