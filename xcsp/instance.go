// Package xcsp reads, validates and rewrites XCSP 2.1 documents.
//
// [Parse] turns text into an [Instance] whose items keep their byte spans, and
// [Instance.Remove] turns removals back into text edits. The package is a front
// for those under internal, and never knows of propagation or of editors.
package xcsp

import (
	"context"
	"iter"
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/notation"
	"github.com/xcspls/xcspls/xcsp/internal/occurrence"
	"github.com/xcspls/xcspls/xcsp/internal/read"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

// Instance is the model of one document. It is partial when the text has
// errors: a reference that could not be resolved is -1. An Instance must not be
// modified, and is then safe for concurrent use.
type Instance struct {
	Text string
	Kind DocumentKind

	// Filterable is false for the documents that are only validated, such as
	// QCSP and Max-CSP. One of the Diagnostics then says why.
	Filterable bool
	// Weighted is true for a WCSP, in which costs add up.
	Weighted bool
	// MaximalCost is the least cost that forbids. It is Infinite outside a WCSP.
	MaximalCost int64
	InitialCost int64

	Domains     []Domain
	Variables   []Variable
	Relations   []Relation
	Predicates  []Predicate // Functions too.
	Constraints []Constraint

	// Diagnostics are the results of validation, in the order of the text.
	Diagnostics []Diagnostic

	model *model.Instance // It shares the slices above.
}

// whole returns the model, or stands in for that of an Instance which Parse did not make.
func (in *Instance) whole() *model.Instance {
	if in.model != nil {
		return in.model
	}
	return &model.Instance{Text: in.Text, Domains: in.Domains, Variables: in.Variables, Relations: in.Relations, Predicates: in.Predicates, Constraints: in.Constraints}
}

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
	m, err := read.Instance(ctx, text, previous.whole())
	if err != nil {
		return nil, err
	}
	return &Instance{
		Text: m.Text, Kind: m.Kind, Filterable: m.Filterable, Weighted: m.Weighted, MaximalCost: m.MaximalCost, InitialCost: m.InitialCost,
		Domains: m.Domains, Variables: m.Variables, Relations: m.Relations, Predicates: m.Predicates, Constraints: m.Constraints,
		Diagnostics: m.Diagnostics, model: m,
	}, nil
}

// Valid reports whether the text is an XCSP instance whose meaning is beyond
// doubt. Every reference in a valid instance is resolved.
func (in *Instance) Valid() bool {
	return in.Kind == DocumentXCSP && !slices.ContainsFunc(in.Diagnostics, func(d Diagnostic) bool { return d.Severity == SeverityError })
}

// IsFRODO reports whether the text is in FRODO's dialect.
func (in *Instance) IsFRODO() bool { return in.whole().Frodo }

// Root returns the root element.
func (in *Instance) Root() Element { return in.whole().Root() }

// ElementAt returns the innermost element that holds offset. One that is not
// closed yet also holds the offset at its end.
func (in *Instance) ElementAt(offset int) Element { return in.whole().ElementAt(offset) }

// Occurrences yields, in the order of the text, the resolved names that touch
// within, in every notation. Its cost depends on the items that within touches.
func (in *Instance) Occurrences(within Span) iter.Seq[Occurrence] {
	return occurrence.In(in.whole(), within)
}

// Cost is what a constraint of a valid instance charges, given a value for each
// variable. A broken hard constraint, an undefined result and an unknown global cost Infinite.
func (in *Instance) Cost(c *Constraint, values []int64) int64 {
	if cost, defined := in.whole().Cost(c, values); defined {
		return cost
	}
	return Infinite
}

// Formula writes a constraint for people, as in "gravy < roast". It is one line
// of plain text, cut when long, with "?" for what could not be read.
func (in *Instance) Formula(c *Constraint) string { return notation.ConstraintFormula(in.whole(), c) }

// PredicateFormula writes the body of a predicate, or a part of it, as [Instance.Formula] does.
func PredicateFormula(formals []Formal, e *Expr) string { return notation.PredicateFormula(formals, e) }

// Remove returns the edits that take a removal out of a valid instance.
//
// Values leave their domain, and the tuples that mention them leave their
// relations. Pairs leave a supports relation or join a conflicts relation, which
// is added beside the carrier if the two variables have neither. A definition
// whose users lose different items is split, equal results share one
// definition, and one that this leaves unused is deleted. All other text stays.
func (in *Instance) Remove(removal Removal) []Edit { return rewrite.Remove(in.whole(), removal) }

// FreeName returns a name for a new item of a kind, in the pattern of the file's own, as attribute text.
func (in *Instance) FreeName(kind SymbolKind) string { return rewrite.FreeName(in.whole(), kind) }

// AddParameters returns the edits that give a constraint's element the parameters
// which a reference takes, filled from its scope. There are none if it has some already.
func (in *Instance) AddParameters(constraint Element, reference string) []Edit {
	return rewrite.AddParameters(in.whole(), constraint, reference)
}

// Apply returns text with the edits of one change made.
func Apply(text string, edits []Edit) string { return markup.Apply(text, edits) }
