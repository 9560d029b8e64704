// Package xcsp reads, validates and rewrites XCSP 2.1 documents.
//
// [Parse] turns text into an [Instance] whose items keep their byte spans, and
// [Instance.Remove] turns removals back into text edits. The package knows
// nothing of propagation or of editors.
package xcsp

import (
	"math"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// Span is a half-open range of byte offsets into [Instance.Text].
type Span struct{ Start, End int }

// DocumentKind says whether a text is XCSP 2.1 at all.
type DocumentKind int

// The kinds of document.
const (
	DocumentXCSP  DocumentKind = iota // The root is instance, and is empty or holds an XCSP section.
	DocumentEmpty                     // There is no root element yet.
	DocumentXCSP3                     // The unrelated later format.
	DocumentOther                     // Any other XML.
)

// Infinite is the cost that forbids whatever the maximal cost.
const Infinite = math.MaxInt64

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

	doc   *markup.Document
	names map[string]namesakes // Of all but the constraints.
	// constraintNames gives the first constraint of each name. Nothing refers to a
	// constraint, so it is seldom needed, and is made on demand.
	constraintNames func() map[string]int

	counts   []count   // The counts and arities that are wrong or missing.
	mentions []Element // The blocks of a QCSP, and a presentation with a solution.

	frodo      bool
	forbidding string // The cost that forbids, as the dialect spells it.
}

// Valid reports whether the text is an XCSP instance whose meaning is beyond
// doubt. Every reference in a valid instance is resolved.
func (in *Instance) Valid() bool {
	for i := range in.Diagnostics {
		if in.Diagnostics[i].Severity == SeverityError {
			return false
		}
	}
	return in.Kind == DocumentXCSP
}

// Item is what all named definitions have in common.
type Item struct {
	Name     string
	NameSpan Span // The value of the name attribute, without its quotes.
	Element  Element
}

// Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// Domain is a set of integers.
type Domain struct {
	Item
	// Intervals are ascending and neither overlap nor touch, however the text spells them.
	Intervals []Interval
}

// Size is the number of values, or math.MaxInt64 when there are more.
func (d *Domain) Size() int64 {
	var size int64
	for _, interval := range d.Intervals {
		width := uint64(interval.Max) - uint64(interval.Min)
		if width >= uint64(math.MaxInt64-size) {
			return math.MaxInt64
		}
		size += int64(width) + 1
	}
	return size
}

// Variable takes one value of its domain.
type Variable struct {
	Item
	Domain int // An index into [Instance.Domains].
}

// Semantics says what the tuples of a relation mean.
type Semantics int

// The semantics of relations.
const (
	Supports Semantics = iota
	Conflicts
	Soft
)

// Relation is a table of tuples. Whatever its semantics, it forbids the tuples
// whose cost reaches [Instance.MaximalCost]. The hard semantics use the costs 0
// and Infinite. So does a FRODO file, whose finite costs forbid nothing.
type Relation struct {
	Item
	Arity       int
	Semantics   Semantics
	DefaultCost int64 // The cost of a tuple that is not listed.

	tuples []int64 // One tuple after another, as written.
	costs  []int64 // One for each tuple of a soft relation.

	tupleSyntax
	facts tupleFacts
}

// Len is the number of tuples written, repeats included.
func (r *Relation) Len() int {
	if r.Arity <= 0 {
		return 0
	}
	return len(r.tuples) / r.Arity
}

// Tuple returns the tuple written at position i.
func (r *Relation) Tuple(i int) []int64 { return r.tuples[i*r.Arity : (i+1)*r.Arity] }

// Cost returns the cost of the tuple written at position i.
func (r *Relation) Cost(i int) int64 {
	switch r.Semantics {
	case Supports:
		return 0
	case Conflicts:
		return Infinite
	default:
		return r.costs[i]
	}
}

// Predicate is a Boolean expression over formal parameters or, for a function,
// an integer expression that gives a cost.
type Predicate struct {
	Item
	IsFunction bool
	Formals    []Formal
	Body       *Expr // Nil when it could not be read.
}

// Formal is a formal parameter of a predicate or function.
type Formal struct {
	Name string
	Span Span
}

// Constraint applies a relation, a predicate or a global to its scope. At most
// one of the three is set; none is for an unknown global.
type Constraint struct {
	Item
	Scope []int // Indexes into [Instance.Variables].

	Relation  int // An index into [Instance.Relations], or -1.
	Predicate int // An index into [Instance.Predicates], or -1.
	Global    *Global

	// Parameters bind to the formals of Predicate by position.
	Parameters []Term
	// Arguments hold one list for each argument of Global: a single term or atom
	// is a list of one, and a list of dictionaries is flattened in conventional order.
	Arguments [][]Term
}

// Term is a variable of the constraint's scope, or a constant.
type Term struct {
	Variable int   // An index into [Instance.Variables], or -1 for a constant.
	Value    int64 // The constant: an integer, Nil, or the [Op] of a comparison atom.
}

// Nil is the constant that stands for a missing dictionary entry. No integer in
// a valid instance has this value.
const Nil = math.MinInt64
