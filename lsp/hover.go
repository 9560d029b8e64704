package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

func hover(ctx context.Context, v *view, params *protocol.HoverParams) (any, error) {
	ctx, cancel := context.WithTimeout(ctx, reasonTimeout)
	defer cancel()
	p := &page{view: v}
	span := p.describe(ctx, v.offsetOf(params.Position))
	if p.out.Len() == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: p.content(), Range: new(v.rangeOf(span))}, nil
}

// describe writes what stands at offset, and returns the span that it speaks of.
func (p *page) describe(ctx context.Context, offset int) xcsp.Span {
	if at, ok := p.occurrenceAt(offset); ok {
		p.symbol(at.Symbol)
		if at.Definition {
			p.outcomeOf(ctx, at.Symbol)
		}
		p.details(at.Symbol)
		return at.Span
	}

	owner, ok := p.itemAt(offset)
	if !ok {
		if root := p.tagName(p.in.Root()); touches(root, point(offset)) && p.result != nil {
			p.say(p.result.Summary())
			p.unsatisfiable()
			return root
		}
		return xcsp.Span{}
	}
	e := p.item(owner).Element
	content := e.Content()
	if offset < content.Start || owner.Kind == xcsp.SymbolConstraint {
		p.symbol(owner)
		p.outcomeOf(ctx, owner)
		p.details(owner)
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
		return p.operator(&p.in.Predicates[owner.Index], offset)
	default:
		return xcsp.Span{}
	}
}

// details come after the reason, because VS Code shows only the top of a long hover.
func (p *page) details(symbol xcsp.Symbol) {
	switch symbol.Kind {
	case xcsp.SymbolConstraint:
		p.picture(symbol.Index)
	case xcsp.SymbolVariable:
		constraints := p.users(symbol)
		p.paragraph().sayf("Degree %s", grouped(len(constraints)))
		if len(constraints) > 0 {
			p.say(": ").links(xcsp.SymbolConstraint, constraints)
		}
	}
}

// symbol describes a definition.
func (p *page) symbol(symbol xcsp.Symbol) {
	declared, _ := p.declaration(symbol)
	p.paragraph().markup("**").say(p.kindName(symbol)).markup("**").say(" ").code(clip(declared))
	switch symbol.Kind {
	case xcsp.SymbolDomain:
		set := values(p.in.Domains[symbol.Index].Intervals)
		p.say(" = ").code(set.String()).sayf(" (%s)", plural(set.size(), "value"))
		p.usedBy(symbol, xcsp.SymbolVariable, "variable")
	case xcsp.SymbolVariable:
		p.variable(symbol)
	case xcsp.SymbolRelation:
		p.relation(symbol)
	case xcsp.SymbolPredicate:
		predicate := &p.in.Predicates[symbol.Index]
		p.sayf(" of %s", joinFirst(len(predicate.Formals), maxTerms, ", ", func(i int) string { return clip(predicate.Formals[i].Name) }))
		p.block(predicateFormula(predicate))
		p.usedBy(symbol, xcsp.SymbolConstraint, "constraint")
	case xcsp.SymbolConstraint:
		c := &p.in.Constraints[symbol.Index]
		p.block(p.constraintFormula(c))
		if c.Global != nil {
			p.paragraph().code(c.Global.Name + " " + c.Global.Signature).say(": " + c.Global.Meaning)
		}
	case xcsp.SymbolFormal:
		predicate := &p.in.Predicates[symbol.Index]
		p.sayf(", number %d of %d in ", symbol.Formal+1, len(predicate.Formals)).code(clip(predicate.Name))
		p.block(predicateFormula(predicate))
	}
}

func (p *page) usedBy(symbol xcsp.Symbol, kind xcsp.SymbolKind, noun string) []int {
	users := p.users(symbol)
	if len(users) == 0 {
		p.paragraph().sayf("No %s uses it.", noun)
	} else {
		p.paragraph().sayf("Used by %s: ", plural(len(users), noun)).links(kind, users)
	}
	return users
}

func (p *page) variable(symbol xcsp.Symbol) {
	if domain := p.domainOf(symbol.Index); domain != nil {
		declared := values(domain.Intervals)
		p.say(" in ").code(clip(domain.Name)).say(" = ").code(declared.String()).sayf(" (%s)", plural(declared.size(), "value"))
		if left, ok := p.remaining(symbol.Index); ok {
			p.paragraph().sayf("After %s: ", p.filteringName())
			p.code(left.String()).sayf(" (%s)", leftOf(left, declared))
		}
	}
	if solution := p.search.solution(); solution != nil {
		p.paragraph().sayf("In the solution found: %d", solution[symbol.Index])
	}
}

func leftOf(left, declared values) string {
	return grouped(left.size()) + " of " + grouped(declared.size()) + " left"
}

func (v *view) filteringName() string {
	if v.result.Interrupted {
		return fmt.Sprintf("filtering (%s, cut short)", v.result.Level)
	}
	return fmt.Sprintf("filtering (%s)", v.result.Level)
}

func (p *page) relation(symbol xcsp.Symbol) {
	r := &p.in.Relations[symbol.Index]
	p.say(": " + describeRelation(r))
	users := p.usedBy(symbol, xcsp.SymbolConstraint, "constraint")
	if len(users) == 0 {
		return
	}
	if share, ok := p.tightness(r, p.in.Constraints[users[0]].Scope); ok {
		p.paragraph().sayf("Tightness %s: the share of tuples that it forbids, on the domains of ", percent(share))
		p.links(xcsp.SymbolConstraint, users[:1])
	}
}

func describeRelation(r *xcsp.Relation) string {
	noun := [...]string{xcsp.Supports: "allowed tuple", xcsp.Conflicts: "forbidden tuple", xcsp.Soft: "weighted tuple"}[r.Semantics]
	return fmt.Sprintf("%s of arity %d", plural(r.Len(), noun), r.Arity)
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
func (v *view) tightness(r *xcsp.Relation, scope []int) (float64, bool) {
	domains, total := make([]values, len(scope)), 1.0
	for i, variable := range scope {
		domain := v.domainOf(variable)
		if domain == nil || domain.Size() == 0 {
			return 0, false
		}
		domains[i] = domain.Intervals
		total *= float64(domain.Size())
	}
	if len(scope) != r.Arity {
		return 0, false
	}

	forbidsOthers := r.DefaultCost >= v.in.MaximalCost
	var exceptions []int
	for i := range r.Len() {
		counts := (r.Cost(i) >= v.in.MaximalCost) != forbidsOthers
		for column, value := range r.Tuple(i) {
			counts = counts && domains[column].has(value)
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

func (p *page) operator(predicate *xcsp.Predicate, offset int) xcsp.Span {
	var found *xcsp.Expr
	walk(predicate.Body, func(e *xcsp.Expr) {
		if _, ok := operatorOf(e.Op); ok && e.Span.Start <= offset && offset < e.Span.End {
			found = e
		}
	})
	if found == nil {
		return xcsp.Span{}
	}
	o, _ := operatorOf(found.Op)
	p.code(o.signature()).say(": " + o.meaning)
	p.block(predicateFormula(&xcsp.Predicate{Formals: predicate.Formals, Body: found}))
	return found.Span
}
