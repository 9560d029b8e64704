// Package wording writes counts, lists and names as plain text of bounded length. It never writes markup.
package wording

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// MaxTerms is how many parameters or operands are listed.
const MaxTerms = 24

// Grouped writes a count with commas between its thousands.
func Grouped[N int | int64](count N) string {
	digits := strconv.FormatInt(int64(count), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Plural writes a count with its noun, as in "1 value" and "1,024 values".
func Plural[N int | int64](count N, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return Grouped(count) + " " + noun + "s"
}

// JoinFirst joins the first items of a list, and counts those past the limit.
func JoinFirst(count, limit int, separator string, item func(int) string) string {
	items := make([]string, min(count, limit))
	for i := range items {
		items[i] = item(i)
	}
	if count > limit {
		items = append(items, "… "+Grouped(count-limit)+" more")
	}
	return strings.Join(items, separator)
}

// Clip makes a name from the document fit on a line.
func Clip(text string) string { return ClipTo(text, 60) }

// ClipTo cuts text after limit characters, and makes blanks of control characters.
func ClipTo(text string, limit int) string {
	var out strings.Builder
	for _, r := range text {
		if limit--; limit < 0 {
			return out.String() + "…"
		}
		out.WriteRune(max(r, ' '))
	}
	return out.String()
}

// DescribeRelation counts the tuples of a relation.
func DescribeRelation(r *xcsp.Relation) string {
	noun := [...]string{xcsp.Supports: "allowed tuple", xcsp.Conflicts: "forbidden tuple", xcsp.Soft: "weighted tuple"}[r.Semantics]
	return fmt.Sprintf("%s of arity %d", Plural(r.Len(), noun), r.Arity)
}
