package notation

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/global"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// This file writes constraints in ordinary notation, such as |q1 - q3| ≠ 2.

const (
	maxFormula = 600 // Characters.
	maxTerms   = 24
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

// operator says how an Op is written in a formula.
type operator struct {
	infix string // Empty unless it is written between two operands.
	level precedence
}

var operators = map[expr.Op]operator{
	expr.OpEq:           {"=", precComparison},
	expr.OpNe:           {"≠", precComparison},
	expr.OpLt:           {"<", precComparison},
	expr.OpLe:           {"≤", precComparison},
	expr.OpGt:           {">", precComparison},
	expr.OpGe:           {"≥", precComparison},
	expr.OpAnd:          {"∧", precAnd},
	expr.OpOr:           {"∨", precOr},
	expr.OpXor:          {"⊕", precEquivalence},
	expr.OpIff:          {"⇔", precEquivalence},
	expr.OpNot:          {"", precPrefix},
	expr.OpAdd:          {"+", precSum},
	expr.OpSub:          {"-", precSum},
	expr.OpMul:          {"×", precProduct},
	expr.OpDiv:          {"/", precProduct},
	expr.OpMod:          {"mod", precProduct},
	expr.OpPow:          {"^", precPower},
	expr.OpNeg:          {"", precPrefix},
	expr.OpAbs:          {"", precAtom},
	expr.OpMin:          {"", precAtom},
	expr.OpMax:          {"", precAtom},
	expr.OpIf:           {"", precConditional},
	expr.OpAllDifferent: {"", precAtom},
}

// formula writes an expression, with formal giving the text of each parameter.
func formula(e *expr.Expr, formal func(position int) string) string {
	w := formulaWriter{formal: formal}
	w.write(e, precConditional)
	return clipTo(w.String(), maxFormula)
}

type formulaWriter struct {
	strings.Builder
	formal func(position int) string
}

// write puts e in parentheses unless it holds together at least as tightly as needed.
func (w *formulaWriter) write(e *expr.Expr, needed precedence) {
	if w.Len() > 4*maxFormula {
		return
	}
	o, isOperator := operator{}, false
	if e != nil {
		o, isOperator = operators[e.Op]
	}
	if !isOperator {
		w.leaf(e, needed)
		return
	}
	if o.level < needed {
		w.WriteString("(")
		defer w.WriteString(")")
	}
	w.operation(e.Op, e.Operands)
}

func (w *formulaWriter) leaf(e *expr.Expr, needed precedence) {
	var text string
	switch {
	case e == nil:
		text = "?"
	case e.Op == expr.OpFormal:
		text = w.formal(int(e.Value))
	case e.Op == expr.OpBoolean:
		text = fmt.Sprint(e.Value != 0)
	default:
		text = fmt.Sprint(e.Value)
	}
	if strings.HasPrefix(text, "-") && needed > precSum {
		text = "(" + text + ")"
	}
	w.WriteString(text)
}

func (w *formulaWriter) operation(op expr.Op, operands []*expr.Expr) {
	o := operators[op]
	put := func(before string, position int, needed precedence) {
		w.WriteString(before)
		w.write(operands[position], needed)
	}
	switch count := len(operands); {
	case o.infix != "" && count == 2:
		put("", 0, operandLevel(op, operands[0], 0))
		put(" "+o.infix+" ", 1, operandLevel(op, operands[1], 1))
	case op == expr.OpNeg && count == 1:
		put("-", 0, precAtom)
	case op == expr.OpNot && count == 1:
		put("¬", 0, precAtom)
	case op == expr.OpAbs && count == 1:
		put("|", 0, precSum)
		w.WriteString("|")
	case op == expr.OpIf && count == 3:
		put("if ", 0, precEquivalence)
		put(" then ", 1, precEquivalence)
		put(" else ", 2, precConditional)
	default:
		w.WriteString(op.String() + "(")
		separator := ""
		for i := range operands {
			put(separator, i, precConditional)
			separator = ", "
		}
		w.WriteString(")")
	}
}

// operandLevel leaves parentheses out only where no reader would miss them.
func operandLevel(op expr.Op, operand *expr.Expr, position int) precedence {
	switch o := operators[op]; o.level {
	case precAnd, precOr:
		if operand != nil && operand.Op == op {
			return o.level
		}
		return precComparison
	case precSum, precProduct:
		return o.level + precedence(position)
	default:
		return o.level + 1
	}
}

// PredicateFormula writes an expression over the formals of its predicate.
func PredicateFormula(formals []model.Formal, e *expr.Expr) string {
	return formula(e, func(position int) string {
		if position < 0 || position >= len(formals) {
			return "?"
		}
		return clip(formals[position].Name)
	})
}

// ConstraintFormula writes a constraint with its arguments put in.
func ConstraintFormula(in *model.Instance, c *model.Constraint) string {
	scope := "(" + joinFirst(len(c.Scope), maxTerms, ", ", func(i int) string { return variableName(in, c.Scope[i]) }) + ")"
	switch {
	case c.Relation >= 0:
		r := &in.Relations[c.Relation]
		switch r.Semantics {
		case model.Supports:
			return scope + " ∈ " + clip(r.Name)
		case model.Conflicts:
			return scope + " ∉ " + clip(r.Name)
		default:
			return "cost = " + clip(r.Name) + scope
		}
	case c.Predicate >= 0:
		p := &in.Predicates[c.Predicate]
		text := formula(p.Body, func(position int) string {
			if position < 0 || position >= len(c.Parameters) {
				return "?"
			}
			return term(in, c.Parameters[position])
		})
		if p.IsFunction {
			return "cost = " + text
		}
		return text
	case c.Global != nil && len(c.Arguments) > 0:
		return clipTo(globalFormula(in, c), maxFormula)
	default:
		reference, _ := c.Element.Attribute("reference")
		return clip(reference.Value) + scope
	}
}

func term(in *model.Instance, t expr.Term) string {
	switch {
	case t.Variable >= 0:
		return variableName(in, t.Variable)
	case t.Value == number.Nil:
		return "nil"
	default:
		return fmt.Sprint(t.Value)
	}
}

func globalFormula(in *model.Instance, c *model.Constraint) string {
	if sum, ok := weightedSum(in, c); ok {
		return sum
	}
	arguments := make([]string, len(c.Arguments))
	for i, terms := range c.Arguments {
		arguments[i] = argument(in, terms, global.EntryWidth(c.Global, i))
	}
	return c.Global.Name + "(" + strings.Join(arguments, ", ") + ")"
}

func argument(in *model.Instance, terms []expr.Term, width int) string {
	list := func(terms []expr.Term) string {
		return joinFirst(len(terms), maxTerms, ", ", func(i int) string { return term(in, terms[i]) })
	}
	switch width {
	case 0:
		return list(terms)
	case 1:
		return "[" + list(terms) + "]"
	default:
		return "[" + joinFirst(len(terms)/width, maxTerms, ", ", func(i int) string {
			return "{" + list(terms[i*width:(i+1)*width]) + "}"
		}) + "]"
	}
}

func weightedSum(in *model.Instance, c *model.Constraint) (string, bool) {
	if c.Global.Name != "weightedSum" || len(c.Arguments) != 3 || len(c.Arguments[1]) != 1 || len(c.Arguments[2]) != 1 {
		return "", false
	}
	terms := c.Arguments[0]
	sum := joinFirst(len(terms)/2, maxTerms, " ", func(i int) string {
		coefficient, negative := strings.CutPrefix(term(in, terms[2*i]), "-")
		product := term(in, terms[2*i+1])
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
	comparison, ok := operators[expr.Op(c.Arguments[1][0].Value)]
	return strings.TrimPrefix(sum, "+ ") + " " + comparison.infix + " " + term(in, c.Arguments[2][0]), ok
}

func variableName(in *model.Instance, variable int) string {
	if variable < 0 {
		return "?"
	}
	return clip(in.Variables[variable].Name)
}

// joinFirst joins the first items of a list, and counts those past the limit.
func joinFirst(count, limit int, separator string, item func(int) string) string {
	items := make([]string, min(count, limit))
	for i := range items {
		items[i] = item(i)
	}
	if count > limit {
		more := strconv.Itoa(count - limit)
		for at := len(more) - 3; at > 0; at -= 3 {
			more = more[:at] + "," + more[at:]
		}
		items = append(items, "… "+more+" more")
	}
	return strings.Join(items, separator)
}

// clip makes a name from the document fit on a line.
func clip(text string) string { return clipTo(text, 60) }

func clipTo(text string, limit int) string {
	var out strings.Builder
	for _, r := range text {
		if limit--; limit < 0 {
			return out.String() + "…"
		}
		out.WriteRune(max(r, ' '))
	}
	return out.String()
}
