package oracle

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// Options bound what Generate draws. The zero value draws everything, small
// enough for brute force.
type Options struct {
	Variables int  // The most variables, at least 3. Zero means 6.
	Values    int  // The most values in a domain, at least 2. Zero means 5.
	Binary    bool // Only constraints on one or two variables.
	Hard      bool // Neither WCSP nor FRODO.
	Official  bool // Only what the official checker accepts.
	FRODO     bool // Only FRODO files, which one of its schemas accepts.
	Unplanted bool // Plant no solution, so that many draws have none.
}

// Draw is a random instance: valid, filterable, and with no constraint too
// large for generalised arc consistency.
type Draw struct {
	Text string
	// Model is what Text means. It was not read from it.
	Model *Model
	// Features are those of [Features] that the text has.
	Features map[string]bool
}

// Features lists all that a draw can show, so that a test can demand each.
func Features() []string {
	features := []string{
		"WCSP", "FRODO", "maximize", "shared domain", "shared relation", "repeated scope", "swapped scope",
		"unary", "wide table", "wide predicate", "supports", "conflicts", "soft", "function",
		"outside domain", "unsorted", "wrong count", "CRLF", "one line", "single quotes", "namespace",
		"non-ASCII", "comment", "CDATA", "tagged", "mixed", "trailing bar", "no bars", "postfix", "MathML",
		"infix", "keyed", "tagged keys", "no default", "constant in a sum",
	}
	for _, operator := range operators {
		features = append(features, operator.name)
	}
	for _, global := range globals {
		features = append(features, "global:"+global.name)
	}
	return features
}

// FRODOFeatures lists what only the draws of [Options.FRODO] show often.
func FRODOFeatures() []string {
	features := []string{"integer predicate", "Boolean function"}
	for _, global := range frodoGlobals[sharedGlobals:] {
		features = append(features, "global:"+global.name)
	}
	return features
}

// Generate draws the instance of a seed.
func Generate(seed uint64, options Options) *Draw {
	g := &generator{
		Rand:     rand.New(rand.NewPCG(seed, 0)),
		options:  options,
		features: map[string]bool{},
		model:    &Model{MaximalCost: xcsp.Infinite},
	}
	g.drawDialect()
	g.drawVariables()
	g.drawConstraints()
	return &Draw{Text: g.print(), Model: g.model, Features: g.features}
}

// maxTuples bounds the tuples that the scope of a wide constraint spans.
const maxTuples = 4096

type generator struct {
	*rand.Rand
	options  Options
	features map[string]bool
	model    *Model

	wcsp, frodo, maximize bool
	// A FRODO file for the basic schema has soft relations only. One for the JaCoP
	// schema has only integers as the costs of its tuples. It may be for both.
	softOnly, integerCosts bool
	// planted is an assignment that every constraint allows, or nil. Without one,
	// networks tight enough to lose values would seldom have a solution.
	planted []int64

	domains     [][]int64
	domainOf    []int
	relations   []*relation
	predicates  []*predicate
	constraints []*constraint
}

