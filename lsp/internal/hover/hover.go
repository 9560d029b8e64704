// Package hover says what stands at the cursor, what filtering found about it, and
// why. It never waits for an analysis, and leaves markup to package render.
package hover

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// A writer writes one hover.
type writer struct {
	*document.View
	*render.Markdown
}

// Hover describes what stands at the cursor.
func Hover(ctx context.Context, v *document.View, params *protocol.HoverParams) (any, error) {
	ctx, cancel := context.WithTimeout(ctx, reasonTimeout)
	defer cancel()
	p := &writer{v, render.NewMarkdown(v)}
	span := p.describe(ctx, v.OffsetOf(params.Position))
	if p.Content().Value == "" {
		return nil, nil
	}
	return &protocol.Hover{Contents: p.Content(), Range: new(v.RangeOf(span))}, nil
}

// describe writes what stands at offset, and returns the span that it speaks of.
func (p *writer) describe(ctx context.Context, offset int) xcsp.Span {
	if at, ok := p.OccurrenceAt(offset); ok {
		p.symbol(at.Symbol)
		if at.Definition {
			p.outcomeOf(ctx, at.Symbol)
		}
		p.degree(at.Symbol)
		return at.Span
	}

	owner, ok := p.ItemAt(offset)
	if !ok {
		if root := p.TagName(p.Instance.Root()); document.Touches(root, document.Point(offset)) && p.Result != nil {
			if p.Say(p.Summary()); p.Unsatisfiable() {
				p.unsatisfiable(xcsp.Symbol{})
			}
			return root
		}
		return xcsp.Span{}
	}
	e := p.Item(owner).Element
	content := e.Content()
	if offset < content.Start || owner.Kind == xcsp.SymbolConstraint {
		p.symbol(owner)
		p.outcomeOf(ctx, owner)
		p.degree(owner)
		if offset < content.Start {
			return xcsp.Span{Start: e.Span().Start, End: content.Start}
		}
		return e.Span()
	}
	switch owner.Kind {
	case xcsp.SymbolDomain:
		return p.domainValue(ctx, owner, offset)
	case xcsp.SymbolRelation:
		return p.tupleValue(ctx, owner, offset)
	case xcsp.SymbolPredicate:
		return p.operator(&p.Instance.Predicates[owner.Index], offset)
	default:
		return xcsp.Span{}
	}
}

// degree lists the constraints on a variable.
func (p *writer) degree(symbol xcsp.Symbol) {
	if symbol.Kind != xcsp.SymbolVariable {
		return
	}
	constraints := p.Users(symbol)
	p.Paragraph().Sayf("Degree %s", wording.Grouped(len(constraints)))
	if len(constraints) > 0 {
		p.Say(": ").Links(xcsp.SymbolConstraint, constraints)
	}
}

// symbol describes a definition.
func (p *writer) symbol(symbol xcsp.Symbol) {
	declared, _ := p.Declaration(symbol)
	p.Paragraph().Bold(p.KindName(symbol)).Say(" ").Code(wording.Clip(declared))
	switch symbol.Kind {
	case xcsp.SymbolDomain:
		set := document.Values(p.Instance.Domains[symbol.Index].Intervals)
		p.Say(" = ").Code(set.String()).Sayf(" (%s)", wording.Plural(set.Size(), "value"))
		p.usedBy(symbol, xcsp.SymbolVariable, "variable")
	case xcsp.SymbolVariable:
		p.variable(symbol)
	case xcsp.SymbolRelation:
		p.relation(symbol)
	case xcsp.SymbolPredicate:
		predicate := &p.Instance.Predicates[symbol.Index]
		p.Sayf(" of %s", wording.JoinFirst(len(predicate.Formals), wording.MaxTerms, ", ", func(i int) string { return wording.Clip(predicate.Formals[i].Name) }))
		p.Block(xcsp.PredicateFormula(predicate.Formals, predicate.Body))
		p.usedBy(symbol, xcsp.SymbolConstraint, "constraint")
	case xcsp.SymbolConstraint:
		c := &p.Instance.Constraints[symbol.Index]
		if !p.mayHoldError(c.Element.Span()) {
			p.Say(": ").Code(p.Instance.Formula(c))
		}
		p.Picture(symbol.Index) // Before the reason, because VS Code shows only the top of a long hover.
		if c.Global != nil {
			p.Paragraph().Code(c.Global.Name + " " + c.Global.Signature).Say(": " + c.Global.Meaning)
		}
	case xcsp.SymbolFormal:
		predicate := &p.Instance.Predicates[symbol.Index]
		p.Sayf(", number %d of %d in ", symbol.Formal+1, len(predicate.Formals)).Code(wording.Clip(predicate.Name))
		p.Block(xcsp.PredicateFormula(predicate.Formals, predicate.Body))
	}
}

