package from3

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// argument is an argument of a global constraint: its items, and its text with % for each.
type argument struct {
	items []*expr.Expr // Nil stands for <nil/>.
	shape string
}

func term(e *expr.Expr) argument { return argument{[]*expr.Expr{e}, "%"} }

func atom(op xcsp.Op) argument { return argument{nil, "<" + op.String() + "/>"} }

func terms(list []*expr.Expr) argument {
	return argument{list, "[" + strings.Repeat(" %", len(list)) + " ]"}
}

// dictionaries is a list with one dictionary for each row of some columns.
func dictionaries(columns ...[]*expr.Expr) argument {
	var items []*expr.Expr
	for _, row := range transpose(columns) {
		items = append(items, row...)
	}
	return argument{items, "[" + strings.Repeat(" {%"+strings.Repeat(" %", len(columns)-1)+"}", len(columns[0])) + " ]"}
}

// global adds a global constraint. It does nothing, and is false, if there is no
// variable in the arguments or there is an expression.
func (m *model) global(name string, arguments ...argument) bool {
	var items []*expr.Expr
	for _, a := range arguments {
		items = append(items, a.items...)
	}
	m.Step(len(items))
	present := existing(append([]*expr.Expr(nil), items...))
	if !expr.Each((*expr.Expr).IsTerm, present) || expr.Each((*expr.Expr).IsConstant, present) {
		return false
	}
	pieces := strings.Split(job.Join(arguments, func(a argument) string { return a.shape }), "%")
	for i, e := range items {
		switch {
		case e == nil:
			pieces[i] += "<nil/>"
		case e.IsConstant():
			pieces[i] += job.Decimal(e.Value)
		default:
			pieces[i] += m.names[e.Value]
		}
	}
	scope, _ := expr.Scope(present)
	m.addConstraint(constraint{scope: scope, reference: "global:" + name, parameters: strings.Join(pieces, "")})
	return true
}
