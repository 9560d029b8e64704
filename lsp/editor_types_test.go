package lsp

import (
	"strings"
	"unicode/utf16"

	"github.com/xcspls/xcspls/xcsp"
)

// These are the fake editor's own view of the protocol's messages and positions.

type object = map[string]any

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string
	Range textRange
}

type textEdit struct {
	Range   textRange
	NewText string
}

type diagnostic struct {
	Range              textRange
	Severity           int
	Code, Message      string
	Tags               []int
	RelatedInformation []struct{ Location location }
}

type editOfWorkspace struct {
	Changes         map[string][]textEdit
	DocumentChanges []struct {
		TextDocument struct {
			URI     string
			Version *int
		}
		Edits []textEdit
	}
}

type commandCall struct {
	Title     string `json:"title"`
	Command   string `json:"command"`
	Arguments []any  `json:"arguments"`
}

type codeAction struct {
	Title   string           `json:"title"`
	Kind    string           `json:"kind"`
	Data    any              `json:"data,omitempty"`
	Edit    *editOfWorkspace `json:"edit,omitempty"`
	Command *commandCall     `json:"command,omitempty"`

	Disabled object `json:"disabled,omitempty"`
}

// An event is a message from the server, with the fields of every kind.
type event struct {
	method string
	params []byte // Only of an explanation, whose fields clash with these.

	URI                    string
	Version                int
	Diagnostics            []diagnostic
	State, Summary, Status string
	Level, Search          string
	Complete               bool
	Before, After          struct{ Values, Tuples int }
	Message, Token         string
	Value                  struct{ Kind string }
	Edit                   editOfWorkspace
}

// lineTable is the plain definition of the protocol's positions.
type lineTable struct {
	text   string
	starts []int
}

func splitLines(text string) lineTable {
	table := lineTable{text, []int{0}}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i:], "\r\n") {
			table.starts = append(table.starts, i+1)
		}
	}
	return table
}

func (l lineTable) offset(where position) int {
	if where.Line >= len(l.starts) {
		return len(l.text)
	}
	start, units := l.starts[where.Line], 0
	for i, r := range l.text[start:] {
		if units += utf16.RuneLen(r); r == '\n' || r == '\r' || units > where.Character {
			return start + i
		}
	}
	return len(l.text)
}

func (l lineTable) span(r textRange) xcsp.Span {
	return xcsp.Span{Start: l.offset(r.Start), End: l.offset(r.End)}
}

func positionIn(text string, offset int) position {
	starts := splitLines(text[:offset]).starts
	return position{len(starts) - 1, len(utf16.Encode([]rune(text[starts[len(starts)-1]:offset])))}
}
