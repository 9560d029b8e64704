package completion

import (
	"regexp"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

var definedBy = map[string]xcsp.SymbolKind{
	"domain": xcsp.SymbolDomain, "variable": xcsp.SymbolVariable, "relation": xcsp.SymbolRelation,
	"predicate": xcsp.SymbolPredicate, "function": xcsp.SymbolPredicate, "constraint": xcsp.SymbolConstraint,
}

// fitted fits the snippet of an element to the document: $NAME becomes the next
// free name, and $DOMAIN the second tab stop, which holds the only domain if there is one.
func (v completer) fitted(snippet, element string) string {
	kind, defines := definedBy[element]
	if !defines {
		return snippet
	}
	domain := "$2"
	if domains := v.declared(xcsp.SymbolDomain); len(domains) == 1 {
		domain = "${2:" + snippetEscaper.Replace(xmlEscaper.Replace(domains[0].label)) + "}"
	}
	return strings.NewReplacer("$NAME", snippetEscaper.Replace(v.Instance.FreeName(kind)), "$DOMAIN", domain).Replace(snippet)
}

// snippetEscaper keeps a name from being read as snippet syntax. Character
// references do that for the clients without snippets too.
var snippetEscaper = strings.NewReplacer("$", "&#36;", "}", "&#125;", `\`, "&#92;")

var tabStop = regexp.MustCompile(`\$\d|\$\{\d(?::([^}]*)|\|([^,]*)[^}]*)\}`)

// withDefaults is a snippet as plain text.
func withDefaults(snippet string) string { return tabStop.ReplaceAllString(snippet, "$1$2") }
