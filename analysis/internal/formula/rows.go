package formula

import (
	"cmp"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/xcsp"
)

// Rows sets out to the columns at which a condition holds in one row. It is
// not safe for concurrent use.
type Rows func(row int, out bitset.Set)

// safeMagnitude leaves room to add three numbers without overflow.
const safeMagnitude = 1 << 61

type compiler struct {
	arguments     []xcsp.Term
	rows, columns []int64
	full          bitset.Set
}

// Compile prepares a Boolean expression for a table over two ascending lists of
// values, neither empty. Each argument is a constant, or variable 0 for the
// rows, or variable 1 for the columns. Where e is undefined it does not hold.
func Compile(e *xcsp.Expr, arguments []xcsp.Term, rows, columns []int64) Rows {
	ranges := make([]xcsp.Interval, len(arguments))
	for i, argument := range arguments {
		ranges[i] = xcsp.Interval{Min: argument.Value, Max: argument.Value}
		if argument.Variable >= 0 {
			values := [][]int64{rows, columns}[argument.Variable]
			ranges[i] = xcsp.Interval{Min: values[0], Max: values[len(values)-1]}
		}
	}
	risks := Assess(e, ranges)
	if risks.Overflow || risks.NegativeExponent || risks.DivisionByZero || risks.Magnitude > safeMagnitude || usesAllDifferent(e) {
		return ByPairs(arguments, rows, columns, func(formals []int64) bool {
			value, defined := e.Eval(formals)
			return defined && value != 0
		})
	}
	c := &compiler{arguments, rows, columns, bitset.Full(len(columns))}
	return c.condition(e)
}

// ByPairs computes rows by testing one pair at a time, on the values of the arguments.
func ByPairs(arguments []xcsp.Term, rows, columns []int64, holds func(values []int64) bool) Rows {
	values := make([]int64, len(arguments))
	return func(row int, out bitset.Set) {
		clear(out)
		for j, column := range columns {
			for i, argument := range arguments {
				values[i] = [...]int64{argument.Value, rows[row], column}[argument.Variable+1]
			}
			if holds(values) {
				out.Add(j)
			}
		}
	}
}

func usesAllDifferent(e *xcsp.Expr) bool {
	return e.Op == xcsp.OpAllDifferent || slices.ContainsFunc(e.Operands, usesAllDifferent)
}

// condition compiles the logical operators to operations on whole words.
func (c *compiler) condition(e *xcsp.Expr) Rows {
	switch e.Op {
	case xcsp.OpNot:
		return c.not(c.condition(e.Operands[0]))
	case xcsp.OpAnd, xcsp.OpOr, xcsp.OpXor:
		return c.join(e.Op, c.condition(e.Operands[0]), c.condition(e.Operands[1]))
	case xcsp.OpIff:
		return c.not(c.join(xcsp.OpXor, c.condition(e.Operands[0]), c.condition(e.Operands[1])))
	case xcsp.OpEq, xcsp.OpNe, xcsp.OpLt, xcsp.OpLe, xcsp.OpGt, xcsp.OpGe:
		return c.comparison(e.Op, c.term(e.Operands[0]), c.term(e.Operands[1]))
	default:
		return c.nonZero(c.term(e))
	}
}

func (c *compiler) not(operand Rows) Rows {
	return func(row int, out bitset.Set) {
		operand(row, out)
		out.Xor(c.full)
	}
}

func (c *compiler) join(op xcsp.Op, left, right Rows) Rows {
	other := make(bitset.Set, len(c.full))
	return func(row int, out bitset.Set) {
		left(row, out)
		right(row, other)
		switch op {
		case xcsp.OpAnd:
			out.And(other)
		case xcsp.OpOr:
			out.Or(other)
		default:
			out.Xor(other)
		}
	}
}

func (c *compiler) comparison(op xcsp.Op, left, right *term) Rows {
	if !sortable(left) || !sortable(right) {
		return c.nonZero(c.apply(op, left, right))
	}
	switch op {
	case xcsp.OpLe:
		return c.atMost(left, right)
	case xcsp.OpGe:
		return c.atMost(right, left)
	case xcsp.OpGt:
		return c.not(c.atMost(left, right))
	case xcsp.OpLt:
		return c.not(c.atMost(right, left))
	case xcsp.OpEq:
		return c.join(xcsp.OpAnd, c.atMost(left, right), c.atMost(right, left))
	default:
		return c.not(c.comparison(xcsp.OpEq, left, right))
	}
}

// sortable is true of a separable term and of its absolute value: a distance.
func sortable(t *term) bool {
	return t.separable() || t.op == xcsp.OpAbs && t.operands[0].separable()
}

// atMost compiles left ≤ right, for sortable terms.
func (c *compiler) atMost(left, right *term) Rows {
	switch {
	case !left.separable():
		inner := left.operands[0]
		return c.join(xcsp.OpAnd, c.atMost(inner, right), c.atMost(c.apply(xcsp.OpNeg, inner), right))
	case !right.separable():
		inner := right.operands[0]
		return c.join(xcsp.OpOr, c.atMost(left, inner), c.atMost(left, c.apply(xcsp.OpNeg, inner)))
	}
	difference := linear(1, left, -1, right)
	tooLarge := func(v int64) bool { return v > safeMagnitude || v < -safeMagnitude }
	if tooLarge(difference.constant) || slices.ContainsFunc(difference.byRow, tooLarge) || slices.ContainsFunc(difference.byColumn, tooLarge) {
		return c.nonZero(&term{op: xcsp.OpLe, operands: []*term{difference, {}}})
	}
	return c.notPositive(difference)
}

// notPositive compiles t ≤ 0 for a separable term. With the columns sorted by
// their part of t, each row is a prefix of that order, so it costs a binary
// search and a few words rather than a test for each column.
func (c *compiler) notPositive(t *term) Rows {
	keys := t.byColumn
	if keys == nil {
		keys = make([]int64, len(c.columns))
	}
	order := make([]int32, len(keys))
	for j := range order {
		order[j] = int32(j)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Compare(keys[i], keys[j]) })
	// Every stride-th prefix is stored: 64 sets at most, whatever the domain.
	stride := len(c.full)
	prefixes := bitset.NewMatrix(len(keys)/stride+1, len(keys))
	for k := 1; k < prefixes.Rows(); k++ {
		prefix := prefixes.Row(k)
		copy(prefix, prefixes.Row(k-1))
		for _, j := range order[(k-1)*stride : k*stride] {
			prefix.Add(int(j))
		}
	}
	return func(row int, out bitset.Set) {
		bound := -t.offset(row)
		length, end := 0, len(order)
		for length < end {
			if middle := (length + end) >> 1; keys[order[middle]] <= bound {
				length = middle + 1
			} else {
				end = middle
			}
		}
		k := length / stride
		copy(out, prefixes.Row(k))
		for _, j := range order[k*stride : length] {
			out.Add(int(j))
		}
	}
}

func (c *compiler) nonZero(t *term) Rows {
	return func(row int, out bitset.Set) {
		clear(out)
		for j, v := range t.values(row, len(c.columns)) {
			out[j>>6] |= uint64(v) << (j & 63)
		}
	}
}
