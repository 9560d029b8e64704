package from3

import (
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

type writer struct {
	*model
	out            *job.Output
	domainNames    []string
	predicateNames map[*expr.Template]string
}

func (m *model) write(remark string) string {
	if len(m.constraints) == 0 { // The format wants one.
		m.addEmptyRelation(xcsp.Conflicts)
	}
	w := &writer{model: m, out: m.NewOutput(), predicateNames: map[*expr.Template]string{}}
	w.out.Within(job.Element("instance", ""), func() {
		w.writePresentation(remark)
		w.section("domains", "nbDomains", len(m.domains), w.writeDomain)
		w.section("variables", "nbVariables", len(m.names), w.writeVariable)
		w.section("relations", "nbRelations", len(m.relations), w.writeRelation)
		w.section("predicates", "nbPredicates", len(m.predicates), w.writePredicate)
		w.section("constraints", "nbConstraints", len(m.constraints), w.writeConstraint)
	})
	return w.out.String()
}

func (w *writer) section(name, countName string, count int, writeItem func(int)) {
	if count == 0 {
		return
	}
	w.out.Within(job.Element(name, "", countName, strconv.Itoa(count)), func() {
		for i := range count {
			writeItem(i)
		}
	})
}

func (w *writer) writePresentation(remark string) {
	text := "Converted from XCSP3."
	if len(w.leftOut) > 0 {
		text = "Converted from XCSP3, without " + strings.Join(w.leftOut, " and ") + "."
	}
	arity := 0
	for _, c := range w.constraints {
		arity = max(arity, len(c.scope))
	}
	w.out.Add(job.Element("presentation", strings.TrimSpace(text+" "+remark),
		"format", "XCSP 2.1", "type", "CSP", "maxConstraintArity", strconv.Itoa(arity)))
}

func (w *writer) writeDomain(i int) {
	values := w.domains[i].values
	w.domainNames = append(w.domainNames, w.space.Claim("D"+strconv.Itoa(i)))
	size := (&xcsp.Domain{Intervals: values}).Size()
	w.out.Add(job.Element("domain", values.String(), "name", w.domainNames[i], "nbValues", job.Decimal(size)))
}

func (w *writer) writeVariable(x int) {
	if remark, ok := w.remarks[x]; ok {
		w.out.Comment(remark)
	}
	w.out.Add(job.Element("variable", "", "name", w.names[x], "domain", w.domainNames[w.domainOf[x].index]))
}

func (w *writer) writeRelation(i int) {
	r, semantics := w.relations[i], "supports"
	if r.conflicts {
		semantics = "conflicts"
	}
	w.out.Add(job.Element("relation", r.tuples,
		"name", r.name, "arity", strconv.Itoa(r.arity), "nbTuples", strconv.Itoa(r.count), "semantics", semantics))
}

func (w *writer) writePredicate(i int) {
	t := w.predicates[i]
	w.predicateNames[t] = w.space.Claim("P" + strconv.Itoa(i))
	body, count := t.Body()
	formals := make([]string, count)
	for i := range formals {
		formals[i] = "int X" + strconv.Itoa(i)
	}
	w.out.Within(job.Element("predicate", "", "name", w.predicateNames[t]), func() {
		w.out.Add(job.Element("parameters", strings.Join(formals, " ")))
		expression := job.Element("expression", "")
		expression.AddChild(job.Element("functional", strings.ReplaceAll(body, "%", "X")))
		w.out.Add(expression)
	})
}

func (w *writer) writeConstraint(i int) {
	for _, comment := range w.comments[i] {
		w.out.Comment(comment)
	}
	c := w.constraints[i]
	if !isIdentifier(c.label) {
		c.label = "C" + strconv.Itoa(i)
	}
	if c.use.Template != nil {
		c.reference, c.parameters = w.predicateNames[c.use.Template], strings.Join(c.use.Arguments(w.names), " ")
	}
	e := job.Element("constraint", "", "name", w.space.Claim(c.label), "arity", strconv.Itoa(len(c.scope)),
		"scope", job.Join(c.scope, func(x int) string { return w.names[x] }), "reference", c.reference)
	if c.parameters != "" {
		addParameters(e.CreateElement("parameters"), c.parameters)
	}
	w.out.Add(e)
}

// addParameters turns each <name/> in text into an element.
func addParameters(parameters *etree.Element, text string) {
	for text != "" {
		before, rest, tagged := strings.Cut(text, "<")
		parameters.CreateText(before)
		var name string
		if name, text, _ = strings.Cut(rest, "/>"); tagged {
			parameters.CreateElement(name)
		}
	}
}
