package oracle

import (
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

func formalName(position int64) string { return "X" + decimal(position) }

// definitions writes the functions, or the predicates.
func (p *printer) definitions(functions bool) []string {
	var items []string
	for i, definition := range p.predicates {
		if definition.isFunction != definition.mislabelled != functions {
			continue
		}
		p.note("integer predicate", definition.mislabelled && !functions)
		p.note("Boolean function", definition.mislabelled && functions)
		var formals []string
		for position := range int64(definition.formals) {
			formal := "int " + formalName(position)
			if p.tag() {
				formal = p.element("parameter", "", "name", formalName(position), "type", "int")
			}
			formals = append(formals, formal)
		}
		content := p.lines(3, []string{
			p.element("parameters", strings.Join(formals, " ")), p.element("expression", p.expression(definition.body)),
		})
		if p.note("function", functions) {
			items = append(items, p.element("function", content, "name", p.naming("predicate", i), "return", "int"))
		} else {
			items = append(items, p.element("predicate", content, "name", p.naming("predicate", i)))
		}
	}
	return items
}

func (p *printer) expression(body *xcsp.Expr) string {
	switch {
	case p.note("postfix", p.quirk(10)):
		return p.element("postfix", p.render(body, func(o operator, operands []string) string {
			return strings.Join(operands, " ") + " " + o.name
		}, leafText))
	case p.note("infix", p.quirk(15)):
		return p.element("infix", html.EscapeString(p.infix(body, 0)), "syntax", "C")
	case p.note("MathML", hasMathML(body) && p.quirk(10)):
		return p.element("math", p.render(body, func(o operator, operands []string) string {
			return p.element("apply", p.element(o.mathML, "")+strings.Join(operands, ""))
		}, p.mathMLLeaf))
	}
	return p.element("functional", p.render(body, func(o operator, operands []string) string {
		return o.name + "(" + strings.Join(operands, ",") + ")"
	}, leafText))
}

func (p *printer) render(e *xcsp.Expr, node func(operator, []string) string, leaf func(*xcsp.Expr) string) string {
	if len(e.Operands) == 0 {
		return leaf(e)
	}
	var operands []string
	for _, operand := range e.Operands {
		operands = append(operands, p.render(operand, node, leaf))
	}
	p.note(operatorOf(e.Op).name, true)
	return node(operatorOf(e.Op), operands)
}

func leafText(e *xcsp.Expr) string {
	switch e.Op {
	case xcsp.OpFormal:
		return formalName(e.Value)
	case xcsp.OpBoolean:
		return strconv.FormatBool(e.Value == 1)
	}
	return decimal(e.Value)
}

func (p *printer) mathMLLeaf(e *xcsp.Expr) string {
	switch e.Op {
	case xcsp.OpFormal:
		return p.element("ci", leafText(e))
	case xcsp.OpBoolean:
		return p.element(leafText(e), "")
	}
	return p.element("cn", leafText(e))
}

func hasMathML(e *xcsp.Expr) bool {
	return len(e.Operands) == 0 || operatorOf(e.Op).mathML != "" &&
		!slices.ContainsFunc(e.Operands, func(operand *xcsp.Expr) bool { return !hasMathML(operand) })
}

func (p *printer) sequence(terms []xcsp.Term) string {
	var words []string
	for _, term := range terms {
		switch {
		case term.Variable < 0 && term.Value == xcsp.Nil:
			words = append(words, p.element("nil", ""))
		case term.Variable < 0:
			words = append(words, p.integer(term.Value))
		case p.tag():
			words = append(words, p.element("var", "", "name", p.naming("variable", term.Variable)))
		default:
			words = append(words, p.naming("variable", term.Variable))
		}
	}
	return strings.Join(words, " ")
}

func (p *printer) list(content string) string {
	if p.tag() {
		return p.element("list", content)
	}
	return "[ " + content + " ]"
}

// dictionary writes its fields in conventional order or, with keys, in any order.
func (p *printer) dictionary(keys []string, fields []xcsp.Term) string {
	if !p.note("keyed", p.quirk(30)) {
		return "{ " + p.sequence(fields) + " }"
	}
	tagged := p.note("tagged keys", p.tag())
	var entries []string
	for _, i := range p.Perm(len(fields)) {
		switch value := p.sequence(fields[i : i+1]); {
		case fields[i].Value == xcsp.Nil && p.chance(50):
		case tagged:
			entries = append(entries, p.element("entry", value, "key", keys[i]))
		default:
			entries = append(entries, "/"+keys[i]+" "+value)
		}
	}
	if tagged {
		return p.element("dict", strings.Join(entries, ""))
	}
	return "{" + strings.Join(entries, " ") + "}"
}

func (p *printer) arguments(c *constraint) string {
	var words []string
	for i, terms := range c.arguments {
		switch shape := c.global.shape[i]; shape {
		case 't':
			words = append(words, p.sequence(terms))
		case 'a':
			words = append(words, p.element(operatorOf(xcsp.Op(terms[0].Value)).name, ""))
		case 'l':
			words = append(words, p.list(p.sequence(terms)))
		case 'i':
			words = append(words, p.intervals(terms))
		case 'r':
			words = append(words, p.rectangles(terms))
		default:
			var dictionaries []string
			for fields := range slices.Chunk(terms, int(shape-'0')) {
				dictionaries = append(dictionaries, p.dictionary(keys[c.global.name], fields))
			}
			words = append(words, p.list(strings.Join(dictionaries, " ")))
		}
	}
	return strings.Join(words, " ")
}
