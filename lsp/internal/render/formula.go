package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// This file writes constraints in ordinary notation, such as |q1 - q3| ≠ 2.

const (
	maxFormula = 600 // Characters.
	MaxTerms   = 24
)

// precedence says how tightly a piece of a formula holds together.
type precedence int

const (
	precConditional precedence = iota
	precEquivalence
	precOr
	precAnd
	precComparison
	precSum
	precProduct
	precPrefix
	precPower
	precAtom
)

type Operator struct {
	Op       xcsp.Op
	Operands string // Their names in meaning.
	Meaning  string
	infix    string // Empty unless it is written between two operands.
	level    precedence
}

var Operators = []Operator{
	{xcsp.OpEq, "x y", "True when x equals y.", "=", precComparison},
	{xcsp.OpNe, "x y", "True when x differs from y.", "≠", precComparison},
	{xcsp.OpLt, "x y", "True when x is less than y.", "<", precComparison},
	{xcsp.OpLe, "x y", "True when x is at most y.", "≤", precComparison},
	{xcsp.OpGt, "x y", "True when x is greater than y.", ">", precComparison},
	{xcsp.OpGe, "x y", "True when x is at least y.", "≥", precComparison},
	{xcsp.OpAnd, "p q", "True when both p and q are.", "∧", precAnd},
	{xcsp.OpOr, "p q", "True when at least one of p and q is.", "∨", precOr},
	{xcsp.OpXor, "p q", "True when exactly one of p and q is.", "⊕", precEquivalence},
	{xcsp.OpIff, "p q", "True when p and q are both true or both false.", "⇔", precEquivalence},
	{xcsp.OpNot, "p", "True when p is false.", "", precPrefix},
	{xcsp.OpAdd, "x y", "The sum of x and y.", "+", precSum},
	{xcsp.OpSub, "x y", "x minus y.", "-", precSum},
	{xcsp.OpMul, "x y", "The product of x and y.", "×", precProduct},
	{xcsp.OpDiv, "x y", "The quotient, rounded toward zero: div(-7,2) is -3. A tuple with y = 0 is not allowed.", "/", precProduct},
	{xcsp.OpMod, "x y", "The remainder, with the sign of x: mod(-7,2) is -1. A tuple with y = 0 is not allowed.", "mod", precProduct},
	{xcsp.OpPow, "x y", "x to the power y, which must not be negative. pow(0,0) is 1.", "^", precPower},
	{xcsp.OpNeg, "x", "The opposite of x.", "", precPrefix},
	{xcsp.OpAbs, "x", "The magnitude of x.", "", precAtom},
	{xcsp.OpMin, "x y", "The smaller of x and y.", "", precAtom},
	{xcsp.OpMax, "x y", "The larger of x and y.", "", precAtom},
	{xcsp.OpIf, "p x y", "x when p is true, and y otherwise.", "", precConditional},
	{xcsp.OpAllDifferent, "x y", "True when all its operands differ. It is not in the specification.", "", precAtom},
}

func OperatorOf(op xcsp.Op) (Operator, bool) {
	if i := slices.IndexFunc(Operators, func(o Operator) bool { return o.Op == op }); i >= 0 {
		return Operators[i], true
	}
	return Operator{}, false
}

func (o Operator) Signature() string {
	return o.Op.String() + "(" + strings.ReplaceAll(o.Operands, " ", ",") + ")"
}

// formula writes an expression, with formal giving the text of each parameter.
func formula(e *xcsp.Expr, formal func(position int) string) string {
	w := formulaWriter{formal: formal}
	w.write(e, precConditional)
	return wording.ClipTo(w.String(), maxFormula)
}

type formulaWriter struct {
	strings.Builder
	formal func(position int) string
}

// write puts e in parentheses unless it holds together at least as tightly as needed.
func (w *formulaWriter) write(e *xcsp.Expr, needed precedence) {
	if w.Len() > 4*maxFormula {
		return
	}
	o, isOperator := Operator{}, false
	if e != nil {
		o, isOperator = OperatorOf(e.Op)
	}
	if !isOperator {
		w.leaf(e, needed)
		return
	}
	if o.level < needed {
		w.WriteString("(")
		defer w.WriteString(")")
	}
	w.operation(o, e.Operands)
}

func (w *formulaWriter) leaf(e *xcsp.Expr, needed precedence) {
	var text string
	switch {
	case e == nil:
		text = "?"
	case e.Op == xcsp.OpFormal:
		text = w.formal(int(e.Value))
	case e.Op == xcsp.OpBoolean:
		text = fmt.Sprint(e.Value != 0)
	default:
		text = fmt.Sprint(e.Value)
	}
	if strings.HasPrefix(text, "-") && needed > precSum {
		text = "(" + text + ")"
	}
	w.WriteString(text)
}

func (w *formulaWriter) operation(o Operator, operands []*xcsp.Expr) {
	put := func(before string, position int, needed precedence) {
		w.WriteString(before)
		w.write(operands[position], needed)
	}
	switch count := len(operands); {
	case o.infix != "" && count == 2:
		put("", 0, o.operandLevel(operands[0], 0))
		put(" "+o.infix+" ", 1, o.operandLevel(operands[1], 1))
	case o.Op == xcsp.OpNeg && count == 1:
		put("-", 0, precAtom)
	case o.Op == xcsp.OpNot && count == 1:
		put("¬", 0, precAtom)
	case o.Op == xcsp.OpAbs && count == 1:
		put("|", 0, precSum)
		w.WriteString("|")
	case o.Op == xcsp.OpIf && count == 3:
		put("if ", 0, precEquivalence)
		put(" then ", 1, precEquivalence)
		put(" else ", 2, precConditional)
	default:
		w.WriteString(o.Op.String() + "(")
		separator := ""
		for i := range operands {
			put(separator, i, precConditional)
			separator = ", "
		}
		w.WriteString(")")
	}
}

