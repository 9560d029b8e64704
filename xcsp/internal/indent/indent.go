// Package indent formats a document. It never changes anything but white space,
// never removes a line end, and never adds one to data, where it could split a tuple.
package indent

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// maxDepth bounds the indentation, so that the result is in proportion to the text.
const maxDepth = 32

type formatter struct {
	*model.Instance
	unit    string
	margins string // The unit, maxDepth times.
	lineEnd string // For the lines that are added.
	edits   []markup.Edit
}

// Format returns the edits that indent an instance by a unit, or by its own if that is "".
func Format(in *model.Instance, unit string) ([]markup.Edit, error) {
	if in.Kind != model.DocumentXCSP || in.Doc == nil {
		return nil, errors.New("this is not an XCSP 2.1 instance")
	}
	if in.Doc.Text != in.Text || in.Doc.TooDeep != nil || slices.ContainsFunc(in.Doc.Faults, func(f markup.Fault) bool { return !f.Harmless }) {
		return nil, errors.New("the XML cannot be read whole, so it cannot be formatted")
	}
	if strings.Trim(unit, " \t") != "" {
		return nil, errors.New("the unit of indentation must be spaces or tabs")
	}
	unit = cmp.Or(unit, ownUnit(in))
	f := formatter{Instance: in, unit: unit, margins: strings.Repeat(unit, maxDepth), lineEnd: firstLineEnd(in.Text)}
	root := in.Root().Span()
	f.between(markup.Span{End: root.Start}, &flow{blocks: strings.Contains(in.Text[:root.Start], "<")}, beforeElement)
	f.element(in.Root(), 0)
	f.between(markup.Span{Start: root.End, End: len(in.Text)}, &flow{}, beforeEndTag)
	return f.edits, nil
}

// ownUnit is the indentation of the first section if that is a usual one, or else two spaces.
func ownUnit(in *model.Instance) string {
	for first := range in.Root().Children() {
		before := in.Text[:first.Span().Start]
		line := before[strings.LastIndexAny(before, "\r\n")+1:]
		if line == "\t" || 2 <= len(line) && len(line) <= 8 && strings.Trim(line, " ") == "" {
			return line
		}
		break
	}
	return "  "
}

func firstLineEnd(text string) string {
	switch at := strings.IndexAny(text, "\r\n"); {
	case at < 0:
		return "\n"
	case strings.HasPrefix(text[at:], "\r\n"):
		return "\r\n"
	default:
		return text[at : at+1]
	}
}

func (f *formatter) replace(start, end int, text string) {
	if f.Text[start:end] != text {
		f.edits = append(f.edits, markup.Edit{Span: markup.Span{Start: start, End: end}, Text: text})
	}
}

func (f *formatter) margin(depth int) string {
	return f.margins[:max(0, min(depth, maxDepth))*len(f.unit)]
}

// flow is how the content of one element is laid out.
type flow struct {
	depth    int
	blocks   bool // Each child gets a line of its own.
	brackets int  // How many are open. Each indents the lines within it.
}

// follower is what comes after a stretch of text.
type follower int

const (
	beforeComment follower = iota
	beforeElement
	beforeEndTag
)

func (f *formatter) element(e markup.Element, depth int) {
	f.startTag(e, depth)
	if f.isVerbatim(e) {
		return
	}
	inside, at := flow{depth: depth + 1, blocks: holdsBlocks(e)}, e.Content().Start
	for child := range e.Children() {
		f.between(markup.Span{Start: at, End: child.Span().Start}, &inside, beforeElement)
		f.element(child, inside.depth+inside.brackets)
		at = child.Span().End
	}
	f.between(markup.Span{Start: at, End: e.Content().End}, &inside, beforeEndTag)
}

// holdsBlocks reports whether each child of an element gets a line. An expression may stay on one.
func holdsBlocks(e markup.Element) bool {
	if e.Name() == "expression" && !strings.ContainsAny(markup.Source(e, e.Content()), "\r\n") {
		return false
	}
	for range e.Children() {
		rule := syntax.Vocabulary[e.Name()]
		return rule != nil && rule.Content == syntax.HoldsElements && rule.Parents != nil
	}
	return false
}

// isVerbatim reports whether the white space in an element may mean something to some reader.
func (f *formatter) isVerbatim(e markup.Element) bool {
	switch name := e.Name(); {
	case markup.Value(e, "xml:space") == "preserve":
		return true
	case name == "math" || name == "apply":
		return false
	case name == "parameters": // FRODO splits them at spaces alone.
		return f.Frodo
	case name == "presentation":
		_, prose := syntax.StrayText(e)
		return prose
	default:
		rule := syntax.Vocabulary[name]
		return rule == nil || rule.Content == syntax.HoldsAnything
	}
}

// startTag leaves one space before each attribute that does not start a line, and none round its "=".
func (f *formatter) startTag(e markup.Element, depth int) {
	at := markup.NameSpan(e).End
	for a := range markup.Attributes(e) {
		// Blanks that were pasted in and that XML does not know have a fix of their own.
		if syntax.IsBlank(f.Text[at:a.NameSpan.Start]) && !f.indentLines(at, a.NameSpan.Start, depth+2) {
			f.replace(at, a.NameSpan.Start, " ")
		}
		if strings.Trim(f.Text[a.NameSpan.End:a.ValueSpan.Start-1], " \t") == "=" {
			f.replace(a.NameSpan.End, a.ValueSpan.Start-1, "=")
		}
		at = a.ValueSpan.End + 1
	}
}

// between lays out a span that holds no element. It skips comments, instructions and CDATA sections.
func (f *formatter) between(span markup.Span, in *flow, next follower) {
	at := span.Start
	for _, mark := range f.Doc.NonData(span) {
		if f.Text[mark.Start:mark.End] != "]]>" {
			f.text(at, mark.Start, in, beforeComment)
		}
		at = mark.End
	}
	f.text(at, span.End, in, next)
}

// text lays out plain character data.
func (f *formatter) text(start, end int, in *flow, next follower) {
	last := in.depth + in.brackets
	if next == beforeEndTag {
		last = in.depth - 1
	}
	if text := f.Text[start:end]; in.blocks && next != beforeComment && strings.Trim(text, " \t") == "" {
		f.replace(start, end, f.lineEnd+f.margin(last))
		return
	}
	for at := start; at < end; at++ {
		switch f.Text[at] {
		case '(', '[', '{':
			in.brackets++
		case ')', ']', '}':
			in.brackets = max(0, in.brackets-1)
		case '\r', '\n':
			from, to := start+len(strings.TrimRight(f.Text[start:at], " \t")), syntax.SkipSpaces(f.Text[:end], at)
			depth := in.depth + in.brackets
			if to == end && next == beforeEndTag {
				depth = in.depth - 1
			} else if to < end && in.brackets > 0 && strings.Contains(")]}", f.Text[to:to+1]) {
				depth--
			}
			f.indentLines(from, to, depth)
			at = to - 1
		}
	}
}

// indentLines strips the lines that end in a run of white space, and indents the
// one that starts there. It is false if the run holds no line end.
func (f *formatter) indentLines(start, end, depth int) bool {
	line := start
	for at := start; at < end; at++ {
		if f.Text[at] == '\r' || f.Text[at] == '\n' {
			f.replace(line, at, "")
			line = at + 1
		}
	}
	if line > start {
		f.replace(line, end, f.margin(depth))
	}
	return line > start
}
