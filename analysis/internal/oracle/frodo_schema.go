package oracle

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	identifier = `[a-zA-Z_]\w*`
	integer    = `-?\d+`
	number     = `-?(infinity|\d+(\.\d*)?)`
	term       = `(` + identifier + `|` + integer + `)`
)

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)$`) }

// several matches one item or more.
func several(item, separator string) string { return item + `(` + separator + item + `)*` }

func weighted(value string) *regexp.Regexp {
	label := `(` + value + ` ?: ?)`
	return whole(label + several(value, " ") + `( ?\| ?` + label + `?` + several(value, " ") + `)*`)
}

// The texts that the schemas accept, once runs of blanks are one space.
var (
	nameText   = whole(identifier)
	softText   = map[Parser]*regexp.Regexp{Basic: weighted(number), JaCoP: weighted(integer)}
	hardText   = whole(several(several(integer, " "), ` ?\| ?`))
	domainText = whole(several(integer+`(\.\.`+integer+`)?`, " "))
	formalText = whole(several("int "+identifier, " "))
	termsText  = whole(several(term, " "))
)

// itemRules gives for each section its item, and the attributes that the item
// needs. An item takes no others but those after "?", which may be any: "*".
var itemRules = map[string]struct{ item, attributes string }{
	"agents":      {"agent", "name ? *"},
	"domains":     {"domain", "name nbValues ?"},
	"variables":   {"variable", "name domain ? *"},
	"relations":   {"relation", "name arity nbTuples semantics ? defaultCost"},
	"predicates":  {"predicate", "name ?"},
	"functions":   {"function", "name return ?"},
	"constraints": {"constraint", "name arity scope reference ? *"},
}

// Validate applies the rules of the parser's schema to a file with integer values
// and no random variable. It does not look into the parameters of globals.
func (p Parser) Validate(text string) error {
	var root node
	if err := xml.Unmarshal([]byte(text), &root); err != nil {
		return err
	}
	if root.XMLName.Space != "" {
		return fmt.Errorf("the file has the namespace %s", root.XMLName.Space)
	}
	seen := map[string]bool{}
	for _, section := range root.Children {
		name := section.XMLName.Local
		if seen[name] || p == Basic && (name == "predicates" || name == "functions") {
			return fmt.Errorf("<%s> is not allowed here", name)
		}
		if seen[name] = true; name == "presentation" {
			continue
		}
		if err := p.validateSection(section, seen); err != nil {
			return err
		}
	}
	for _, name := range []string{"presentation", "agents", "domains", "variables", "constraints"} {
		if !seen[name] {
			return fmt.Errorf("<%s> is missing", name)
		}
	}
	return nil
}

func (p Parser) validateSection(section node, seen map[string]bool) error {
	name := section.XMLName.Local
	rule, known := itemRules[name]
	if !known || section.get("nb"+strings.ToUpper(name[:1])+name[1:]) == "" {
		return fmt.Errorf("<%s> is unknown, or lacks its count", name)
	}
	if name == "agents" || name == "variables" {
		name = "constraints" // The three share their names.
	}
	for _, item := range section.Children {
		key := name + " " + item.get("name")
		if seen[key] || !nameText.MatchString(item.get("name")) || item.XMLName.Local != rule.item ||
			!hasAttributes(item, rule.attributes) || !p.validContent(item) {
			return fmt.Errorf("<%s> %q breaks a rule", item.XMLName.Local, item.get("name"))
		}
		seen[key] = true
	}
	return nil
}

func hasAttributes(item node, rule string) bool {
	names := strings.Fields(rule)
	required := names[:slices.Index(names, "?")]
	return !slices.ContainsFunc(required, func(name string) bool { return item.get(name) == "" }) &&
		(slices.Contains(names, "*") ||
			!slices.ContainsFunc(item.Attributes, func(a xml.Attr) bool { return !slices.Contains(names, a.Name.Local) }))
}

func (n node) matches(pattern *regexp.Regexp) bool {
	return len(n.Children) == 0 && pattern.MatchString(strings.Join(strings.Fields(n.Text), " "))
}

func (p Parser) validContent(item node) bool {
	switch item.XMLName.Local {
	case "domain":
		return item.matches(domainText)
	case "relation":
		if item.get("semantics") == "soft" {
			return item.matches(softText[p])
		}
		return p == JaCoP && item.matches(hardText) && item.get("defaultCost") == ""
	case "predicate", "function":
		expression := item.child("expression")
		return item.child("parameters").matches(formalText) && len(expression.Children) == 1 && expression.child("functional").Text != ""
	case "constraint":
		isGlobal := strings.HasPrefix(item.get("reference"), "global:")
		return len(item.Children) == 0 && !isGlobal || p == JaCoP && (isGlobal || item.child("parameters").matches(termsText))
	}
	return len(item.Children) == 0
}
