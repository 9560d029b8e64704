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

type Attribute = markup.Attribute

type Constraint = model.Constraint

type Diagnostic = diagnostic.Diagnostic

type DocumentKind = model.DocumentKind

type Domain = model.Domain

type Edit = markup.Edit

type Element = markup.Element

type Expr = expr.Expr

type Fix = diagnostic.Fix

type Formal = model.Formal

type Global = global.Global

type Interval = number.Interval

type Item = model.Item

type Occurrence = occurrence.Occurrence

type Op = expr.Op

type Predicate = model.Predicate

type Related = diagnostic.Related

type Relation = model.Relation

type Removal = rewrite.Removal

type RemovedPairs = rewrite.RemovedPairs

type RemovedValues = rewrite.RemovedValues

type Semantics = model.Semantics

type Severity = diagnostic.Severity

type Span = markup.Span

type Symbol = occurrence.Symbol

type SymbolKind = model.SymbolKind

type Term = expr.Term

type Variable = model.Variable
