// Package diagnostic holds the codes of validation and the report that gathers
// messages, fixes and spelling suggestions. It never decides what is a fault.
package diagnostic

import "github.com/xcspls/xcspls/xcsp/internal/markup"

// Severity is how grave a diagnostic is. A smaller value is graver.
type Severity int

// The severities.
const (
	SeverityError Severity = iota + 1
	SeverityWarning
	SeverityInformation
	SeverityHint
)

// String returns "error", "warning", "information" or "hint".
func (s Severity) String() string {
	return [...]string{"", "error", "warning", "information", "hint"}[s]
}

// Diagnostic is a message about a place in the text.
type Diagnostic struct {
	Code     string
	Severity Severity
	Span     markup.Span
	Message  string // Plain text.
	// Unnecessary asks for the span to be shown faded.
	Unnecessary bool
	Related     []Related
	Fixes       []Fix
}

// Related is another place that a diagnostic speaks of.
type Related struct {
	Span    markup.Span
	Message string
}

// Fix is one way to mend what a diagnostic reports.
type Fix struct {
	Title string
	// Edits computes the change. It is a function because few fixes are ever
	// asked for, and one may rewrite megabytes.
	Edits func() []markup.Edit
}
