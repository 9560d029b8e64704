package xcsp

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// contentKind is what an element holds.
type contentKind int

const (
	holdsElements contentKind = iota // Text there is stray.
	holdsProse                       // Any text, and elements that list it as a parent.
	holdsData                        // Text and tagged notation, which the reader of the parent checks.
	holdsAnything                    // Not looked into.
)

// rule describes an element of the format.
type rule struct {
	parents []string // None for the tagged notation, which stands in data.
	content contentKind
	// The attributes. Those in checked are optional, or missed with a message of their own.
	required, checked []string
	frodoAttributes   []string
	frodoOnly         bool
	single            bool // A second one in the same parent is an error.
}

// section describes a list of items.
type section struct {
	name, item, count string
	mandatory         bool
}

var sections = []section{
	{"agents", "agent", "nbAgents", false},
	{"domains", "domain", "nbDomains", true},
	{"variables", "variable", "nbVariables", true},
	{"relations", "relation", "nbRelations", false},
	{"probabilities", "probability", "nbProbabilities", false},
	{"predicates", "predicate", "nbPredicates", false},
	{"functions", "function", "nbFunctions", false},
	{"constraints", "constraint", "nbConstraints", true},
	{"quantification", "block", "nbBlocks", false},
}

var vocabulary = func() map[string]*rule {
	list := strings.Fields
	rules := map[string]*rule{
		"instance":  {parents: list("(document)")},
		"extension": {content: holdsAnything},
		"presentation": {
			parents: list("instance"), content: holdsProse, single: true, frodoAttributes: list("maximize"),
			checked: list(`format name type maxConstraintArity nbSolutions solution
				minViolatedConstraints maxSatisfiableConstraints`),
		},
		"stats":    {parents: list("presentation"), content: holdsAnything, frodoOnly: true},
		"agent":    {parents: list("agents"), required: list("name"), frodoOnly: true},
		"domain":   {parents: list("domains"), content: holdsData, required: list("name"), checked: list("nbValues")},
		"variable": {parents: list("variables"), required: list("name domain"), frodoAttributes: list("agent type")},
		"relation": {
			parents: list("relations"), content: holdsData,
			required: list("name semantics"), checked: list("arity nbTuples defaultCost"),
		},
		"probability": {
			parents: list("probabilities"), content: holdsData, frodoOnly: true,
			required: list("name"), checked: list("arity nbTuples semantics defaultProb"),
		},
		"predicate":  {parents: list("predicates"), required: list("name")},
		"function":   {parents: list("functions"), required: list("name"), checked: list("return")},
		"parameters": {parents: list("predicate function constraint"), content: holdsData, single: true},
		"expression": {parents: list("predicate function"), single: true},
		"functional": {parents: list("expression"), content: holdsData, single: true},
		"postfix":    {parents: list("expression"), content: holdsData, single: true},
		"infix":      {parents: list("expression"), content: holdsData, checked: list("syntax")},
		"math":       {parents: list("expression"), content: holdsAnything, single: true},
		"constraint": {
			parents:  list("constraints block"),
			required: list("scope reference"), checked: list("name arity"), frodoAttributes: list("agent"),
		},
		"block": {parents: list("quantification"), required: list("quantifier scope")},

		"interval":  {required: list("min max")},
		"var":       {required: list("name")},
		"parameter": {required: list("name"), checked: list("type")},
		"entry":     {content: holdsData, required: list("key")},
		"weight":    {content: holdsData, required: list("value")},
	}
	for _, name := range list("i r list dict tuple") {
		rules[name] = &rule{content: holdsData}
	}
	for _, name := range list("true false nil infinity eq ne ge gt le lt") {
		rules[name] = &rule{}
	}
	for _, s := range sections {
		rules[s.name] = &rule{parents: list("instance"), checked: []string{s.count}, frodoOnly: rules[s.item].frodoOnly}
	}
	rules["constraints"].checked = list("nbConstraints maximalCost initialCost")
	return rules
}()

var usualParents = func() markup.Parents {
	parents := markup.Parents{}
	for name, rule := range vocabulary {
		parents[name] = rule.parents
	}
	return parents
}()
