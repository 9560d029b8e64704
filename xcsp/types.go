package xcsp

import (
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/occurrence"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

// Attribute is an attribute of an element.
//
//	type Attribute struct {
//	    Name, Value string
//	    NameSpan    Span
//	    ValueSpan   Span // Without the quotes.
//	}
type Attribute = markup.Attribute

// Constraint applies a relation, a predicate or a global to its scope. At most
// one of the three is set; none is for an unknown global.
//
//	type Constraint struct {
//	    Item
//	    Scope []int // Indexes into [Instance.Variables].
//
//	    Relation  int // An index into [Instance.Relations], or -1.
//	    Predicate int // An index into [Instance.Predicates], or -1.
//	    Global    *Global
//
//	    // Parameters bind to the formals of Predicate by position.
//	    Parameters []Term
//	    // Arguments hold one list for each argument of Global: a single term or atom
//	    // is a list of one, and a list of dictionaries is flattened in conventional order.
//	    Arguments [][]Term
//	}
type Constraint = model.Constraint

// Diagnostic is a message about a place in the text.
//
//	type Diagnostic struct {
//	    Code     string
//	    Severity Severity
//	    Span     Span
//	    Message  string // Plain text.
//	    // Unnecessary asks for the span to be shown faded.
//	    Unnecessary bool
//	    Related     []Related
//	    Fixes       []Fix
//	}
type Diagnostic = diagnostic.Diagnostic

// DocumentKind says whether a text is XCSP 2.1 at all.
//
//	type DocumentKind int
type DocumentKind = model.DocumentKind

// Domain is a set of integers.
//
//	type Domain struct {
//	    Item
//	    // Intervals are ascending and neither overlap nor touch, however the text spells them.
//	    Intervals []Interval
//	}
//
//	// Pieces yields the integers and intervals of a domain as they are written. The
//	// span of a tagged piece is its whole element.
//	func (d *Domain) Pieces() iter.Seq2[Interval, Span]
//
//	// Size is the number of values, or math.MaxInt64 when there are more.
//	func (d *Domain) Size() int64
type Domain = model.Domain

// Edit replaces a span of the text. The edits of one change are in the order of
// the text and do not overlap.
//
//	type Edit struct {
//	    Span Span
//	    Text string
//	}
type Edit = markup.Edit

// Element is an XML element of the text, possibly half typed. The zero value is
// no element, and has no name, attributes or children.
//
//	type Element struct {
//	    // contains filtered or unexported fields
//	}
//
//	// Attribute finds an attribute by name.
//	func (e Element) Attribute(name string) (a Attribute, found bool)
//
//	// Children yields the child elements.
//	func (e Element) Children() iter.Seq[Element]
//
//	// Content is what lies between the tags. For <a/> it is empty, at the end of Span.
//	func (e Element) Content() Span
//
//	// Exists is false for the zero Element.
//	func (e Element) Exists() bool
//
//	// Name is the local name, without a namespace prefix.
//	func (e Element) Name() string
//
//	// Parent returns the enclosing element.
//	func (e Element) Parent() Element
//
//	// Span runs from the start tag to the end tag, both included.
//	func (e Element) Span() Span
type Element = markup.Element

// Expr is a node of an expression, whatever the notation it was written in. In
// a valid instance it is well typed and has as many operands as Op takes.
//
//	type Expr struct {
//	    Op       Op
//	    Value    int64
//	    Operands []*Expr
//	    Span     Span // The token of the leaf or of the operator.
//	}
//
//	// Eval computes e on the values of the formals, a Boolean being 0 or 1. It is
//	// false when the result is undefined: a division by zero, an overflow or a
//	// negative exponent that nothing hides. An operand that settles "and" or "or"
//	// hides the other, on either side, and "if" hides the branch not taken.
//	func (e *Expr) Eval(formals []int64) (int64, bool)
type Expr = expr.Expr

// Fix is one way to mend what a diagnostic reports.
//
//	type Fix struct {
//	    Title string
//	    // Edits computes the change. It is a function because few fixes are ever
//	    // asked for, and one may rewrite megabytes.
//	    Edits func() []Edit
//	}
type Fix = diagnostic.Fix

// Formal is a formal parameter of a predicate or function.
//
//	type Formal struct {
//	    Name string
//	    Span Span
//	}
type Formal = model.Formal

// Global is a global constraint that this package can read.
//
//	type Global struct {
//	    Name      string // The usual spelling, without "global:".
//	    Signature string // The arguments, as in "index [ term ... ] value".
//	    Meaning   string
//	    // contains filtered or unexported fields
//	}
//
//	// Holds is the definition of g, on the values of [Constraint.Arguments].
//	func (g *Global) Holds(arguments [][]int64) bool
type Global = global.Global

// Interval is the integers from Min to Max, both included.
//
//	type Interval struct{ Min, Max int64 }
type Interval = number.Interval

// Item is what all named definitions have in common.
//
//	type Item struct {
//	    Name     string
//	    NameSpan Span // The value of the name attribute, without its quotes.
//	    Element  Element
//	}
type Item = model.Item

// Occurrence is one place where a symbol's name is written.
//
//	type Occurrence struct {
//	    Symbol     Symbol
//	    Span       Span
//	    Definition bool
//	}
type Occurrence = occurrence.Occurrence

// Op is the operator at a node of an expression.
//
//	type Op int
//
//	// String returns the operator's name in the functional notation.
//	func (op Op) String() string
type Op = expr.Op

// Predicate is a Boolean expression over formal parameters or, for a function,
// an integer expression that gives a cost.
//
//	type Predicate struct {
//	    Item
//	    IsFunction bool
//	    Formals    []Formal
//	    Body       *Expr // Nil when it could not be read.
//	}
type Predicate = model.Predicate

// Related is another place that a diagnostic speaks of.
//
//	type Related struct {
//	    Span    Span
//	    Message string
//	}
type Related = diagnostic.Related

// Relation is a table of tuples. Whatever its semantics, it forbids the tuples
// whose cost reaches [Instance.MaximalCost]. The hard semantics use the costs 0
// and Infinite. So does a FRODO file, whose finite costs forbid nothing.
//
//	type Relation struct {
//	    Item
//	    Arity       int
//	    Semantics   Semantics
//	    DefaultCost int64 // The cost of a tuple that is not listed.
//	    // contains filtered or unexported fields
//	}
//
//	// Cost returns the cost of the tuple written at position i.
//	func (r *Relation) Cost(i int) int64
//
//	// Len is the number of tuples written, repeats included.
//	func (r *Relation) Len() int
//
//	// Tuple returns the tuple written at position i.
//	func (r *Relation) Tuple(i int) []int64
//
//	// TupleSpans yields the position and the span of each tuple, without its cost.
//	// The span of a tagged tuple is its whole element.
//	func (r *Relation) TupleSpans() iter.Seq2[int, Span]
//
//	// ValueAt finds the tuple and the column of the value written at offset, or just before it.
//	func (r *Relation) ValueAt(offset int) (tuple, column int, span Span, ok bool)
type Relation = model.Relation

// Removal lists values and pairs that are in no solution.
//
//	type Removal struct {
//	    Values []RemovedValues // At most one entry for a variable, which keeps a value.
//	    Pairs  []RemovedPairs  // At most one entry for two variables.
//	    // CorrectCounts also mends the wrong or missing counts of items that lose nothing.
//	    CorrectCounts bool
//	}
type Removal = rewrite.Removal

// RemovedPairs are pairs of values of X and Y, in ascending order. All the
// constraints on X and Y allow them, and none holds a value of the same Removal.
//
//	type RemovedPairs struct {
//	    // Constraint carries the pairs, and its scope is X Y in that order. It is -1
//	    // when no constraint is on just these two variables.
//	    Constraint int
//	    X, Y       int
//	    Pairs      [][2]int64
//	}
type RemovedPairs = rewrite.RemovedPairs

// RemovedValues are values of one variable, in ascending order.
//
//	type RemovedValues struct {
//	    Variable int
//	    Values   []int64
//	}
type RemovedValues = rewrite.RemovedValues

// Semantics says what the tuples of a relation mean.
//
//	type Semantics int
type Semantics = model.Semantics

// Severity is how grave a diagnostic is. A smaller value is graver.
//
//	type Severity int
//
//	// String returns "error", "warning", "information" or "hint".
//	func (s Severity) String() string
type Severity = diagnostic.Severity

// Span is a half-open range of byte offsets into the text.
//
//	type Span struct{ Start, End int }
type Span = markup.Span

// Symbol identifies a definition. Index is into the list of its kind; for a
// formal it is that of the predicate, and Formal is the position there.
//
//	type Symbol struct {
//	    Kind          SymbolKind
//	    Index, Formal int
//	}
type Symbol = occurrence.Symbol

// SymbolKind is the kind of thing that a name stands for.
//
//	type SymbolKind int
type SymbolKind = model.SymbolKind

// Term is a variable of the constraint's scope, or a constant.
//
//	type Term struct {
//	    Variable int   // An index into [Instance.Variables], or -1 for a constant.
//	    Value    int64 // The constant: an integer, Nil, or the [Op] of a comparison atom.
//	}
type Term = expr.Term

// Variable takes one value of its domain.
//
//	type Variable struct {
//	    Item
//	    Domain int // An index into [Instance.Domains].
//	}
type Variable = model.Variable
