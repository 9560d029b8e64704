package feature

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// maxOutlineItems is for each section. One more entry counts the rest.
const maxOutlineItems = 1000

// outlineEntries give the icon of each kind of item, and the attributes that sum it up.
var outlineEntries = map[string]struct {
	kind    protocol.SymbolKind
	details []string
}{
	"domain":     {protocol.SymbolKindEnum, nil},
	"variable":   {protocol.SymbolKindVariable, []string{"domain"}},
	"relation":   {protocol.SymbolKindStruct, []string{"semantics"}},
	"predicate":  {protocol.SymbolKindFunction, nil},
	"function":   {protocol.SymbolKindFunction, nil},
	"constraint": {protocol.SymbolKindProperty, []string{"reference", "scope"}},
	"block":      {protocol.SymbolKindObject, []string{"quantifier", "scope"}},
	"agent":      {protocol.SymbolKindObject, nil},
}

// Outline lists the sections and their items.
func Outline(_ context.Context, v *document.View, _ *protocol.DocumentSymbolParams) (any, error) {
	sections := []protocol.DocumentSymbol{}
	for section := range v.Instance.Root().Children() {
		if len(sections) == maxOutlineItems {
			break
		}
		entry := outlineEntry(v, section, protocol.SymbolKindNamespace)
		if given, ok := section.Attribute("name"); ok {
			entry.Detail = new(wording.Clip(given.Value))
		}
		entry.Children = outlineItems(v, section)
		sections = append(sections, entry)
	}
	if v.Client.NestedOutline {
		return sections, nil
	}

	flat := []protocol.SymbolInformation{}
	add := func(entry *protocol.DocumentSymbol, container *string) {
		flat = append(flat, protocol.SymbolInformation{
			BaseSymbolInformation: protocol.BaseSymbolInformation{Name: entry.Name, Kind: entry.Kind, ContainerName: container},
			Location:              protocol.Location{URI: v.URI, Range: entry.Range},
		})
	}
	for i := range sections {
		add(&sections[i], nil)
		for j := range sections[i].Children {
			add(&sections[i].Children[j], &sections[i].Name)
		}
	}
	return flat, nil
}

func outlineItems(v *document.View, section xcsp.Element) []protocol.DocumentSymbol {
	var items []protocol.DocumentSymbol
	var rest xcsp.Span
	omitted := 0
	for e := range section.Children() {
		style, known := outlineEntries[e.Name()]
		switch {
		case !known:
		case len(items) < maxOutlineItems:
			items = append(items, outlineItem(v, e, style.kind, style.details))
		default:
			if omitted++; omitted == 1 {
				rest.Start = e.Span().Start
			}
			rest.End = e.Span().End
		}
	}
	if omitted > 0 {
		items = append(items, protocol.DocumentSymbol{
			Name: "… " + wording.Grouped(omitted) + " more", Kind: protocol.SymbolKindNull,
			Range: v.RangeOf(rest), SelectionRange: v.RangeOf(document.Point(rest.Start)),
		})
	}
	return items
}

func outlineItem(v *document.View, e xcsp.Element, kind protocol.SymbolKind, attributes []string) protocol.DocumentSymbol {
	entry := outlineEntry(v, e, kind)
	if given, ok := e.Attribute("name"); ok && strings.TrimSpace(given.Value) != "" {
		entry.Name, entry.SelectionRange = wording.Clip(given.Value), v.RangeOf(given.ValueSpan)
	}
	var details []string
	for _, attribute := range attributes {
		if given, ok := e.Attribute(attribute); ok {
			details = append(details, wording.Clip(given.Value))
		}
	}
	if len(details) > 0 {
		entry.Detail = new(strings.Join(details, ": "))
	}
	return entry
}

// outlineEntry is named after the tag. VS Code drops the whole outline if one name is blank.
func outlineEntry(v *document.View, e xcsp.Element, kind protocol.SymbolKind) protocol.DocumentSymbol {
	entry := protocol.DocumentSymbol{Name: wording.Clip(e.Name()), Kind: kind, Range: v.RangeOf(e.Span()), SelectionRange: v.RangeOf(v.TagName(e))}
	if strings.TrimSpace(entry.Name) == "" {
		entry.Name = "?"
	}
	return entry
}
