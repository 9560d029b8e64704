package rewrite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// NewDomainValues are those of a domain that [DeclareDomain] writes.
const NewDomainValues = "0..1"

// DeclareDomain adds a domain. Like the other declarations, it takes a name that needs no escaping.
func DeclareDomain(in *model.Instance, user markup.Element, name string) []markup.Edit {
	return declare(in, "domain", func(s tagStyle) string { return s.element("domain", NewDomainValues, "name", name, "nbValues", "2") }, user)
}

// DeclareVariable adds a variable with the domain of the last one, which is the likeliest.
func DeclareVariable(in *model.Instance, user markup.Element, name string) []markup.Edit {
	names := namer{in: in}
	domain := names.fresh("D", "0")
	if count := len(in.Variables); count > 0 && in.Variables[count-1].Domain >= 0 {
		domain = names.spelling(&in.Domains[in.Variables[count-1].Domain].Item)
	} else if len(in.Domains) > 0 {
		domain = names.spelling(&in.Domains[0].Item)
	}
	return declare(in, "variable", func(s tagStyle) string { return s.element("variable", "", "name", name, "domain", domain) }, user)
}

// DeclareRelation adds a relation for a constraint's scope. It forbids nothing until it is filled in.
func DeclareRelation(in *model.Instance, user markup.Element, name string) []markup.Edit {
	arity := max(1, len(scopeOf(user)))
	tuples, attributes := "", []string{"nbTuples", "0", "semantics", "conflicts"}
	if in.Frodo { // Its schemas want a tuple, and one of them wants soft relations.
		tuples, attributes = "0:0"+strings.Repeat(" 0", arity-1), []string{"nbTuples", "1", "semantics", "soft", "defaultCost", "0"}
	}
	return declare(in, "relation", func(s tagStyle) string {
		return s.pair("relation", tuples, append([]string{"name", name, "arity", strconv.Itoa(arity)}, attributes...)...)
	}, user)
}

// DeclarePredicate adds a predicate with a formal for each parameter of a constraint, and an expression to fill in.
func DeclarePredicate(in *model.Instance, user markup.Element, name string) []markup.Edit {
	var formals []string
	for i := range strings.Fields(markup.DataOf(markup.Child(user, "parameters")).Text) {
		formals = append(formals, "int X"+strconv.Itoa(i))
	}
	return declare(in, "predicate", func(s tagStyle) string {
		return s.element("predicate", s.pair("parameters", strings.Join(formals, " "))+s.element("expression", s.pair("functional", "")), "name", name)
	}, user)
}

// pair writes an element with both its tags, so that there is a place to type in.
func (s tagStyle) pair(name, content string, attributes ...string) string {
	return strings.TrimSuffix(s.element(name, "", attributes...), "/>") + ">" + content + "</" + s.prefix + name + ">"
}

// declare puts an item last in its section, and a missing section in its place
// among the others. Where there is no item to follow, it is laid out like its user.
func declare(in *model.Instance, item string, write func(tagStyle) string, user markup.Element) []markup.Edit {
	p, root := patch{in: in}, in.Root()
	rank := slices.IndexFunc(syntax.Sections, func(s syntax.Section) bool { return s.Item == item })
	section := syntax.Sections[rank]
	list := markup.Child(root, section.Name)
	var last markup.Element
	for child := range list.Children() {
		if child.Name() == item {
			last = child
		}
	}
	style := p.styleIn(cmp.Or(list, root), cmp.Or(last, user))
	content, closing := p.margin(user)+write(style), p.margin(user.Parent())
	switch {
	case last.Exists():
		p.insertAfter(last, write(style))
	case list.Exists() && p.text(list.Content()) == "":
		p.prepend(list, content+closing)
	case list.Exists():
		p.prepend(list, content)
	default:
		text, before := style.element(section.Name, content+closing, section.Count, "1"), markup.Child(root, "presentation")
		for _, earlier := range syntax.Sections[:rank] {
			before = cmp.Or(markup.Child(root, earlier.Name), before)
		}
		if before.Exists() {
			p.insertAfter(before, text)
		} else {
			p.prepend(root, closing+text)
		}
	}
	if list.Exists() && !markup.NodeOf(list).Broken { // A half-typed tag may reach into the place of the new item.
		p.setAttribute(list, section.Count, strconv.Itoa(markup.CountChildren(list, item)+1))
	}
	return p.finish()
}

// FreeName returns the name for a new item: the one after the last of its kind if
// that is numbered, and else the first free one of D0, V0, R0, P0 or C0.
func FreeName(in *model.Instance, kind model.SymbolKind) string {
	names := namer{in: in}
	for i := in.DefinitionCount(kind) - 1; i >= 0; i-- {
		if last := in.Definition(kind, i); markup.Value(last.Element, "name") != "" {
			if name, numbered := names.continuing(last); numbered {
				return name
			}
			break
		}
	}
	return names.fresh("DVRPCX"[kind:kind+1], "0")
}

// AddParameters gives a constraint that has no parameters those that a reference
// takes, filled from its scope. What the scope cannot supply is left as a word to
// replace, which is an error until it is: a made-up number could pass unnoticed.
func AddParameters(in *model.Instance, constraint markup.Element, reference string) []markup.Edit {
	arguments := argumentsFor(in, reference, scopeOf(constraint))
	if arguments == "" || !LacksParameters(constraint) {
		return nil
	}
	p := patch{in: in}
	if parameters := markup.Child(constraint, "parameters"); parameters.Exists() {
		p.prepend(parameters, arguments)
		return p.finish()
	}
	margin := p.margin(constraint)
	if !hasLineEnd(margin) {
		margin = ""
	}
	content := margin + strings.TrimPrefix(margin, cmp.Or(p.margin(constraint.Parent()), margin)) + p.styleIn(constraint, constraint).element("parameters", arguments)
	if p.text(constraint.Content()) == "" {
		content += margin
	}
	p.prepend(constraint, content)
	return p.finish()
}

// LacksParameters reports whether a constraint has none, and is whole enough to be given some.
func LacksParameters(constraint markup.Element) bool {
	node, parameters := markup.NodeOf(constraint), markup.Child(constraint, "parameters")
	return constraint.Name() == "constraint" && !node.Broken && !node.Unclosed && strings.TrimSpace(markup.Source(parameters, parameters.Content())) == ""
}

// argumentsFor is empty for a reference that takes none.
func argumentsFor(in *model.Instance, reference string, scope []string) string {
	if name, isGlobal := syntax.CutGlobalPrefix(reference); isGlobal {
		if g := global.Named(name); g != nil {
			return global.Template(g, scope)
		}
	} else if index := in.Lookup(model.SymbolPredicate, reference); index >= 0 {
		formals := in.Predicates[index].Formals
		for _, formal := range formals[min(len(scope), len(formals)):] {
			scope = append(scope, markup.Source(in.Root(), formal.Span))
		}
		return strings.Join(scope, " ")
	}
	return ""
}

// scopeOf returns the names in a scope as they are written, so that they need no escaping.
func scopeOf(constraint markup.Element) []string {
	scope, _ := constraint.Attribute("scope")
	return strings.Fields(markup.Source(constraint, scope.ValueSpan))
}
