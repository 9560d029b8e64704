package hover

import (
	"context"
	"fmt"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	reasonTimeout = 2 * time.Second // For all the reasons of one hover.
	// An argument of more than maxSteps keeps its opening and its end.
	maxSteps, openingSteps, closingSteps = 16, 5, 4
)

// outcomeOf writes what filtering found about a variable or a constraint, and why.
func (p *writer) outcomeOf(ctx context.Context, symbol xcsp.Symbol) {
	if p.Result == nil || symbol.Kind != xcsp.SymbolVariable && symbol.Kind != xcsp.SymbolConstraint {
		return
	}
	element := p.Item(symbol).Element.Span()
	var subjects [][]analysis.Assignment
	blamed := false
	for i := range p.Shown {
		f := &p.Shown[i]
		if f.Span.Start < element.Start || f.Span.Start >= element.End {
			continue
		}
		blamed = blamed || f.Code == analysis.CodeUnsatisfiable || f.Code == analysis.CodeUnsatisfiableCore
		if len(f.Example) > 0 && len(subjects) < 2 {
			subjects = append(subjects, f.Example)
		}
	}
	switch {
	case blamed:
		p.unsatisfiable()
	case len(subjects) > 0:
		for _, subject := range subjects {
			p.reason(ctx, subject...)
		}
	default:
		if subject := p.unpublishedRemoval(symbol); subject != nil {
			p.reason(ctx, subject...)
		}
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
	assignments := wording.JoinFirst(len(subject), len(subject), " ", func(i int) string {
		return fmt.Sprintf("%s=%d", p.VariableName(subject[i].Variable), subject[i].Value)
	})
	command := "xcspls explain" + p.levelFlag() + " FILE " + assignments
	explanation, err := p.Result.Explain(ctx, subject...)
	switch {
	case err == nil:
		p.explanation(explanation, command)
	case ctx.Err() != nil:
		p.Paragraph().Say("The reason takes too long to find here. Run ").Code(command)
	default:
		p.Paragraph().Sayf("No reason could be given: %v", err)
	}
}

func (p *writer) levelFlag() string {
	if p.Result.Level == analysis.SCDC {
		return ""
	}
	return " --level " + string(p.Result.Level)
}

// unsatisfiable writes why the model has no solution, if that is so.
func (p *writer) unsatisfiable() {
	switch {
	case p.Result.Status != analysis.Unsatisfiable:
	case p.Core == nil:
		p.Paragraph().Say("The model has no solution. The constraints to blame are still being sought.")
	default:
		p.explanation(p.Core, "xcspls explain"+p.levelFlag()+" FILE")
	}
}

// explanation writes a derivation, cut when long. The command prints it whole.
func (p *writer) explanation(e *analysis.Explanation, command string) {
	p.Paragraph().Bold("Why").Say(": ").Sentence(e.Summary)
	list := func(steps []analysis.Step) {
		for _, step := range steps {
			p.ListItem("-").Sentence(step.Text)
		}
	}
	if len(e.Steps) <= maxSteps {
		list(e.Steps)
		return
	}

	first := argumentStart(e)
	if first > 0 {
		p.ListItem("-").Sayf("… %s left out …", wording.Plural(first, "earlier step"))
	}
	argument := e.Steps[first:]
	if len(argument) > maxSteps {
		list(argument[:openingSteps])
		p.ListItem("-").Sayf("… %s left out …", wording.Plural(len(argument)-openingSteps-closingSteps, "step"))
		argument = argument[len(argument)-closingSteps:]
	}
	list(argument)
	p.Paragraph().Sayf("This is cut short. For all %s, run ", wording.Plural(len(e.Steps), "step")).Code(command)
	p.Paragraph().Sayf("They use %s: ", wording.Plural(len(e.Constraints), "constraint")).Links(xcsp.SymbolConstraint, e.Constraints)
}

// argumentStart is the step at which a long derivation is taken up. A conclusion
// that only sums up earlier removals says little, so the last of those come too.
func argumentStart(e *analysis.Explanation) int {
	last := len(e.Steps) - 1
	switch {
	case e.Main < last:
		return e.Main
	case !e.Steps[last-2].Supposed:
		return last - openingSteps - closingSteps
	}
	first := last - 2
	for first > 0 && e.Steps[first].Kind != analysis.StepSuppose {
		first--
	}
	return first
}