// operandLevel leaves parentheses out only where no reader would miss them.
func (o Operator) operandLevel(operand *xcsp.Expr, position int) precedence {
	switch o.level {
	case precAnd, precOr:
		if operand != nil && operand.Op == o.Op {
			return o.level
		}
		return precComparison
	case precSum, precProduct:
		return o.level + precedence(position)
	default:
		return o.level + 1
	}
}

// PredicateFormula writes a predicate over its own formals.
func PredicateFormula(p *xcsp.Predicate) string {
	return formula(p.Body, func(position int) string {
		if position < 0 || position >= len(p.Formals) {
			return "?"
		}
		return wording.Clip(p.Formals[position].Name)
	})
}

// ConstraintFormula writes a constraint with its arguments put in.
func ConstraintFormula(v *document.View, c *xcsp.Constraint) string {
	scope := "(" + wording.JoinFirst(len(c.Scope), MaxTerms, ", ", func(i int) string { return v.VariableName(c.Scope[i]) }) + ")"
	switch {
	case c.Relation >= 0:
		r := &v.Instance.Relations[c.Relation]
		switch r.Semantics {
		case xcsp.Supports:
			return scope + " ∈ " + wording.Clip(r.Name)
		case xcsp.Conflicts:
			return scope + " ∉ " + wording.Clip(r.Name)
		default:
			return "cost = " + wording.Clip(r.Name) + scope
		}
	case c.Predicate >= 0:
		p := &v.Instance.Predicates[c.Predicate]
		text := formula(p.Body, func(position int) string {
			if position < 0 || position >= len(c.Parameters) {
				return "?"
			}
			return term(v, c.Parameters[position])
		})
		if p.IsFunction {
			return "cost = " + text
		}
		return text
	case c.Global != nil && len(c.Arguments) > 0:
		return wording.ClipTo(globalFormula(v, c), maxFormula)
	default:
		reference, _ := c.Element.Attribute("reference")
		return wording.Clip(reference.Value) + scope
	}
}

func term(v *document.View, t xcsp.Term) string {
	switch {
	case t.Variable >= 0:
		return v.VariableName(t.Variable)
	case t.Value == xcsp.Nil:
		return "nil"
	default:
		return fmt.Sprint(t.Value)
	}
}

func globalFormula(v *document.View, c *xcsp.Constraint) string {
	if sum, ok := weightedSum(v, c); ok {
		return sum
	}
	widths := argumentWidths(c.Global.Signature)
	arguments := make([]string, len(c.Arguments))
	for i, terms := range c.Arguments {
		width := 1
		if i < len(widths) {
			width = widths[i]
		}
		arguments[i] = argument(v, terms, width)
	}
	return c.Global.Name + "(" + strings.Join(arguments, ", ") + ")"
}

// argumentWidths reads a signature such as "[ {origin duration} ... ] limit". It gives
// the number of terms in an entry of each list, and zero for an argument that is no list.
func argumentWidths(signature string) []int {
	var widths []int
	for signature = strings.TrimSpace(signature); signature != ""; signature = strings.TrimSpace(signature) {
		if !strings.HasPrefix(signature, "[") {
			_, signature, _ = strings.Cut(signature, " ")
			widths = append(widths, 0)
			continue
		}
		var list string
		list, signature, _ = strings.Cut(signature, "]")
		_, entry, _ := strings.Cut(list, "{")
		entry, _, _ = strings.Cut(entry, "}")
		widths = append(widths, max(1, len(strings.Fields(entry))))
	}
	return widths
}

func argument(v *document.View, terms []xcsp.Term, width int) string {
	list := func(terms []xcsp.Term) string {
		return wording.JoinFirst(len(terms), MaxTerms, ", ", func(i int) string { return term(v, terms[i]) })
	}
	switch width {
	case 0:
		return list(terms)
	case 1:
		return "[" + list(terms) + "]"
	default:
		return "[" + wording.JoinFirst(len(terms)/width, MaxTerms, ", ", func(i int) string {
			return "{" + list(terms[i*width:(i+1)*width]) + "}"
		}) + "]"
	}
}

func weightedSum(v *document.View, c *xcsp.Constraint) (string, bool) {
	if c.Global.Name != "weightedSum" || len(c.Arguments) != 3 || len(c.Arguments[1]) != 1 || len(c.Arguments[2]) != 1 {
		return "", false
	}
	terms := c.Arguments[0]
	sum := wording.JoinFirst(len(terms)/2, MaxTerms, " ", func(i int) string {
		coefficient, negative := strings.CutPrefix(term(v, terms[2*i]), "-")
		product := term(v, terms[2*i+1])
		if coefficient != "1" {
			product = coefficient + " × " + product
		}
		if negative {
			return "- " + product
		}
		return "+ " + product
	})
	if rest, negative := strings.CutPrefix(sum, "- "); negative {
		sum = "-" + rest
	} else if sum == "" {
		sum = "0"
	}
	comparison, ok := OperatorOf(xcsp.Op(c.Arguments[1][0].Value))
	return strings.TrimPrefix(sum, "+ ") + " " + comparison.infix + " " + term(v, c.Arguments[2][0]), ok
}

// DescribeRelation counts the tuples of a relation.
func DescribeRelation(r *xcsp.Relation) string {
	noun := [...]string{xcsp.Supports: "allowed tuple", xcsp.Conflicts: "forbidden tuple", xcsp.Soft: "weighted tuple"}[r.Semantics]
	return fmt.Sprintf("%s of arity %d", wording.Plural(r.Len(), noun), r.Arity)
}
