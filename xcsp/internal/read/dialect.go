package read

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// detectDialect recognises FRODO, in which the format attribute is optional and
// free, and XDisCSP, which has agents too but an ordinary body.
func (r *reader) detectDialect() {
	p := r.presentation()
	format, kind := strings.ToUpper(markup.Value(p, "format")), strings.ToUpper(markup.Value(p, "type"))
	weighted := kind == "WCSP" || markup.Has(markup.Child(r.Root(), "constraints"), "maximalCost")
	xdiscsp := strings.Contains(format, "DISCSP") || kind == "DISCSP" || kind == "DCOP"
	r.Frodo = strings.Contains(format, "FRODO") || !weighted && r.looksLikeFrodo(xdiscsp)
	r.XDisCSP = xdiscsp && !r.Frodo
	if a, present := p.Attribute("maximize"); present && r.Frodo {
		r.readMaximize(a)
	}
}

// distributed is true in the dialects that have agents. The official checker
// reads neither, so what only it minds is no fault there.
func (r *reader) distributed() bool { return r.Frodo || r.XDisCSP }

func (r *reader) looksLikeFrodo(xdiscsp bool) bool {
	root, p := r.Root(), r.presentation()
	agents, maximize := markup.Child(root, "agents").Exists(), strings.ToLower(markup.Value(p, "maximize"))
	switch {
	case maximize == "true" || maximize == "1":
		return true
	case !markup.Has(p, "format"):
		return agents || markup.Has(p, "maximize")
	case !agents:
		return false
	case markup.Has(p, "maximize"), strings.Contains(markup.Value(root, "xsi:noNamespaceSchemaLocation"), "XCSPschema"):
		return true
	}
	for relation := range markup.Child(root, "relations").Children() {
		if markup.Value(relation, "semantics") == "soft" {
			return !xdiscsp
		}
	}
	return !xdiscsp && markup.Child(root, "functions").Exists()
}

// readMaximize follows FRODO's parsers, which take only the bare word true. Its schemas take more.
func (r *reader) readMaximize(a markup.Attribute) {
	word := strings.ToLower(strings.TrimSpace(a.Value))
	switch {
	case strings.EqualFold(a.Value, "true"):
		r.Forbidding = "-infinity"
	case word != "false" && word != "0":
		d := r.invalidAttribute(diagnostic.SeverityError, a, "true or false")
		d.Message += ": FRODO minimises unless it is spelt true"
		for _, meant := range []string{"true", "false"} {
			d.WithEdits("Set maximize to "+meant, markup.Edit{Span: a.ValueSpan, Text: meant})
		}
	}
}

// checkTupleCount is checkCount for nbTuples. FRODO reads no more tuples than that
// says, so to raise it changes the problem, and is left to the author.
func (r *reader) checkTupleCount(relation *model.Relation) {
	a, _ := relation.Element.Attribute("nbTuples")
	counts := r.Counts
	r.checkCount(relation.Element, "nbTuples", int64(relation.Len()), "tuple")
	if r.IsCutShort(relation) {
		r.Counts = counts
		r.notFiltered(a.ValueSpan, "FRODO ignores the tuples past nbTuples, so the meaning depends on correcting it")
	}
}
