package rewrite

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

const digits = "0123456789"

// namer makes fresh names in a file's own pattern. What it returns is attribute text.
type namer struct {
	in   *model.Instance
	next map[string]int // For each stem, a number above all that follow it in a name.
}

// cutNumber splits R12 into R and 12. The number is empty if there is none.
func cutNumber(name string) (stem, number string) {
	stem = strings.TrimRight(name, digits)
	if len(name)-len(stem) > 9 {
		return name, ""
	}
	return stem, name[len(stem):]
}

// pattern returns the stem and the number of a name that counts, such as R12 or
// gap_x1_2 beside gap_x1. In gap_x1_x2 the number is part of another name.
func (n *namer) pattern(name string) (stem, number string, numbered bool) {
	stem, number = cutNumber(name)
	base, suffixed := strings.CutSuffix(stem, "_")
	return stem, number, number != "" && (!strings.ContainsAny(stem, digits) || suffixed && n.in.NameInUse(base))
}

// after returns a name that follows an item's: R7 after R0 to R6, or gap_2 after gap.
func (n *namer) after(item *model.Item) (name string, numbered bool) {
	stem, number, numbered := n.pattern(item.Name)
	if numbered {
		return n.escape(n.fresh(stem, number), item), true
	}
	return n.escape(n.fresh(item.Name+"_", "2"), item), false
}

// fresh returns the stem with an unused number that is at least first, and as wide.
func (n *namer) fresh(stem, first string) string {
	if n.next == nil {
		n.findNumbers()
	}
	number, _ := strconv.Atoi(first)
	width := 0
	if strings.HasPrefix(first, "0") {
		width = len(first)
	}
	for number = max(number, n.next[stem]); ; number++ {
		if name := fmt.Sprintf("%s%0*d", stem, width, number); !n.in.NameInUse(name) {
			n.next[stem] = number + 1
			return name
		}
	}
}

func (n *namer) findNumbers() {
	n.next = map[string]int{}
	for name := range n.in.NamesOf(model.SymbolDomain, model.SymbolRelation, model.SymbolConstraint) {
		stem, text := cutNumber(name)
		if number, err := strconv.Atoi(text); err == nil {
			n.next[stem] = max(n.next[stem], number+1)
		}
	}
}

// continuing returns the name that follows last's, if that is plainly counted.
func (n *namer) continuing(last *model.Item) (string, bool) {
	stem, number := cutNumber(last.Name)
	if number == "" || markup.Value(last.Element, "name") == "" || strings.ContainsAny(stem, digits) || n.in.NameInUse(strings.TrimSuffix(stem, "_")) {
		return "", false
	}
	return n.escape(n.fresh(stem, number), last), true
}

// constraint names a constraint that stands beside no other.
func (n *namer) constraint() string {
	if name, counted := n.continuing(&n.in.Constraints[len(n.in.Constraints)-1].Item); counted {
		return name
	}
	return n.fresh("implied_", "1")
}

// relation names a relation that is the copy of no other. It continues the
// count of the relations or, if they have none, begins one like the constraints'.
func (n *namer) relation() string { return n.relationOr("forbidden_") }

// relationOr is given the stem to use when the file has no pattern.
func (n *namer) relationOr(fallback string) string {
	if count := len(n.in.Relations); count > 0 {
		if name, counted := n.continuing(&n.in.Relations[count-1].Item); counted {
			return name
		}
	}
	stem, number := cutNumber(n.in.Constraints[0].Name)
	if stem, known := relationStems[stem]; known && number != "" {
		return n.fresh(stem, number)
	}
	return n.fresh(fallback, "1")
}

// relationStems gives the name of relations that goes with a name of constraints.
var relationStems = map[string]string{"C": "R", "c": "r", "C_": "R_", "c_": "r_"}

// spelling returns an item's name as attribute text.
func (n *namer) spelling(item *model.Item) string { return n.escape(item.Name, item) }

// escape writes a name that comes from another, like. Where that needs character
// references, the file's encoding may have no other way to spell it.
func (n *namer) escape(name string, like *model.Item) string {
	literal := n.in.Text[like.NameSpan.Start:like.NameSpan.End] == like.Name
	if literal && !strings.ContainsAny(name, `"'`) {
		return name
	}
	var text strings.Builder
	for _, char := range name {
		if strings.ContainsRune(`"'<&`, char) || char < ' ' || char >= utf8.RuneSelf && !literal {
			fmt.Fprintf(&text, "&#%d;", char)
		} else {
			text.WriteRune(char)
		}
	}
	return text.String()
}
