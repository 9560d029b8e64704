package expr

import (
	"strconv"
	"strings"
)

// Template is the shape of formulas that differ only in their variables and
// constants. It becomes a predicate, or a group.
type Template struct {
	// Shape is the functional notation, with %0, %1... for variables and # for each constant.
	Shape     string
	variables int
	first     []int64 // The constants of the first use.
	varies    []bool  // For each of them, whether some use has another.
}

// Use is a formula, as a template and what fills it.
type Use struct {
	*Template
	Scope     []int
	constants []int64
}

// Templates are templates by their shape.
type Templates map[string]*Template

// Add files a formula under its template, and reports whether that is new.
func (ts Templates) Add(e *Expr) (use Use, isNew bool) {
	var positions map[int]int
	use.Scope, positions = Scope([]*Expr{e})
	shape := use.appendShape(nil, e, positions)
	if use.Template = ts[string(shape)]; use.Template == nil {
		use.Template = &Template{string(shape), len(use.Scope), use.constants, make([]bool, len(use.constants))}
		ts[use.Shape], isNew = use.Template, true
	}
	for i, constant := range use.constants {
		use.varies[i] = use.varies[i] || constant != use.first[i]
	}
	return use, isNew
}

func (u *Use) appendShape(shape []byte, e *Expr, positions map[int]int) []byte {
	switch {
	case e.IsVariable():
		return strconv.AppendInt(append(shape, '%'), int64(positions[int(e.Value)]), 10)
	case e.IsConstant():
		u.constants = append(u.constants, e.Value)
		return append(shape, '#')
	}
	shape = append(append(shape, e.Op.String()...), '(')
	for _, operand := range e.Operands {
		shape = append(u.appendShape(shape, operand, positions), ',')
	}
	shape[len(shape)-1] = ')'
	return shape
}

// Body spells the template over %0, %1..., and counts those parameters. A constant
// that all uses share is written out, so Body is for when all have been added.
func (t *Template) Body() (body string, parameters int) {
	pieces := strings.Split(t.Shape, "#")
	parameters = t.variables
	for i, varies := range t.varies {
		if varies {
			pieces[i] += "%" + strconv.Itoa(parameters)
			parameters++
		} else {
			pieces[i] += strconv.FormatInt(t.first[i], 10)
		}
	}
	return strings.Join(pieces, ""), parameters
}

// Arguments spells what the parameters of [Template.Body] stand for.
func (u Use) Arguments(names []string) []string {
	arguments := make([]string, 0, len(u.Scope)+len(u.constants))
	for _, x := range u.Scope {
		arguments = append(arguments, names[x])
	}
	for i, constant := range u.constants {
		if u.varies[i] {
			arguments = append(arguments, strconv.FormatInt(constant, 10))
		}
	}
	return arguments
}

// Length estimates the bytes of the arguments.
func (u Use) Length(names []string) int {
	length := 2 * len(u.constants)
	for _, x := range u.Scope {
		length += len(names[x]) + 1
	}
	return length
}
