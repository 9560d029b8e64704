package render

import (
	"encoding/xml"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Sizes in pixels. A hover is 250 high before it scrolls, and a diagnostic and a heading take 110 of that.
const (
	gridSide    = 112
	largestCell = 16
	letterWidth = 6
	lineHeight  = 14
	padding     = 6
	legendWidth = 140
)

// palette has the colours of VS Code's default themes. An image cannot read the
// theme itself, so it takes these and lets the hover's own ground show through.
func palette(dark bool) string {
	text, faint, allowed, removable := "#3b3b3b", "#767676", "#005fb8", "#e51400"
	if dark {
		text, faint, allowed, removable = "#cccccc", "#9d9d9d", "#4daafc", "#f85149"
	}
	return fmt.Sprintf("text{fill:%s}.faint{fill:%s}.dead{fill:none;stroke:%[2]s}.allowed{fill:%s}.removable{stroke:%s}", text, faint, allowed, removable)
}

func (pic *picture) svg(dark bool) string {
	rows, columns := pic.rows.cells(), pic.columns.cells()
	cell := min(largestCell, divideUp(gridSide, max(rows, columns)))
	rowTitle, columnTitle := "↓ "+pic.rows.name, "← "+pic.columns.name
	left, top := padding+letterWidth*max(pic.rows.labelWidth(), utf8.RuneCountInString(rowTitle)), lineHeight
	legend := pic.legend()
	legendLeft, legendTop := left+columns*cell+2*padding, top+padding
	width, height := legendLeft+legendWidth, max(top+rows*cell+2, legendTop+len(legend)*lineHeight)

	var out strings.Builder
	label := func(x, y int, anchor, text string) {
		fmt.Fprintf(&out, `<text x="%d" y="%d" text-anchor="%s">`, x, y, anchor)
		_ = xml.EscapeText(&out, []byte(text)) // A Builder does not fail.
		out.WriteString("</text>")
	}
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="monospace" font-size="10">`, width, height)
	out.WriteString("<style>" + palette(dark) + "</style>")
	pic.drawCells(&out, left, top, cell)

	label(legendLeft, top-4, "start", columnTitle)
	label(left-padding, top-4, "end", rowTitle)
	for row := 0; row < rows; row += divideUp(lineHeight-2, cell) {
		label(left-padding, top+row*cell+cell/2+4, "end", pic.rows.label(row))
	}
	for column := 0; column < columns; column += divideUp(letterWidth*(pic.columns.labelWidth()+1), cell) {
		label(left+column*cell+cell/2, top-4, "middle", pic.columns.label(column))
	}
	for i, state := range legend {
		y := legendTop + i*lineHeight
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
