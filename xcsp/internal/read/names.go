package read

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

var symbolNouns = [...]string{"domain", "variable", "relation", "predicate", "constraint"}

// declareNames makes an item for each definition, so that references can then be
// resolved in any order.
func (r *reader) declareNames() {
	elements := [...][]markup.Element{
		r.all("domain"), r.all("variable"), r.all("relation", "probability"),
		r.all("predicate", "function"), r.all("constraint"),
	}
	r.Domains = make([]model.Domain, len(elements[model.SymbolDomain]))
	r.Variables = make([]model.Variable, len(elements[model.SymbolVariable]))
	r.Relations = make([]model.Relation, len(elements[model.SymbolRelation]))
	r.Predicates = make([]model.Predicate, len(elements[model.SymbolPredicate]))
	r.Constraints = make([]model.Constraint, len(elements[model.SymbolConstraint]))
	r.Names = make(map[string]model.Namesakes, len(r.Variables)+len(r.Relations))
	r.ConstraintNames = sync.OnceValue(r.IndexConstraints)
	for kind := range r.used {
		r.used[kind] = make([]bool, len(elements[kind]))
	}
	for kind, list := range elements {
		for index, e := range list {
			if r.Cancelled() {
				return
			}
			r.declare(model.SymbolKind(kind), index, e)
		}
	}
	r.checkConstraintNames()
	for _, agent := range r.all("agent") {
		r.reserve(agent)
	}
	r.reserve(r.presentation())
}

func (r *reader) declare(kind model.SymbolKind, index int, e markup.Element) {
	item := r.Definition(kind, index)
	a, named := e.Attribute("name")
	*item = model.Item{Name: a.Value, NameSpan: a.ValueSpan, Element: e}
	if !named {
		item.NameSpan = markup.NameSpan(e)
		if kind == model.SymbolConstraint {
			r.missingAttribute(diagnostic.SeverityWarning, e, "name")
		}
	} else if !legalName(a.Value) && (!r.XDisCSP || !legalName(strings.ReplaceAll(a.Value, ".", "_"))) {
		r.reportInvalidName(a.Value, a.ValueSpan)
	}
	if a.Value == "" {
		item.Name = fmt.Sprintf("unnamed_%s_%d", e.Name(), index) // For messages.
		return
	}
	known, clash := r.Names[a.Value]
	if clash {
		r.reportClash(kind, item, known)
	}
	if kind != model.SymbolConstraint && known[kind] == 0 {
		known[kind] = int32(index + 1)
		r.Names[a.Value] = known
	}
}

// checkConstraintNames looks for repeats. Names that ascend, as C9 and C10 do, have none.
func (r *reader) checkConstraintNames() {
	ascending := true
	for i := 1; i < len(r.Constraints) && ascending; i++ {
		before, name := r.Constraints[i-1].Name, r.Constraints[i].Name
		ascending = len(before) < len(name) || len(before) == len(name) && before < name
	}
	for i := 0; i < len(r.Constraints) && !ascending && !r.Cancelled(); i++ {
		item := &r.Constraints[i].Item
		if first := r.ConstraintNames()[item.Name]; first != i {
			r.reportDuplicate(diagnostic.SeverityWarning, item, &r.Constraints[first].Item)
		}
	}
}

// reserve takes the name of the instance or of an agent, to which no symbol refers.
func (r *reader) reserve(e markup.Element) {
	a, named := e.Attribute("name")
	if !named || a.Value == "?" {
		return
	}
	known := r.Names[a.Value]
	r.Names[a.Value] = known
	if r.distributed() {
		return
	}
	if !legalName(a.Value) {
		r.reportInvalidName(a.Value, a.ValueSpan)
	} else if known != (model.Namesakes{}) || r.HasConstraint(a.Value) {
		r.Warnf(diagnostic.CodeDuplicateName, a.ValueSpan, "the instance has the name of one of its items, %s", diagnostic.Excerpt(a.Value))
	}
}

// legalName follows the official checker, which is more lenient than the specification.
func legalName(name string) bool {
	for _, char := range name {
		if !unicode.IsDigit(char) && !unicode.IsLetter(char) && char != '_' && char != '-' {
			return false
		}
	}
	return name != ""
}

func (r *reader) reportInvalidName(name string, span markup.Span) {
	r.Warnf(diagnostic.CodeInvalidName, span, "%q is not a legal name: use letters, digits and _", diagnostic.Excerpt(name))
}

// reportClash is given the definitions that already have an item's name.
func (r *reader) reportClash(kind model.SymbolKind, item *model.Item, known model.Namesakes) {
	other := min(kind, model.SymbolPredicate)
	for known[other] == 0 { // The kinds are declared in order, so no later one can have the name.
		other--
	}
	ambiguous := other == kind || other == model.SymbolRelation && kind == model.SymbolPredicate && !r.Frodo
	// In FRODO, only variables and constraints share their name space.
	if ambiguous || !r.Frodo || kind == model.SymbolConstraint && other == model.SymbolVariable {
		r.reportDuplicate(diagnostic.ErrorUnless(!ambiguous), item, r.Definition(other, known.Index(other)))
	}
}

func (r *reader) reportDuplicate(severity diagnostic.Severity, item, first *model.Item) {
	r.Addf(severity, diagnostic.CodeDuplicateName, item.NameSpan, "%s is already the name of a %s",
		diagnostic.Excerpt(item.Name), first.Element.Name()).WithRelated(first.NameSpan, "the other definition")
}

// reportUndefined is for a name, written in an element, that no definition of some kinds has.
func (r *reader) reportUndefined(e markup.Element, name string, span markup.Span, kinds ...model.SymbolKind) {
	nouns := make([]string, len(kinds))
	for i, kind := range kinds {
		nouns[i] = symbolNouns[kind]
	}
	r.undefined[name] = true
	d := r.Errorf(diagnostic.CodeUndefinedName, span, "no %s is named %q", strings.Join(nouns, " or "), diagnostic.Excerpt(name))
	r.Suggest(d, e, name, r.NamesOf(kinds...))
	r.offerDeclaration(d, e, name, kinds[0])
}

func (r *reader) checkUnused() {
	in := r.Instance
	for _, kind := range []model.SymbolKind{model.SymbolDomain, model.SymbolRelation, model.SymbolPredicate} {
		for index, used := range r.used[kind] {
			item := r.Definition(kind, index)
			if used || r.Lookup(kind, item.Name) != index || markup.NodeOf(item.Element).Unclosed {
				continue
			}
			e := item.Element
			r.Warnf(diagnostic.CodeUnusedDefinition, item.NameSpan, "%s %s is never used", e.Name(), diagnostic.Excerpt(item.Name)).
				WithFix(fmt.Sprintf("Remove %s %s", e.Name(), diagnostic.Excerpt(item.Name)), func() []markup.Edit { return rewrite.RemoveDefinition(in, e) }).
				Unnecessary = true
		}
	}
}
