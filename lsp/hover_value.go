package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// This file is the hover on a number in a domain or a relation. Either may have
// many users, and what the number stands for differs from one to the next.

// maxUsersTried bounds the search for a user that loses a tuple.
const maxUsersTried = 64

func (p *page) domainValue(ctx context.Context, domain xcsp.Symbol, offset int) xcsp.Span {
	for piece, span := range p.in.Domains[domain.Index].Pieces() {
		if span.Start > offset {
			break
		}
		if offset <= span.End && piece.Min <= piece.Max {
			p.domainPiece(ctx, domain, piece, strings.Contains(p.text[span.Start:offset], ".."))
			return span
		}
	}
	return xcsp.Span{}
}

func (p *page) domainPiece(ctx context.Context, domain xcsp.Symbol, piece xcsp.Interval, onMax bool) {
	set := values{piece}
	p.code(set.String()).sayf(": %s of domain ", plural(set.size(), "value")).code(clip(p.item(domain).Name))

	// The bound under the cursor is explained if it goes, and else any value of the piece.
	bound := xcsp.Interval{Min: piece.Min, Max: piece.Min}
	if onMax {
		bound = xcsp.Interval{Min: piece.Max, Max: piece.Max}
	}
	users := p.users(domain)
	for _, among := range []xcsp.Interval{bound, piece} {
		var losers []int
		var example analysis.Assignment
		for _, variable := range slices.Backward(users) {
			if removed, ok := p.firstRemoved(variable, among); ok {
				losers, example = append(losers, variable), removed
			}
		}
		if len(losers) == 0 {
			continue
		}
		slices.Reverse(losers)
		what := fmt.Sprint(among.Min)
		if among.Min != among.Max {
			what = "some of them"
		}
		p.paragraph().sayf("Filtering takes %s from ", what).links(xcsp.SymbolVariable, losers)
		if keepers := len(users) - len(losers); keepers > 0 {
			p.sayf(", but not from the domain's %s", plural(keepers, "other variable"))
		}
		p.say(".")
		p.reason(ctx, example)
		return
	}
}

func (p *page) tupleValue(ctx context.Context, relation xcsp.Symbol, offset int) xcsp.Span {
	r := &p.in.Relations[relation.Index]
	position, column, span, ok := r.ValueAt(offset)
	if !ok || position >= r.Len() || column >= r.Arity {
		return xcsp.Span{}
	}
	tuple := r.Tuple(position)
	p.sayf("Value %d of %d in tuple %s of ", column+1, r.Arity, grouped(position+1)).code(clip(r.Name))

	const listed = 5
	users := slices.DeleteFunc(p.users(relation), func(c int) bool { return len(p.in.Constraints[c].Scope) != r.Arity })
	for i, c := range users[:min(len(users), listed)] {
		if i == 0 {
			p.say(":")
		}
		p.listItem("-").code(fmt.Sprintf("%s = %d", p.variableName(p.in.Constraints[c].Scope[column]), tuple[column]))
		p.say(" in ").link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: c})
	}
	if len(users) > listed {
		p.listItem("-").sayf("and likewise in %s", plural(len(users)-listed, "more constraint"))
	}

	for _, c := range users[:min(len(users), maxUsersTried)] {
		if subject := p.removalOf(c, tuple, column); subject != nil {
			verdict := "This tuple is in no solution for "
			if r.Semantics == xcsp.Conflicts {
				verdict = "This tuple holds a removed value, so it is not needed for "
			}
			p.paragraph().say(verdict).link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: c}).say(".")
			p.reason(ctx, subject...)
			break
		}
	}
	return span
}

// removalOf returns the removed value or pair that rules a tuple out for one
// constraint, or nil. It tries the value in the given column first.
func (v *view) removalOf(constraint int, tuple []int64, first int) []analysis.Assignment {
	if !v.filtered() {
		return nil
	}
	scope := v.in.Constraints[constraint].Scope
	for i := range scope {
		column := (first + i) % len(scope)
		value := tuple[column]
		if !values(v.domainOf(scope[column]).Intervals).has(value) {
			continue
		}
		if removed, ok := v.firstRemoved(scope[column], xcsp.Interval{Min: value, Max: value}); ok {
			return []analysis.Assignment{removed}
		}
	}
	if grid, ok := v.grid(constraint); ok {
		row, hasRow := slices.BinarySearch(grid.Rows, tuple[0])
		column, hasColumn := slices.BinarySearch(grid.Columns, tuple[1])
		if hasRow && hasColumn && grid.At(row, column) == analysis.PairRemovable {
			return []analysis.Assignment{{Variable: scope[0], Value: tuple[0]}, {Variable: scope[1], Value: tuple[1]}}
		}
	}
	return nil
}
