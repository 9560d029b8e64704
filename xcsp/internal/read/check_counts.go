package read

import (
	"fmt"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// checkCount compares an attribute with the number of things that it counts.
func (r *reader) checkCount(e markup.Element, attribute string, value int64, noun string) {
	a, present := e.Attribute(attribute)
	if written, ok := number.ParseInteger(a.Value); ok && written == value || markup.NodeOf(e).Broken {
		return
	}
	c := model.Count{Element: e, Attribute: attribute, Value: value}
	r.Counts = append(r.Counts, c)
	edits := func() []markup.Edit { return []markup.Edit{c.Edit()} }
	if present {
		r.Warnf(diagnostic.CodeWrongCount, a.ValueSpan, "%s is %q, but should be %d: the number of %s",
			attribute, diagnostic.Excerpt(a.Value), value, plural(noun)).
			WithFix(fmt.Sprintf("Set %s to %d", attribute, value), edits)
	} else {
		r.Warnf(diagnostic.CodeMissingCount, markup.NameSpan(e), "<%s> lacks %s, which should be %d", e.Name(), attribute, value).
			WithFix(fmt.Sprintf(`Add %s="%d"`, attribute, value), edits)
	}
}

// plural takes a noun, which words of place may follow.
func plural(phrase string) string {
	noun, place, _ := strings.Cut(phrase, " ")
	if stem, ok := strings.CutSuffix(noun, "y"); ok {
		noun = stem + "ie"
	}
	return strings.TrimSpace(noun + "s " + place)
}