// mayHoldError tells where a formula could be false: a parameter that could not be read stands in it as 0.
func (p *writer) mayHoldError(span xcsp.Span) bool {
	return !p.Instance.Valid() && slices.ContainsFunc(p.Instance.Diagnostics, func(d xcsp.Diagnostic) bool {
		return d.Code == "too-many-diagnostics" || d.Severity == xcsp.SeverityError && span.Start <= d.Span.Start && d.Span.Start < span.End
	})
}

func (p *writer) usedBy(symbol xcsp.Symbol, kind xcsp.SymbolKind, noun string) []int {
	users := p.Users(symbol)
	if len(users) == 0 {
		p.Paragraph().Sayf("No %s uses it.", noun)
	} else {
		p.Paragraph().Sayf("Used by %s: ", wording.Plural(len(users), noun)).Links(kind, users)
	}
	return users
}

func (p *writer) variable(symbol xcsp.Symbol) {
	if domain := p.DomainOf(symbol.Index); domain != nil {
		declared := document.Values(domain.Intervals)
		p.Say(" in ").Code(wording.Clip(domain.Name)).Say(" = ").Code(declared.String()).Sayf(" (%s)", wording.Plural(declared.Size(), "value"))
		if left, ok := p.Remaining(symbol.Index); ok {
			p.Paragraph().Sayf("After %s: ", p.FilteringName())
			p.Code(left.String()).Sayf(" (%s)", left.LeftOf(declared))
		}
	}
	if solution := p.Search.Solution(); solution != nil {
		p.Paragraph().Sayf("In the solution found: %d", solution[symbol.Index])
	}
}

func (p *writer) relation(symbol xcsp.Symbol) {
	r := &p.Instance.Relations[symbol.Index]
	p.Say(": " + wording.DescribeRelation(r))
	users := p.usedBy(symbol, xcsp.SymbolConstraint, "constraint")
	if len(users) == 0 {
		return
	}
	if share, ok := p.tightness(r, p.Instance.Constraints[users[0]].Scope); ok {
		p.Paragraph().Sayf("Tightness %s: the share of tuples that it forbids, on the domains of ", percent(share))
		p.Links(xcsp.SymbolConstraint, users[:1])
	}
}

// percent keeps 0% and 100% for none and all.
func percent(share float64) string {
	switch {
	case share > 0 && share < 0.001:
		return "under 0.1%"
	case share > 0.999 && share < 1:
		return "over 99.9%"
	default:
		return strings.TrimSuffix(fmt.Sprintf("%.1f", 100*share), ".0") + "%"
	}
}

// tightness is the share of the tuples over a scope's domains that a relation forbids.
func (p *writer) tightness(r *xcsp.Relation, scope []int) (float64, bool) {
	domains, total := make([]document.Values, len(scope)), 1.0
	for i, variable := range scope {
		domain := p.DomainOf(variable)
		if domain == nil || domain.Size() == 0 {
			return 0, false
		}
		domains[i] = domain.Intervals
		total *= float64(domain.Size())
	}
	if len(scope) != r.Arity {
		return 0, false
	}

	forbidsOthers := r.DefaultCost >= p.Instance.MaximalCost
	var exceptions []int
	for i := range r.Len() {
		counts := (r.Cost(i) >= p.Instance.MaximalCost) != forbidsOthers
		for column, value := range r.Tuple(i) {
			counts = counts && domains[column].Has(value)
		}
		if counts {
			exceptions = append(exceptions, i)
		}
	}
	compare := func(a, b int) int { return slices.Compare(r.Tuple(a), r.Tuple(b)) }
	slices.SortFunc(exceptions, compare)
	share := float64(len(slices.CompactFunc(exceptions, func(a, b int) bool { return compare(a, b) == 0 }))) / total
	switch {
	case !forbidsOthers:
		return share, true
	case len(exceptions) > 0:
		return min(1-share, 0.9999), true // A tiny share would round to all.
	default:
		return 1, true
	}
}

func (p *writer) operator(predicate *xcsp.Predicate, offset int) xcsp.Span {
	var found *xcsp.Expr
	document.Walk(predicate.Body, func(e *xcsp.Expr) {
		if _, ok := render.OperatorOf(e.Op); ok && e.Span.Start <= offset && offset < e.Span.End {
			found = e
		}
	})
	if found == nil {
		return xcsp.Span{}
	}
	o, _ := render.OperatorOf(found.Op)
	p.Code(o.Signature()).Say(": " + o.Meaning)
	p.Block(xcsp.PredicateFormula(predicate.Formals, found))
	return found.Span
}
