package oracle

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// printer writes a generator's instance in a style drawn for the whole file.
type printer struct {
	*generator
	newline, indent, quote, prefix string
	naming                         func(kind string, index int) string
	// How often, in percent, each is used where it can be.
	tagging, commenting, miscounting int
	comments                         int
}

func (g *generator) print() string {
	p := &printer{generator: g, newline: "\n", indent: pick(g, "  ", "\t", ""), quote: `"`}
	if g.note("one line", g.chance(10)) {
		p.newline, p.indent = "", ""
	} else if g.note("CRLF", g.chance(25)) {
		p.newline = "\r\n"
	}
	if g.note("single quotes", g.chance(20)) {
		p.quote = "'"
	}
	if g.note("namespace", g.quirk(8)) {
		p.prefix = "c:"
	}
	if !g.frodo && g.quirk(25) {
		p.tagging = pick(g, 50, 100)
	}
	if g.quirk(15) {
		p.miscounting = 30
	}
	p.commenting = pick(g, 0, 0, 12)
	p.drawNaming()
	return pick(g, "", `<?xml version="1.0" encoding="UTF-8"?>`+p.newline) + p.instance() + p.newline
}

func (p *printer) drawNaming() {
	switch {
	case p.note("non-ASCII", !p.options.FRODO && p.chance(20)):
		p.naming = func(kind string, index int) string { return fmt.Sprintf("%sé値%d", kind, index) }
	case p.chance(25):
		p.naming = func(kind string, index int) string { return kind + "_" + strings.Repeat("i", index+1) }
	default:
		p.naming = func(kind string, index int) string { return strings.ToUpper(kind[:1]) + strconv.Itoa(index) }
	}
}

// element takes attributes as names and values in turn, and leaves out those with no value.
func (p *printer) element(name, content string, attributes ...string) string {
	tag := "<" + p.prefix + name
	for attribute := range slices.Chunk(attributes, 2) {
		if attribute[1] != "" {
			tag += " " + attribute[0] + "=" + p.quote + attribute[1] + p.quote
		}
	}
	if content == "" {
		return tag + "/>"
	}
	return tag + ">" + content + "</" + p.prefix + name + ">"
}

func (p *printer) line(depth int) string { return p.newline + strings.Repeat(p.indent, depth) }

func (p *printer) lines(depth int, items []string) string {
	var text string
	for _, item := range items {
		if item != "" {
			text += p.line(depth) + item + p.comment()
		}
	}
	return text + p.line(depth-1)
}

// comment returns nothing, or a comment unlike any other that looks like data.
func (p *printer) comment() string {
	if !p.note("comment", p.chance(p.commenting)) {
		return ""
	}
	p.comments++
	return fmt.Sprintf("<!-- №%d 𝒳 7: 1 2|3 <i> -->", p.comments)
}

func (p *printer) count(right int) string {
	if p.note("wrong count", p.chance(p.miscounting)) {
		return pick(p.generator, "", strconv.Itoa(right+1))
	}
	return strconv.Itoa(right)
}

func (p *printer) section(name string, items []string, attributes ...string) string {
	if len(items) == 0 {
		return ""
	}
	count := []string{"nb" + strings.ToUpper(name[:1]) + name[1:], p.count(len(items))}
	return p.element(name, p.lines(2, items), append(count, attributes...)...)
}

func (p *printer) instance() string {
	var agents, domains, variables, relations, constraints []string
	if p.frodo {
		agents = []string{p.element("agent", "", "name", p.agent())}
	}
	for i, values := range p.domains {
		domains = append(domains, p.element("domain", p.values(values), "name", p.naming("domain", i), "nbValues", p.count(len(values))))
	}
	for x, domain := range p.domainOf {
		variables = append(variables, p.element("variable", "", "name", p.naming("variable", x), "domain", p.naming("domain", domain), "agent", p.agent()))
	}
	for i, r := range p.relations {
		relations = append(relations, p.relation(p.naming("relation", i), r))
	}
	for i, c := range p.constraints {
		constraints = append(constraints, p.constraint(p.naming("constraint", i), c))
	}
	var costs, namespace []string
	if p.wcsp {
		costs = []string{"maximalCost", p.cost(p.model.MaximalCost), "initialCost", p.cost(p.model.InitialCost)}
	}
	if p.prefix != "" {
		namespace = []string{"xmlns:c", "urn:example:xcsp"}
	}
	return p.element("instance", p.lines(1, []string{
		p.presentation(), p.section("agents", agents), p.section("domains", domains),
		p.section("variables", variables), p.section("relations", relations),
		p.section("predicates", p.definitions(false)), p.section("functions", p.definitions(true)),
		p.section("constraints", constraints, costs...),
	}), namespace...)
}

func (p *printer) agent() string {
	if p.frodo {
		return "north"
	}
	return ""
}

func (p *printer) presentation() string {
	arity := 0
	for _, c := range p.constraints {
		arity = max(arity, len(c.Scope))
	}
	attributes := []string{"format", "XCSP 2.1"}
	if p.wcsp {
		attributes = append(attributes, "type", "WCSP")
	} else if p.frodo {
		attributes = []string{"format", "XCSP 2.1_FRODO", "maximize", strconv.FormatBool(p.maximize)}
	}
	attributes = append(attributes, "maxConstraintArity", pick(p.generator, "", strconv.Itoa(arity)))
	return p.element("presentation", "", attributes...)
}

func (p *printer) constraint(name string, c *constraint) string {
	var scope []string
	for _, x := range c.Scope {
		scope = append(scope, p.naming("variable", x))
	}
	var reference, content string
	switch {
	case c.relation != nil:
		reference = p.naming("relation", slices.Index(p.relations, c.relation))
	case c.predicate != nil:
		reference = p.naming("predicate", slices.Index(p.predicates, c.predicate))
		content = p.element("parameters", p.sequence(c.parameters))
	default:
		reference = "global:" + c.global.name
		p.note(reference, true)
		p.note("constant in a sum", c.global.name == "weightedSum" && len(c.arguments[0]) > 2*len(c.Scope))
		reference = cmp.Or(frodoReferences[c.global.name], reference)
		content = p.element("parameters", p.arguments(c))
	}
	return p.element("constraint", content, "name", name, "arity", strconv.Itoa(len(scope)),
		"scope", strings.Join(scope, " "), "reference", reference, "agent", pick(p.generator, "", p.agent()))
}

// tag decides whether to write the next item in the tagged notation.
func (p *printer) tag() bool {
	tagged := p.note("tagged", p.chance(p.tagging))
	p.note("mixed", tagged && p.tagging < 100)
	return tagged
}
