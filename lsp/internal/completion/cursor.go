package completion

import (
	"strings"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/xcsp"
)

// A cursor says where in the XML a completion was asked for. It is read from
// the text just before, since the tag being typed is rarely well formed.
type cursor struct {
	place  place
	offset int
	// tag is the offset of the '<' of the tag that the cursor is in.
	tag       int
	element   string       // The name in that tag.
	attribute string       // The attribute whose value the cursor is in.
	parent    xcsp.Element // What holds that tag, or the cursor if it is in content.
}

type place int

const (
	placeNone place = iota // A comment, say.
	placeContent
	placeStartTagName
	placeEndTagName
	placeAttributeName
	placeAttributeValue
)

// commentReach is how far back the start of a comment is sought.
const commentReach = 64 << 10

const longestWord = 256

const blanks = " \t\r\n"

func (v completer) cursorAt(offset int) cursor {
	before := v.Text[:offset]
	if near := before[max(0, offset-commentReach):]; strings.LastIndex(near, "<!--") > strings.LastIndex(near, "-->") {
		return cursor{}
	}
	c := cursor{place: placeContent, offset: offset, tag: strings.LastIndexByte(before, '<')}
	if c.tag >= 0 {
		c.readTag(before[c.tag+1:])
	}
	if c.place == placeContent {
		c.tag = offset
	}
	c.parent = v.elementAround(c.tag)
	return c
}

// elementAround finds the innermost element whose content holds offset, at either end included.
func (v completer) elementAround(offset int) xcsp.Element {
	if offset == 0 {
		return xcsp.Element{}
	}
	e := v.Instance.ElementAt(offset - 1)
	for e.Exists() {
		span, content := e.Span(), e.Content()
		selfClosed := content.Start == span.End && strings.HasSuffix(v.Text[:span.End], "/>")
		if document.Touches(content, document.Point(offset)) && !selfClosed {
			break
		}
		e = e.Parent()
	}
	return e
}

// readTag sets the place from what lies between a '<' and the cursor.
func (c *cursor) readTag(typed string) {
	if strings.HasPrefix(typed, "!") || strings.HasPrefix(typed, "?") {
		if !strings.HasPrefix(typed, "![CDATA[") && !strings.Contains(typed, ">") {
			c.place = placeNone
		}
		return
	}
	typed, closing := strings.CutPrefix(typed, "/")
	length := strings.IndexAny(typed, blanks+"/>")
	switch {
	case length < 0 && closing:
		c.place = placeEndTagName
	case length < 0:
		c.place = placeStartTagName
	default:
		c.element = typed[strings.IndexByte(typed[:length], ':')+1 : length]
		c.readAttributes(typed[length:])
		if closing && c.place != placeContent {
			c.place = placeNone
		}
	}
}

func (c *cursor) readAttributes(typed string) {
	for {
		next := strings.IndexAny(typed, `"'>`)
		switch {
		case next < 0 && strings.ContainsAny(typed, "=/") || typed == "":
			c.place = placeNone
			return
		case next < 0:
			c.place = placeAttributeName
			return
		case typed[next] == '>':
			return
		}
		_, rest, closed := strings.Cut(typed[next+1:], typed[next:next+1])
		if !closed {
			attribute := strings.TrimRight(typed[:next], blanks+"=")
			c.place, c.attribute = placeAttributeValue, attribute[strings.LastIndexAny(attribute, blanks)+1:]
			return
		}
		typed = rest
	}
}

// wordAround is the span of the word at offset, which ends at a blank or one of stops.
func (v completer) wordAround(offset int, stops string) xcsp.Span {
	stops += blanks + `<>"'`
	word := document.Point(offset)
	for word.Start > max(0, offset-longestWord) && !strings.Contains(stops, v.Text[word.Start-1:word.Start]) {
		word.Start--
	}
	for word.End < min(len(v.Text), offset+longestWord) && !strings.Contains(stops, v.Text[word.End:word.End+1]) {
		word.End++
	}
	return word
}

// tagText is the tag that starts at an offset, as far as it goes.
func (v completer) tagText(start int) string {
	rest := v.Text[start+1:]
	if end := strings.IndexAny(rest, "<>"); end >= 0 {
		return rest[:end]
	}
	return rest
}
