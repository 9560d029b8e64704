package xcsp

import (
	"fmt"
	"iter"
	"strings"
	"sync"
	"unicode"
)

// namesakes holds, for each kind of symbol, one more than the index of the
// first definition of a name, or 0. The format has one name space, but real files
// reuse names across kinds, and the place of a reference then tells which is meant.
type namesakes [SymbolConstraint]int32

var symbolNouns = [...]string{"domain", "variable", "relation", "predicate", "constraint"}

func (d *namesakes) index(kind SymbolKind) int { return int(d[kind]) - 1 }

// lookup returns the index of the definition of a name, or -1.
func (in *Instance) lookup(kind SymbolKind, name string) int { return int(in.names[name][kind]) - 1 }

// nameInUse reports whether a new definition of any kind would clash with a name.
func (in *Instance) nameInUse(name string) bool {
	_, used := in.names[name]
	_, usedByConstraint := in.constraintNames()[name]
	return used || usedByConstraint
}

// definition returns the item of a kind at an index.
func (in *Instance) definition(kind SymbolKind, index int) *Item {
	switch kind {
	case SymbolDomain:
		return &in.Domains[index].Item
	case SymbolVariable:
		return &in.Variables[index].Item
	case SymbolRelation:
		return &in.Relations[index].Item
	case SymbolPredicate:
		return &in.Predicates[index].Item
	default:
		return &in.Constraints[index].Item
	}
}

func (in *Instance) definitionCount(kind SymbolKind) int {
	return [...]int{len(in.Domains), len(in.Variables), len(in.Relations), len(in.Predicates), len(in.Constraints)}[kind]
}

func (in *Instance) namesOf(kinds ...SymbolKind) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, kind := range kinds {
			for i := range in.definitionCount(kind) {
				if !yield(in.definition(kind, i).Name) {
					return
				}
			}
		}
	}
}

// declareNames makes an item for each definition, so that references can then be
// resolved in any order.
func (r *reader) declareNames() {
	elements := [...][]Element{
		r.all("domain"), r.all("variable"), r.all("relation", "probability"),
		r.all("predicate", "function"), r.all("constraint"),
	}
	r.Domains = make([]Domain, len(elements[SymbolDomain]))
	r.Variables = make([]Variable, len(elements[SymbolVariable]))
	r.Relations = make([]Relation, len(elements[SymbolRelation]))
	r.Predicates = make([]Predicate, len(elements[SymbolPredicate]))
	r.Constraints = make([]Constraint, len(elements[SymbolConstraint]))
	r.names = make(map[string]namesakes, len(r.Variables)+len(r.Relations))
	r.constraintNames = sync.OnceValue(r.indexConstraints)
	for kind := range r.used {
		r.used[kind] = make([]bool, len(elements[kind]))
	}
	for kind, list := range elements {
		for index, e := range list {
			if r.cancelled() {
				return
			}
			r.declare(SymbolKind(kind), index, e)
		}
	}
	r.checkConstraintNames()
	for _, agent := range r.all("agent") {
		r.reserve(agent)
	}
	r.reserve(r.presentation())
}

func (r *reader) declare(kind SymbolKind, index int, e Element) {
	item := r.definition(kind, index)
	a, named := e.Attribute("name")
	*item = Item{Name: a.Value, NameSpan: a.ValueSpan, Element: e}
	if !named {
		item.NameSpan = e.nameSpan()
		if kind == SymbolConstraint {
			r.missingAttribute(SeverityWarning, e, "name")
		}
	} else if !legalName(a.Value) {
		r.reportInvalidName(a.Value, a.ValueSpan)
	}
	if a.Value == "" {
		item.Name = fmt.Sprintf("unnamed_%s_%d", e.Name(), index) // For messages.
		return
	}
	known, clash := r.names[a.Value]
	if clash {
		r.reportClash(kind, item, known)
	}
	if kind != SymbolConstraint && known[kind] == 0 {
		known[kind] = int32(index + 1)
		r.names[a.Value] = known
	}
}

