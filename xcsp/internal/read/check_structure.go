package read

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
	"github.com/xcspls/xcspls/xcsp/internal/tuples"
)

// checkStructure checks elements and attributes against the vocabulary, and lists
// the elements that will be read.
func (r *reader) checkStructure() {
	r.elements = map[string]*[]markup.Element{}
	r.checkElement(r.Root(), syntax.Vocabulary["instance"])
}

// all returns the elements of some names, in the order of the text.
func (r *reader) all(names ...string) []markup.Element {
	var all []markup.Element
	for _, name := range names {
		switch list := r.elements[name]; {
		case list == nil:
		case all == nil:
			all = *list
		default:
			all = slices.Concat(all, *list)
			slices.SortFunc(all, markup.Compare)
		}
	}
	return all
}

func (r *reader) checkElement(e markup.Element, rule *syntax.Rule) {
	if rule.Content == syntax.HoldsAnything {
		return
	}
	r.checkAttributes(e, rule)
	if e.Name() == "constraint" && r.callsUnknownGlobal(e) {
		return // Its content is the business of the solver that knows it.
	}
	if rule.Content == syntax.HoldsElements {
		if span, found := syntax.StrayText(e); found {
			r.Warnf(diagnostic.CodeStrayText, span, "text directly inside <%s> means nothing, and is ignored", e.Name())
		}
	}
	singles := make([]markup.Element, 0, 4)
	for child := range e.Children() {
		if r.Cancelled() {
			return
		}
		inData := rule.Content == syntax.HoldsData
		if _, plain := tuples.AppendPlainTagged(make([]int64, 0, 16), child); !plain || !inData {
			singles = r.checkChild(child, inData, singles)
		}
	}
}

func (r *reader) callsUnknownGlobal(constraint markup.Element) bool {
	name, isGlobal := syntax.CutGlobalPrefix(markup.Value(constraint, "reference"))
	return isGlobal && global.NamedIn(r.Frodo, name) == nil
}

// knows reports whether the file's dialect has the element of a rule, which may be nil.
func (r *reader) knows(rule *syntax.Rule) bool {
	return rule != nil && (r.Frodo || !rule.FrodoOnly) && (r.XDisCSP || !rule.XDisCSPOnly) && (r.distributed() || !rule.DistributedOnly)
}

// checkChild is given the earlier siblings that may not be repeated, and returns them with e if it is one.
func (r *reader) checkChild(e markup.Element, inData bool, singles []markup.Element) []markup.Element {
	name, parent := e.Name(), e.Parent()
	first := slices.IndexFunc(singles, func(single markup.Element) bool { return single.Name() == name })
	rule := syntax.Vocabulary[name]
	switch {
	case name == "extension":
	case !r.knows(rule):
		r.strangers = append(r.strangers, e)
	case inData && rule.Parents == nil:
		r.checkElement(e, rule)
	case !slices.Contains(rule.Parents, parent.Name()):
		r.Errorf(diagnostic.CodeMisplacedElement, markup.NameSpan(e), "<%s> cannot stand inside <%s>", name, parent.Name())
	case first >= 0:
		r.Errorf(diagnostic.CodeDuplicateElement, markup.NameSpan(e), "<%s> takes only one <%s>", parent.Name(), name).
			WithRelated(markup.NameSpan(singles[first]), "the first one")
	case rule.Single:
		singles = append(singles, e)
		r.checkElement(e, rule)
	default:
		r.enlist(name, e)
		r.checkElement(e, rule)
	}
	return singles
}

func (r *reader) enlist(name string, e markup.Element) {
	list := r.elements[name]
	if list == nil {
		list = new(make([]markup.Element, 0, markup.CountChildren(e.Parent(), name)))
		r.elements[name] = list
	}
	*list = append(*list, e)
}

func (r *reader) checkAttributes(e markup.Element, rule *syntax.Rule) {
	if markup.NodeOf(e).Broken {
		return
	}
	required := 0
	for index, last := markup.AttributeRange(e); index < last; index++ {
		switch name := markup.DocumentOf(e).AttributeName(index); {
		case slices.Contains(rule.Required, name):
			required++
		case slices.Contains(rule.Checked, name), name == "xmlns", strings.Contains(name, ":"):
		case r.reportMisspeltSetting(e, rule, markup.AttributeAt(e, index)):
		case r.Frodo && slices.Contains(rule.FrodoAttributes, name):
		case r.distributed() && rule.Open && (r.Frodo || name != "maximize"):
		default:
			r.reportUnknownAttribute(e, rule, markup.AttributeAt(e, index))
		}
	}
	if required == len(rule.Required) {
		return
	}
	for _, name := range rule.Required {
		if !markup.Has(e, name) {
			r.missingAttribute(diagnostic.ErrorUnless(e.Name() == "agent"), e, name)
		}
	}
}

