package completion

import (
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// Completion has its own list of elements and attributes, which must agree with validation.
func TestValidationKnowsAllThatCompletionOffers(t *testing.T) {
	var write func(name string) string
	write = func(name string) string {
		info := vocabulary[name]
		text := "<" + name
		for _, attribute := range info.attributes {
			text += " " + attribute + `="1"`
		}
		text += ">"
		for _, child := range info.children {
			text += write(child)
		}
		return text + "</" + name + ">"
	}
	unknown := func(text string) bool {
		return slices.ContainsFunc(xcsp.Parse(text).Diagnostics, func(d xcsp.Diagnostic) bool {
			return d.Code == "unknown-element" || d.Code == "unknown-attribute"
		})
	}
	text := write("instance")
	if unknown(text) {
		t.Error("something that is offered is unknown")
	}
	if !unknown(strings.Replace(text, "nbValues", "nbValue", 1)) {
		t.Error("a misspelt attribute is known")
	}
}

func TestSnippetsAreExpandedForClientsWithoutThem(t *testing.T) {
	for name, info := range vocabulary {
		if plain := withDefaults(completer{&document.View{Instance: xcsp.Parse("")}}.fitted(info.snippet, name)); strings.ContainsAny(plain, "${}") {
			t.Errorf("%s: %s", name, plain)
		}
	}
}
