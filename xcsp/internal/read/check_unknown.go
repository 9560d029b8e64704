package read

import (
	"maps"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

var elementNames = slices.Sorted(maps.Keys(syntax.Vocabulary))

// checkUnknownElements warns of each element that can be ignored, and gives an
// error where that could change the meaning. It needs to know which names are missed.
func (r *reader) checkUnknownElements() {
	for i := 0; i < len(r.strangers) && !r.Cancelled(); i++ {
		if e := r.strangers[i]; !markup.NodeOf(e).Broken {
			r.reportUnknownElement(e)
		}
	}
}

func (r *reader) reportUnknownElement(e markup.Element) {
	inData := syntax.Vocabulary[e.Parent().Name()].Content == syntax.HoldsData
	meant := r.meantElement(e, inData)
	holdsNumbers := inData && strings.ContainsAny(markup.Source(e, markup.Span{Start: markup.NameSpan(e).End, End: e.Content().End}), "0123456789")
	if !holdsNumbers && !holdsConstraint(e) && (meant == "" || !r.matters(e, meant)) {
		r.Warnf(diagnostic.CodeUnknownElement, markup.NameSpan(e), "<%s> is not an element of XCSP 2.1, and is ignored", diagnostic.Excerpt(e.Name()))
		return
	}
	d := r.Errorf(diagnostic.CodeUnknownElement, markup.NameSpan(e), "<%s> is not an element of XCSP 2.1", diagnostic.Excerpt(e.Name()))
	if meant != "" {
		edits := []markup.Edit{{Span: markup.NameSpan(e), Text: meant}}
		if span, ok := markup.EndNameSpan(e); ok {
			edits = append(edits, markup.Edit{Span: span, Text: meant})
		}
		d.Offer(meant, edits...)
	}
}

// meantElement returns the known element of which e seems to be a misspelling, or "".
func (r *reader) meantElement(e markup.Element, inData bool) string {
	nearest := r.Nearest(e.Name(), func(yield func(string) bool) {
		for _, name := range elementNames {
			rule := syntax.Vocabulary[name]
			fits := slices.Contains(rule.Parents, e.Parent().Name()) || inData && rule.Parents == nil
			if fits && r.knows(rule) && !yield(name) {
				return
			}
		}
	})
	if nearest == "" || !resembles(e, nearest) || syntax.Vocabulary[nearest].Single && markup.Child(e.Parent(), nearest).Exists() {
		return ""
	}
	return nearest
}

// matters reports whether the solutions could differ if e were read as the element meant.
func (r *reader) matters(e markup.Element, meant string) bool {
	name := markup.Value(e, "name")
	hasSetting := slices.ContainsFunc(settings, func(setting string) bool { return markup.Has(e, setting) })
	switch meant {
	case "agents", "agent":
		return false
	case "presentation":
		kind := strings.ToUpper(markup.Value(e, "type"))
		return hasSetting || kind != "" && kind != "CSP" || strings.Contains(strings.ToUpper(markup.Value(e, "format")), "FRODO")
	case "domain", "relation", "probability", "predicate", "function":
		return r.undefined[name]
	case "variable":
		return markup.Has(e, "domain") && r.Lookup(model.SymbolVariable, name) < 0 || r.undefined[name]
	case "constraint":
		return markup.Has(e, "scope") || markup.Has(e, "reference")
	}
	section := slices.IndexFunc(syntax.Sections, func(s syntax.Section) bool { return s.Name == meant })
	if section < 0 || hasSetting {
		return true
	}
	for child := range e.Children() {
		if r.matters(child, syntax.Sections[section].Item) {
			return true
		}
	}
	return false
}

// holdsConstraint reports whether to ignore an element would be to drop a constraint or a quantifier.
func holdsConstraint(e markup.Element) bool {
	for child := range e.Children() {
		switch name := child.Name(); {
		case name == "extension":
		case (name == "constraint" || name == "block") && markup.Has(child, "scope"), holdsConstraint(child):
			return true
		}
	}
	return false
}

// resembles reports whether an element has more than a similar name in common with a known one.
func resembles(e markup.Element, name string) bool {
	rule := syntax.Vocabulary[name]
	if slices.ContainsFunc(slices.Concat(rule.Required, rule.Checked), func(name string) bool { return markup.Has(e, name) }) {
		return true
	}
	for child := range e.Children() {
		if slices.Contains(syntax.UsualParents[child.Name()], name) {
			return true
		}
	}
	_, holdsText := syntax.StrayText(e)
	return holdsText && rule.Content == syntax.HoldsData && rule.Required == nil
}
