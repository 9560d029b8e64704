package rewrite

import (
	"sort"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Tidy corrects every count, and sorts each list whose reading is beyond doubt.
func Tidy(in *model.Instance) []markup.Edit {
	p := patch{in: in, corrections: map[markup.Element][]model.Count{}}
	for _, c := range in.Counts {
		p.corrections[c.Element] = append(p.corrections[c.Element], c)
	}
	for i := range in.Domains {
		if d := &in.Domains[i]; hasUnsortedValues(d) && isSound(in, d.Element) {
			p.sortValues(d)
		}
	}
	for i, certain := range certainArities(in) {
		r := &in.Relations[i]
		facts := &model.TuplesOf(r).Facts
		untidy := facts.Order.Unsorted > 0 || facts.Order.Repeated > 0
		if untidy && certain && facts.Errors == 0 && facts.Order.Contradicting == 0 && !in.IsCutShort(r) && isSound(in, r.Element) {
			p.sortTuples(r)
		}
	}
	return p.finish()
}

// hasUnsortedValues is false too when some piece of the domain is no integer or interval.
func hasUnsortedValues(d *model.Domain) bool {
	unsorted, highest := false, int64(number.Nil)
	l := syntax.Lex(d.Element, syntax.BlanksOnly)
	for t := l.Next(); t.Kind != syntax.TokenEnd; t = l.Next() {
		piece, ok := syntax.ReadPiece(t, nil)
		if !ok {
			return false
		}
		unsorted, highest = unsorted || piece.Min <= highest, piece.Max
	}
	return unsorted
}

// certainArities tells for each relation whether it is certain where its tuples end.
// "2 1" may be one tuple or two, until all its constraints agree.
func certainArities(in *model.Instance) []bool {
	agreed, denied := make([]bool, len(in.Relations)), make([]bool, len(in.Relations))
	for i := range in.Constraints {
		if c := &in.Constraints[i]; c.Relation >= 0 {
			denied[c.Relation] = denied[c.Relation] || len(c.Scope) != in.Relations[c.Relation].Arity
			agreed[c.Relation] = !denied[c.Relation]
		}
	}
	for i := range agreed {
		agreed[i] = agreed[i] || !model.TuplesOf(&in.Relations[i]).Barless
	}
	return agreed
}

// isSound reports whether an element is whole, with no error in its content.
func isSound(in *model.Instance, e markup.Element) bool {
	content, list := e.Content(), in.Diagnostics
	for i := sort.Search(len(list), func(i int) bool { return list[i].Span.Start >= content.Start }); i < len(list) && list[i].Span.Start < e.Span().End; i++ {
		if list[i].Severity == diagnostic.SeverityError {
			return false
		}
	}
	return !markup.NodeOf(e).Broken && !markup.NodeOf(e).Unclosed
}
