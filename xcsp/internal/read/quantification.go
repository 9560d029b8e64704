package read

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

var quantifiers = []string{"exists", "forall"}

// readQuantification validates the blocks of a QCSP. The model keeps nothing of them.
func (r *reader) readQuantification() {
	p := r.presentation()
	kind := strings.ToUpper(markup.Value(p, "type"))
	quantified := kind == "QCSP" || kind == "QCSP+"
	sections := r.all("quantification")
	if len(sections) == 0 {
		if quantified {
			r.missingElement(diagnostic.SeverityError, r.Root(), "<quantification>")
		}
		return
	}
	r.notFiltered(markup.NameSpan(sections[0]), quantifiedVariables)
	if !quantified {
		r.Warnf(diagnostic.CodeInvalidBlock, markup.NameSpan(sections[0]), `<quantification> needs type="QCSP" or type="QCSP+" on <presentation>`)
	}
	r.Mentions = r.all("block")
	blockOf := make([]markup.Element, len(r.Variables))
	for _, block := range r.Mentions {
		r.readBlock(block, blockOf)
	}
	for i, block := range blockOf {
		if v := &r.Variables[i]; !block.Exists() {
			r.Errorf(diagnostic.CodeInvalidBlock, v.NameSpan, "%s is in no block", diagnostic.Excerpt(v.Name))
		}
	}
	for i := range r.Constraints {
		if c := &r.Constraints[i]; c.Element.Parent().Name() == "block" {
			r.checkRestriction(c, kind, blockOf)
		}
	}
}

const quantifiedVariables = "in a QCSP, to remove a value of a universal variable changes the problem"

func (r *reader) readBlock(block markup.Element, blockOf []markup.Element) {
	if a, present := block.Attribute("quantifier"); present && !slices.Contains(quantifiers, a.Value) {
		// One example of the specification spells them out.
		if i := slices.Index([]string{"existential", "universal"}, a.Value); i >= 0 {
			r.invalidAttribute(diagnostic.SeverityWarning, a, quantifiers[i]).WithEdits("Replace with "+quantifiers[i], markup.Edit{Span: a.ValueSpan, Text: quantifiers[i]})
		} else {
			r.Suggest(r.invalidAttribute(diagnostic.SeverityError, a, "exists or forall"), block, a.Value, slices.Values(quantifiers))
		}
	}
	a, present := block.Attribute("scope")
	if present && syntax.IsBlank(a.Value) {
		r.Errorf(diagnostic.CodeInvalidScope, a.NameSpan, "the scope is empty")
	}
	l := syntax.LexAttribute(block, a)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		switch variable := r.Lookup(model.SymbolVariable, t.Text); {
		case variable < 0:
			r.reportUndefined(block, t.Text, t.Span, model.SymbolVariable)
		case blockOf[variable].Exists():
			r.Errorf(diagnostic.CodeInvalidBlock, t.Span, "%s is already quantified", diagnostic.Excerpt(t.Text)).
				WithRelated(markup.NameSpan(blockOf[variable]), "its first block")
		default:
			blockOf[variable] = block
		}
	}
}

// checkRestriction is for a constraint inside a block.
func (r *reader) checkRestriction(c *model.Constraint, kind string, blockOf []markup.Element) {
	if kind == "QCSP" {
		r.Warnf(diagnostic.CodeInvalidBlock, c.NameSpan, `a constraint inside a block needs type="QCSP+"`)
	}
	for _, variable := range c.Scope {
		if variable >= 0 && markup.Compare(blockOf[variable], c.Element) > 0 {
			scope, _ := c.Element.Attribute("scope")
			r.Errorf(diagnostic.CodeInvalidBlock, scope.ValueSpan, "%s is quantified only in a later block", diagnostic.Excerpt(r.Variables[variable].Name))
			return
		}
	}
}
