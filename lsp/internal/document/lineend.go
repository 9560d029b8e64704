package document

import (
	"fmt"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// The protocol ends a line at a lone CR, but Neovim, Emacs and Helix do not. Past one, a
// position may mean either of two places, in what the server sends and in the changes that
// it gets. So it sends no edit, and follows changes only while it is sure what they mean.

const codeLoneCR = "lone-carriage-return"

// indexLoneCR finds the first CR that no LF follows, or returns -1.
func indexLoneCR(text string) int {
	for at := 0; ; {
		i := strings.IndexByte(text[at:], '\r')
		if i < 0 {
			return -1
		}
		if at += i + 1; !strings.HasPrefix(text[at:], "\n") {
			return at - 1
		}
	}
}

// countsLFs reports whether the client is known to end the lines of text at LF alone.
// With no LF at all, CR may be the line end that it has chosen for the file.
func (d *Document) countsLFs(text string) bool {
	return d.client.MissesLoneCRs && strings.Contains(text, "\n")
}

// keepsToCRs reports whether every line end is a CR, and nothing says that the client would miss them.
func (d *Document) keepsToCRs(text string) bool {
	return !d.client.MissesLoneCRs && !strings.Contains(text, "\n")
}

func (d *Document) mapperOf(text string) *Mapper { return NewMapper(text, d.countsLFs(text)) }

// linesInDoubt reports whether it is unknown how the client counts lines in a change of text.
func (d *Document) linesInDoubt(text string) bool {
	known := d.countsLFs(text) && d.client.OnlyLFEndsLines || d.keepsToCRs(text)
	return !known && indexLoneCR(text) >= 0
}

// spanInDoubt reads a change both ways. It is sure when they agree, or when one replaces
// just the first lone CR, as the user was asked to.
func spanInDoubt(text string, change Change) (span xcsp.Span, sure bool) {
	byProtocol, byLFs := NewMapper(text, false), NewMapper(text, true)
	at := indexLoneCR(text)
	cr := xcsp.Span{Start: at, End: at + 1}
	isOneLong := change.RangeLength == nil || *change.RangeLength == 1 // Neovim and Emacs always give the length.
	if isOneLong && (*change.Range == byProtocol.SpanToRange(cr) || *change.Range == byLFs.SpanToRange(cr)) {
		return cr, true
	}
	span = byProtocol.RangeToSpan(*change.Range)
	return span, span == byLFs.RangeToSpan(*change.Range)
}

// LineEndDiagnostics holds the warning that says why no edit may be sent, if that is so.
func (snap *Snapshot) LineEndDiagnostics() []xcsp.Diagnostic {
	warning := xcsp.Diagnostic{Code: codeLoneCR, Severity: xcsp.SeverityWarning}
	switch at := snap.loneCR(); {
	case snap.OutOfStep:
		warning.Message = "after a change past a lone carriage return (^M), the server's copy of this file may be wrong, " +
			"so it offers no findings or edits; delete each ^M or make it a line break, then save, close and reopen the file"
	case at >= 0 && !snap.keepsToCRs(snap.Text):
		warning.Span = Point(at) // Where the CR ends is already in doubt.
		warning.Message = fmt.Sprintf("line %d has a lone carriage return (^M), past which editors count lines differently, "+
			"so fixes and other edits are off; delete it or make it a line break", snap.Mapper().LineOf(at)+1)
	default:
		return nil
	}
	return []xcsp.Diagnostic{warning}
}
