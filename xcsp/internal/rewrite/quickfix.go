package rewrite

import (
	"slices"
	"strconv"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// RemoveDefinition deletes an item, and recounts its section.
func RemoveDefinition(in *model.Instance, e markup.Element) []markup.Edit {
	p := patch{in: in}
	p.deleteElement(e)
	if list := e.Parent(); !markup.NodeOf(list).Broken { // A half-typed tag may reach into the blanks just deleted.
		i := slices.IndexFunc(syntax.Sections, func(s syntax.Section) bool { return s.Name == list.Name() })
		p.setAttribute(list, syntax.Sections[i].Count, strconv.Itoa(markup.CountChildren(list, e.Name())-1))
	}
	return p.finish()
}

// DropTuples removes the tuples at the positions that pass a test.
func DropTuples(in *model.Instance, r *model.Relation, drop func(tuple int) bool) []markup.Edit {
	dropped := make([]bool, r.Len())
	for i := range dropped {
		dropped[i] = drop(i)
	}
	p := patch{in: in}
	p.editTuples(newTable(in, r), dropped, nil)
	return p.finish()
}

// SeparateTuples puts a "|" between the tuples of a unary relation that has none.
func SeparateTuples(in *model.Instance, r *model.Relation) []markup.Edit {
	p := patch{in: in}
	end := 0
	for i, span := range r.TupleSpans() {
		if gap := (markup.Span{Start: end, End: span.Start}); i > 0 && p.text(gap) == " " {
			p.replace(gap, "|")
		} else if i > 0 {
			p.insert(end, "|")
		}
		end = span.End
	}
	return p.finish()
}
