package oracle

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// symbols gives the operators that C has, and how tightly each binds.
var symbols = map[xcsp.Op]struct {
	text       string
	precedence int
}{
	xcsp.OpIf: {"?", 1}, xcsp.OpOr: {"||", 2}, xcsp.OpAnd: {"&&", 3}, xcsp.OpXor: {"^", 4},
	xcsp.OpEq: {"==", 5}, xcsp.OpNe: {"!=", 5}, xcsp.OpIff: {"==", 5},
	xcsp.OpLt: {"<", 6}, xcsp.OpLe: {"<=", 6}, xcsp.OpGt: {">", 6}, xcsp.OpGe: {">=", 6},
	xcsp.OpAdd: {"+", 7}, xcsp.OpSub: {"-", 7},
	xcsp.OpMul: {"*", 8}, xcsp.OpDiv: {"/", 8}, xcsp.OpMod: {"%", 8},
	xcsp.OpNeg: {"-", 9}, xcsp.OpNot: {"!", 9},
}

// infix writes e where only an operator of the least precedence given needs no parentheses.
func (p *printer) infix(e *xcsp.Expr, least int) string {
	if len(e.Operands) == 0 {
		return leafText(e)
	}
	name := operatorOf(e.Op).name
	p.note(name, true)
	symbol, inC := symbols[e.Op]
	operand := func(i, tighter int) string { return p.infix(e.Operands[i], symbol.precedence+tighter) }
	var text string
	switch {
	case !inC:
		var operands []string
		for i := range e.Operands {
			operands = append(operands, operand(i, 0))
		}
		return name + "(" + strings.Join(operands, ", ") + ")"
	case len(e.Operands) == 1:
		text = symbol.text + " " + operand(0, 0)
	case len(e.Operands) == 2:
		text = operand(0, 0) + " " + symbol.text + " " + operand(1, 1)
	default:
		text = operand(0, 1) + " ? " + operand(1, 0) + " : " + operand(2, 0)
	}
	if symbol.precedence < least || p.chance(10) {
		return "(" + text + ")"
	}
	return text
}