func (in *Instance) indexConstraints() map[string]int {
	first := make(map[string]int, len(in.Constraints))
	for i := len(in.Constraints) - 1; i >= 0; i-- {
		first[in.Constraints[i].Name] = i
	}
	return first
}

// checkConstraintNames looks for repeats. Names that ascend, as C9 and C10 do, have none.
func (r *reader) checkConstraintNames() {
	ascending := true
	for i := 1; i < len(r.Constraints) && ascending; i++ {
		before, name := r.Constraints[i-1].Name, r.Constraints[i].Name
		ascending = len(before) < len(name) || len(before) == len(name) && before < name
	}
	for i := 0; i < len(r.Constraints) && !ascending && !r.cancelled(); i++ {
		item := &r.Constraints[i].Item
		if first := r.constraintNames()[item.Name]; first != i {
			r.reportDuplicate(SeverityWarning, item, &r.Constraints[first].Item)
		}
	}
}

// reserve takes the name of the instance or of an agent, to which no symbol refers.
func (r *reader) reserve(e Element) {
	a, named := e.Attribute("name")
	if !named || a.Value == "?" {
		return
	}
	known := r.names[a.Value]
	r.names[a.Value] = known
	if r.frodo {
		return
	}
	if !legalName(a.Value) {
		r.reportInvalidName(a.Value, a.ValueSpan)
	} else if known != (namesakes{}) || r.hasConstraint(a.Value) {
		r.warning(codeDuplicateName, a.ValueSpan, "the instance has the name of one of its items, %s", excerpt(a.Value))
	}
}

func (in *Instance) hasConstraint(name string) bool {
	for i := range in.Constraints {
		if in.Constraints[i].Name == name {
			return true
		}
	}
	return false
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

func (r *reader) reportInvalidName(name string, span Span) {
	r.warning(codeInvalidName, span, "%q is not a legal name: use letters, digits and _", excerpt(name))
}

// reportClash is given the definitions that already have an item's name.
func (r *reader) reportClash(kind SymbolKind, item *Item, known namesakes) {
	other := min(kind, SymbolPredicate)
	for known[other] == 0 { // The kinds are declared in order, so no later one can have the name.
		other--
	}
	ambiguous := other == kind || other == SymbolRelation && kind == SymbolPredicate
	// In FRODO, only variables and constraints share their name space.
	if ambiguous || !r.frodo || kind == SymbolConstraint && other == SymbolVariable {
		r.reportDuplicate(errorUnless(!ambiguous), item, r.definition(other, known.index(other)))
	}
}

func (r *reader) reportDuplicate(severity Severity, item, first *Item) {
	r.add(severity, codeDuplicateName, item.NameSpan, "%s is already the name of a %s",
		excerpt(item.Name), first.Element.Name()).withRelated(first.NameSpan, "the other definition")
}

// reportUndefined is for a name, written in an element, that no definition of some kinds has.
func (r *reader) reportUndefined(e Element, name string, span Span, kinds ...SymbolKind) {
	nouns := make([]string, len(kinds))
	for i, kind := range kinds {
		nouns[i] = symbolNouns[kind]
	}
	d := r.error(codeUndefinedName, span, "no %s is named %q", strings.Join(nouns, " or "), excerpt(name))
	r.suggest(d, e, name, r.namesOf(kinds...))
}

func (r *reader) checkUnused() {
	in := r.Instance
	for _, kind := range []SymbolKind{SymbolDomain, SymbolRelation, SymbolPredicate} {
		for index, used := range r.used[kind] {
			item := r.definition(kind, index)
			if used || r.lookup(kind, item.Name) != index || item.Element.node().Unclosed {
				continue
			}
			e := item.Element
			r.warning(codeUnusedDefinition, item.NameSpan, "%s %s is never used", e.Name(), excerpt(item.Name)).
				withFix(fmt.Sprintf("Remove %s %s", e.Name(), excerpt(item.Name)), func() []Edit { return in.removeDefinition(e) }).
				Unnecessary = true
		}
	}
}
