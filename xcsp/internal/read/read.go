// Package read builds the model from text and validates it in the same pass. The
// files named check_* only look for faults. It never edits: a fix calls package rewrite.
package read

import (
	"context"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Instance reads a text. It takes from previous the work on whatever has not changed, and fails only when ctx ends.
func Instance(ctx context.Context, text string, previous *model.Instance) (*model.Instance, error) {
	in := &model.Instance{Text: text, MaximalCost: number.Infinite, Forbidding: "infinity"}
	r := &reader{Instance: in, Report: diagnostic.NewReport(), ctx: ctx, previous: previous, undefined: map[string]bool{}}
	if r.readMarkup() {
		r.readModel()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	in.Diagnostics = r.Finish()
	return in, nil
}

// reader holds what is needed only while an instance is being built.
type reader struct {
	*model.Instance
	*diagnostic.Report
	ctx      context.Context
	previous *model.Instance
	steps    int

	// The elements that stand where they may, by name and in the order of the text.
	elements  map[string]*[]markup.Element
	strangers []markup.Element // The elements that the dialect does not have.
	undefined map[string]bool  // The names that are used but not defined.
	agents    map[string]bool
	// The domains of which some value could not be read.
	doubtfulDomains []bool
	// The domains, relations and predicates that something refers to.
	used [model.SymbolPredicate + 1][]bool
	// For each variable, one more than the last constraint that has it in its
	// scope, and among its parameters.
	inScope, inParameters []int32
	// One allocation serves the scopes and parameters of many constraints.
	scopes arena[int]
	terms  arena[expr.Term]
	// Buffers for the constraint being read.
	scopeBuffer []int
	termBuffer  []expr.Term
}

// Cancelled is for loops over items: it looks at the context only now and then.
func (r *reader) Cancelled() bool {
	if r.steps%256 == 0 && r.ctx.Err() != nil {
		return true
	}
	r.steps++
	return false
}

// readMarkup reads the XML, and reports whether there is a model to be read in it.
func (r *reader) readMarkup() bool {
	const head = 64 << 10 // Enough of a text that is too long to tell its kind.
	text := r.Text
	if len(text) > model.MaxTextSize {
		text = text[:head]
	}
	r.Doc = markup.Scan(r.ctx, text, syntax.UsualParents)
	root := r.Root()
	r.Kind = documentKind(root)
	switch {
	case r.Kind == model.DocumentXCSP3:
		r.Hintf(diagnostic.CodeXCSP3, markup.NameSpan(root), "this is XCSP3, a different format; only XCSP 2.1 is read")
	case r.Kind != model.DocumentOther && len(r.Text) > model.MaxTextSize:
		r.Kind = model.DocumentXCSP
		r.Errorf(diagnostic.CodeSizeLimit, markup.NameSpan(root), "the text is longer than the limit of %d MiB", model.MaxTextSize>>20)
	case r.Kind != model.DocumentXCSP:
	case r.Doc.TooDeep != nil:
		r.reportFaults()
		r.Errorf(diagnostic.CodeNestingLimit, *r.Doc.TooDeep, "elements are nested deeper than the limit of %d", markup.MaxDepth)
	default:
		r.Doc.Parse(r.ctx, r.previous.Doc)
		r.reportFaults()
		return r.ctx.Err() == nil
	}
	return false
}

func (r *reader) reportFaults() {
	for _, fault := range r.Doc.Faults {
		r.Addf(diagnostic.ErrorUnless(fault.Harmless), diagnostic.CodeMalformedXML, fault.Span, "%s", fault.Message)
	}
}

func documentKind(root markup.Element) model.DocumentKind {
	switch {
	case !root.Exists():
		return model.DocumentEmpty
	case root.Name() != "instance":
		return model.DocumentOther
	case strings.HasPrefix(strings.ToUpper(markup.Value(root, "format")), "XCSP3"):
		return model.DocumentXCSP3
	}
	kind := model.DocumentXCSP
	for child := range root.Children() {
		if slices.Contains(syntax.UsualParents[child.Name()], "instance") {
			return model.DocumentXCSP
		}
		if n := markup.NodeOf(child); !n.Broken && !n.Unclosed && child.Name() != "extension" {
			kind = model.DocumentOther
		}
	}
	return kind
}

// readModel takes the definitions in the order in which they depend on one
// another, whatever their order in the text. Tuples come after constraints
// because a scope can settle an arity that is missing or wrong.
func (r *reader) readModel() {
	r.Filterable = true
	steps := []func(){
		r.detectDialect, r.checkPasted, r.checkStructure, r.declareNames, r.readPresentation, r.readCosts,
		r.readDomains, r.readVariables, r.readPredicates, r.readConstraints, r.readRelations,
		r.readQuantification, r.checkTuplesInDomains, r.checkUnused, r.checkUnknownElements, r.checkSections, r.checkPresentedFacts,
	}
	for _, step := range steps {
		if r.ctx.Err() == nil {
			step()
		}
	}
}

// arena hands out small slices of large blocks.
type arena[T any] struct{ free []T }

func (a *arena[T]) clone(items []T) []T {
	n := len(items)
	if n > len(a.free) {
		a.free = make([]T, max(n, 512))
	}
	kept := a.free[:n:n]
	a.free = a.free[n:]
	copy(kept, items)
	return kept
}
