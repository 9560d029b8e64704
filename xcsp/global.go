package xcsp

import (
	"slices"
	"strings"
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
	check func(c *constraintReader, written []argument)
}

// Globals lists the known global constraints, by name.
func Globals() []*Global {
	return slices.SortedFunc(slices.Values(globals), func(a, b *Global) int { return strings.Compare(a.Name, b.Name) })
}

// Holds is the definition of g, on the values of [Constraint.Arguments].
func (g *Global) Holds(arguments [][]int64) bool { return g.holds(arguments) }

// globals is filled by the files named global_*.go, one for each constraint or family.
var globals []*Global

func defineGlobal(g Global) { globals = append(globals, &g) }

func globalNamed(name string) *Global {
	for _, g := range globals {
		if sameGlobalName(name, g.Name) {
			return g
		}
	}
	return nil
}

func sameGlobalName(written, usual string) bool {
	return strings.EqualFold(strings.ReplaceAll(written, "_", ""), usual)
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
	onlyVariable
	onlyAtom
)

func (k termKind) String() string {
	return [...]string{
		"an integer or a variable", "an integer, a variable or <nil/>", "an integer", "a variable", "a comparison such as <le/>",
	}[k]
}

func single(takes termKind) parameter  { return parameter{fields: []field{{takes: takes}}} }
func listOf(fields ...field) parameter { return parameter{list: true, fields: fields} }

var termList = listOf(field{"var", anyTerm})

func countEqual(values []int64, value int64) int64 {
	var n int64
	for _, other := range values {
		n += bit(other == value)
	}
	return n
}

func countDistinct(values []int64) int {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return len(slices.Compact(sorted))
}
