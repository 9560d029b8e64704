package oracle

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

func bind(terms []xcsp.Term, values []int64) []int64 {
	bound := make([]int64, len(terms))
	for i, term := range terms {
		bound[i] = term.Value
		if term.Variable >= 0 {
			bound[i] = values[term.Variable]
		}
	}
	return bound
}

func hardCost(holds bool) int64 {
	if holds {
		return 0
	}
	return xcsp.Infinite
}

func expressionCost(body *xcsp.Expr, isFunction bool, parameters []xcsp.Term) func([]int64) int64 {
	return func(values []int64) int64 {
		result, defined := evaluate(body, bind(parameters, values))
		if defined && isFunction {
			return result
		}
		return hardCost(defined && result == 1)
	}
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// evaluate is false on a division by zero that nothing hides. It does not look
// for overflow, which no generated instance has.
func evaluate(e *xcsp.Expr, formals []int64) (int64, bool) {
	switch e.Op {
	case xcsp.OpInteger, xcsp.OpBoolean:
		return e.Value, true
	case xcsp.OpFormal:
		return formals[e.Value], true
	case xcsp.OpIf:
		condition, defined := evaluate(e.Operands[0], formals)
		if !defined {
			return 0, false
		}
		return evaluate(e.Operands[2-condition], formals)
	}
	operands := make([]int64, 0, 2)
	for _, operand := range e.Operands {
		value, defined := evaluate(operand, formals)
		if !defined {
			continue
		}
		if e.Op == xcsp.OpAnd && value == 0 || e.Op == xcsp.OpOr && value == 1 {
			return value, true
		}
		operands = append(operands, value)
	}
	if len(operands) < len(e.Operands) {
		return 0, false
	}
	if e.Op == xcsp.OpAllDifferent {
		return truth(distinct(operands) == len(operands)), true
	}
	a, b := operands[0], operands[len(operands)-1]
	if b == 0 && (e.Op == xcsp.OpDiv || e.Op == xcsp.OpMod) {
		return 0, false
	}
	return apply(e.Op, a, b), true
}

// apply computes an operator of two operands, or one of the first alone.
func apply(op xcsp.Op, a, b int64) int64 {
	switch op {
	case xcsp.OpNeg:
		return -a
	case xcsp.OpAbs:
		return max(a, -a)
	case xcsp.OpNot:
		return 1 - a
	case xcsp.OpAdd:
		return a + b
	case xcsp.OpSub:
		return a - b
	case xcsp.OpMul:
		return a * b
	case xcsp.OpDiv:
		return a / b
	case xcsp.OpMod:
		return a % b
	case xcsp.OpPow:
		power := int64(1)
		for ; b > 0; a, b = a*a, b/2 {
			if b%2 == 1 {
				power *= a
			}
		}
		return power
	case xcsp.OpMin, xcsp.OpAnd:
		return min(a, b)
	case xcsp.OpMax, xcsp.OpOr:
		return max(a, b)
	case xcsp.OpEq, xcsp.OpIff:
		return truth(a == b)
	case xcsp.OpNe, xcsp.OpXor:
		return truth(a != b)
	case xcsp.OpGe:
		return truth(a >= b)
	case xcsp.OpGt:
		return truth(a > b)
	case xcsp.OpLe:
		return truth(a <= b)
	case xcsp.OpLt:
		return truth(a < b)
	}
	panic("oracle: no definition of " + op.String())
}

func globalCost(name string, arguments [][]xcsp.Term) func([]int64) int64 {
	holds := definitions[strings.ToLower(strings.ReplaceAll(name, "_", ""))]
	if holds == nil {
		panic("oracle: no definition of global:" + name)
	}
	return func(values []int64) int64 {
		bound := make([][]int64, len(arguments))
		for i, terms := range arguments {
			bound[i] = bind(terms, values)
		}
		return hardCost(holds(bound))
	}
}

// definitions hold the meaning of each global, on flattened arguments.
var definitions = map[string]func(a [][]int64) bool{
	"alldifferent":   func(a [][]int64) bool { return distinct(a[0]) == len(a[0]) },
	"notallequal":    func(a [][]int64) bool { return distinct(a[0]) > 1 },
	"nvalue":         func(a [][]int64) bool { return int64(distinct(a[1])) == a[0][0] },
	"nvalues":        func(a [][]int64) bool { return apply(xcsp.Op(a[1][0]), int64(distinct(a[0])), a[2][0]) == 1 },
	"cumulativepeak": peakHolds,
	"diff2":          rectanglesApart,
	"elementrange": func(a [][]int64) bool {
		at := 2 * (a[0][0] - 1)
		return 0 <= at && at < int64(len(a[1])) && a[1][at] <= a[2][0] && a[2][0] <= a[1][at+1]
	},
	"among":      func(a [][]int64) bool { return occurrences(a[1], a[2]...) == a[0][0] },
	"atleast":    func(a [][]int64) bool { return occurrences(a[1], a[2][0]) >= a[0][0] },
	"atmost":     func(a [][]int64) bool { return occurrences(a[1], a[2][0]) <= a[0][0] },
	"lexless":    func(a [][]int64) bool { return slices.Compare(a[0], a[1]) < 0 },
	"lexlesseq":  func(a [][]int64) bool { return slices.Compare(a[0], a[1]) <= 0 },
	"cumulative": func(a [][]int64) bool { return fits(a[0], a[1][0]) },
	"element": func(a [][]int64) bool {
		index := a[0][0]
		return 1 <= index && index <= int64(len(a[1])) && a[1][index-1] == a[2][0]
	},
	"weightedsum": func(a [][]int64) bool {
		var sum int64
		for product := range slices.Chunk(a[0], 2) {
			sum += product[0] * product[1]
		}
		return apply(xcsp.Op(a[1][0]), sum, a[2][0]) == 1
	},
	"globalcardinality": func(a [][]int64) bool {
		for entry := range slices.Chunk(a[1], 2) {
			if occurrences(a[0], entry[0]) != entry[1] {
				return false
			}
		}
		return true
	},
	"disjunctive": func(a [][]int64) bool {
		var tasks []int64
		for task := range slices.Chunk(a[0], 2) {
			tasks = append(tasks, task[0], task[1], xcsp.Nil, 1)
		}
		return fits(tasks, 1)
	},
}

func distinct(values []int64) int {
	return len(slices.Compact(slices.Sorted(slices.Values(values))))
}

func occurrences(values []int64, wanted ...int64) (count int64) {
	for _, value := range values {
		count += truth(slices.Contains(wanted, value))
	}
	return count
}

// fits adds up, instant by instant, tasks given as origin, duration, end and height.
func fits(tasks []int64, limit int64) bool {
	load := map[int64]int64{}
	for task := range slices.Chunk(tasks, 4) {
		origin, duration, end, height := task[0], task[1], task[2], task[3]
		switch int64(xcsp.Nil) {
		case origin:
			origin = end - duration
		case duration:
			duration = end - origin
		case end:
			end = origin + duration
		}
		if origin+duration != end || duration < 0 || height < 0 {
			return false
		}
		for instant := origin; instant < end; instant++ {
			if load[instant] += height; load[instant] > limit {
				return false
			}
		}
	}
	return limit >= 0
}
