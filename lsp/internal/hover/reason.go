package hover

import (
	"context"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/explain"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

const reasonTimeout = 2 * time.Second

// outcomeOf writes why a variable or a constraint has its gravest finding.
func (p *writer) outcomeOf(ctx context.Context, symbol xcsp.Symbol) {
	if p.Result == nil || symbol.Kind != xcsp.SymbolVariable && symbol.Kind != xcsp.SymbolConstraint {
		return
	}
	item := p.Item(symbol)
	at := slices.IndexFunc(p.Shown, func(f analysis.Finding) bool {
		return f.Span == item.NameSpan && (explain.IsBlame(&f) || len(f.Example) > 0)
	})
	var subject []analysis.Assignment
	switch {
	case at < 0:
		subject = p.unpublishedRemoval(symbol)
	case explain.IsBlame(&p.Shown[at]):
		p.unsatisfiable(symbol)
	default:
		subject = p.Shown[at].Example
	}
	switch len(subject) {
	case 1:
		p.reasonAmong(ctx, item.Name, subject)
	case 2:
		p.reason(ctx, subject...)
	}
}

// unpublishedRemoval finds a value or a pair to explain where the finding is
// hidden, or past the cap on diagnostics.
func (p *writer) unpublishedRemoval(symbol xcsp.Symbol) []analysis.Assignment {
	if !p.Filtered() {
		return nil
	}
	if symbol.Kind == xcsp.SymbolVariable {
		if removed, ok := p.FirstRemoved(symbol.Index, p.DomainOf(symbol.Index).Intervals...); ok {
			return []analysis.Assignment{removed}
		}
		return nil
	}
	grid, _ := p.Grid(symbol.Index)
	scope := p.Instance.Constraints[symbol.Index].Scope
	for i := range min(len(grid.Rows)*len(grid.Columns), render.MaxPairsSampled) {
		if row, column := i/len(grid.Columns), i%len(grid.Columns); grid.At(row, column) == analysis.PairRemovable {
			return []analysis.Assignment{{Variable: scope[0], Value: grid.Rows[row]}, {Variable: scope[1], Value: grid.Columns[column]}}
		}
	}
	return nil
}

// reason writes why a value or a pair is removed.
func (p *writer) reason(ctx context.Context, subject ...analysis.Assignment) {
	p.reasonAmong(ctx, explain.QuestionOf(p.Instance, subject...), subject)
}

// reasonAmong writes the last argument against a subject, and leads to a question that covers it.
// That lead comes first, where it is seen without scrolling.
func (p *writer) reasonAmong(ctx context.Context, question string, subject []analysis.Assignment) {
	explanation, err := p.Result.Explain(ctx, subject...)
	switch {
	case err == nil:
		p.Paragraph().Bold("Why").Say(": ").Sentence(explanation.Summary)
		p.leadTo(question)
		p.argument(explanation)
	case ctx.Err() != nil:
		p.Paragraph().Say("The reason takes too long to find for a hover.")
		p.leadTo(question)
	default:
		p.Paragraph().Sayf("No reason could be given: %v", err)
	}
}

func (p *writer) argument(e *analysis.Explanation) {
	for _, line := range p.Result.Argument(e, explain.BriefLines) {
		if line.Supposed {
			p.ListItem("  -").Sentence(line.Text)
		} else {
			p.ListItem("-").Sentence(line.Text)
		}
	}
}

// leadTo says how to see the whole answer to a question, in the way that the client has.
func (p *writer) leadTo(question string) {
	switch {
	case !p.Client.ExplanationView:
		if question == "" {
			p.Say(" The code action “Explain why” says more.")
		}
	case p.Client.Links:
		p.Say(" ").CommandLink("Explain", explain.Command, string(p.URI), question)
	default:
		p.Say(" ").Code(":XcspExplain").Say(" shows it all.")
	}
}

// unsatisfiable lists the constraints to blame, but for the one that the hover is about.
func (p *writer) unsatisfiable(about xcsp.Symbol) {
	p.Paragraph().Bold("Why").Say(": ")
	if p.Core == nil {
		p.Say("The constraints to blame are still being sought.")
		p.leadTo("")
		return
	}
	others := slices.DeleteFunc(slices.Clone(p.Core.Constraints), func(c int) bool {
		return about == xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: c}
	})
	switch count := wording.Plural(len(others), "constraint"); {
	case len(p.Core.Constraints) == 0:
		p.Sentence(p.Core.Summary)
	case len(others) == 0:
		p.Say("It cannot hold.")
	case len(others) < len(p.Core.Constraints):
		p.Sayf("It cannot hold together with the %s below.", count)
	case len(others) == 1:
		p.Say("This constraint cannot hold.")
	default:
		p.Sayf("These %s cannot all hold.", count)
	}
	p.leadTo("")
	for _, c := range others[:min(len(others), explain.BriefConstraints)] {
		p.ListItem("-").Link(xcsp.Symbol{Kind: xcsp.SymbolConstraint, Index: c}).Say(": ")
		p.Code(p.Instance.Formula(&p.Instance.Constraints[c]))
	}
	if more := len(others) - explain.BriefConstraints; more > 0 {
		p.Paragraph().Sayf("… and %s more", wording.Grouped(more))
	}
}
