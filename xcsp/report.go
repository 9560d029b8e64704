package xcsp

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"
)

// maxPerCode bounds the diagnostics of one code and severity, so that a flood of
// one kind costs little and hides no other.
const maxPerCode = 1000

// report gathers diagnostics. A nil report drops them.
type report struct {
	list    []Diagnostic
	seen    map[diagnosticKind]int
	omitted int
	errors  int
	scratch Diagnostic // Stands for each diagnostic that is dropped.

	spelling speller
}

type diagnosticKind struct {
	code     string
	severity Severity
}

func newReport() *report { return &report{seen: map[diagnosticKind]int{}} }

// add records a diagnostic, which the caller may complete until the next call.
func (r *report) add(severity Severity, code string, span Span, format string, args ...any) *Diagnostic {
	if r == nil {
		return &Diagnostic{}
	}
	if severity == SeverityError {
		r.errors++
	}
	kind := diagnosticKind{code, severity}
	if r.seen[kind] == maxPerCode {
		r.omitted++
		r.scratch = Diagnostic{}
		return &r.scratch
	}
	r.seen[kind]++
	r.list = append(r.list, Diagnostic{Code: code, Severity: severity, Span: span, Message: fmt.Sprintf(format, args...)})
	return &r.list[len(r.list)-1]
}

func (r *report) error(code string, span Span, format string, args ...any) *Diagnostic {
	return r.add(SeverityError, code, span, format, args...)
}

func (r *report) warning(code string, span Span, format string, args ...any) *Diagnostic {
	return r.add(SeverityWarning, code, span, format, args...)
}

func (r *report) hint(code string, span Span, format string, args ...any) *Diagnostic {
	return r.add(SeverityHint, code, span, format, args...)
}

// errorUnless is the rule for severities: a fault is an error unless the meaning is clear.
func errorUnless(meaningIsClear bool) Severity {
	if meaningIsClear {
		return SeverityWarning
	}
	return SeverityError
}

// diagnostics returns the final list, in the order of the text.
func (r *report) diagnostics() []Diagnostic {
	if r.omitted > 0 {
		r.add(SeverityInformation, codeTooMany, Span{},
			"some diagnostics are left out: at most %d of one code are given", maxPerCode)
	}
	slices.SortStableFunc(r.list, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return r.list
}

// withFix adds a fix. Its function must not hold the reader, which holds the previous instance.
func (d *Diagnostic) withFix(title string, edits func() []Edit) *Diagnostic {
	d.Fixes = append(d.Fixes, Fix{title, edits})
	return d
}

// withEdits adds a fix that is cheap enough to compute at once.
func (d *Diagnostic) withEdits(title string, edits ...Edit) *Diagnostic {
	return d.withFix(title, func() []Edit { return slices.Clone(edits) })
}

func (d *Diagnostic) withRelated(span Span, message string) *Diagnostic {
	d.Related = append(d.Related, Related{span, message})
	return d
}

// excerpt is user's text in a message. It is cut when long, since a token can be megabytes.
type excerpt string

func (e excerpt) String() string {
	end := 60
	if len(e) <= end {
		return string(e)
	}
	for end > 0 && !utf8.RuneStart(e[end]) {
		end--
	}
	return string(e[:end]) + "..."
}

// quantity spells a number with its noun.
func quantity[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// inTextOrder sorts the edits of one change.
func inTextOrder(edits []Edit) []Edit {
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
	return edits
}