// settings are the optional attributes that decide what a solution is.
var settings = []string{"maximize", "minViolatedConstraints", "maxSatisfiableConstraints", "maximalCost", "initialCost", "defaultCost"}

// reportMisspeltSetting gives an error for what seems to be one of the settings,
// since to ignore it would be to filter another problem.
func (r *reader) reportMisspeltSetting(e markup.Element, rule *syntax.Rule, a markup.Attribute) bool {
	nearest := r.Nearest(a.Name, func(yield func(string) bool) {
		for _, name := range settings {
			belongs := slices.Contains(rule.Checked, name) || slices.Contains(rule.FrodoAttributes, name)
			if belongs && !markup.Has(e, name) && !yield(name) {
				return
			}
		}
	})
	if nearest != "" {
		r.Errorf(diagnostic.CodeUnknownAttribute, a.NameSpan, "%s is not an attribute of <%s>", diagnostic.Excerpt(a.Name), e.Name()).
			Offer(nearest, markup.Edit{Span: a.NameSpan, Text: nearest})
	}
	return nearest != ""
}

func (r *reader) missingAttribute(severity diagnostic.Severity, e markup.Element, name string) *diagnostic.Draft {
	if markup.NodeOf(e).Broken {
		return &diagnostic.Draft{} // Its author is still typing.
	}
	return r.Addf(severity, diagnostic.CodeMissingAttribute, markup.NameSpan(e), "<%s> lacks the attribute %s", e.Name(), name)
}

func (r *reader) reportUnknownAttribute(e markup.Element, rule *syntax.Rule, a markup.Attribute) {
	// XCSP 1.1 kept data in attributes. To ignore them would be to read an empty list.
	if rule.Content == syntax.HoldsData && slices.Contains([]string{"values", "supports", "conflicts"}, a.Name) {
		r.Errorf(diagnostic.CodeUnknownAttribute, a.NameSpan, "%s belongs to XCSP 1.1; in 2.1 the list is the content of <%s>", a.Name, e.Name())
		return
	}
	d := r.Warnf(diagnostic.CodeUnknownAttribute, a.NameSpan, "%s is not an attribute of <%s>, and is ignored", diagnostic.Excerpt(a.Name), e.Name())
	// Only these can be put right without giving a valid file another meaning.
	r.Suggest(d, e, a.Name, func(yield func(string) bool) {
		for _, name := range slices.Concat(rule.Required, rule.Checked) {
			safe := slices.Contains(rule.Required, name) || strings.HasPrefix(name, "nb")
			if safe && !markup.Has(e, name) && !yield(name) {
				return
			}
		}
	})
}

// checkSections checks that the sections are there, in order, and rightly counted.
func (r *reader) checkSections() {
	root := r.Root()
	if !markup.Child(root, "presentation").Exists() {
		r.Warnf(diagnostic.CodeMissingElement, markup.NameSpan(root), "<instance> lacks <presentation>")
	}
	for _, s := range syntax.Sections {
		elements := r.all(s.Name)
		if len(elements) == 0 && s.Mandatory {
			r.Warnf(diagnostic.CodeMissingElement, markup.NameSpan(root), "<instance> lacks <%s>", s.Name)
		}
		for i, e := range elements {
			n := markup.CountChildren(e, s.Item)
			r.checkCount(e, s.Count, int64(n), s.Item)
			if i > 0 {
				r.Warnf(diagnostic.CodeDuplicateElement, markup.NameSpan(e), "there is already a <%s>; both are read", s.Name).
					WithRelated(markup.NameSpan(elements[0]), "the first one")
			} else if n == 0 && s.Mandatory && !r.Frodo {
				r.Warnf(diagnostic.CodeMissingElement, markup.NameSpan(e), "<%s> holds no <%s>", s.Name, s.Item)
			}
		}
	}
	if !r.distributed() {
		r.checkSectionOrder()
	}
}

// sectionRanks orders the sections whose place is fixed.
var sectionRanks = map[string]int{
	"presentation": 1, "domains": 2, "variables": 3, "relations": 4, "predicates": 4, "constraints": 5,
}

func (r *reader) checkSectionOrder() {
	var latest markup.Element
	for e := range r.Root().Children() {
		switch rank := sectionRanks[e.Name()]; {
		case rank >= sectionRanks[latest.Name()]:
			latest = e
		case rank > 0:
			r.Warnf(diagnostic.CodeSectionOrder, markup.NameSpan(e), "<%s> should come before <%s>", e.Name(), latest.Name())
		}
	}
}
