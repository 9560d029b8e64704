package main

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/xcspls/xcspls/xcsp"
)

const (
	ellipsis   = "..."
	minColumns = 20 // A narrower excerpt would show nothing; let the terminal wrap it.
)

// excerpt returns the line on which span starts, cut to a window of so many
// columns around that place, and the columns before and under the span.
func excerpt(text string, span xcsp.Span, columns int) (line string, indent, length int) {
	columns = max(columns, minColumns)
	reach := (columns + 1) * utf8.UTFMax // A line may hold megabytes.
	head := text[max(0, span.Start-reach):span.Start]
	if i := strings.LastIndexAny(head, "\r\n"); i >= 0 {
		head = strings.TrimLeft(head[i+1:], " \t")
	}
	tail := text[span.Start:min(len(text), span.Start+reach)]
	if i := strings.IndexAny(tail, "\r\n"); i >= 0 {
		tail = tail[:i]
	}
	marked := printable(tail[:min(len(tail), span.End-span.Start)])
	head, tail = printable(head), printable(tail)

	// What comes before gets a third of the window, and all that the rest does not need.
	if room := max(columns/3, columns-max(1, widthOf(tail))); widthOf(head) > room {
		head = ellipsis + lastColumns(head, room-len(ellipsis))
	}
	indent, length = widthOf(head), widthOf(marked)
	if room := columns - indent; widthOf(tail) > room {
		tail = firstColumns(tail, room-len(ellipsis)) + ellipsis
		length = min(length, widthOf(tail))
	}
	return head + tail, indent, max(1, length)
}

func firstColumns(text string, columns int) string {
	for i, r := range text {
		if columns -= runeWidth(r); columns < 0 {
			return text[:i]
		}
	}
	return text
}

func lastColumns(text string, columns int) string {
	surplus := widthOf(text) - columns
	for i, r := range text {
		if surplus <= 0 {
			return text[i:]
		}
		surplus -= runeWidth(r)
	}
	return ""
}

func widthOf(text string) (columns int) {
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.Is(unicode.Mn, r):
		return 0
	case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
