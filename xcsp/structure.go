package xcsp

import (
	"maps"
	"slices"
	"strings"
)

// checkStructure checks elements and attributes against the vocabulary, and lists
// the elements that will be read.
func (r *reader) checkStructure() {
	r.elements = map[string]*[]Element{}
	r.checkElement(r.Root(), vocabulary["instance"])
}

// all returns the elements of some names, in the order of the text.
func (r *reader) all(names ...string) []Element {
	var all []Element
	for _, name := range names {
		switch list := r.elements[name]; {
		case list == nil:
		case all == nil:
			all = *list
		default:
			all = slices.Concat(all, *list)
			slices.SortFunc(all, func(a, b Element) int { return int(a.index - b.index) })
		}
	}
	return all
}

func (r *reader) checkElement(e Element, rule *rule) {
	if rule.content == holdsAnything {
		return
	}
	r.checkAttributes(e, rule)
	if rule.content == holdsElements {
		if span, found := e.strayText(); found {
			r.warning(codeStrayText, span, "text directly inside <%s> means nothing, and is ignored", e.Name())
		}
	}
	singles := make([]Element, 0, 4)
	for child := range e.Children() {
		if r.cancelled() {
			return
		}
		singles = r.checkChild(child, rule.content == holdsData, singles)
	}
}

// checkChild is given the earlier siblings that may not be repeated, and returns them with e if it is one.
func (r *reader) checkChild(e Element, inData bool, singles []Element) []Element {
	name, parent := e.Name(), e.Parent()
	first := slices.IndexFunc(singles, func(single Element) bool { return single.Name() == name })
	rule := vocabulary[name]
	switch {
	case name == "extension":
	case rule == nil || rule.frodoOnly && !r.frodo:
		r.reportUnknownElement(e, inData)
	case inData && rule.parents == nil:
		r.checkElement(e, rule)
	case !slices.Contains(rule.parents, parent.Name()):
		r.error(codeMisplacedElement, e.nameSpan(), "<%s> cannot stand inside <%s>", name, parent.Name())
	case first >= 0:
		r.error(codeDuplicateElement, e.nameSpan(), "<%s> takes only one <%s>", parent.Name(), name).
			withRelated(singles[first].nameSpan(), "the first one")
	case rule.single:
		singles = append(singles, e)
		r.checkElement(e, rule)
	default:
		r.enlist(name, e)
		r.checkElement(e, rule)
	}
	return singles
}

func (r *reader) enlist(name string, e Element) {
	list := r.elements[name]
	if list == nil {
		list = new(make([]Element, 0, e.Parent().countChildren(name)))
		r.elements[name] = list
	}
	*list = append(*list, e)
}

var elementNames = slices.Sorted(maps.Keys(vocabulary))

// reportUnknownElement warns of an element that can be ignored. It is an error
// when the element seems to be a part of the model.
func (r *reader) reportUnknownElement(e Element, inData bool) {
	if e.node().Broken {
		return
	}
	parent := e.Parent().Name()
	nearest := r.spelling.nearest(e.Name(), func(yield func(string) bool) {
		for _, name := range elementNames {
			rule := vocabulary[name]
			fits := slices.Contains(rule.parents, parent) || inData && rule.parents == nil
			if fits && (r.frodo || !rule.frodoOnly) && !yield(name) {
				return
			}
		}
	})
	misspelt := nearest != "" && resembles(e, nearest)
	holdsNumbers := inData && strings.ContainsAny(e.source(Span{e.nameSpan().End, e.Content().End}), "0123456789")
	if !misspelt && !holdsNumbers && !holdsConstraint(e) {
		r.warning(codeUnknownElement, e.nameSpan(), "<%s> is not an element of XCSP 2.1, and is ignored", excerpt(e.Name()))
		return
	}
	d := r.error(codeUnknownElement, e.nameSpan(), "<%s> is not an element of XCSP 2.1", excerpt(e.Name()))
	if misspelt {
		edits := []Edit{{e.nameSpan(), nearest}}
		if span, ok := e.doc.EndNameSpan(e.index); ok {
			edits = append(edits, Edit{Span(span), nearest})
		}
		d.offer(nearest, edits...)
	}
}

// holdsConstraint reports whether to ignore an element would be to drop a constraint or a quantifier.
func holdsConstraint(e Element) bool {
	for child := range e.Children() {
		switch name := child.Name(); {
		case name == "extension":
		case (name == "constraint" || name == "block") && child.has("scope"), holdsConstraint(child):
			return true
		}
	}
	return false
}

// resembles reports whether an element has more than a similar name in common with a known one.
func resembles(e Element, name string) bool {
	rule := vocabulary[name]
	if slices.ContainsFunc(rule.required, e.has) || slices.ContainsFunc(rule.checked, e.has) {
		return true
	}
	for child := range e.Children() {
		if slices.Contains(usualParents[child.Name()], name) {
			return true
		}
	}
	_, holdsText := e.strayText()
	return holdsText && rule.content == holdsData && rule.required == nil
}

// strayText returns the span of the first run of words directly in an element.
func (e Element) strayText() (Span, bool) {
	at := e.Content().Start
	blank := true
	for child := range e.Children() {
		blank = blank && isBlank(e.doc.Text[at:child.node().Start])
		at = int(child.node().End)
	}
	if blank && isBlank(e.source(Span{at, e.Content().End})) {
		return Span{}, false
	}
	// What is not blank may yet be only comments.
	data := e.doc.Content(e.index)
	start := len(data.Text) - len(strings.TrimLeft(data.Text, blanks+"\x00"))
	line := data.Text[start:]
	if end := strings.IndexAny(line, "\r\n\x00"); end >= 0 {
		line = line[:end]
	}
	return Span(data.Span(start, start+len(strings.TrimRight(line, blanks)))), line != ""
}

