package read

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

// offerDeclaration adds the fix that defines a name which user refers to in vain.
func (r *reader) offerDeclaration(d *diagnostic.Draft, user markup.Element, name string, kind model.SymbolKind) {
	if !legalName(name) || !isASCII(name) && markup.Source(user, d.Span) != name {
		return // The file's encoding may lack a letter that it wrote as a reference.
	}
	title, declare := "variable "+name, rewrite.DeclareVariable
	switch {
	case kind == model.SymbolDomain:
		title, declare = "domain "+name+" as "+rewrite.NewDomainValues, rewrite.DeclareDomain
	case kind == model.SymbolRelation && markup.Child(user, "parameters").Exists():
		title, declare = "predicate "+name, rewrite.DeclarePredicate
	case kind == model.SymbolRelation:
		title, declare = "relation "+name, rewrite.DeclareRelation
	}
	in := r.Instance
	d.WithFix("Declare "+diagnostic.Excerpt(title).String(), func() []markup.Edit { return declare(in, user, name) })
}

func isASCII(text string) bool { return len(text) == len([]rune(text)) }

// offerParameters adds the fix that writes the parameters of a constraint that has none.
func (c *constraintReader) offerParameters(d *diagnostic.Draft) {
	// Among parameters, such a name would be read as a number.
	numeric := func(variable int) bool { return variable >= 0 && number.LooksLikeInteger(c.Variables[variable].Name) }
	if rewrite.LacksParameters(c.Element) && c.scopeMayStandIn() && !slices.ContainsFunc(c.Scope, numeric) {
		in, e := c.Instance, c.Element
		d.WithFix("Add the parameters", func() []markup.Edit { return rewrite.AddParameters(in, e, markup.Value(e, "reference")) })
	}
}
