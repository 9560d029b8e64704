package formula

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// term is a subexpression over the two variables of a table, a Boolean being 0 or 1.
//
// Most terms are separable: their value at row i and column j is
// constant + byRow[i] + byColumn[j], so each part is computed only once. The
// others keep their operator and are computed again for each row.
type term struct {
	constant        int64
	byRow, byColumn []int64 // Nil stands for zeros.

	op       xcsp.Op
	operands []*term
	buffer   []int64
}

func (t *term) separable() bool { return t.operands == nil }

func (t *term) isConstant() bool { return t.separable() && t.byRow == nil && t.byColumn == nil }

// term compiles e, hoisting all that depends on one variable only.
func (c *compiler) term(e *xcsp.Expr) *term {
	switch e.Op {
	case xcsp.OpInteger, xcsp.OpBoolean:
		return &term{constant: e.Value}
	case xcsp.OpFormal:
		switch argument := c.arguments[e.Value]; argument.Variable {
		case 0:
			return &term{byRow: c.rows}
		case 1:
			return &term{byColumn: c.columns}
		default:
			return &term{constant: argument.Value}
		}
	}
	operands := make([]*term, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = c.term(operand)
	}
	return c.apply(e.Op, operands...)
}

func (c *compiler) apply(op xcsp.Op, operands ...*term) *term {
	var usesRow, usesColumn bool
	for _, operand := range operands {
		if !operand.separable() {
			return &term{op: op, operands: operands}
		}
		usesRow = usesRow || operand.byRow != nil
		usesColumn = usesColumn || operand.byColumn != nil
	}
	first, last := operands[0], operands[len(operands)-1]
	switch {
	case op == xcsp.OpAdd:
		return linear(1, first, 1, last)
	case op == xcsp.OpSub:
		return linear(1, first, -1, last)
	case op == xcsp.OpNeg:
		return linear(-1, first, 0, &term{})
	case op == xcsp.OpMul && first.isConstant():
		return linear(first.constant, last, 0, &term{})
	case op == xcsp.OpMul && last.isConstant():
		return linear(last.constant, first, 0, &term{})
	case usesRow && usesColumn:
		return &term{op: op, operands: operands}
	case usesRow:
		return &term{byRow: hoist(op, operands, len(c.rows))}
	case usesColumn:
		return &term{byColumn: hoist(op, operands, len(c.columns))}
	default:
		return &term{constant: hoist(op, operands, 1)[0]}
	}
}

// linear is m·a + n·b. Its parts may wrap, but then so does their sum, back to the true value.
func linear(m int64, a *term, n int64, b *term) *term {
	part := func(a, b []int64) []int64 {
		if b == nil && (a == nil || m == 1) {
			return a
		}
		sum := make([]int64, max(len(a), len(b)))
		for i, v := range a {
			sum[i] = m * v
		}
		for i, v := range b {
			sum[i] += n * v
		}
		return sum
	}
	return &term{constant: m*a.constant + n*b.constant, byRow: part(a.byRow, b.byRow), byColumn: part(a.byColumn, b.byColumn)}
}

// hoist applies op to operands that depend on one and the same variable, of n values.
func hoist(op xcsp.Op, operands []*term, n int) []int64 {
	var vectors [3][]int64
	for k, operand := range operands {
		vectors[k] = slices.Repeat([]int64{operand.constant}, n)
		for _, part := range [][]int64{operand.byRow, operand.byColumn} {
			for i, v := range part {
				vectors[k][i] += v
			}
		}
	}
	combine(op, vectors[0], vectors)
	return vectors[0]
}

// values computes the term along one row. The result is valid until the next call.
func (t *term) values(row, columns int) []int64 {
	if t.buffer == nil {
		t.buffer = make([]int64, columns)
	} else if t.separable() && t.byRow == nil {
		return t.buffer
	}
	if !t.separable() {
		var vectors [3][]int64
		for k, operand := range t.operands {
			vectors[k] = operand.values(row, columns)
		}
		combine(t.op, t.buffer, vectors)
		return t.buffer
	}
	offset := t.offset(row)
	for j := range t.buffer {
		t.buffer[j] = offset
	}
	for j, v := range t.byColumn {
		t.buffer[j] += v
	}
	return t.buffer
}

// offset is the part of a separable term that is the same along a row.
func (t *term) offset(row int) int64 {
	if t.byRow == nil {
		return t.constant
	}
	return t.constant + t.byRow[row]
}

// combine applies an operator to vectors, element by element. No element is undefined.
func combine(op xcsp.Op, out []int64, in [3][]int64) {
	a, b := in[0], in[1]
	switch op {
	case xcsp.OpNeg:
		zip(out, a, a, func(a, _ int64) int64 { return -a })
	case xcsp.OpAbs:
		zip(out, a, a, func(a, _ int64) int64 { return max(a, -a) })
	case xcsp.OpNot:
		zip(out, a, a, func(a, _ int64) int64 { return 1 - a })
	case xcsp.OpAdd:
		zip(out, a, b, func(a, b int64) int64 { return a + b })
	case xcsp.OpSub:
		zip(out, a, b, func(a, b int64) int64 { return a - b })
	case xcsp.OpMul:
		zip(out, a, b, func(a, b int64) int64 { return a * b })
	case xcsp.OpDiv:
		zip(out, a, b, func(a, b int64) int64 { return a / b })
	case xcsp.OpMod:
		zip(out, a, b, func(a, b int64) int64 { return a % b })
	case xcsp.OpPow:
		zip(out, a, b, power)
	case xcsp.OpMin, xcsp.OpAnd:
		zip(out, a, b, func(a, b int64) int64 { return min(a, b) })
	case xcsp.OpMax, xcsp.OpOr:
		zip(out, a, b, func(a, b int64) int64 { return max(a, b) })
	case xcsp.OpEq, xcsp.OpIff:
		zip(out, a, b, func(a, b int64) int64 { return truth(a == b) })
	case xcsp.OpNe, xcsp.OpXor:
		zip(out, a, b, func(a, b int64) int64 { return truth(a != b) })
	case xcsp.OpLt:
		zip(out, a, b, func(a, b int64) int64 { return truth(a < b) })
	case xcsp.OpLe:
		zip(out, a, b, func(a, b int64) int64 { return truth(a <= b) })
	case xcsp.OpGt:
		zip(out, a, b, func(a, b int64) int64 { return truth(a > b) })
	case xcsp.OpGe:
		zip(out, a, b, func(a, b int64) int64 { return truth(a >= b) })
	case xcsp.OpIf:
		for i := range out {
			out[i] = in[2-a[i]][i]
		}
	}
}

// zip is small enough to be inlined with its function, which leaves a plain loop.
func zip(out, a, b []int64, f func(a, b int64) int64) {
	for i := range out {
		out[i] = f(a[i], b[i])
	}
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func power(base, exponent int64) int64 {
	result := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result *= base
		}
		base *= base
	}
	return result
}
