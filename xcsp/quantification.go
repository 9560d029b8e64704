package xcsp

import (
	"slices"
	"strings"
)

var quantifiers = []string{"exists", "forall"}

// readQuantification validates the blocks of a QCSP. The model keeps nothing of them.
func (r *reader) readQuantification() {
	p := r.presentation()
	kind := strings.ToUpper(p.value("type"))
	quantified := kind == "QCSP" || kind == "QCSP+"
	sections := r.all("quantification")
	if len(sections) == 0 {
		if quantified {
			r.missingElement(SeverityError, r.Root(), "<quantification>")
		}
		return
	}
	r.notFiltered(sections[0].nameSpan(), quantifiedVariables)
	if !quantified {
		r.warning(codeInvalidBlock, sections[0].nameSpan(), `<quantification> needs type="QCSP" or type="QCSP+" on <presentation>`)
	}
	r.mentions = r.all("block")
	blockOf := make([]Element, len(r.Variables))
	for _, block := range r.mentions {
		r.readBlock(block, blockOf)
	}
	for i, block := range blockOf {
		if v := &r.Variables[i]; !block.Exists() {
			r.error(codeInvalidBlock, v.NameSpan, "%s is in no block", excerpt(v.Name))
		}
	}
	for i := range r.Constraints {
		if c := &r.Constraints[i]; c.Element.Parent().Name() == "block" {
			r.checkRestriction(c, kind, blockOf)
		}
	}
}

const quantifiedVariables = "in a QCSP, to remove a value of a universal variable changes the problem"

func (r *reader) readBlock(block Element, blockOf []Element) {
	if a, present := block.Attribute("quantifier"); present && !slices.Contains(quantifiers, a.Value) {
		// One example of the specification spells them out.
		if i := slices.Index([]string{"existential", "universal"}, a.Value); i >= 0 {
			r.invalidAttribute(SeverityWarning, a, quantifiers[i]).withEdits("Replace with "+quantifiers[i], Edit{a.ValueSpan, quantifiers[i]})
		} else {
			r.suggest(r.invalidAttribute(SeverityError, a, "exists or forall"), block, a.Value, slices.Values(quantifiers))
		}
	}
	a, present := block.Attribute("scope")
	if present && isBlank(a.Value) {
		r.error(codeInvalidScope, a.NameSpan, "the scope is empty")
	}
	l := block.attributeLexer(a)
	for t := l.next(); t.kind != tokenEnd; t = l.next() {
		switch variable := r.lookup(SymbolVariable, t.text); {
		case variable < 0:
			r.reportUndefined(block, t.text, t.span, SymbolVariable)
		case blockOf[variable].Exists():
			r.error(codeInvalidBlock, t.span, "%s is already quantified", excerpt(t.text)).
				withRelated(blockOf[variable].nameSpan(), "its first block")
		default:
			blockOf[variable] = block
		}
	}
}

// checkRestriction is for a constraint inside a block.
func (r *reader) checkRestriction(c *Constraint, kind string, blockOf []Element) {
	if kind == "QCSP" {
		r.warning(codeInvalidBlock, c.NameSpan, `a constraint inside a block needs type="QCSP+"`)
	}
	for _, variable := range c.Scope {
		if variable >= 0 && blockOf[variable].index > c.Element.index {
			scope, _ := c.Element.Attribute("scope")
			r.error(codeInvalidBlock, scope.ValueSpan, "%s is quantified only in a later block", excerpt(r.Variables[variable].Name))
			return
		}
	}
}
