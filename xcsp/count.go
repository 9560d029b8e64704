package xcsp

import (
	"fmt"
	"strconv"
	"strings"
)

// count is the right value of an attribute that only repeats what the content says.
type count struct {
	element   Element
	attribute string
	value     int64
}

func (c count) edit() Edit {
	return c.element.setAttribute(c.attribute, strconv.FormatInt(c.value, 10))
}

// checkCount compares an attribute with the number of things that it counts.
func (r *reader) checkCount(e Element, attribute string, value int64, noun string) {
	a, present := e.Attribute(attribute)
	if written, ok := parseInteger(a.Value); ok && written == value || e.node().Broken {
		return
	}
	c := count{e, attribute, value}
	r.counts = append(r.counts, c)
	edits := func() []Edit { return []Edit{c.edit()} }
	if present {
		r.warning(codeWrongCount, a.ValueSpan, "%s is %q, but should be %d: the number of %s",
			attribute, excerpt(a.Value), value, plural(noun)).
			withFix(fmt.Sprintf("Set %s to %d", attribute, value), edits)
	} else {
		r.warning(codeMissingCount, e.nameSpan(), "<%s> lacks %s, which should be %d", e.Name(), attribute, value).
			withFix(fmt.Sprintf(`Add %s="%d"`, attribute, value), edits)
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
