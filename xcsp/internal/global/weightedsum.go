package global

import (
	"math/big"
	"slices"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
)

func init() {
	define(Global{
		Name:       "weightedSum",
		Signature:  "[ {coef var} ... ] comparison integer",
		Meaning:    "The sum of the products coef × var compares with the integer as the comparison says.",
		parameters: []parameter{listOf(field{"coef", onlyInteger}, field{"var", anyTerm}), single(onlyAtom), single(onlyInteger)},
		holds:      weightedSumHolds,
		check:      checkCoefficients,
	})
}

func weightedSumHolds(a [][]int64) bool {
	var sum, coefficient, value big.Int
	for product := range slices.Chunk(a[0], 2) {
		sum.Add(&sum, value.Mul(coefficient.SetInt64(product[0]), value.SetInt64(product[1])))
	}
	return expr.Compare(expr.Op(a[1][0]), int64(sum.Cmp(value.SetInt64(a[2][0]))), 0)
}

// checkCoefficients reports a variable that has no effect, which the official checker rejects.
func checkCoefficients(c *Call, written []Argument) {
	terms, totals := c.Arguments[0], map[int]int64{}
	for product := range slices.Chunk(terms, 2) {
		totals[product[1].Variable] += product[0].Value
	}
	for i, item := range written[0].Items {
		if variable := terms[2*i+1].Variable; variable >= 0 && totals[variable] == 0 {
			name, _ := c.Variable(variable)
			c.Warnf(diagnostic.CodeInvalidParameters, item.Span, "%s has a total coefficient of 0", diagnostic.Excerpt(name))
			return
		}
	}
}
