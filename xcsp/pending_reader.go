package xcsp

import (
	"context"
	"iter"
)

// MaxTextSize is the longest text that is read, in bytes.
const MaxTextSize = 256 << 20

// Parse reads and validates UTF-8 text. It always returns a model, partial if need be.
func Parse(text string) *Instance { panic("pending") }

// Reparse is Parse for an editor: it takes from previous, which may be nil, the
// work on whatever has not changed, and fails only when ctx ends.
func Reparse(ctx context.Context, text string, previous *Instance) (*Instance, error) {
	panic("pending")
}

// Encoding is the way a file spells its text, byte-order mark included.
type Encoding struct{}

// Decode turns the bytes of a file into text.
func Decode(data []byte) (string, Encoding, error) { panic("pending") }

// Encode is the inverse of Decode.
func (e Encoding) Encode(text string) ([]byte, error) { panic("pending") }

// Element is an XML element of the text, possibly half typed. The zero value is no element.
type Element struct{}

// Attribute is an attribute of an element.
type Attribute struct {
	Name, Value string
	NameSpan    Span
	ValueSpan   Span // Without the quotes.
}

// Root returns the root element.
func (in *Instance) Root() Element { panic("pending") }

// ElementAt returns the innermost element that holds offset.
func (in *Instance) ElementAt(offset int) Element { panic("pending") }

// Exists is false for the zero Element.
func (e Element) Exists() bool { panic("pending") }

// Name is the local name, without a namespace prefix.
func (e Element) Name() string { panic("pending") }

// Span runs from the start tag to the end tag, both included.
func (e Element) Span() Span { panic("pending") }

// Content is what lies between the tags. For <a/> it is empty, at the end of Span.
func (e Element) Content() Span { panic("pending") }

// Parent returns the enclosing element.
func (e Element) Parent() Element { panic("pending") }

// Children yields the child elements.
func (e Element) Children() iter.Seq[Element] { panic("pending") }

// Attributes yields the attributes.
func (e Element) Attributes() iter.Seq[Attribute] { panic("pending") }

// Attribute finds an attribute by name.
func (e Element) Attribute(name string) (Attribute, bool) { panic("pending") }

// Pieces yields the integers and intervals of a domain as they are written.
func (d *Domain) Pieces() iter.Seq2[Interval, Span] { panic("pending") }

// TupleSpans yields the position and the span of each tuple, without its cost.
func (r *Relation) TupleSpans() iter.Seq2[int, Span] { panic("pending") }

// ValueAt finds the tuple and the column of the value written at offset.
func (r *Relation) ValueAt(offset int) (tuple, column int, span Span, ok bool) { panic("pending") }

// SymbolKind is the kind of thing that a name stands for.
type SymbolKind int

// The kinds of symbol.
const (
	SymbolDomain SymbolKind = iota
	SymbolVariable
	SymbolRelation
	SymbolPredicate
	SymbolConstraint
	SymbolFormal
)

// Symbol identifies a definition. Index is into the list of its kind; for a
// formal it is that of the predicate, and Formal is the position there.
type Symbol struct {
	Kind          SymbolKind
	Index, Formal int
}

// Occurrence is one place where a symbol's name is written.
type Occurrence struct {
	Symbol     Symbol
	Span       Span
	Definition bool
}

// Occurrences yields, in the order of the text, the resolved names that touch
// within, in every notation. Its cost depends on the items that within touches.
func (in *Instance) Occurrences(within Span) iter.Seq[Occurrence] { panic("pending") }

// String returns the operator's name in the functional notation.
func (op Op) String() string { panic("pending") }

// Eval computes e on the values of the formals, a Boolean being 0 or 1. It is
// false when the result is undefined: a division by zero that nothing hides, an
// overflow or a negative exponent.
func (e *Expr) Eval(formals []int64) (int64, bool) { panic("pending") }

// Global is a global constraint that this package can read.
type Global struct {
	Name      string // The usual spelling, without "global:".
	Signature string // The arguments, as in "index [ term ... ] value".
	Meaning   string
}

// Globals lists the known global constraints.
func Globals() []*Global { panic("pending") }

// Holds is the definition of g, on the values of [Constraint.Arguments].
func (g *Global) Holds(arguments [][]int64) bool { panic("pending") }
