// Package global defines each global constraint in a file of its own, and binds
// written arguments to its parameters. It never propagates.
package global

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// Global is a global constraint that this package can read.
type Global struct {
	Name      string // The usual spelling, without "global:".
	Signature string // The arguments, as in "index [ term ... ] value".
	Meaning   string

	parameters []parameter
	holds      func(arguments [][]int64) bool
	// check, if set, looks for faults that parameters cannot describe. It is
	// given the arguments as written, once they have been bound.
	check func(c *Call, written []Argument)
}

// Sorted lists the known global constraints, by name.
func Sorted() []*Global {
	return slices.SortedFunc(slices.Values(Known), func(a, b *Global) int { return strings.Compare(a.Name, b.Name) })
}

// Holds is the definition of g, on the values of [Constraint.Arguments].
func (g *Global) Holds(arguments [][]int64) bool { return g.holds(arguments) }

// Known is filled by one file for each constraint or family.
var Known []*Global

func define(g Global) { Known = append(Known, &g) }

// ParameterCount is the number of arguments that g takes.
func ParameterCount(g *Global) int { return len(g.parameters) }

// EntryWidth is the number of terms in an entry of the list that g takes at a position, or 0 if it takes no list there.
func EntryWidth(g *Global, position int) int {
	if p := g.parameters[position]; p.list {
		return len(p.fields) + int(number.Bit(p.fields[0].takes == termOrInterval))
	}
	return 0
}

// Named finds a global by any spelling of its name, or returns nil.
func Named(name string) *Global {
	for _, g := range Known {
		if expr.SameName(name, g.Name) {
			return g
		}
	}
	return nil
}

// parameter is the shape of one argument of a global.
type parameter struct {
	list bool
	// fields are those of each dictionary in the list, in conventional order. A
	// plain list or a single value has one.
	fields []field
}

type field struct {
	key   string
	takes termKind
}

// termKind says what may be written for a field.
type termKind int

const (
	anyTerm termKind = iota
	optionalTerm
	onlyInteger
	termOrInterval // It binds as two terms, the least and the greatest value.
	onlyAtom
)

func (k termKind) String() string {
	return [...]string{
		"an integer or a variable", "an integer, a variable or <nil/>", "an integer", "an integer, a variable or an interval", "a comparison such as <le/>",
	}[k]
}

func single(takes termKind) parameter  { return parameter{fields: []field{{takes: takes}}} }
func listOf(fields ...field) parameter { return parameter{list: true, fields: fields} }

var termList = listOf(field{"var", anyTerm})

func countEqual(values []int64, value int64) int64 {
	var n int64
	for _, other := range values {
		n += number.Bit(other == value)
	}
	return n
}
