package render

import (
	"encoding/xml"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Sizes in pixels. A hover is about 250 high before it scrolls.
const (
	gridSide    = 176
	largestCell = 18
	letterWidth = 6
	lineHeight  = 14
	padding     = 6
	legendWidth = 140
)

// svg draws on its own white ground, since an image cannot follow the editor's theme.
func (pic *picture) svg() string {
	rows, columns := pic.rows.cells(), pic.columns.cells()
	cell := min(largestCell, divideUp(gridSide, max(rows, columns)))
	rowTitle, columnTitle := "↓ "+pic.rows.name, pic.columns.name+" →"
	left := 2*padding + letterWidth*max(pic.rows.labelWidth(), utf8.RuneCountInString(rowTitle))
	top := padding + 2*lineHeight
	legend := pic.legend()
	legendLeft := left + max(columns*cell, letterWidth*utf8.RuneCountInString(columnTitle)) + 3*padding
	width, height := legendLeft+legendWidth, top+max(rows*cell, len(legend)*lineHeight)+padding

	var out strings.Builder
	label := func(x, y int, anchor, text string) {
		fmt.Fprintf(&out, `<text x="%d" y="%d" text-anchor="%s">`, x, y, anchor)
		_ = xml.EscapeText(&out, []byte(text)) // A Builder does not fail.
		out.WriteString("</text>")
	}
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="monospace" font-size="10" fill="#1f2328">`, width, height)
	fmt.Fprintf(&out, `<rect width="%d" height="%d" rx="4" fill="#fff"/>`, width, height)
	pic.drawCells(&out, left, top, cell)

	label(left, padding+10, "start", columnTitle)
	label(left-padding, top-4, "end", rowTitle)
	for row := 0; row < rows; row += divideUp(lineHeight-2, cell) {
		label(left-padding, top+row*cell+cell/2+4, "end", pic.rows.label(row))
	}
	for column := 0; column < columns; column += divideUp(letterWidth*(pic.columns.labelWidth()+1), cell) {
		label(left+column*cell+cell/2, top-4, "middle", pic.columns.label(column))
	}
	for i, state := range legend {
		y := top + i*lineHeight
		fmt.Fprintf(&out, `<g transform="translate(%d %d)">%s</g>`, legendLeft, y, pairStyles[state].shape)
		label(legendLeft+lineHeight, y+9, "start", pairStyles[state].name)
	}
	return out.String() + "</svg>"
}

// drawCells fills one path for each state with that state's shape, a run of cells at a time.
func (pic *picture) drawCells(out *strings.Builder, left, top, cell int) {
	var paths [len(pairStyles)]strings.Builder
	for row, line := range pic.cells {
		for start, end := 0, 0; start < len(line); start = end {
			for end < len(line) && line[end] == line[start] {
				end++
			}
			fmt.Fprintf(&paths[line[start]], "M%d %dh%dv%dH%dz", start*cell, row*cell, (end-start)*cell, cell, start*cell)
		}
	}
	fmt.Fprintf(out, `<g transform="translate(%d %d)">`, left, top)
	for state := range paths {
		fmt.Fprintf(out, `<pattern id="p%d" width="%d" height="%[2]d" viewBox="0 0 10 10" patternUnits="userSpaceOnUse">%s</pattern>`,
			state, cell, pairStyles[state].shape)
		fmt.Fprintf(out, `<path fill="url(#p%d)" d="%s"/>`, state, paths[state].String())
	}
	out.WriteString("</g>")
}
