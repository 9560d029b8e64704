// Package to3 writes an XCSP 2.1 instance as XCSP3, in the forms that the solver
// ACE reads rightly. It never adds a variable.
package to3

import (
	"strings"

	"github.com/beevik/etree"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
)

// writer gathers the constraints, since a group is known only once all have been seen.
type writer struct {
	*job.Job
	in *xcsp.Instance

	// For each variable.
	names     []string
	domains   []expr.Set // As they are declared; see declaredDomain.
	variables []*expr.Expr
	used      []bool

	label   string // The name that a new entry takes.
	entries []*entry
	groups  map[any]*entry // By template or by table.

	templates expr.Templates
	tables    map[table]*table
	relations map[int]*hardRelation

	tabulated      map[string]*table // By formula and domains.
	tabulatedBytes int

	leftOut string // What --drop-objective left out.
}

// entry is a global constraint, or all the uses of a formula or of a table.
type entry struct {
	label   string
	element *etree.Element
	table   *table
	uses    []expr.Use // Those of a table have only a scope.
}

// Convert returns the XCSP3 text of a job's XCSP 2.1 instance.
func Convert(j *job.Job) string {
	w := &writer{
		Job: j, in: j.Instance,
		groups: map[any]*entry{}, templates: expr.Templates{}, tables: map[table]*table{}, relations: map[int]*hardRelation{},
		tabulated: map[string]*table{},
	}
	w.admit()
	w.declareVariables()
	w.readInitialCost()
	for i := range w.in.Constraints {
		c := &w.in.Constraints[i]
		w.enter(c.Item)
		switch {
		case c.Relation >= 0:
			w.relation(c)
		case c.Predicate >= 0:
			w.predicate(c)
		default:
			w.global(c)
		}
	}
	w.restrictVariables()
	w.At = job.Place{}
	return w.write()
}

// admit refuses a document that is not an ordinary network, or whose meaning is in doubt.
func (w *writer) admit() {
	if w.in.Kind != xcsp.DocumentXCSP {
		w.Refuse("this is neither an XCSP 2.1 nor an XCSP3 instance")
	}
	for _, d := range w.in.Diagnostics {
		if d.Severity == xcsp.SeverityError {
			w.At.Offset = d.Span.Start
			w.Refuse("the instance has an error: %s", d.Message)
		}
	}
	for _, d := range w.in.Diagnostics {
		if d.Code == diagnostic.CodeNotFiltered {
			w.At.Offset = d.Span.Start
			_, reason, _ := strings.Cut(d.Message, ": ")
			w.Refuse("%s cannot be converted: %s", job.Excerpt(w.in.Text[d.Span.Start:d.Span.End]), reason)
		}
	}
	if !w.in.Valid() || !w.in.Filterable {
		w.Refuse("the instance has errors, or is not an ordinary constraint network")
	}
	if len(w.in.Variables) == 0 {
		w.Refuse("the instance has no variable, and XCSP3 needs one")
	}
}

// enter makes an item the place of refusals, and the source of the next entries' name.
func (w *writer) enter(item xcsp.Item) {
	w.label = item.Name
	w.At = job.Place{Offset: item.Element.Span().Start, Subject: item.Element.Name() + " " + job.Excerpt(item.Name)}
}

// addUse files a constraint under its group.
func (w *writer) addUse(key any, t *table, use expr.Use) {
	if w.groups[key] == nil {
		w.groups[key] = &entry{label: w.label, table: t}
		w.entries = append(w.entries, w.groups[key])
	}
	w.Charge(argsBytes + use.Length(w.names))
	w.groups[key].uses = append(w.groups[key].uses, use)
	for _, x := range use.Scope {
		w.used[x] = true
	}
}

func (w *writer) terms(terms []xcsp.Term) []*expr.Expr {
	return expr.Map(terms, func(t xcsp.Term) *expr.Expr {
		if t.Variable >= 0 {
			return w.variables[t.Variable]
		}
		return expr.Int(t.Value)
	})
}
