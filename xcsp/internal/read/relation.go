package read

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/parallel"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
	"github.com/xcspls/xcspls/xcsp/internal/tuples"
)

func (r *reader) readRelations() {
	scopeLengths := make([]int, len(r.Relations)) // That of the first user, or 0.
	for i := len(r.Constraints) - 1; i >= 0; i-- {
		if c := &r.Constraints[i]; c.Relation >= 0 {
			scopeLengths[c.Relation] = len(c.Scope)
		}
	}
	for i := range r.Relations {
		if r.Cancelled() {
			return
		}
		r.readSemantics(&r.Relations[i])
	}
	parallel.For(r.ctx, len(r.Relations), func(i int) {
		relation := &r.Relations[i]
		list := model.TuplesOf(relation)
		list.SettleArity(r.ctx, scopeLengths[i])
		if relation.Arity = list.Width; !r.reuseTuples(relation) {
			list.Read(r.ctx, r.Forbidding)
		}
	})
	for i := range r.Relations {
		if r.ctx.Err() != nil {
			return
		}
		r.checkRelation(&r.Relations[i])
	}
	r.checkRelationArities()
}

var semanticsNames = []string{model.Supports: "supports", model.Conflicts: "conflicts", model.Soft: "soft"}

func (r *reader) readSemantics(relation *model.Relation) {
	e := relation.Element
	a, present := e.Attribute("semantics")
	semantics := slices.Index(semanticsNames, strings.ToLower(strings.TrimSpace(a.Value)))
	switch {
	case e.Name() == "probability":
		semantics = int(model.Soft)
		r.notFiltered(markup.NameSpan(e), "probabilities belong to random variables, whose values are not chosen")
	case semantics < 0:
		if present {
			r.Suggest(r.invalidAttribute(diagnostic.SeverityError, a, "supports, conflicts or soft"), e, a.Value, slices.Values(semanticsNames))
		}
		if semantics = int(model.Supports); markup.Has(e, "defaultCost") { // The guess only spares further errors.
			semantics = int(model.Soft)
		}
	case a.Value != semanticsNames[semantics]:
		name := semanticsNames[semantics]
		r.invalidAttribute(diagnostic.SeverityWarning, a, name).WithEdits("Replace with "+name, markup.Edit{Span: a.ValueSpan, Text: name})
	}
	relation.Semantics = model.Semantics(semantics)
	*model.TuplesOf(relation) = tuples.List{Element: e, Syntax: tuples.Syntax{Soft: relation.Semantics == model.Soft, Decimal: r.Frodo}}
	relation.DefaultCost = r.readDefaultCost(relation)
}

func (r *reader) readDefaultCost(relation *model.Relation) int64 {
	a, present := relation.Element.Attribute("defaultCost")
	switch {
	case relation.Semantics == model.Supports:
		return number.Infinite
	case relation.Semantics == model.Conflicts || r.Frodo && !present:
		return 0
	case !present:
		r.missingAttribute(diagnostic.SeverityError, relation.Element, "defaultCost")
		return 0
	case !r.Frodo:
		return r.readCostAttribute(a, 0)
	}
	cost, ok := number.ParseDecimal(strings.TrimSpace(a.Value))
	if !ok {
		r.Errorf(diagnostic.CodeInvalidCost, a.ValueSpan, "defaultCost is %q, but should be a number, infinity or -infinity", diagnostic.Excerpt(a.Value))
	}
	return number.HardPart(cost, r.Forbidding)
}

// reuseTuples takes the tuples from the previous version, if their text has not changed.
func (r *reader) reuseTuples(relation *model.Relation) bool {
	index := r.previous.Lookup(model.SymbolRelation, relation.Name)
	return index >= 0 && r.previous.Forbidding == r.Forbidding && model.TuplesOf(relation).Reuse(model.TuplesOf(&r.previous.Relations[index]))
}

func (r *reader) checkRelation(relation *model.Relation) {
	e, facts := relation.Element, &model.TuplesOf(relation).Facts
	if facts.Faults > 0 {
		model.TuplesOf(relation).ReportFaults(r.ctx, r.Report, relation.Name, relation.NameSpan)
	}
	if facts.Fractional {
		r.notFiltered(relation.NameSpan, decimalValues)
	}
	if facts.Errors > 0 || markup.NodeOf(e).Unclosed {
		return
	}
	if relation.Arity > 0 {
		r.checkCount(e, "arity", int64(relation.Arity), "value in a tuple")
	} else {
		relation.Arity = 1 // It is empty and unused, so any arity will do.
		r.checkCount(e, "arity", 1, "value in a tuple")
	}
	r.checkTupleCount(relation)
	if in := r.Instance; model.TuplesOf(relation).Barless {
		r.Warnf(diagnostic.CodeTupleSeparator, model.TuplesOf(relation).SpanOf(r.ctx, 1, tuples.WholeTuple), "the tuples of %s should be separated by |", diagnostic.Excerpt(relation.Name)).
			WithFix("Separate the tuples with |", func() []markup.Edit { return rewrite.SeparateTuples(in, relation) })
	}
	r.reportOrder(relation)
}

func (r *reader) checkRelationArities() {
	for i := range r.Constraints {
		c := &r.Constraints[i]
		if c.Relation < 0 || len(c.Scope) == 0 {
			continue
		}
		if relation := &r.Relations[c.Relation]; relation.Arity > 0 && relation.Arity != len(c.Scope) {
			scope, _ := c.Element.Attribute("scope")
			r.Errorf(diagnostic.CodeArityMismatch, scope.ValueSpan, "the scope has %s, but relation %s has arity %d",
				diagnostic.Quantity(len(c.Scope), "variable"), diagnostic.Excerpt(relation.Name), relation.Arity).
				WithRelated(relation.NameSpan, "the relation")
		}
	}
}

func (r *reader) reportOrder(relation *model.Relation) {
	const title = "Sort the tuples and remove repeats"
	in, d := r.Instance, model.TuplesOf(relation).Facts.Order
	edits := func() []markup.Edit { return rewrite.SortTuples(in, relation) }
	span := func(tuple int) markup.Span { return model.TuplesOf(relation).SpanOf(r.ctx, tuple, tuples.WholeTuple) }
	if d.Contradicting > 0 {
		r.Errorf(diagnostic.CodeDuplicateTuple, span(d.Contradicting), "%s lists this tuple again, with another cost", diagnostic.Excerpt(relation.Name)).
			WithRelated(span(d.Original), "the earlier one")
		return
	}
	if d.Repeated > 0 {
		r.Warnf(diagnostic.CodeDuplicateTuple, span(d.Repeated), "%s lists this tuple more than once", diagnostic.Excerpt(relation.Name)).
			WithRelated(span(d.Original), "the earlier one").WithFix(title, edits)
	}
	if d.Unsorted > 0 && !r.distributed() {
		r.Warnf(diagnostic.CodeUnsortedTuples, span(d.Unsorted), "the tuples of %s should ascend; this is the first that does not", diagnostic.Excerpt(relation.Name)).
			WithFix(title, edits)
	}
}
