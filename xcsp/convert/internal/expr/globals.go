package expr

import (
	"iter"
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// This file says the global constraints as formulas, for arguments that the
// global of the other format does not take.

// Pairs yields every two positions i < j of a list of some length.
func Pairs(length int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range length {
			for j := i + 1; j < length; j++ {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

// Distinct holds where no two items are equal.
func Distinct(list []*Expr) *Expr {
	var parts []*Expr
	for i, j := range Pairs(len(list)) {
		parts = append(parts, Ne(list[i], list[j]))
	}
	return And(parts...)
}

// Equal holds where two lists of one length are equal.
func Equal(a, b []*Expr) *Expr {
	parts := make([]*Expr, len(a))
	for i := range a {
		parts[i] = Eq(a[i], b[i])
	}
	return And(parts...)
}

// Among holds where e equals one of the values.
func Among(e *Expr, values []*Expr) *Expr {
	if Each((*Expr).IsConstant, values) {
		return In(e, SetOf(values))
	}
	return Or(Map(values, func(value *Expr) *Expr { return Eq(e, value) })...)
}

// Count is the number of items that equal one of the values.
func Count(list, values []*Expr) *Expr {
	return Add(Map(list, func(e *Expr) *Expr { return Integer(Among(e, values)) })...)
}

// NValues is the number of values, other than the excepted ones, that the items
// take. Each is counted at its first occurrence.
func NValues(list, except []*Expr) *Expr {
	firsts := make([]*Expr, len(list))
	for i, e := range list {
		firsts[i] = Integer(Not(Or(Among(e, list[:i]), Among(e, except))))
	}
	return Add(firsts...)
}

// Lex compares two lists of one length by lt, le, gt or ge. It halves them,
// where the usual chain would be as deep as they are long.
func Lex(op xcsp.Op, a, b []*Expr) *Expr {
	switch len(a) {
	case 0:
		return New(op, Int(0), Int(0))
	case 1:
		return New(op, a[0], b[0])
	}
	strict, half := xcsp.OpLt, len(a)/2
	if op == xcsp.OpGt || op == xcsp.OpGe {
		strict = xcsp.OpGt
	}
	return Or(Lex(strict, a[:half], b[:half]), And(Equal(a[:half], b[:half]), Lex(op, a[half:], b[half:])))
}

// Task covers the instants from its origin to just before its end.
type Task struct{ Origin, Length, End, Height *Expr }

// Tasks makes tasks with no height.
func Tasks(origins, lengths []*Expr) []Task {
	tasks := make([]Task, len(origins))
	for i, origin := range origins {
		tasks[i] = Task{Origin: origin, Length: lengths[i], End: Add(origin, lengths[i])}
	}
	return tasks
}

// Apart holds where one task ends before the other starts.
func Apart(a, b Task) *Expr { return Or(Le(a.End, b.Origin), Le(b.End, a.Origin)) }

// Disjoint is like [Apart], but lets a task of length 0 lie anywhere.
func Disjoint(a, b Task) *Expr {
	parts := []*Expr{Apart(a, b)}
	for _, t := range []Task{a, b} {
		if t.Length.MayBe(0) {
			parts = append(parts, Eq(t.Length, Int(0)))
		}
	}
	return Or(parts...)
}

// LoadBytes is about the length of all that [Loads] yields, once written.
func LoadBytes(tasks []Task) float64 { return 50 * float64(len(tasks)) * float64(len(tasks)) }

// Loads yields the sum of the heights at each instant at which it may rise.
func Loads(tasks []Task) iter.Seq[*Expr] {
	at := func(instant *Expr) *Expr {
		return Add(Map(tasks, func(t Task) *Expr {
			covers := And(Le(t.Origin, instant), Lt(instant, t.End))
			if t.Origin == instant && t.Length.IsPositive() {
				covers = True
			} else if t.Origin == instant {
				covers = Lt(Int(0), t.Length)
			}
			return If(covers, t.Height, Int(0))
		})...)
	}
	return func(yield func(*Expr) bool) {
		for _, t := range tasks {
			if !yield(at(t.Origin)) || !t.Height.IsNatural() && !yield(at(t.End)) {
				return
			}
		}
	}
}

// Linear rewrites a sum as distinct variables with coefficients other than 0,
// and a constant. It is false if some product is not that of a constant and a term.
func Linear(coefficients, list []*Expr) (merged, variables []*Expr, constant *Expr, ok bool) {
	constant = Int(0)
	positions := map[int64]int{}
	for i, e := range list {
		coefficient := coefficients[i]
		if e.IsConstant() {
			e, coefficient = coefficient, e
		}
		switch at, seen := positions[e.Value]; {
		case !e.IsTerm() || !coefficient.IsConstant():
			return nil, nil, nil, false
		case e.IsConstant():
			constant = Add(constant, New(xcsp.OpMul, coefficient, e))
		case seen:
			merged[at] = Add(merged[at], coefficient)
		default:
			positions[e.Value], merged, variables = len(merged), append(merged, coefficient), append(variables, e)
		}
	}
	isZero := func(e *Expr) bool { return e.IsConstant() && e.Value == 0 }
	variables = slices.DeleteFunc(variables, func(x *Expr) bool { return isZero(merged[positions[x.Value]]) })
	merged = slices.DeleteFunc(merged, isZero)
	return merged, variables, constant, constant.IsConstant() && Each((*Expr).IsConstant, merged)
}

// Dot is the sum of the products of two lists of one length.
func Dot(coefficients, list []*Expr) *Expr {
	products := make([]*Expr, len(list))
	for i, e := range list {
		products[i] = New(xcsp.OpMul, coefficients[i], e)
	}
	return Add(products...)
}