// constraint is one of a relation, a predicate and a global on a scope.
type constraint struct {
	Constraint
	relation   *relation
	predicate  *predicate
	parameters []xcsp.Term
	global     *global
	arguments  [][]xcsp.Term
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

// between draws from low to high, both included.
func (g *generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// note records a feature if it is present, and returns whether it is.
func (g *generator) note(feature string, present bool) bool {
	if present {
		g.features[feature] = true
	}
	return present
}

// quirk is chance for what the official checker rejects, or FRODO.
func (g *generator) quirk(percent int) bool {
	return !g.options.Official && !g.options.FRODO && g.chance(percent)
}

func (g *generator) drawDialect() {
	if g.options.Hard {
		return
	}
	g.wcsp = g.note("WCSP", !g.options.FRODO && g.chance(15))
	g.frodo = g.note("FRODO", g.options.FRODO || !g.wcsp && g.quirk(15))
	g.softOnly = g.frodo && g.chance(55)
	g.integerCosts = g.frodo && (g.chance(35) || !g.softOnly && g.options.FRODO)
	g.maximize = g.note("maximize", g.frodo && g.chance(40))
	if g.wcsp {
		g.model.MaximalCost = int64(g.between(12, 40))
		g.model.InitialCost = pick[int64](g, 0, 0, 2)
	}
}

func (g *generator) drawVariables() {
	most := cmp.Or(g.options.Variables, 6)
	plant := g.chance(85) && !g.options.Unplanted
	for range max(g.between(3, most), g.between(3, most)) {
		domain := len(g.domains)
		if g.note("shared domain", domain > 0 && g.chance(70)) {
			domain = g.IntN(domain)
		} else {
			g.domains = append(g.domains, g.drawDomain())
		}
		g.domainOf = append(g.domainOf, domain)
		g.model.Domains = append(g.model.Domains, g.domains[domain])
		if plant {
			g.planted = append(g.planted, pick(g, g.domains[domain]...))
		}
	}
}

func (g *generator) drawDomain() []int64 {
	most := cmp.Or(g.options.Values, 5)
	size := max(g.between(1, most), g.between(2, most))
	if g.chance(20) {
		size = most
	}
	value, holes := pick[int64](g, 0, 0, 0, 1, 1, -2), pick(g, 0, 0, 25)
	var values []int64
	for range size {
		values = append(values, value)
		value += 1 + truth(g.chance(holes))
	}
	return values
}

func (g *generator) drawConstraints() {
	count := len(g.domainOf)
	// A ring gives singleton checks a cycle to go round.
	ring := g.Perm(count)
	if g.chance(70) {
		for i, x := range ring {
			g.constrain([]int{x, ring[(i+1)%count]})
		}
	}
	for extra := g.between(1, count); extra > 0 || len(g.constraints) == 0; extra-- {
		g.constrain(g.drawScope())
	}
	g.Shuffle(len(g.constraints), func(i, j int) {
		g.constraints[i], g.constraints[j] = g.constraints[j], g.constraints[i]
	})
	for _, c := range g.constraints {
		g.model.Constraints = append(g.model.Constraints, c.Constraint)
	}
}

func (g *generator) drawScope() []int {
	scope := g.Perm(len(g.domainOf))
	if g.chance(10) {
		return scope[:1]
	}
	if g.options.Binary || g.chance(55) {
		return scope[:2]
	}
	scope = scope[:g.between(3, min(4, len(scope)))]
	for len(scope) > 2 && g.span(scope) > maxTuples {
		scope = scope[1:]
	}
	return scope
}

func (g *generator) span(scope []int) int {
	tuples := 1
	for _, x := range scope {
		tuples *= len(g.model.Domains[x])
	}
	return tuples
}

// constrain draws constraints on a scope until one suits, or gives up.
func (g *generator) constrain(scope []int) {
	globalShare := []int{0, 0, 8, 55, 55}[len(scope)]
	draw := g.drawTable
	switch {
	case g.softOnly:
	case g.chance(globalShare):
		draw = g.globalDrawer()
	case g.chance(35):
		draw = g.drawPredicate
	}
	for range 30 {
		if c := draw(scope); c != nil && g.suits(c.Constraint) {
			g.add(c)
			return
		}
	}
}

// suits prefers constraints that forbid something, but little by arc consistency alone.
func (g *generator) suits(c Constraint) bool {
	if g.planted != nil && !g.model.Allows(c, g.planted) {
		return false
	}
	allowed := g.model.list(c).tuples
	if len(allowed) == 0 || len(allowed) == g.span(c.Scope) {
		return g.chance(5)
	}
	supported, declared := map[[2]int]bool{}, 0
	for column, x := range c.Scope {
		declared += len(g.model.Domains[x])
		for _, tuple := range allowed {
			supported[[2]int{x, tuple[column]}] = true
		}
	}
	return len(supported)*10 >= declared*9 || g.chance(15)
}

func (g *generator) add(c *constraint) {
	for _, other := range g.constraints {
		g.note("repeated scope", slices.Equal(c.Scope, other.Scope))
		g.note("swapped scope", len(c.Scope) == 2 && slices.Equal(other.Scope, []int{c.Scope[1], c.Scope[0]}))
	}
	g.constraints = append(g.constraints, c)
	g.note("unary", len(c.Scope) == 1)
	switch {
	case c.relation != nil:
		g.note("no default", c.relation.noDefault)
		g.note("wide table", len(c.Scope) > 2)
		g.note("outside domain", !g.within(c.relation, c.Scope))
		if !g.note("shared relation", slices.Contains(g.relations, c.relation)) {
			g.relations = append(g.relations, c.relation)
		}
	case c.predicate != nil:
		g.note("wide predicate", len(c.Scope) > 2)
		if !slices.Contains(g.predicates, c.predicate) {
			g.predicates = append(g.predicates, c.predicate)
		}
	}
}
