package diagnostic

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// MaxPerCode bounds the diagnostics of one code and severity, so that a flood of
// one kind costs little and hides no other.
const MaxPerCode = 1000

// Report gathers diagnostics. A nil report drops them.
type Report struct {
	list    []Diagnostic
	seen    map[kind]int
	Omitted int
	Errors  int
	scratch Draft // Stands for each diagnostic that is dropped.

	speller
}

type kind struct {
	code     string
	severity Severity
}

// NewReport returns an empty report.
func NewReport() *Report { return &Report{seen: map[kind]int{}} }

// Addf records a diagnostic, which the caller may complete until the next call.
func (r *Report) Addf(severity Severity, code string, span markup.Span, format string, args ...any) *Draft {
	if r == nil {
		return &Draft{}
	}
	if severity == SeverityError {
		r.Errors++
	}
	kind := kind{code, severity}
	if r.seen[kind] == MaxPerCode {
		r.Omitted++
		r.scratch = Draft{}
		return &r.scratch
	}
	r.seen[kind]++
	r.list = append(r.list, Diagnostic{Code: code, Severity: severity, Span: span, Message: fmt.Sprintf(format, args...)})
	return (*Draft)(&r.list[len(r.list)-1])
}

// Errorf adds an error.
func (r *Report) Errorf(code string, span markup.Span, format string, args ...any) *Draft {
	return r.Addf(SeverityError, code, span, format, args...)
}

// Warnf adds a warning.
func (r *Report) Warnf(code string, span markup.Span, format string, args ...any) *Draft {
	return r.Addf(SeverityWarning, code, span, format, args...)
}

// Hintf adds a hint.
func (r *Report) Hintf(code string, span markup.Span, format string, args ...any) *Draft {
	return r.Addf(SeverityHint, code, span, format, args...)
}

// Warned reports whether there is a warning with a code.
func (r *Report) Warned(code string) bool { return r.seen[kind{code, SeverityWarning}] > 0 }

// ErrorUnless is the rule for severities: a fault is an error unless the meaning is clear.
func ErrorUnless(meaningIsClear bool) Severity {
	if meaningIsClear {
		return SeverityWarning
	}
	return SeverityError
}

// Finish returns the final list, in the order of the text.
func (r *Report) Finish() []Diagnostic {
	if r.Omitted > 0 {
		r.Addf(SeverityInformation, codeTooMany, markup.Span{},
			"some diagnostics are left out: at most %d of one code are given", MaxPerCode)
	}
	slices.SortStableFunc(r.list, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return r.list
}

// Draft is a diagnostic that its reporter may still complete.
type Draft Diagnostic

// WithFix adds a fix. Its function must not hold the reader, which holds the previous instance.
func (d *Draft) WithFix(title string, edits func() []markup.Edit) *Draft {
	d.Fixes = append(d.Fixes, Fix{title, edits})
	return d
}

// WithEdits adds a fix that is cheap enough to compute at once.
func (d *Draft) WithEdits(title string, edits ...markup.Edit) *Draft {
	return d.WithFix(title, func() []markup.Edit { return slices.Clone(edits) })
}

// WithRelated adds another place.
func (d *Draft) WithRelated(span markup.Span, message string) *Draft {
	d.Related = append(d.Related, Related{span, message})
	return d
}

// Excerpt is user's text in a message. It is cut when long, since a token can be megabytes.
type Excerpt string

func (e Excerpt) String() string {
	end := 60
	if len(e) <= end {
		return string(e)
	}
	for end > 0 && !utf8.RuneStart(e[end]) {
		end--
	}
	return string(e[:end]) + "..."
}

// Quantity spells a number with its noun.
func Quantity[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
