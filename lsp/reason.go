package lsp

import (
	"context"
	"fmt"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	reasonTimeout = 2 * time.Second // For all the reasons of one hover.
	// An argument of more than maxSteps keeps its opening and its end.
	maxSteps, openingSteps, closingSteps = 16, 5, 4
)

// outcomeOf writes what filtering found about a variable or a constraint, and why.
func (p *page) outcomeOf(ctx context.Context, symbol xcsp.Symbol) {
	if p.result == nil || symbol.Kind != xcsp.SymbolVariable && symbol.Kind != xcsp.SymbolConstraint {
		return
	}
	element := p.item(symbol).Element.Span()
	var subjects [][]analysis.Assignment
	blamed := false
	for i := range p.shown {
		f := &p.shown[i]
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
func (v *view) unpublishedRemoval(symbol xcsp.Symbol) []analysis.Assignment {
	if !v.filtered() {
		return nil
	}
	if symbol.Kind == xcsp.SymbolVariable {
		if removed, ok := v.firstRemoved(symbol.Index, v.domainOf(symbol.Index).Intervals...); ok {
			return []analysis.Assignment{removed}
		}
		return nil
	}
	grid, _ := v.grid(symbol.Index)
	scope := v.in.Constraints[symbol.Index].Scope
	for i := range min(len(grid.Rows)*len(grid.Columns), maxPairsSampled) {
		if row, column := i/len(grid.Columns), i%len(grid.Columns); grid.At(row, column) == analysis.PairRemovable {
			return []analysis.Assignment{{Variable: scope[0], Value: grid.Rows[row]}, {Variable: scope[1], Value: grid.Columns[column]}}
		}
	}
	return nil
}

// reason writes why a value or a pair is removed.
func (p *page) reason(ctx context.Context, subject ...analysis.Assignment) {
	assignments := joinFirst(len(subject), len(subject), " ", func(i int) string {
		return fmt.Sprintf("%s=%d", p.variableName(subject[i].Variable), subject[i].Value)
	})
	command := "xcspls explain" + p.levelFlag() + " FILE " + assignments
	explanation, err := p.result.Explain(ctx, subject...)
	switch {
	case err == nil:
		p.explanation(explanation, command)
	case ctx.Err() != nil:
		p.paragraph().say("The reason takes too long to find here. Run ").code(command)
	default:
		p.paragraph().sayf("No reason could be given: %v", err)
	}
}

func (v *view) levelFlag() string {
	if v.result.Level == analysis.SCDC {
		return ""
	}
	return " --level " + string(v.result.Level)
}

// unsatisfiable writes why the model has no solution, if that is so.
func (p *page) unsatisfiable() {
	switch {
	case p.result.Status != analysis.Unsatisfiable:
	case p.core == nil:
		p.paragraph().say("The model has no solution. The constraints to blame are still being sought.")
	default:
		p.explanation(p.core, "xcspls explain"+p.levelFlag()+" FILE")
	}
}

// explanation writes a derivation, cut when long. The command prints it whole.
func (p *page) explanation(e *analysis.Explanation, command string) {
	p.paragraph().markup("**").say("Why").markup("**").say(": ").sentence(e.Summary)
	list := func(steps []analysis.Step) {
		for _, step := range steps {
			p.listItem("-").sentence(step.Text)
		}
	}
	if len(e.Steps) <= maxSteps {
		list(e.Steps)
		return
	}

	first := argumentStart(e)
	if first > 0 {
		p.listItem("-").sayf("… %s left out …", plural(first, "earlier step"))
	}
	argument := e.Steps[first:]
	if len(argument) > maxSteps {
		list(argument[:openingSteps])
		p.listItem("-").sayf("… %s left out …", plural(len(argument)-openingSteps-closingSteps, "step"))
		argument = argument[len(argument)-closingSteps:]
	}
	list(argument)
	p.paragraph().sayf("This is cut short. For all %s, run ", plural(len(e.Steps), "step")).code(command)
	p.paragraph().sayf("They use %s: ", plural(len(e.Constraints), "constraint")).links(xcsp.SymbolConstraint, e.Constraints)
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
