package findings

import (
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// maxHints is how many hints of one code a file gets. Past that it is taken to be generated, and one stands for all.
const maxHints = 10

// hints makes a diagnostic for each of some items. Their names go after others in one that stands for all.
func hints(code string, items []*xcsp.Item, others string, message func(k int) string) []xcsp.Diagnostic {
	var all []xcsp.Diagnostic
	for k, item := range items[:min(len(items), maxHints)] {
		all = append(all, xcsp.Diagnostic{Code: code, Severity: xcsp.SeverityHint, Span: item.NameSpan, Message: item.Name + message(k)})
	}
	if len(items) <= maxHints {
		return all
	}
	var names []string
	for _, item := range items[1:] {
		names = append(names, item.Name)
	}
	first := all[0]
	first.Message += "; " + words.Grouped(int64(len(names))) + others + words.List(names)
	for _, hint := range all[1:] {
		first.Related = append(first.Related, xcsp.Related{Span: hint.Span, Message: hint.Message})
	}
	return []xcsp.Diagnostic{first}
}

func (r *Reporter) unconstrainedVariables() []xcsp.Diagnostic {
	constrained := make([]bool, len(r.In.Variables))
	for i := range r.In.Constraints {
		for _, x := range r.In.Constraints[i].Scope {
			constrained[x] = true
		}
	}
	var items []*xcsp.Item
	for x := range constrained {
		if !constrained[x] {
			items = append(items, &r.In.Variables[x].Item)
		}
	}
	return hints(codes.UnconstrainedVariable, items, " other variables are in none: ", func(int) string { return " is in no constraint" })
}

func (r *Reporter) redundantConstraints() []xcsp.Diagnostic {
	found := findRedundant(r.In, r.Run.Stages[0].Assembled)
	var items []*xcsp.Item
	for _, f := range found {
		items = append(items, &r.In.Constraints[f.constraint].Item)
	}
	return hints(codes.RedundantConstraint, items, " other constraints are redundant too: ", func(k int) string {
		aside := words.Aside(r.In, found[k].constraint)
		if found[k].repeats < 0 {
			return aside + " forbids nothing on the declared domains"
		}
		return aside + " repeats " + r.In.Constraints[found[k].repeats].Name
	})
}
