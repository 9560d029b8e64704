// Package model holds what an instance is: its definitions, their names, and the
// cost of an assignment. It never validates or edits.
package model

import (
	"strconv"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// MaxTextSize is the longest text that is read, in bytes.
const MaxTextSize = 256 << 20

// DocumentKind says whether a text is XCSP 2.1 at all.
type DocumentKind int

// The kinds of document.
const (
	DocumentXCSP  DocumentKind = iota // The root is instance, and is empty or holds an XCSP section.
	DocumentEmpty                     // There is no root element yet.
	DocumentXCSP3                     // The unrelated later format.
	DocumentOther                     // Any other XML.
)

// Instance is the model of one document. xcsp.Instance describes the fields that it shares.
type Instance struct {
	Text        string
	Kind        DocumentKind
	Filterable  bool
	Weighted    bool
	MaximalCost int64
	InitialCost int64

	Domains     []Domain
	Variables   []Variable
	Relations   []Relation
	Predicates  []Predicate // Functions too.
	Constraints []Constraint
	Diagnostics []diagnostic.Diagnostic

	Doc   *markup.Document
	Names map[string]Namesakes // Of all but the constraints.
	// ConstraintNames gives the first constraint of each name. Nothing refers to a
	// constraint, so it is seldom needed, and is made on demand.
	ConstraintNames func() map[string]int

	Counts   []Count          // The counts and arities that are wrong or missing.
	Mentions []markup.Element // The blocks of a QCSP, and a presentation with a solution.

	Frodo      bool
	XDisCSP    bool
	Forbidding string // The cost that forbids, as the dialect spells it.
}

// Item is what all named definitions have in common.
type Item struct {
	Name     string
	NameSpan markup.Span // The value of the name attribute, without its quotes.
	Element  markup.Element
}

// Variable takes one value of its domain.
type Variable struct {
	Item
	Domain int // An index into [Instance.Domains].
}

// Count is the right value of an attribute that only repeats what the content says.
type Count struct {
	Element   markup.Element
	Attribute string
	Value     int64
}

// Edit writes the right value.
func (c Count) Edit() markup.Edit {
	return markup.SetAttribute(c.Element, c.Attribute, strconv.FormatInt(c.Value, 10))
}

// Root returns the root element.
func (in *Instance) Root() markup.Element {
	if in.Doc == nil || len(in.Doc.Nodes) == 0 {
		return markup.Element{}
	}
	return markup.ElementOf(in.Doc, 0)
}

// ElementAt returns the innermost element that holds offset. One that is not
// closed yet also holds the offset at its end.
func (in *Instance) ElementAt(offset int) markup.Element {
	if in.Doc == nil {
		return markup.Element{}
	}
	return markup.ElementOf(in.Doc, in.Doc.NodeAt(offset))
}
