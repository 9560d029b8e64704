package document

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

// blockSize is how far a conversion scans, however long its line is.
const blockSize = 256

// A Mapper converts between byte offsets into UTF-8 text and the protocol's
// lines and UTF-16 columns.
type Mapper struct {
	text   string
	lines  []int // The offset at which each line starts.
	blocks []int // The UTF-16 length of the text before each block.
	// showsCR is true when the CR of a CRLF is a character of its line, as it is to editors that count LFs once some lines lack it.
	showsCR bool
}

// NewMapper indexes a text. With onlyLF, a lone CR does not end a line, as the protocol says it does.
func NewMapper(text string, onlyLF bool) *Mapper {
	m := &Mapper{text: text, lines: lineStarts(text, onlyLF), blocks: make([]int, len(text)/blockSize+1)}
	m.showsCR = onlyLF && strings.Count(text, "\r\n") < len(m.lines)-1
	for i := 1; i < len(m.blocks); i++ {
		m.blocks[i] = m.blocks[i-1] + utf16Len(text[(i-1)*blockSize:i*blockSize])
	}
	return m
}

func lineStarts(text string, onlyLF bool) []int {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for _, end := range []byte{'\n', '\r'} {
		for at := 0; ; {
			i := strings.IndexByte(text[at:], end)
			if i < 0 {
				break
			}
			at += i + 1
			if end == '\n' || !onlyLF && !strings.HasPrefix(text[at:], "\n") {
				starts = append(starts, at)
			}
		}
	}
	slices.Sort(starts)
	return starts
}

// utf16Len counts each character at its first byte, so text may be cut anywhere.
func utf16Len(text string) int {
	units := 0
	for len(text) >= 8 && (text[0]|text[1]|text[2]|text[3]|text[4]|text[5]|text[6]|text[7]) < utf8.RuneSelf {
		units += 8
		text = text[8:]
	}
	for i := range len(text) {
		units += unitsAt(text[i])
	}
	return units
}

func unitsAt(b byte) int {
	switch {
	case b >= 0xF0:
		return 2
	case utf8.RuneStart(b):
		return 1
	default:
		return 0
	}
}

func (m *Mapper) unitsBefore(offset int) int {
	block := offset / blockSize
	return m.blocks[block] + utf16Len(m.text[block*blockSize:offset])
}

// LineOf counts from zero.
func (m *Mapper) LineOf(offset int) int { return sort.SearchInts(m.lines, offset+1) - 1 }

// lineEnd is the offset of the line's terminator.
func (m *Mapper) lineEnd(line int) int {
	if line+1 == len(m.lines) {
		return len(m.text)
	}
	next := m.lines[line+1]
	if !m.showsCR && strings.HasSuffix(m.text[:next], "\r\n") {
		return next - 2
	}
	return next - 1
}

// OffsetToPosition moves an offset back to the end of its line or of the text.
func (m *Mapper) OffsetToPosition(offset int) protocol.Position {
	offset = max(0, min(offset, len(m.text)))
	line := m.LineOf(offset)
	column := m.unitsBefore(min(offset, m.lineEnd(line))) - m.unitsBefore(m.lines[line])
	return protocol.Position{Line: uint32(line), Character: uint32(column)}
}

// PositionToOffset moves a position back to the end of its line or of the text,
// or to the start of the character that it splits.
func (m *Mapper) PositionToOffset(position protocol.Position) int {
	if int(position.Line) >= len(m.lines) {
		return len(m.text)
	}
	start, end := m.lines[position.Line], m.lineEnd(int(position.Line))
	target := m.unitsBefore(start) + int(position.Character)
	offset := min(end, max(start, (sort.SearchInts(m.blocks, target+1)-1)*blockSize))
	for units := m.unitsBefore(offset); offset < end; offset++ {
		if units += unitsAt(m.text[offset]); units > target {
			break
		}
	}
	return offset
}

// SpanToRange converts both ends.
func (m *Mapper) SpanToRange(span xcsp.Span) protocol.Range {
	return protocol.Range{Start: m.OffsetToPosition(span.Start), End: m.OffsetToPosition(span.End)}
}

// RangeToSpan converts both ends, and puts them in order.
func (m *Mapper) RangeToSpan(r protocol.Range) xcsp.Span {
	start, end := m.PositionToOffset(r.Start), m.PositionToOffset(r.End)
	return xcsp.Span{Start: min(start, end), End: max(start, end)}
}

// Touches reports whether two spans overlap or meet. A cursor just after a word is still on it.
func Touches(a, b xcsp.Span) bool { return a.Start <= b.End && b.Start <= a.End }

// Point is the empty span at an offset.
func Point(offset int) xcsp.Span { return xcsp.Span{Start: offset, End: offset} }
