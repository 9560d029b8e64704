package xcsp

import (
	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// MaxTextSize is the longest text that is read, in bytes.
const MaxTextSize = model.MaxTextSize

// Infinite is the cost that forbids whatever the maximal cost.
const Infinite = number.Infinite

// Nil is the constant that stands for a missing dictionary entry. No integer in
// a valid instance has this value.
const Nil = number.Nil

// The kinds of document.
const (
	DocumentXCSP  DocumentKind = model.DocumentXCSP  // The root is instance, and is empty or holds an XCSP section.
	DocumentEmpty DocumentKind = model.DocumentEmpty // There is no root element yet.
	DocumentXCSP3 DocumentKind = model.DocumentXCSP3 // The unrelated later format.
	DocumentOther DocumentKind = model.DocumentOther // Any other XML.
)

// The semantics of relations.
const (
	Supports  Semantics = model.Supports
	Conflicts Semantics = model.Conflicts
	Soft      Semantics = model.Soft
)

// The kinds of symbol.
const (
	SymbolDomain     SymbolKind = model.SymbolDomain
	SymbolVariable   SymbolKind = model.SymbolVariable
	SymbolRelation   SymbolKind = model.SymbolRelation
	SymbolPredicate  SymbolKind = model.SymbolPredicate
	SymbolConstraint SymbolKind = model.SymbolConstraint
	SymbolFormal     SymbolKind = model.SymbolFormal
)

// The severities.
const (
	SeverityError       Severity = diagnostic.SeverityError
	SeverityWarning     Severity = diagnostic.SeverityWarning
	SeverityInformation Severity = diagnostic.SeverityInformation
	SeverityHint        Severity = diagnostic.SeverityHint
)

// The leaves, then the operators of the functional notation.
const (
	OpInteger      Op = expr.OpInteger // The constant Value.
	OpBoolean      Op = expr.OpBoolean // The constant Value, 0 or 1.
	OpFormal       Op = expr.OpFormal  // The formal parameter at position Value.
	OpNeg          Op = expr.OpNeg
	OpAbs          Op = expr.OpAbs
	OpAdd          Op = expr.OpAdd
	OpSub          Op = expr.OpSub
	OpMul          Op = expr.OpMul
	OpDiv          Op = expr.OpDiv
	OpMod          Op = expr.OpMod
	OpPow          Op = expr.OpPow
	OpMin          Op = expr.OpMin
	OpMax          Op = expr.OpMax
	OpIf           Op = expr.OpIf
	OpEq           Op = expr.OpEq
	OpNe           Op = expr.OpNe
	OpGe           Op = expr.OpGe
	OpGt           Op = expr.OpGt
	OpLe           Op = expr.OpLe
	OpLt           Op = expr.OpLt
	OpNot          Op = expr.OpNot
	OpAnd          Op = expr.OpAnd
	OpOr           Op = expr.OpOr
	OpXor          Op = expr.OpXor
	OpIff          Op = expr.OpIff
	OpAllDifferent Op = expr.OpAllDifferent // Not in the specification, but found in files. It takes any number of integers.
)

// Globals lists the known global constraints, by name.
func Globals() []*Global { return global.Sorted() }
