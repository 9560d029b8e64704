package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"golang.org/x/term"

	"github.com/xcspls/xcspls/xcsp"
)

// maxFoldedDiagnostics is how many of a file's diagnostics are counted when repeats are folded.
const maxFoldedDiagnostics = 100_000

// shownRepeats is how many diagnostics of one code and severity are shown before the rest is folded.
const shownRepeats = 3

// The color package honours NO_COLOR and TERM=dumb.
var (
	bold            = color.New(color.Bold)
	faint           = color.New(color.Faint)
	severityColours = map[xcsp.Severity]*color.Color{
		xcsp.SeverityError:       color.New(color.FgRed, color.Bold),
		xcsp.SeverityWarning:     color.New(color.FgYellow, color.Bold),
		xcsp.SeverityInformation: color.New(color.FgBlue, color.Bold),
		xcsp.SeverityHint:        color.New(color.FgCyan),
	}
)

// terminalWidth returns the number of columns, or false if out is no terminal.
func terminalWidth(out io.Writer) (int, bool) {
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width == 0 {
		width = 80
	}
	return width, true
}

// terminal prints diagnostics for a person.
type terminal struct {
	columns int
	fold    bool
}

func (t terminal) print(out io.Writer, src *source, l listing) {
	type kind struct{ code, severity string }
	total, seen := map[kind]int{}, map[kind]int{}
	for _, d := range l.Diagnostics {
		total[kind{d.Code, d.Severity}]++
	}
	for _, d := range l.Diagnostics {
		k := kind{d.Code, d.Severity}
		seen[k]++
		// A count of one would take the room of what it hides.
		folded := t.fold && total[k] > shownRepeats+1
		if !folded || seen[k] <= shownRepeats {
			t.printOne(out, src, d)
		}
		if folded && seen[k] == shownRepeats {
			fmt.Fprintln(out, faint.Sprintf("  ... and %d more [%s]; --all lists them", total[k]-shownRepeats, d.Code))
		}
	}
	l.printOmitted(out, src.name)
}

func (t terminal) printOne(out io.Writer, src *source, d located) {
	colour := severityColours[d.original.Severity]
	fmt.Fprintln(out, bold.Sprintf("%s:%d:%d:", printable(src.name), d.Line, d.Column),
		colour.Sprint(d.Severity+":"), printable(d.Message), faint.Sprintf("[%s]", d.Code))
	if d.original.Severity > xcsp.SeverityWarning {
		return
	}
	gutter := fmt.Sprintf("%5d |", d.Line)
	// A line that fills the last column wraps on some terminals.
	line, indent, length := excerpt(src.instance.Text, d.original.Span, t.columns-len(gutter)-2)
	fmt.Fprintln(out, faint.Sprint(gutter), line)
	fmt.Fprintln(out, faint.Sprintf("%*s", len(gutter), "|"), strings.Repeat(" ", indent)+colour.Sprint(strings.Repeat("^", length)))
}

// printable keeps text from a file from moving the cursor or commanding the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Cf):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
