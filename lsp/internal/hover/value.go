package hover

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// This file is the hover on a number in a domain or a relation. Either may have
// many users, and what the number stands for differs from one to the next.

// maxUsersTried bounds the search for a user that loses a tuple.
const maxUsersTried = 64

func (p *writer) domainValue(ctx context.Context, domain xcsp.Symbol, offset int) xcsp.Span {
	for piece, span := range p.Instance.Domains[domain.Index].Pieces() {
		if span.Start > offset {
			break
		}
		if offset <= span.End && piece.Min <= piece.Max {
			p.domainPiece(ctx, domain, piece, strings.Contains(p.Text[span.Start:offset], ".."))
			return span
		}
	}
	return xcsp.Span{}
}

func (p *writer) domainPiece(ctx context.Context, domain xcsp.Symbol, piece xcsp.Interval, onMax bool) {
	set := document.Values{piece}
	p.Code(set.String()).Sayf(": %s of domain ", wording.Plural(set.Size(), "value")).Code(wording.Clip(p.Item(domain).Name))

	// The bound under the cursor is explained if it goes, and else any value of the piece.
	bound := xcsp.Interval{Min: piece.Min, Max: piece.Min}
	if onMax {
		bound = xcsp.Interval{Min: piece.Max, Max: piece.Max}
	}
	users := p.Users(domain)
	for _, among := range []xcsp.Interval{bound, piece} {
		var losers []int
		var example analysis.Assignment
		for _, variable := range slices.Backward(users) {
			if removed, ok := p.FirstRemoved(variable, among); ok {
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
		p.Paragraph().Sayf("Filtering takes %s from ", what).Links(xcsp.SymbolVariable, losers)
		if keepers := len(users) - len(losers); keepers > 0 {
			p.Sayf(", but not from the domain's %s", wording.Plural(keepers, "other variable"))
		}
		p.Say(".")
		p.reason(ctx, example)
		return
	}
}

func (p *writer) tupleValue(ctx context.Context, relation xcsp.Symbol, offset int) xcsp.Span {
	r := &p.Instance.Relations[relation.Index]
	position, column, span, ok := r.ValueAt(offset)
	if !ok || position >= r.Len() || column >= r.Arity {
		return xcsp.Span{}
	}
	tuple := r.Tuple(position)
	p.Sayf("Value %d of %d in tuple %s of ", column+1, r.Arity, wording.Grouped(position+1)).Code(wording.Clip(r.Name))

	const listed = 5
	users := slices.DeleteFunc(p.Users(relation), func(c int) bool { return len(p.Instance.Constraints[c].Scope) != r.Arity })
	for i, c := range users[:min(len(users), listed)] {
		if i == 0 {
			p.Say(":")
		}
		p.ListItem("-").Code(fmt.Sprintf("%s = %d", p.VariableName(p.Instance.Constraints[c].Scope[column]), tuple[column]))
		p.Say(" in ").Link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: c})
	}
	if len(users) > listed {
		p.ListItem("-").Sayf("and likewise in %s", wording.Plural(len(users)-listed, "more constraint"))
	}

	for _, c := range users[:min(len(users), maxUsersTried)] {
		if subject := p.removalOf(c, tuple, column); subject != nil {
			verdict := "This tuple is in no solution for "
			if r.Semantics == xcsp.Conflicts {
				verdict = "This tuple holds a removed value, so it is not needed for "
			}
			p.Paragraph().Say(verdict).Link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: c}).Say(".")
			p.reason(ctx, subject...)
			break
		}
	}
	return span
}

// removalOf returns the removed value or pair that rules a tuple out for one
// constraint, or nil. It tries the value in the given column first.
func (p *writer) removalOf(constraint int, tuple []int64, first int) []analysis.Assignment {
	if !p.Filtered() {
		return nil
	}
	scope := p.Instance.Constraints[constraint].Scope
	for i := range scope {
		column := (first + i) % len(scope)
		value := tuple[column]
		if !document.Values(p.DomainOf(scope[column]).Intervals).Has(value) {
			continue
		}
		if removed, ok := p.FirstRemoved(scope[column], xcsp.Interval{Min: value, Max: value}); ok {
			return []analysis.Assignment{removed}
		}
	}
	if grid, ok := p.Grid(constraint); ok {
		row, hasRow := slices.BinarySearch(grid.Rows, tuple[0])
		column, hasColumn := slices.BinarySearch(grid.Columns, tuple[1])
		if hasRow && hasColumn && grid.At(row, column) == analysis.PairRemovable {
			return []analysis.Assignment{{Variable: scope[0], Value: tuple[0]}, {Variable: scope[1], Value: tuple[1]}}
		}
	}
	return nil
}
