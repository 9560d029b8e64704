package lsp

import (
	"strconv"
	"strings"
)

// grouped writes a count with commas between its thousands.
func grouped[N int | int64](count N) string {
	digits := strconv.FormatInt(int64(count), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// plural writes a count with its noun, as in "1 value" and "1,024 values".
func plural[N int | int64](count N, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return grouped(count) + " " + noun + "s"
}

// joinFirst joins the first items of a list, and counts those past the limit.
func joinFirst(count, limit int, separator string, item func(int) string) string {
	items := make([]string, min(count, limit))
	for i := range items {
		items[i] = item(i)
	}
	if count > limit {
		items = append(items, "… "+grouped(count-limit)+" more")
	}
	return strings.Join(items, separator)
}

// clip makes a name from the document fit on a line.
func clip(text string) string { return clipTo(text, 60) }

func clipTo(text string, limit int) string {
	var out strings.Builder
	for _, r := range text {
		if limit--; limit < 0 {
			return out.String() + "…"
		}
		out.WriteRune(max(r, ' '))
	}
	return out.String()
}
