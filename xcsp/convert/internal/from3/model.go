package from3

import (
	"strconv"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// The bytes that an item takes in the output, besides its names and its content.
const (
	variableBytes   = 36
	constraintBytes = 90
)

// model is the XCSP 2.1 instance being built. Equal definitions are shared.
type model struct {
	*job.Job
	space   job.Names
	leftOut []string

	names    []string // Of the variables.
	domainOf []*domain
	remarks  map[int]string // The comment before a variable.

	domains    []*domain // Those in use.
	relations  []*relation
	predicates []*expr.Template

	domainsByText  map[string]*domain
	relationsByKey map[relation]*relation
	templates      expr.Templates

	constraints []constraint
	comments    map[int][]string // Those before a constraint.
	label       string           // The id of the element that constraints now come from.
}

type domain struct {
	values expr.Set
	index  int // Into model.domains, or -1 while it is not in use.
}

type relation struct {
	name, tuples string
	arity, count int
	conflicts    bool
}

// constraint has a reference and perhaps parameters, or else the use of a predicate.
type constraint struct {
	label                 string
	scope                 []int
	reference, parameters string
	use                   expr.Use
}

func newModel(j *job.Job) *model {
	return &model{
		Job: j, space: job.Names{}, remarks: map[int]string{}, comments: map[int][]string{},
		domainsByText: map[string]*domain{}, relationsByKey: map[relation]*relation{}, templates: expr.Templates{},
	}
}

func (m *model) internDomain(values expr.Set) *domain {
	text := values.String()
	if m.domainsByText[text] == nil {
		m.Charge(variableBytes + len(text))
		m.domainsByText[text] = &domain{values, -1}
	}
	return m.domainsByText[text]
}

func (m *model) addVariable(name string, d *domain) *expr.Expr {
	m.Charge(variableBytes + len(name))
	if d.index < 0 {
		d.index, m.domains = len(m.domains), append(m.domains, d)
	}
	m.names, m.domainOf = append(m.names, name), append(m.domainOf, d)
	return expr.Variable(len(m.names)-1, d.values)
}

func (m *model) internRelation(key relation) *relation {
	if m.relationsByKey[key] == nil {
		m.Charge(constraintBytes + len(key.tuples))
		named := key
		named.name = m.space.Claim("R" + strconv.Itoa(len(m.relations)))
		m.relationsByKey[key], m.relations = &named, append(m.relations, &named)
	}
	return m.relationsByKey[key]
}

func (m *model) comment(text string) {
	if text != "" {
		m.comments[len(m.constraints)] = append(m.comments[len(m.constraints)], text)
	}
}

func (m *model) addConstraint(c constraint) {
	c.label = m.label
	bytes := constraintBytes + len(c.label) + len(c.parameters) + c.use.Length(m.names)
	for _, x := range c.scope {
		bytes += len(m.names[x]) + 1
	}
	m.Charge(bytes)
	m.constraints = append(m.constraints, c)
}

// require adds a formula as a predicate on its variables.
func (m *model) require(e *expr.Expr) {
	m.Admit(e)
	if scope, _ := expr.Scope([]*expr.Expr{e}); len(scope) == 0 {
		if value, defined := e.Compile(nil).Eval(nil); !defined || value == 0 {
			m.addEmptyRelation(xcsp.Supports)
		}
		return
	}
	use, isNew := m.templates.Add(e)
	if isNew {
		m.Charge(constraintBytes + len(use.Shape) + len("int X0 ")*len(use.Scope))
		m.predicates = append(m.predicates, use.Template)
	}
	m.addConstraint(constraint{scope: use.Scope, use: use})
}

// addEmptyRelation says false by supports, or true by conflicts. A constraint needs a variable, so it takes the first.
func (m *model) addEmptyRelation(semantics xcsp.Semantics) {
	m.addConstraint(constraint{scope: []int{0}, reference: m.internRelation(relation{arity: 1, conflicts: semantics == xcsp.Conflicts}).name})
}
