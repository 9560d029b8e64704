package xcsp

import (
	"context"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// MaxTextSize is the longest text that is read, in bytes.
const MaxTextSize = 256 << 20

// Parse reads and validates UTF-8 text. It always returns a model, partial if need be.
func Parse(text string) *Instance {
	in, _ := Reparse(context.Background(), text, nil)
	return in
}

// Reparse is Parse for an editor: it takes from previous, which may be nil, the
// work on whatever has not changed, and fails only when ctx ends. The result
// keeps neither previous nor its text alive.
func Reparse(ctx context.Context, text string, previous *Instance) (*Instance, error) {
	if previous == nil {
		previous = &Instance{}
	}
	in := &Instance{Text: text, MaximalCost: Infinite, forbidding: "infinity"}
	r := &reader{Instance: in, report: newReport(), ctx: ctx, previous: previous}
	if r.readMarkup() {
		r.readModel()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	in.Diagnostics = r.diagnostics()
	return in, nil
}

// reader holds what is needed only while an instance is being built.
type reader struct {
	*Instance
	*report
	ctx      context.Context
	previous *Instance
	steps    int

	// The elements that stand where they may, by name and in the order of the text.
	elements map[string]*[]Element
	agents   map[string]bool
	// The domains of which some value could not be read.
	doubtfulDomains []bool
	// The domains, relations and predicates that something refers to.
	used [SymbolPredicate + 1][]bool
	// For each variable, one more than the last constraint that has it in its
	// scope, and among its parameters.
	inScope, inParameters []int32
	// One allocation serves the scopes and parameters of many constraints.
	scopes arena[int]
	terms  arena[Term]
	// Buffers for the constraint being read.
	scopeBuffer []int
	termBuffer  []Term
}

// cancelled is for loops over items: it looks at the context only now and then.
func (r *reader) cancelled() bool {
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
	if len(text) > MaxTextSize {
		text = text[:head]
	}
	r.doc = markup.Scan(r.ctx, text, usualParents)
	root := r.Root()
	r.Kind = documentKind(root)
	switch {
	case r.Kind == DocumentXCSP3:
		r.hint(codeXCSP3, root.nameSpan(), "this is XCSP3, a different format; only XCSP 2.1 is read")
	case r.Kind != DocumentOther && len(r.Text) > MaxTextSize:
		r.Kind = DocumentXCSP
		r.error(codeSizeLimit, root.nameSpan(), "the text is longer than the limit of %d MiB", MaxTextSize>>20)
	case r.Kind != DocumentXCSP:
	case r.doc.TooDeep != nil:
		r.reportFaults()
		r.error(codeNestingLimit, Span(*r.doc.TooDeep), "elements are nested deeper than the limit of %d", markup.MaxDepth)
	default:
		r.doc.Parse(r.ctx, r.previous.doc)
		r.reportFaults()
		return r.ctx.Err() == nil
	}
	return false
}

func (r *reader) reportFaults() {
	for _, fault := range r.doc.Faults {
		r.add(errorUnless(fault.Harmless), codeMalformedXML, Span(fault.Span), "%s", fault.Message)
	}
}

func documentKind(root Element) DocumentKind {
	switch {
	case !root.Exists():
		return DocumentEmpty
	case root.Name() != "instance":
		return DocumentOther
	case strings.HasPrefix(strings.ToUpper(root.value("format")), "XCSP3"):
		return DocumentXCSP3
	}
	kind := DocumentXCSP
	for child := range root.Children() {
		if slices.Contains(usualParents[child.Name()], "instance") {
			return DocumentXCSP
		}
		if n := child.node(); !n.Broken && !n.Unclosed && child.Name() != "extension" {
			kind = DocumentOther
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
		r.detectDialect, r.checkStructure, r.declareNames, r.readPresentation, r.readCosts,
		r.readDomains, r.readVariables, r.readPredicates, r.readConstraints, r.readRelations,
		r.readQuantification, r.checkTuplesInDomains, r.checkUnused, r.checkSections, r.checkClaims,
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