func (r *reader) checkAttributes(e Element, rule *rule) {
	if e.node().Broken {
		return
	}
	required := 0
	for index, last := e.attributeRange(); index < last; index++ {
		switch name := e.doc.AttributeName(index); {
		case slices.Contains(rule.required, name):
			required++
		case slices.Contains(rule.checked, name), name == "xmlns", strings.Contains(name, ":"):
		case r.reportMisspeltSetting(e, rule, e.attributeAt(index)):
		case r.frodo && rule.frodoAttributes != nil, r.frodo && rule.frodoOnly && rule.required != nil:
			// FRODO's schema lets any attribute pass on these.
		default:
			r.reportUnknownAttribute(e, rule, e.attributeAt(index))
		}
	}
	if required == len(rule.required) {
		return
	}
	for _, name := range rule.required {
		if !e.has(name) {
			r.missingAttribute(errorUnless(e.Name() == "agent"), e, name)
		}
	}
}

// settings are the optional attributes that decide what a solution is.
var settings = []string{"maximize", "minViolatedConstraints", "maxSatisfiableConstraints", "maximalCost", "initialCost", "defaultCost"}

// reportMisspeltSetting gives an error for what seems to be one of the settings,
// since to ignore it would be to filter another problem.
func (r *reader) reportMisspeltSetting(e Element, rule *rule, a Attribute) bool {
	nearest := r.spelling.nearest(a.Name, func(yield func(string) bool) {
		for _, name := range settings {
			belongs := slices.Contains(rule.checked, name) || slices.Contains(rule.frodoAttributes, name)
			if belongs && !e.has(name) && !yield(name) {
				return
			}
		}
	})
	if nearest != "" {
		r.error(codeUnknownAttribute, a.NameSpan, "%s is not an attribute of <%s>", excerpt(a.Name), e.Name()).
			offer(nearest, Edit{a.NameSpan, nearest})
	}
	return nearest != ""
}

func (r *reader) missingAttribute(severity Severity, e Element, name string) *Diagnostic {
	if e.node().Broken {
		return &Diagnostic{} // Its author is still typing.
	}
	return r.add(severity, codeMissingAttribute, e.nameSpan(), "<%s> lacks the attribute %s", e.Name(), name)
}

func (r *reader) reportUnknownAttribute(e Element, rule *rule, a Attribute) {
	// XCSP 1.1 kept data in attributes. To ignore them would be to read an empty list.
	if rule.content == holdsData && slices.Contains([]string{"values", "supports", "conflicts"}, a.Name) {
		r.error(codeUnknownAttribute, a.NameSpan, "%s belongs to XCSP 1.1; in 2.1 the list is the content of <%s>", a.Name, e.Name())
		return
	}
	d := r.warning(codeUnknownAttribute, a.NameSpan, "%s is not an attribute of <%s>, and is ignored", excerpt(a.Name), e.Name())
	// Only these can be put right without giving a valid file another meaning.
	r.suggest(d, e, a.Name, func(yield func(string) bool) {
		for _, name := range slices.Concat(rule.required, rule.checked) {
			safe := slices.Contains(rule.required, name) || strings.HasPrefix(name, "nb")
			if safe && !e.has(name) && !yield(name) {
				return
			}
		}
	})
}

// checkSections checks that the sections are there, in order, and rightly counted.
func (r *reader) checkSections() {
	root := r.Root()
	if !root.child("presentation").Exists() {
		r.warning(codeMissingElement, root.nameSpan(), "<instance> lacks <presentation>")
	}
	for _, s := range sections {
		elements := r.all(s.name)
		if len(elements) == 0 && s.mandatory {
			r.warning(codeMissingElement, root.nameSpan(), "<instance> lacks <%s>", s.name)
		}
		for i, e := range elements {
			n := e.countChildren(s.item)
			r.checkCount(e, s.count, int64(n), s.item)
			if i > 0 {
				r.warning(codeDuplicateElement, e.nameSpan(), "there is already a <%s>; both are read", s.name).
					withRelated(elements[0].nameSpan(), "the first one")
			} else if n == 0 && s.mandatory && !r.frodo {
				r.warning(codeMissingElement, e.nameSpan(), "<%s> holds no <%s>", s.name, s.item)
			}
		}
	}
	if !r.frodo {
		r.checkSectionOrder()
	}
}

func (e Element) countChildren(name string) int {
	n := 0
	for child := range e.Children() {
		if child.Name() == name {
			n++
		}
	}
	return n
}

// sectionRanks orders the sections whose place is fixed.
var sectionRanks = map[string]int{
	"presentation": 1, "domains": 2, "variables": 3, "relations": 4, "predicates": 4, "constraints": 5,
}

func (r *reader) checkSectionOrder() {
	var latest Element
	for e := range r.Root().Children() {
		switch rank := sectionRanks[e.Name()]; {
		case rank >= sectionRanks[latest.Name()]:
			latest = e
		case rank > 0:
			r.warning(codeSectionOrder, e.nameSpan(), "<%s> should come before <%s>", e.Name(), latest.Name())
		}
	}
}
