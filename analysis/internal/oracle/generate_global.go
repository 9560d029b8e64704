package oracle

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

type global struct {
	name string
	// shape has a letter for each argument: 't' a term, 'a' an atom, 'l' a list
	// of terms, a digit for a list of dictionaries of that size, 'i' a list of terms
	// and intervals, or 'r' a list of rectangles.
	shape string
	// arguments returns nil when the scope does not suit.
	arguments func(g *generator, scope []int) [][]xcsp.Term
}

// The numbers of globals, first in the list, that FRODO and the official checker read in this form.
const sharedGlobals, officialGlobals = 3, 4

// keys are those of the dictionaries of each global, in conventional order.
var keys = map[string][]string{
	"weightedSum":       {"coef", "var"},
	"cumulative":        {"origin", "duration", "end", "height"},
	"disjunctive":       {"origin", "duration"},
	"globalCardinality": {"val", "noccurrence"},
}

var globals = []*global{
	{"allDifferent", "l", drawList},
	{"weightedSum", "2at", drawWeightedSum},
	{"element", "tlt", drawElement},
	{"cumulative", "4t", drawCumulative},
	{"disjunctive", "2", func(g *generator, scope []int) [][]xcsp.Term {
		return [][]xcsp.Term{g.terms(scope, 2*g.between(2, 3))}
	}},
	{"globalCardinality", "l2", drawCardinality},
	{"lexless", "ll", drawVectors},
	{"lexlesseq", "ll", drawVectors},
	{"among", "tll", func(g *generator, scope []int) [][]xcsp.Term {
		return append(drawCounted(g, scope), []xcsp.Term{constant(g.IntN(2)), constant(g.between(2, 3))})
	}},
	{"atleast", "tlt", drawQuota},
	{"atmost", "tlt", drawQuota},
	{"nvalue", "tl", drawCounted},
	{"nvalues", "lat", func(g *generator, scope []int) [][]xcsp.Term {
		counted := drawCounted(g, scope)
		return [][]xcsp.Term{counted[1], {constant(int(g.drawComparison()))}, counted[0]}
	}},
	{"not_all_equal", "l", drawList},
}

// globalDrawer settles on one global, so that those that seldom suit are not crowded out.
func (g *generator) globalDrawer() func(scope []int) *constraint {
	global := pick(g, globals...)
	if g.options.Official {
		global = pick(g, globals[:officialGlobals]...)
	} else if g.options.FRODO {
		global = pick(g, frodoGlobals...)
	}
	return func(scope []int) *constraint {
		arguments := global.arguments(g, scope)
		if arguments == nil {
			return nil
		}
		return &constraint{Constraint: Constraint{scope, globalCost(global.name, arguments)}, global: global, arguments: arguments}
	}
}

func drawList(g *generator, scope []int) [][]xcsp.Term {
	return [][]xcsp.Term{g.terms(scope, len(scope)+int(truth(g.quirk(30))))}
}

func drawWeightedSum(g *generator, scope []int) [][]xcsp.Term {
	var products []xcsp.Term
	for _, term := range g.terms(scope, len(scope)+int(truth(!g.options.Official && g.chance(30)))) {
		products = append(products, constant(pick(g, -2, -1, 1, 1, 2, 3)), term)
	}
	return [][]xcsp.Term{products, {constant(int(g.drawComparison()))}, {constant(g.between(-2, 8))}}
}

func drawElement(g *generator, scope []int) [][]xcsp.Term {
	terms := g.terms(scope, g.between(4, 7))
	index, list, value := terms[:1], terms[2:], terms[1:2]
	if index[0].Variable < 0 && (g.options.Official || g.options.FRODO) {
		return nil
	}
	if g.options.Official {
		if values := g.model.Domains[index[0].Variable]; values[0] < 1 || slices.Max(values) > int64(len(list)) {
			return nil
		}
	}
	return [][]xcsp.Term{index, list, value}
}

func drawCumulative(g *generator, scope []int) [][]xcsp.Term {
	var tasks []xcsp.Term
	for task := range slices.Chunk(g.terms(scope, 3*g.between(2, 3)), 3) {
		missing := xcsp.Term{Variable: -1, Value: xcsp.Nil}
		if g.chance(10) {
			missing = pick(g, variables(scope)...)
		}
		tasks = append(tasks, slices.Insert(task, pick(g, 0, 1, 2, 2, 2), missing)...)
	}
	return [][]xcsp.Term{tasks, {constant(g.between(1, 5))}}
}

func drawCardinality(g *generator, scope []int) [][]xcsp.Term {
	terms := g.terms(scope, g.between(4, 5))
	return [][]xcsp.Term{terms[2:], {constant(g.IntN(2)), terms[0], constant(g.between(2, 3)), terms[1]}}
}

func drawVectors(g *generator, scope []int) [][]xcsp.Term {
	length := g.between(2, 3)
	terms := g.terms(scope, 2*length)
	return [][]xcsp.Term{terms[:length], terms[length:]}
}

func drawCounted(g *generator, scope []int) [][]xcsp.Term {
	terms := g.terms(scope, g.between(3, 5))
	return [][]xcsp.Term{terms[:1], terms[1:]}
}

func drawQuota(g *generator, scope []int) [][]xcsp.Term {
	return [][]xcsp.Term{{constant(g.between(1, 2))}, drawList(g, scope)[0], {constant(g.IntN(3))}}
}
