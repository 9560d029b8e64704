package rewrite

import (
	"context"
	"fmt"
	"sort"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// Refactoring is described by its public twin, xcsp.Refactoring.
type Refactoring struct {
	Title   string
	Refusal error
	Edits   func(ctx context.Context) ([]markup.Edit, error)
}

// Refactorings lists those of the item at an offset of a valid instance.
func Refactorings(in *model.Instance, offset int) []Refactoring {
	r := refactorings{in: in}
	// Of a FRODO file that is not filtered, the model may lack values or have tuples that FRODO ignores.
	valuesKnown := in.Filterable || !in.Frodo
	if i, found := itemAt(in, model.SymbolDomain, offset); found && valuesKnown {
		r.offerMerge(model.SymbolDomain, i)
	}
	if i, found := itemAt(in, model.SymbolVariable, offset); found {
		r.offerCopy(&in.Variables[i].Item, model.SymbolDomain, in.Variables[i].Domain)
	}
	if i, found := itemAt(in, model.SymbolRelation, offset); found && valuesKnown {
		r.offerComplement(i)
		r.offerMerge(model.SymbolRelation, i)
	}
	if i, found := itemAt(in, model.SymbolConstraint, offset); found {
		c := &in.Constraints[i]
		if c.Predicate >= 0 && !in.Predicates[c.Predicate].IsFunction && valuesKnown {
			r.offerTable(c)
		}
		r.offerCopy(&c.Item, model.SymbolRelation, c.Relation)
		r.offerCopy(&c.Item, model.SymbolPredicate, c.Predicate)
	}
	return r.list
}

func itemAt(in *model.Instance, kind model.SymbolKind, offset int) (int, bool) {
	n := in.DefinitionCount(kind)
	i := sort.Search(n, func(i int) bool { return in.Definition(kind, i).Element.Span().End >= offset })
	return i, i < n && in.Definition(kind, i).Element.Span().Start <= offset
}

type refactorings struct {
	in   *model.Instance
	list []Refactoring
}

func (r *refactorings) offer(title string, refusal error, change func(context.Context, *rewriter) error) {
	in := r.in
	r.list = append(r.list, Refactoring{title, refusal, func(ctx context.Context) ([]markup.Edit, error) {
		if refusal != nil {
			return nil, refusal
		}
		w := newRewriter(in)
		if err := change(ctx, w); err != nil {
			return nil, err
		}
		return w.finishSections(), nil
	}})
}

// referenceTo is the attribute by which a user names a definition of a kind.
func referenceTo(kind model.SymbolKind) string {
	if kind == model.SymbolDomain {
		return "domain"
	}
	return "reference"
}

// usersOf lists the variables or the constraints that name each definition of a kind.
func usersOf(in *model.Instance, kind model.SymbolKind) [][]markup.Element {
	users := make([][]markup.Element, in.DefinitionCount(kind))
	for i := 0; kind == model.SymbolDomain && i < len(in.Variables); i++ {
		v := &in.Variables[i]
		users[v.Domain] = append(users[v.Domain], v.Element)
	}
	for i := range in.Constraints {
		switch c := &in.Constraints[i]; {
		case kind == model.SymbolRelation && c.Relation >= 0:
			users[c.Relation] = append(users[c.Relation], c.Element)
		case kind == model.SymbolPredicate && c.Predicate >= 0:
			users[c.Predicate] = append(users[c.Predicate], c.Element)
		}
	}
	return users
}

func (r *refactorings) offerCopy(user *model.Item, kind model.SymbolKind, index int) {
	if index < 0 || len(usersOf(r.in, kind)[index]) < 2 {
		return
	}
	source := r.in.Definition(kind, index)
	title := fmt.Sprintf("Give %s its own copy of %s %s", diagnostic.Excerpt(user.Name), source.Element.Name(), diagnostic.Excerpt(source.Name))
	span := source.Element.Span()
	r.offer(title, checkGrowth(r.in, span.End-span.Start), func(_ context.Context, w *rewriter) error {
		name := w.split(definitionsOf(w.in, kind, referenceTo(kind), nil), source, func(*patch) {})
		w.setAttribute(user.Element, referenceTo(kind), name)
		return nil
	})
}

// checkGrowth refuses a change whose result could not be read back.
func checkGrowth(in *model.Instance, bytes int) error {
	const tags = 4096 // Room for the names and counts that change.
	if len(in.Text)+bytes+tags > model.MaxTextSize {
		return fmt.Errorf("the file would be too large: the limit is %d MiB", model.MaxTextSize>>20)
	}
	return nil
}
