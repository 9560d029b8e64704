package explain

import (
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// Command is the server's command that takes a URI and a question.
const Command = "xcspls.explain"

// QuestionOf writes assignments as a question.
func QuestionOf(in *xcsp.Instance, assignments ...analysis.Assignment) string {
	return wording.JoinFirst(len(assignments), len(assignments), " ", func(i int) string {
		return fmt.Sprintf("%s=%d", in.Variables[assignments[i].Variable].Name, assignments[i].Value)
	})
}

// QuestionOn is the question that a finding raises, if it raises one.
// A finding on a variable raises that of all its values.
func QuestionOn(in *xcsp.Instance, f *analysis.Finding) (string, bool) {
	switch {
	case IsBlame(f):
		return "", true
	case len(f.Example) == 1 && f.Span == in.Variables[f.Example[0].Variable].NameSpan:
		return in.Variables[f.Example[0].Variable].Name, true
	default:
		return QuestionOf(in, f.Example...), len(f.Example) > 0
	}
}

// IsBlame reports whether a finding says that there is no solution.
func IsBlame(f *analysis.Finding) bool {
	return f.Code == analysis.CodeUnsatisfiable || f.Code == analysis.CodeUnsatisfiableCore
}

// QuestionAt is about the finding or the variable at offset, or else about the first finding on its line.
// Failing all those, it is whether there is a solution.
func QuestionAt(v *document.View, offset int) string {
	if v.Unsatisfiable() {
		return ""
	}
	where := func(wanted func(xcsp.Span) bool) int {
		return slices.IndexFunc(v.Shown, func(f analysis.Finding) bool { return len(f.Example) > 0 && wanted(f.Span) })
	}
	found := where(func(span xcsp.Span) bool { return document.Touches(span, document.Point(offset)) })
	if at, ok := v.OccurrenceAt(offset); found < 0 && ok && at.Symbol.Kind == xcsp.SymbolVariable {
		return v.Instance.Variables[at.Symbol.Index].Name
	}
	if found < 0 {
		found = where(func(span xcsp.Span) bool { return v.Mapper().LineOf(span.Start) == v.Mapper().LineOf(offset) })
	}
	if found < 0 {
		return ""
	}
	question, _ := QuestionOn(v.Instance, &v.Shown[found])
	return question
}
